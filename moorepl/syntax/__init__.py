"""From text to a tree: tokens, the grammar, the parser, and the tidying of saved text."""
