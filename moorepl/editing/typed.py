"""What both prompts know about typed lines, beyond the grammar."""

from moorepl.commands import all_commands, command_name
from moorepl.reading.inputs import COMMAND, as_one_program, is_unfinished
from moorepl.session import Session


def is_command_in_block(line: str, above: list[str], session: Session) -> bool:
    """Only a known name counts: any other may be a property, or part of a dump."""
    dotted = COMMAND.match(line)
    if not dotted or command_name(dotted[1]) not in all_commands():
        return False
    return is_unfinished("\n".join(above), session)


def history_entries(text: str, typed: bool, session: Session) -> list[str]:
    """Recalled lines count as typed, so pasted inputs that would then run as one are kept apart."""
    if typed or as_one_program(text, session) or not as_one_program(text, session, typed=True):
        return [text]
    entries: list[str] = []
    for line in text.split("\n"):
        if entries and is_unfinished(entries[-1], session):
            entries[-1] += "\n" + line
        elif line.strip():
            entries.append(line)
    return entries
