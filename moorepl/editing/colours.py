"""Text in parts, each with the name of its look. A front end gives each name a colour."""

from collections.abc import Iterator
from functools import lru_cache

from moorepl.colouring import classify
from moorepl.editing.scanning import tokens_by_line
from moorepl.markup import Line, printable
from moorepl.reading.inputs import COMMAND
from moorepl.syntax.tokens import Token, scan

Parts = list[tuple[str, str]]  # a look is a kind of colouring.py, or a role of markup.py


@lru_cache(maxsize=2000)  # a key changes one line
def _coloured(tokens: tuple[Token, ...]) -> Parts:
    return [(kind, token.text) for kind, token in zip(classify(tokens), tokens, strict=True)]


def coloured_output(marked: Line) -> Parts:
    parts: Parts = []
    for role, text in marked:
        text = printable(text)
        parts += _coloured(tuple(scan(text))) if role == "code" else [(role, text)]
    return parts


def coloured_input(text: str) -> Iterator[Parts]:
    """Each line, with every character as it was typed."""
    start: Parts = []
    if command := COMMAND.match(text.partition("\n")[0]):
        start, text = [("heading", command[0])], text[command.end() :]
    for tokens in tokens_by_line(text):
        yield start + _coloured(tokens)
        start = []
