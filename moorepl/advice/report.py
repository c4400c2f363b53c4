"""How a failure is shown: what went wrong, where, and a hint."""

import unicodedata
from typing import NamedTuple

from moorepl.markup import Line, line, printable, wrap
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import shortened, visible

_WIDEST_EXCERPT = 76
_NARROWEST_EXCERPT = 12
_CUT = "..."
_LONGEST_MESSAGE = 300


class Advice(NamedTuple):
    hint: str = ""
    mended: str = ""  # the whole input, mended and ready to run
    lines: tuple[tuple[int, str], ...] = ()  # of a long input, the mended lines and their numbers
    notes: tuple[str, ...] = ()  # on the mended input


def heading(error: MooException) -> str:
    message = shortened(error.message, _LONGEST_MESSAGE)
    return f"{error.label}: {visible(message) if isinstance(error, MooError) else message}"


def report(
    error: MooException,
    advice: Advice,
    file: str = "",
    spoken: bool = False,
    columns: int | None = None,
) -> list[Line]:
    lines = _failure(error, file, spoken, columns)
    for label, text in [("  hint: ", advice.hint), *(("  note: ", it) for it in advice.notes)]:
        if text and columns:
            rows = wrap(printable(text), columns - 1, label, " " * len(label))
            lines += [line(row, "hint") for row in rows]
        elif text:
            lines.append(line(label + printable(text), "hint"))
    offers = [(f"line {number}", code) for number, code in advice.lines]
    if advice.mended and "\n" not in advice.mended:
        offers = [("try", advice.mended)]
    for label, code in offers:  # never wrapped or cut, so that it can be copied
        lines.append([("hint", f"  {label}: "), ("code", printable(code))])
    return lines


def _failure(error: MooException, file: str, spoken: bool, columns: int | None) -> list[Line]:
    """The heading and the failing source. A `spoken` report quotes it instead of using carets."""
    place = ""
    if file and not spoken:
        place = f"{file}:{error.line}:{error.column}: "
    elif file:
        place = f"{file}, line {error.line}, column {error.column}: "
    elif "\n" in error.source.strip():
        place = f"line {error.line}, column {error.column}: "
    lines: list[Line] = [[("", place), ("error", heading(error))]]
    if columns and len(place + heading(error)) >= columns:
        lines = [line(row, "error") for row in wrap(place + heading(error), columns - 1, "", "  ")]
    room = _WIDEST_EXCERPT if spoken or not columns else min(columns - 3, _WIDEST_EXCERPT)
    before, part, after = excerpt(error, max(room, _NARROWEST_EXCERPT))
    if not (before + part).strip():
        return lines
    if spoken:
        return [*lines, line(f"  {_in_words(before, part, after)}")]
    carets = " " * _width(before) + "^" * max(_width(part), 1)
    return [*lines, [("", "  "), ("code", before + part + after)], [("error", "  " + carets)]]


def _in_words(before: str, part: str, after: str) -> str:
    whole = (before + part + after).strip()
    if not part:
        return f"at the end of `{whole}`"
    return f"at `{part}`" if whole == part.strip() else f"at `{part}` in `{whole}`"


def excerpt(error: MooException, room: int) -> tuple[str, str, str]:
    """The failing part of its first line, with as much before and after it as there is room for."""
    start, end = error.span
    before = error.source[:start].rpartition("\n")[2].lstrip()[-room - 1 :]
    rest = error.source[start : start + room + 1].partition("\n")[0]
    part, after = rest[: end - start], rest[end - start :].rstrip()
    before, part, after = (printable(text.replace("\t", " ")) for text in (before, part, after))
    if not part:
        room -= 1  # for the caret
    margins = min(_width(before), len(_CUT)) + min(_width(after), len(_CUT))
    part = _cut(part, room - margins)
    spare = room - _width(part)
    after = _cut(after, max(spare // 2, spare - _width(before), len(_CUT)))
    return _cut(before[::-1], spare - _width(after))[::-1], part, after


def _cut(text: str, width: int) -> str:
    if _width(text) <= width:
        return text
    while text and _width(text) > width - len(_CUT):
        text = text[:-1]
    return text + _CUT


def _width(text: str) -> int:
    return sum(map(_character_width, text))


def _character_width(character: str) -> int:
    if unicodedata.combining(character):
        return 0
    return 2 if unicodedata.east_asian_width(character) in "WF" else 1
