"""The dot commands. Any module here may declare some with `@command`, and is found by itself."""

import re

from moorepl.commands.registry import all_commands, run_named
from moorepl.reading.inputs import COMMAND, question_in
from moorepl.shell.loop import Shell

__all__ = ["all_commands", "command_name", "run_command"]

_BARE = r"""(?ix) [\s;]*
    (?P<name> help | exit | @?quit | hint | skip | leave | task )  # typed without the dot
    (?: \s* \( (?P<called>\w*) \)                           # help(abs), exit()
      | \s+ (?P<words> [^\s=;] [^=;]*? )                    # help abs
    )? [\s;]*"""
_LONGEST_BARE = 200
_OTHER_NAMES = {"exit": "quit", "@quit": "quit"}


def command_name(word: str) -> str:
    """The name under which a command is declared, from the word that was typed."""
    name = word.lower().rstrip(";")
    return _OTHER_NAMES.get(name, name)


def run_command(shell: Shell, text: str) -> bool:
    """Run the text if it is a command, and say whether it was."""
    if dotted := COMMAND.match(text):
        run_named(shell, command_name(dotted[1]), text[dotted.end() :].strip())
        return True
    if len(text) > _LONGEST_BARE:
        return False
    if name := question_in(text, shell.session):
        run_named(shell, "help", name)
        return True
    bare = re.fullmatch(_BARE, text)
    if not bare or bare["name"].lower() in shell.session.variables:
        return False
    name = command_name(bare["name"])
    if name == "help":
        run_named(shell, name, bare["called"] or bare["words"] or "")
        return True
    if bare["words"] or not all_commands()[name].is_usable(shell):
        return False
    run_named(shell, name, "")
    return True
