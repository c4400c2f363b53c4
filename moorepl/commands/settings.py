"""The commands that change how the shell behaves, and the one that ends it."""

from moorepl.commands.registry import command
from moorepl.commands.variables import say_what_is_set_aside
from moorepl.dialects import DIALECTS
from moorepl.markup import line
from moorepl.shell.loop import CommandError, Quit, Shell
from moorepl.shell.storage import Settings
from moorepl.values.literals import shortened
from moorepl.values.types import either

_DIALECT_NAMES = either(list(DIALECTS))


def _dialect_offers(_typed: str) -> list[tuple[str, str]]:
    return [(name, dialect.follows) for name, dialect in DIALECTS.items()]


@command(".dialect [NAME] [--keep]", f"show or choose: {_DIALECT_NAMES}", _dialect_offers)
def _dialect(shell: Shell, argument: str) -> None:
    words = argument.lower().split()
    name = " ".join(word for word in words if word != "--keep")
    if name and name not in DIALECTS:
        message = f"there is no dialect {shortened(name, 30)}"
        raise CommandError(message, why=f"Choose {_DIALECT_NAMES}.")
    if name:
        shell.session = shell.session.in_dialect(DIALECTS[name])
    dialect = shell.session.dialect
    description = f"{dialect.name}: follows {dialect.follows}, with {dialect.bits}-bit integers"
    if argument:
        shell.screen.confirm(description)
    else:
        shell.screen.say([line(description)])
    if "--keep" in words:
        kept = f"The prompt will start in {dialect.name} from now on."
        Settings(shell.screen.note).keep_dialect(dialect.name, lambda: shell.screen.confirm(kept))
    say_what_is_set_aside(shell)


def _switch_offers(_typed: str) -> list[tuple[str, str]]:
    return [("on", "Show notes."), ("off", "Show no notes.")]


@command(".notes [on|off]", "turn the notes on surprising results on or off", _switch_offers)
def _notes(shell: Shell, argument: str) -> None:
    if not argument:
        shell.screen.say([line(f"Notes are {'on' if shell.notes.enabled else 'off'}.")])
    elif argument.lower() in ("on", "off"):
        shell.notes.enabled = argument.lower() == "on"
        shell.screen.confirm(f"Notes are {argument.lower()}.")
    else:
        raise CommandError("the command is written `.notes on` or `.notes off`")


@command(".quit", "leave moorepl", destroys=True)
def _quit(_shell: Shell, _: str) -> None:
    raise Quit
