"""From a tree to closures, which are then called to run the program."""
