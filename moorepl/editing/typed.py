"""Rules for typed lines that the full prompt and the plain prompt share."""

from moorepl.commands import all_commands, command_name
from moorepl.reading.inputs import as_one_input, is_unfinished
from moorepl.reading.patterns import DOT_COMMAND
from moorepl.session import Session
from moorepl.shell.loop import Shell


def is_command_in_block(line: str, above: list[str], session: Session) -> bool:
    """Whether the line is a dot command, typed while the lines above it are unfinished.

    Only a known command counts. Any other `.name` may be a property, or part of a dump.
    """
    dotted = DOT_COMMAND.match(line)
    if not dotted or command_name(dotted[1]) not in all_commands():
        return False
    return is_unfinished("\n".join(above), session)


def abandons_block(command: str, shell: Shell) -> bool:
    """Whether a command ends the exercise that a half-typed block was meant to answer."""
    dotted = DOT_COMMAND.match(command)
    return bool(shell.listener and dotted and command_name(dotted[1]) == "skip")


def history_entries(text: str, typed: bool, session: Session) -> list[str]:
    """Return the history entries for some text: usually just the text itself.

    A recalled entry runs as if typed, and typed lines run as one input if they parse as one. So a
    paste such as `x = 5` and `-7 / 7`, which ran as two inputs, is stored as two entries.
    """
    if typed or as_one_input(text, session):
        return [text]
    if not as_one_input(text, session, typed=True):  # its lines stay separate when recalled
        return [text]
    entries: list[str] = []
    for line in text.split("\n"):
        if entries and is_unfinished(entries[-1], session):
            entries[-1] += "\n" + line
        elif line.strip():
            entries.append(line)
    return entries
