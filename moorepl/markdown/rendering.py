"""Lays out blocks of Markdown as the lines that a screen shows."""

import re
from collections.abc import Sequence

from moorepl.markdown.blocks import QUOTATION, Block, Container
from moorepl.markup import Line, Role, folded, line, text_of
from moorepl.table import table

_NARROWEST = 10  # columns for the text, however deep its lists are
_LONGEST_RULE = 20
_CODE_INDENT = "  "


def rendered(blocks: Sequence[Block], width: int) -> list[Line]:
    """Return the lines for some blocks. An empty line comes before each, except within a list."""
    lines: list[Line] = []
    previous: Block | None = None
    for block in blocks:
        margin = sum(len(container.mark) for container in block.inside)
        rows = _rows(block, max(width - margin, _NARROWEST))
        if not rows:
            continue
        started = previous.inside if previous else ()
        if not _continues_a_list(block, previous):
            shared = [it for it in block.inside if it in started]
            lines.append(_margin(shared, started) if any(map(_is_quotation, shared)) else line())
        for row in rows:
            lines.append(_margin(block.inside, started) + row)
            started = block.inside
        previous = block
    return lines


def _is_quotation(container: Container) -> bool:
    return container.mark == QUOTATION


def _continues_a_list(block: Block, previous: Block | None) -> bool:
    """Whether a block starts a list item, just below the text of another item."""
    if previous is None or previous.kind != "paragraph" or not previous.inside or not block.inside:
        return False
    item, other = block.inside[-1], previous.inside[-1]
    if _is_quotation(item) or _is_quotation(other) or item in previous.inside:
        return False
    is_sibling = len(block.inside) == len(previous.inside)
    return not is_sibling or item.mark[0].isdigit() == other.mark[0].isdigit()


def _margin(containers: Sequence[Container], started: Sequence[Container]) -> Line:
    """Return the marks at the start of a row. A list item has its mark only in its first row."""
    marked: Line = []
    for container in containers:
        if _is_quotation(container):
            marked.append(("bar", container.mark))
        elif container in started:
            marked.append(("", " " * len(container.mark)))
        else:
            marked.append(("", container.mark))
    return marked


def _rows(block: Block, width: int) -> list[Line]:
    match block.kind:
        case "paragraph":
            return _wrapped(block.text, width)
        case "heading":
            return _wrapped(styled_as(block.text, "heading"), width)
        case "fold":
            return _wrapped(styled_as(block.text, "strong"), width)
        case "code":
            is_program = block.language == "moo" and not any("moo>" in it for it in block.source)
            return [_code_row(text, is_program) for text in block.source]
        case "table":
            headings, *rows = block.rows
            return table(rows, width, headings if any(map(text_of, headings)) else ())
        case "rule":
            return [line("─" * min(width, _LONGEST_RULE), "faint")]
        case "end of fold":
            return []


def styled_as(marked: Line, role: Role) -> Line:
    """Return a line in which all the words, but not code or links, have this role."""
    return [(role if it in ("", "strong", "emphasis") else it, text) for it, text in marked]


def _wrapped(marked: Line, width: int) -> list[Line]:
    rows: list[Line] = [[]]
    for role, text in marked:
        if text == "\n":
            rows.append([])
        elif rows[-1] or text.strip():
            rows[-1].append((role, text if rows[-1] else text.lstrip()))
    return [part for row in rows if row for part in folded(row, width, indent="")]


def _code_row(text: str, is_program: bool) -> Line:
    """Return a row of a block of code. In a transcript, what follows a prompt or `=>` is code."""
    if mark := re.match(r"moo> |\.\.\.> |=> ", text):
        return [("faint", _CODE_INDENT + mark[0]), ("code", text[mark.end() :])]
    return [("", _CODE_INDENT), ("code" if is_program else "", text)]
