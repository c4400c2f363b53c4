"""Recognizing moorepl's own commands."""

from moorepl.reading import patterns
from moorepl.reading.pieces import CommandPiece
from moorepl.session import Session

# Their argument is code, which may go on over several lines.
TAKE_CODE = ("explain", "compare")
# The commands that need no dot: help strsub    help(strsub)    quit
# Those in the second row need none in a lesson, and are code anywhere else.
_BARE_COMMAND = patterns.Shape(
    r"""(?ix) [\s;]*+
        (?P<variable> help | exit | @?quit
            | (?P<in_lessons> hint | skip | leave | task | next | reset ) )
        (?: \s*+ \( (?P<called>\w*) \) | \s++ (?P<words> [^=;]++ ) )? [\s;]*+ $"""
)


def command_in(text: str, session: Session, first_line: int = 0) -> CommandPiece | None:
    """Return the command that the text is, or None if it is not one.

    With a variable `help` or `x`, the texts `help` and `x?` are code.
    """
    if dotted := patterns.DOT_COMMAND.match(text):
        return CommandPiece(first_line, text, dotted["name"], text[dotted.end() :].strip())
    if question := patterns.QUESTION.match(text):
        topic = question["topic"] or ""
        if not session.is_own(topic.lower()):
            return CommandPiece(first_line, text, "help", topic)
    bare = _BARE_COMMAND.match(text)
    if not bare or bare["variable"] in session:
        return None
    name = bare["variable"]
    if name.lower() == "help":
        argument = bare["called"] or bare["words"] or ""
        return CommandPiece(first_line, text, name, argument.strip())
    if bare["words"]:
        return None
    return CommandPiece(first_line, text, name, "", is_bare=bool(bare["in_lessons"]))
