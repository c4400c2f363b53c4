"""What the loop needs to run verbs: variables of their own."""

from collections.abc import Iterator
from contextlib import contextmanager

from moorepl.session import Session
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
