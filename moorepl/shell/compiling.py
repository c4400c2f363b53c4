"""Asking whether a server would accept some code. Nothing runs here."""

from moorepl.reading import patterns
from moorepl.reading.gathering import with_plain_spaces
from moorepl.reading.pieces import VerbPiece
from moorepl.session import Session
from moorepl.values.errors import MooException, MooSyntaxError

# A user leaves these out when they send the code to a server. A `//` comment would be sent.
_AROUND_CODE = (*patterns.HEADINGS, patterns.LIST_COMMAND, patterns.MARKDOWN_FENCE)
_COPIED_MARKS = (patterns.LINE_NUMBER, patterns.SHELL_PROMPT, patterns.CONTINUATION_PROMPT)


def fault_in(lines: list[str], first_line: int, session: Session) -> MooException | None:
    """Compile the lines as a server compiles a verb, and return their first fault.

    `first_line` is where they start in their file, so that the fault has the file's line.
    """
    try:
        session.check("\n".join(lines))  # most are MOO as they stand
        return None
    except MooException:
        pass
    try:
        with session.limits():
            session.check("\n" * first_line + "\n".join(_as_sent(lines)))
        return None
    except MooException as error:
        return error


def _as_sent(lines: list[str]) -> list[str]:
    """Blank the headings and fences around the code, and the numbers of a listing."""
    code = [with_plain_spaces(line) for line in lines]
    for numbers in (range(len(code)), reversed(range(len(code)))):
        for number in numbers:
            line = code[number]
            is_around = patterns.first_match(_AROUND_CODE, line) or line.startswith("#!")
            if line.strip() and not is_around:
                break
            code[number] = ""
    first = next((line for line in code if line.strip()), "")
    if patterns.first_match(_COPIED_MARKS, first):
        return [patterns.without_any_marks(line) for line in code]
    return code


def note_on_verb(verb: VerbPiece, first_line: int, session: Session) -> str:
    """Return a note if a server would refuse this verb, which has run here."""
    fault = fault_in(verb.lines, first_line, session)
    if not isinstance(fault, MooSyntaxError):
        return ""
    return f"a server would refuse this verb, at line {fault.line}: {fault.message}"
