"""Operators that MOO lacks, and the MOO operator that each is like.

Code that is only partly mended still holds them, so every fix must know how tightly they bind.
"""

# A row here is all that a word needs: advisers/operators.py offers the sign in its place.
WORD_OPERATORS = {
    "and": "&&",
    "or": "||",
    "is": "==",
    "is not": "!=",
    "equals": "==",
    "eq": "==",
    "plus": "+",
    "minus": "-",
    "times": "*",
    "x": "*",
    "div": "/",
    "divided by": "/",
    "mod": "%",
}
# These are two tokens to MOO. Their fixes are rows of advisers/habits.toml.
_PAIRS = {
    "* *": "^",
    "/ /": "/",
    "== =": "==",
    "!= =": "!=",
    "< >": "!=",
    "~ =": "!=",
    "not in": "in",
}
FOREIGN_OPERATORS = WORD_OPERATORS | _PAIRS
