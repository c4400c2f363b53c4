"""`.load` and `.save`."""

import re
from itertools import islice

from moorepl.commands.paths import file_offers, path_in
from moorepl.commands.registry import command
from moorepl.commands.variables import say_what_is_set_aside
from moorepl.markup import protected
from moorepl.reading.decoding import read_file
from moorepl.shell import saving
from moorepl.shell.loop import CommandError, Shell
from moorepl.shell.programs import arguments_in, run_program
from moorepl.values.types import counted

# A value is quoted, or a list in braces (which may hold anything), or one word.
_LOAD_FLAG = r"""(?x) (?<!\S) --(?P<name>verb|args) (?:=|\s++)
    (?: '(?P<quoted>.*?)' | "(?P<double>.*?)" | (?P<bare>\{.*\}|\S+) ) (?=\s|$)"""
_MOST_FLAGS = 2  # each may search the whole line for its closing quote
_LOAD_USAGE = "the command is written `.load FILE [--verb NAME] [--args LIST]`"
_LOADED_IN_A_LESSON = (
    "what a file sets here joins the lesson's variables, and goes when you leave the lesson;"
    " to keep it, type `.leave` and load the file again"
)
_SAVED_IN_A_LESSON = (
    "these are the lesson's variables, not your own; to save yours, type `.leave` first"
)


@command(".load [FILE]", "run a file, or the last one again; takes --verb, --args", file_offers)
def _load(shell: Shell, argument: str) -> None:
    if not argument:
        argument = _last_load(shell)
    flags = {
        flag["name"]: flag["quoted"] or flag["double"] or flag["bare"] or ""
        for flag in islice(re.finditer(_LOAD_FLAG, argument), _MOST_FLAGS)
    }
    path = path_in(re.sub(_LOAD_FLAG, "", argument, count=_MOST_FLAGS).strip())
    if not path or path.endswith((" --verb", " --args")):
        raise CommandError(_LOAD_USAGE)
    shell.last_load = argument
    lines = read_file(path)
    saved_in = saving.dialect_of(lines)
    if saved_in is None or "verb" in flags:
        args = arguments_in(flags["args"], shell.session) if "args" in flags else None
        run_program(shell, lines, path, flags.get("verb", ""), args)
    elif (count := saving.restore(shell, lines, path, saved_in)) is not None:
        shell.screen.confirm(f"Loaded {counted(count, 'variable')} from {protected(path)}")
        shell.last_inputs = ["\n".join(lines)]
        say_what_is_set_aside(shell)
    if shell.listener:
        shell.screen.note(_LOADED_IN_A_LESSON)


def _last_load(shell: Shell) -> str:
    """Return the argument of the last `.load`, and say that it is being repeated."""
    if not shell.last_load:
        raise CommandError(_LOAD_USAGE, why="Once a file has been loaded, `.load` loads it again.")
    shell.screen.confirm(f"Loading {protected(shell.last_load)} again")
    if shell.screen.address:
        shell.screen.note("the page has only a copy of the file; after an edit, open it again")
    return shell.last_load


@command(".save [--force] FILE", "write your variables to a file, for .load", file_offers)
def _save(shell: Shell, argument: str) -> None:
    name = re.sub(r"^--force(?!\S)|(?<!\S)--force$", "", argument).strip()
    is_forced = name != argument
    if not name:
        raise CommandError("the command is written `.save --force FILE`")
    path = path_in(name)
    variables = {shell.session.spelling(key): it for key, it in shell.user_variables().items()}
    with shell.session.limits():
        text = saving.program(variables, shell.session.dialect)
    # A page's files are only copies of downloads, which the user cannot see.
    is_page = bool(shell.screen.address)
    saving.write(path, text, overwrite=is_forced or is_page)
    saved = f"Saved {counted(len(variables), 'variable')} to {protected(path)}"
    shell.screen.confirm(f"{saved}, and asked the browser to download it" if is_page else saved)
    shell.screen.saved(path)
    if shell.listener:
        shell.screen.note(_SAVED_IN_A_LESSON)
    say_what_is_set_aside(shell)
