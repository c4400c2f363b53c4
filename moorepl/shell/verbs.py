"""What the loop needs to run verbs: their own variables, and a dump's other lines skipped."""

from collections.abc import Iterator
from contextlib import contextmanager

from moorepl.reading.inputs import COMMAND
from moorepl.reading.servers import is_verb
from moorepl.session import Session
from moorepl.values.errors import MooAbort, MooException
from moorepl.values.types import Value


@contextmanager
def called_with(session: Session, **given: Value | None) -> Iterator[None]:
    """Set predefined variables, such as `verb` and `args`, for the enclosed run alone."""
    changes = {name: value for name, value in given.items() if value is not None}
    before = {name: session.variables[name] for name in changes}
    session.variables.update(changes)
    try:
        yield
    finally:
        session.variables.update(before)


class Leftovers:
    """The variables that a pasted verb set. The user may look at them, but no other verb may."""

    def __init__(self) -> None:
        self._before: dict[str, Value] = {}
        self._set: dict[str, Value] = {}

    def record(self, before: Session, after: Session, but: str) -> None:
        self._before = before.variables
        self._set = {
            name: value
            for name, value in after.variables.items()
            if value is not before.variables.get(name) and name != but
        }

    def clear_from(self, session: Session) -> None:
        for name, value in self._set.items():
            if session.variables.get(name) is not value:
                continue  # the user has set it since
            if name in self._before:
                session.variables[name] = self._before[name]
            else:
                del session.variables[name]
        self._before, self._set = {}, {}


def is_for_the_server(text: str, session: Session) -> bool:
    """Whether an input in a dump is one of its commands, evals, remarks or lines of prose.

    A pipe may go on with ordinary inputs after a dump, so what works as MOO is not.
    """
    if is_verb(text) or COMMAND.match(text):
        return False
    if text.lstrip().startswith((";", '"')):
        return True
    outcome = session.trial(text).outcome
    if isinstance(outcome, MooAbort):
        return outcome.kind == "server"
    return isinstance(outcome, MooException)
