"""The notes that name each line which could be code, and did not run."""

from moorepl.advice.notes.answers import leading_literal
from moorepl.markup import quoted
from moorepl.reading import patterns
from moorepl.reading.pieces import CodePiece, DroppedPiece, Reason
from moorepl.reading.prose import is_prose, parsed
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.values.literals import shortened

_MOST_QUOTED = 20
_WHY = {
    Reason.PRINTED: "{code} was taken for a printed line, and did not run",
    Reason.SERVER_REPLY: "{code} was taken for an answer, and did not run",
    Reason.DUMP: "line {number}, {code}, is outside the dump's verbs, and did not run",
}
_AFTER_RETURN = "line {number}, {code}, did not run, as a `return` ended the program before it"
# Comments, and what belongs to a server's own formats.
_NEVER_CODE = (
    patterns.REMARK,
    patterns.STRING_REMARK,
    *patterns.SERVER_COMMANDS,
    *patterns.SERVER_FAILURES,
    patterns.TICKS_USED,
    patterns.PROPERTY_SETTING,
)
_Skipped = tuple[int, str, str]  # a line's number, its text, and the note for it


def note_on_dump(reported_prose: int) -> str:
    note = "this is a dump, so the lines outside its verbs are skipped"
    if reported_prose:
        note += ", and the prose that was reported above does not count as an error"
    return note


def notes_on_dropped(pieces: list[DroppedPiece], printed: list[str], session: Session) -> list[str]:
    """Return a note for each dropped line that could be code, and is not one that was `printed`."""
    skipped: list[_Skipped] = []
    for piece in pieces:
        if piece.reason in _WHY:
            for number, line in enumerate(piece.lines, piece.first_line + 1):
                if _could_be_code(line, session):
                    skipped.append((number, line.strip(), _WHY[piece.reason]))
    if not skipped:
        return []
    shown = {line.strip() for line in printed}
    return _notes([(number, line, note) for number, line, note in skipped if line not in shown])


def _could_be_code(line: str, session: Session) -> bool:
    """Whether a line, apart from any arrow or prompt, could be MOO. `=> 3` is only an answer."""
    if arrow := patterns.ANSWER.match(line):
        answer = line[arrow.end() :].strip()
        if leading_literal(answer) == answer or is_prose(answer, session):
            return False
        return parsed(answer, session) is not None
    if prompt := patterns.SERVER_PROMPT.match(line):
        line = line[prompt.end() :]
    if not line.strip() or patterns.first_match(_NEVER_CODE, line):
        return False
    return not is_prose(line, session)


def notes_after_return(piece: CodePiece, result: Result) -> list[str]:
    """Return a note for each line of code that a `return` kept from running.

    A `return` inside a block is meant to do that, unless the later code was a separate input.
    """
    code, returned_at = piece.code, result.returned_at
    if returned_at is None or "\n" not in code:
        return []
    ran = [it for it in result.program if it.span.start <= returned_at]
    if not piece.is_joined and not isinstance(ran[-1], tree.Return):
        return []
    later = result.program[len(ran) :]
    if not later:
        return []
    first = code.count("\n", 0, later[0].span.start)
    rest = enumerate(code.split("\n")[first:], first + 1)
    return _notes(
        [
            (number, line.strip(), _AFTER_RETURN)
            for number, line in rest
            if line.strip("; \t") and not patterns.STRING_REMARK.match(line)
        ]
    )


def _notes(skipped: list[_Skipped]) -> list[str]:
    """Quote the first lines, and give the numbers of the rest."""
    notes = [
        note.format(number=number, code=quoted(shortened(line)))
        for number, line, note in skipped[:_MOST_QUOTED]
    ]
    if numbers := [number for number, _, _ in skipped[_MOST_QUOTED:]]:
        notes.append(f"nor did the code on these lines: {_as_ranges(numbers)}")
    return notes


def _as_ranges(numbers: list[int]) -> str:
    """Return "3-5, 9" for [3, 4, 5, 9]."""
    ranges: list[list[int]] = []
    for number in numbers:
        if ranges and ranges[-1][1] == number - 1:
            ranges[-1][1] = number
        else:
            ranges.append([number, number])
    return ", ".join(f"{first}-{last}" if first < last else str(first) for first, last in ranges)
