"""The commands that show and forget the user's variables."""

from moorepl.commands.registry import command
from moorepl.markup import Line, prose
from moorepl.shell.loop import LAST_RESULT, CommandError, Shell
from moorepl.shell.screen import PROSE_WIDTH
from moorepl.tutorial.tutor import Tutor
from moorepl.values.literals import brief, shortened
from moorepl.values.portability import obstacle
from moorepl.values.types import type_of

_WIDEST_NAME = 30
_NARROWEST_VALUE = 20


def say_what_is_set_aside(shell: Shell) -> None:
    """Name the variables that the current dialect cannot hold, if there are any."""
    session = shell.session
    own = session.own_variables()
    names = [
        f"{shortened(session.spelling(name), _WIDEST_NAME)} ({obstacle(value, session.dialect)})"
        for name, value in session.set_aside.items()
        if name != LAST_RESULT and name not in own
    ]
    if names:
        text = f"Set aside until you switch back, as {session.dialect.name} cannot hold them: "
        shell.screen.say(prose(text + ", ".join(names), shell.screen.width))


@command(".vars", "list your variables with their types and values")
def _vars(shell: Shell, _: str) -> None:
    variables = shell.user_variables()
    column = min(max(map(len, variables), default=0), _WIDEST_NAME)
    lines: list[Line] = []
    for name, value in variables.items():
        label = f"{shell.session.spelling(name):{column}}  {type_of(value).constant:5}  "
        room = max(min(shell.screen.width, PROSE_WIDTH) - len(label), _NARROWEST_VALUE)
        lines.append([("", label), ("code", brief(value, room))])
    shell.screen.say(lines)
    say_what_is_set_aside(shell)
    if not variables:
        shell.screen.confirm("You have no variables. To make one, type `x = 1`.")


@command(".page", "show the last result whole")
def _page(shell: Shell, _: str) -> None:
    if LAST_RESULT not in shell.session.variables:
        raise CommandError("there is no result to show yet")
    shell.screen.page(shell.session.variables[LAST_RESULT])


@command(".reset", "forget your variables, or start an exercise again", destroys=True)
def _reset(shell: Shell, _: str) -> None:
    if isinstance(shell.listener, Tutor):
        shell.listener.reset()
        return
    shell.session.reset()
    shell.screen.confirm("Your variables are forgotten.")
