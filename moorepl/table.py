"""Lays out a table, for help pages and lessons. A table that does not fit stacks its rows."""

from collections.abc import Sequence
from itertools import zip_longest

from moorepl.markup import Line, Role, folded, line, text_of, width_of, without_backquotes

Row = Sequence[Line]

_GAP = 2
_NARROWEST_LAST_COLUMN = 30
_INDENT = "  "


def table(rows: Sequence[Row], width: int, headings: Row = ()) -> list[Line]:
    """Return the lines of a table. Each row has the same number of cells, and a cell is a line.

    The last column may wrap. If the table still does not fit in `width`, each cell gets a line
    of its own. The web page has no fixed width, so there the browser decides.
    """
    if not rows and not headings:
        return []
    # Some screens hide backquotes, which would then leave the columns crooked.
    rows = [[without_backquotes(cell) for cell in row] for row in rows]
    headings = [without_backquotes(cell) for cell in headings]
    every_row = [headings, *rows] if headings else rows
    *widths, last = (
        max(width_of(text_of(cell)) for cell in column) for column in zip(*every_row, strict=True)
    )
    widths = [column + _GAP for column in widths]
    if sum(widths) + min(last, _NARROWEST_LAST_COLUMN) > width:
        return [marked for row in rows for marked in _stacked(row, headings, width)]
    lines: list[Line] = []
    if headings:
        bold: Row = [[(role or "heading", text) for role, text in cell] for cell in headings]
        lines += _side_by_side(bold, "heading cell", widths, width)
    for row in rows:
        lines += _side_by_side(row, "cell", widths, width)
    return lines


def _side_by_side(row: Row, start: Role, widths: list[int], width: int) -> list[Line]:
    """Return a row with its cells in columns. `widths` has all the columns but the last."""
    marked: Line = []
    for cell, column in zip(row[:-1], widths, strict=True):
        marked += [(start, ""), *cell, ("padding", " " * (column - width_of(text_of(cell))))]
    first, *others = folded(row[-1], width - sum(widths), indent="")
    margin = line(" " * sum(widths))
    return [[*marked, (start, ""), *first], *(margin + other for other in others)]


def _stacked(row: Row, headings: Row, width: int) -> list[Line]:
    """Return a row with each cell after its heading. All cells but the first are indented."""
    lines: list[Line] = []
    for cell, heading in zip_longest(row, headings, fillvalue=line()):
        if not text_of(cell):
            continue
        indent = _INDENT if lines else ""
        label = f"{text_of(heading)}: " if text_of(heading) else ""
        hanging = indent + _INDENT if label or not lines else indent
        lines += folded([("", indent), ("faint", label), *cell], width, hanging)
    return lines


def cells_of(marked: Line) -> list[Line]:
    """Return the cells in a line of a table, without their padding. Other lines have none."""
    cells: list[Line] = []
    for role, text in marked:
        if role in ("cell", "heading cell"):
            cells.append([])
        elif cells and role != "padding":
            cells[-1].append((role, text))
    return cells
