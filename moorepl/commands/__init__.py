"""The dot commands. Any module here may declare some with `@command`, and is found by itself."""

from moorepl.commands.registry import all_commands, run_named
from moorepl.reading.pieces import CommandPiece
from moorepl.shell.loop import Shell

__all__ = ["all_commands", "command_name", "run_command"]

_OTHER_NAMES = {"exit": "quit", "@quit": "quit"}


def command_name(word: str) -> str:
    """Return the name under which a command is declared, given the word that was typed."""
    name = word.lower().rstrip(";")
    return _OTHER_NAMES.get(name, name)


def run_command(shell: Shell, command: CommandPiece) -> bool:
    """Run a command. Return False if it is code after all, as `hint` is outside a lesson."""
    if command.is_bare and shell.listener is None:
        return False
    run_named(shell, command_name(command.name), command.argument)
    return True
