"""How a failure is shown: what went wrong, where, and a hint."""

from typing import NamedTuple

from moorepl.markup import Line, folded, line, message, printable, quoted, width_of
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import shortened, visible

_WIDEST_EXCERPT = 76
_NARROWEST_EXCERPT = 12
_CUT = "..."
_TRY = "  try: "
_LONGEST_MESSAGE = 300


class Advice(NamedTuple):
    """What is shown under an error. Code in the hint and the notes is quoted as markup.py says."""

    hint: str = ""
    mended: str = ""  # the whole input, mended, with its line breaks
    lines: tuple[tuple[int, str], ...] = ()  # of a long input, the mended lines and their numbers
    notes: tuple[str, ...] = ()  # on the mended input


def heading(error: MooException) -> str:
    """The first line of a report, such as "E_DIV: Division by zero"."""
    text = shortened(error.message, _LONGEST_MESSAGE)
    return f"{error.label}: {visible(text) if isinstance(error, MooError) else text}"


def report(
    error: MooException,
    advice: Advice,
    file: str = "",
    spoken: bool = False,
    columns: int | None = None,
) -> list[Line]:
    """The lines that show a failure. A `spoken` report quotes the failing part, with no carets."""
    # MOO code can set an error's message with raise(), so that message is never read as markup.
    mark_up = line if isinstance(error, MooError) else message
    first = line(_prefix(error, file, spoken)) + mark_up(heading(error), "error")
    lines = _fitted(first, columns, "  ") + _failing_code(error, spoken, columns)
    for label, text in [("hint", advice.hint), *(("note", note) for note in advice.notes)]:
        if text:
            lines += _fitted(message(f"  {label}: {printable(text)}", "hint"), columns, " " * 8)
    for label, code in _labelled_fix(advice):  # never wrapped or cut, so that it can be copied
        lines.append([("hint", label), ("code", printable(code))])
    return lines


def _labelled_fix(advice: Advice) -> list[tuple[str, str]]:
    """The label and the code of each row that shows the fix."""
    if advice.lines or not advice.mended:
        return [(f"  line {number}: ", code) for number, code in advice.lines]
    first, *rest = advice.mended.split("\n")
    return [(_TRY, first), *((" " * len(_TRY), code) for code in rest)]


def _fitted(marked: Line, columns: int | None, indent: str) -> list[Line]:
    return folded(marked, columns - 1, indent, unbroken=len(indent)) if columns else [marked]


def _prefix(error: MooException, file: str, spoken: bool) -> str:
    """Where an error is, for the start of its heading. One typed line needs no prefix."""
    where = f"line {error.line}, column {error.column}: "
    if file:
        return f"{file}, {where}" if spoken else f"{file}:{error.line}:{error.column}: "
    return where if "\n" in error.source.strip() else ""


def _failing_code(error: MooException, spoken: bool, columns: int | None) -> list[Line]:
    """The code around the failure, with carets under the failing part or with that in words."""
    room = _WIDEST_EXCERPT if spoken or not columns else min(columns - 3, _WIDEST_EXCERPT)
    before, part, after = excerpt(error, max(room, _NARROWEST_EXCERPT))
    whole = before + part + after
    if not (before + part).strip():
        return []
    if not spoken:
        carets = " " * width_of(before) + "^" * max(width_of(part), 1)
        return [[("", "  "), ("code", whole)], line("  " + carets, "error")]
    if not part:
        return [message(f"  at the end of {quoted(whole.strip())}")]
    if part.strip() == whole.strip():
        return [message(f"  at {quoted(part)}")]
    return [message(f"  at {quoted(part)} in {quoted(whole.strip())}")]


def excerpt(error: MooException, room: int) -> tuple[str, str, str]:
    """The text before the failing part, that part, and the text after it, on the part's first line.

    They are cut to fit in `room` columns together. The part itself is cut last.
    """
    start, end = error.span
    before = error.source[:start].rpartition("\n")[2].lstrip()[-room - 1 :]
    rest = error.source[start : start + room + 1].partition("\n")[0]
    part, after = rest[: end - start], rest[end - start :].rstrip()
    before, part, after = (printable(text.replace("\t", " ")) for text in (before, part, after))
    if not part:
        room -= 1  # for the caret
    margins = min(width_of(before), len(_CUT)) + min(width_of(after), len(_CUT))
    part = _cut(part, room - margins)
    spare = room - width_of(part)
    after = _cut(after, max(spare // 2, spare - width_of(before), len(_CUT)))
    before = _cut(before[::-1], spare - width_of(after))[::-1]  # reversed, to cut its start
    return before, part, after


def _cut(text: str, width: int) -> str:
    if width_of(text) <= width:
        return text
    while text and width_of(text) > width - len(_CUT):
        text = text[:-1]
    return text + _CUT
