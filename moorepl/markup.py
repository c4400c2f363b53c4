"""Lines of text in which each part has a role. A front end may colour them; nothing parses them."""

import re
from typing import Literal

# The last three are the page's: the part of some code that failed, words that a screen reader
# says in place of the line, and the code that pressing the line puts in the field.
Role = Literal[
    "", "code", "heading", "error", "hint", "good", "quote", "faint", "blamed", "spoken", "fix"
]
Line = list[tuple[Role, str]]

_LONGEST_QUOTE = 60


def line(text: str = "", role: Role = "") -> Line:
    return [(role, text)]


def text_of(marked: Line) -> str:
    return "".join(text for _, text in marked)


def printable(text: str) -> str:
    """Text with nothing left in it that a terminal would obey or hide."""
    if text.isprintable():
        return text
    return "".join(
        character if character.isprintable() or character == "\t" else _escape(ord(character))
        for character in text
    )


def _escape(code: int) -> str:
    return f"~{code:02X}" if code < 256 else f"<U+{code:04X}>"


def _word_pattern(room: int) -> str:
    """`Quoted code` counts as one word, if a line has room for it."""
    return rf"(?:`[^`]{{1,{max(min(room - 2, _LONGEST_QUOTE), 1)}}}`|\S)+"


def _part(marked: Line, start: int, end: int) -> Line:
    part: Line = []
    position = 0
    for role, text in marked:
        if piece := text[max(start - position, 0) : max(end - position, 0)]:
            part.append((role, piece))
        position += len(text)
    return part


def folded(marked: Line, width: int, indent: str, unbroken: int = 0) -> list[Line]:
    """A line, broken between words to fit. Its first word, after `unbroken` characters, stays."""
    text = text_of(marked)
    if len(text) <= width:
        return [marked]
    rows: list[Line] = []
    start, end, margin = 0, 0, ""
    for word in re.compile(_word_pattern(width - len(indent))).finditer(text, unbroken):
        if end and len(margin) + word.end() - start > width:
            rows.append(line(margin) + _part(marked, start, end))
            start, margin = word.start(), indent
        end = word.end()
    return [*rows, line(margin) + _part(marked, start, len(text))]


def prose(text: str, width: int, first: str = "", rest: str = "") -> list[Line]:
    """A paragraph, with what stands in backquotes marked."""
    words = re.findall(_word_pattern(width), text)
    marked: Line = []
    for place, part in enumerate(re.split("(`[^`]+`)", first + " ".join(words))):
        is_quoted = place % 2 == 1
        marked.append(("quote" if is_quoted else "", part))
    return folded(marked, width, rest, unbroken=len(first))


def wrap(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    return [text_of(row) for row in prose(text, width, first, rest)]
