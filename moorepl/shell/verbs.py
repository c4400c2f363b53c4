"""The variables of a verb that runs in the shell."""

from collections.abc import Iterator
from contextlib import contextmanager

from moorepl.session import Session
from moorepl.syntax.tokens import words_in
from moorepl.values.types import Value


@contextmanager
def called_with(session: Session, **given: Value | None) -> Iterator[None]:
    """Set predefined variables, such as `verb` and `args`, for the enclosed run only."""
    changes = {name: value for name, value in given.items() if value is not None}
    before = {name: session.variables[name] for name in changes}
    session.variables.update(changes)
    try:
        yield
    finally:
        session.variables.update(before)


class VerbVariables:
    """The variables that the last verb set, if it was pasted, piped, or loaded with arguments.

    The user may look at them, but the next verb must not see them. A variable that the user
    assigns afterwards is the user's again, even if its value stays the same.
    """

    def __init__(self) -> None:
        self._before: dict[str, Value] = {}
        self._set_by_verb: dict[str, Value] = {}

    @contextmanager
    def of_next_verb(self, session: Session, but: str) -> Iterator[None]:
        """Undo the last verb's variables, and remember those that the enclosed verb sets."""
        self.undo(session)
        self._before = dict(session.variables)
        try:
            yield
        finally:
            self._set_by_verb = {
                name: value
                for name, value in session.variables.items()
                if value is not self._before.get(name) and name != but
            }

    @contextmanager
    def watching(self, code: str, session: Session) -> Iterator[None]:
        """Give the user each of these variables that the enclosed run of `code` assigns."""
        if not self._set_by_verb or words_in(code).isdisjoint(self._set_by_verb):
            yield
            return
        watched = session.variables = _WatchedVariables(session.variables)
        try:
            yield
        finally:
            session.variables = dict(watched)
            for name in watched.assigned:
                self._set_by_verb.pop(name, None)

    def undo(self, session: Session) -> None:
        """Put the verb's variables back as they were before it ran."""
        for name, value in self._set_by_verb.items():
            if session.variables.get(name) is not value:
                continue  # a command has changed it since
            if name in self._before:
                session.variables[name] = self._before[name]
            else:
                del session.variables[name]
        self._before, self._set_by_verb = {}, {}


class _WatchedVariables(dict[str, Value]):
    """Variables that remember which of them have been assigned."""

    def __init__(self, variables: dict[str, Value]) -> None:
        super().__init__(variables)
        self.assigned: set[str] = set()

    def __setitem__(self, name: str, value: Value) -> None:
        self.assigned.add(name)
        super().__setitem__(name, value)
