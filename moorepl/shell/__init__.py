"""The loop that reads inputs, its commands, and the ways in which it talks to the user."""
