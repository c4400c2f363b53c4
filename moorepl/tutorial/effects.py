"""What some code does, found by running it unseen."""

from collections.abc import Container
from typing import NamedTuple

from moorepl.evaluator.objects import is_print
from moorepl.session import Outcome, Result, Session
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values import nesting
from moorepl.values.errors import MooError
from moorepl.values.limits import DEFAULT_SECONDS
from moorepl.values.types import Value

Variables = dict[str, Value]
_BINDERS = (tree.For, tree.While, tree.Handler)
_WRITTEN_OUT = (
    *(tree.Literal, tree.Variable, tree.ListDisplay, tree.MapDisplay, tree.Pair),
    *(tree.Return, tree.Assign, tree.Scatter, tree.Target),
)


class Effect(NamedTuple):
    outcome: Outcome
    variables: Variables
    changed: set[str]
    printed: list[str]

    @property
    def value(self) -> Value | None:
        return self.outcome.value if isinstance(self.outcome, Result) else None

    @property
    def program(self) -> list[Node]:
        return self.outcome.program if isinstance(self.outcome, Result) else []

    @property
    def last(self) -> Node | None:
        """The last statement, or what it returns."""
        last = self.program[-1] if self.program else None
        return last.value if isinstance(last, tree.Return) else last

    @property
    def gives_value(self) -> bool:
        """Whether the code is there for its value, as an assignment or a print is not."""
        assigns = isinstance(self.last, tree.Assign | tree.Scatter)
        return self.value is not None and not assigns and not is_print(self.last)

    @property
    def assigned(self) -> set[str]:
        """The variables that it sets, even to the value that they had."""
        return self.changed | {variable.name for variable in self._targets()}

    @property
    def used(self) -> set[str]:
        """The variables whose values it asks for."""
        variables = {node for node in tree.walk(self.program) if isinstance(node, tree.Variable)}
        return {variable.name for variable in variables - self._targets()}

    @property
    def bound(self) -> set[str]:
        """The variables that a loop or an `except` sets."""
        binders = [it for it in tree.walk(self.program) if isinstance(it, _BINDERS)]
        return {variable.name for node in binders for variable in tree.assigned(node)}

    def _targets(self) -> set[tree.Variable]:
        return {variable for node in tree.walk(self.program) for variable in tree.assigned(node)}

    def computes(self, worked_out: Container[str]) -> bool:
        """Whether the code does more than write values out and perhaps name them."""
        is_written_out = all(isinstance(node, _WRITTEN_OUT) for node in tree.walk(self.program))
        return not is_written_out or any(name in worked_out for name in self.used)

    def fails_as(self, other: "Effect") -> bool:
        mine, theirs = self.outcome, other.outcome
        return type(mine) is MooError and type(theirs) is MooError and same(mine.code, theirs.code)

    def begins(self, other: "Effect") -> bool:
        """Whether what this prints is the beginning of what the other does."""
        return self.printed == other.printed[: len(self.printed)]


def time_limit(session: Session) -> float:
    """Unseen code has one even if the session has none, as nobody could tell why it hangs."""
    return session.seconds or DEFAULT_SECONDS


def effect_of(code: str, session: Session, variables: Variables, seconds: float = 0) -> Effect:
    """Run code unseen, with these variables in place of the session's own."""
    given = session.fresh(session.dialect)
    given.variables.update(variables)
    outcome, printed, left = given.trial(code, seconds or time_limit(session))
    changed = {name for name, value in left.items() if value is not given.variables.get(name)}
    return Effect(outcome, variables | left, changed, printed)


def same(one: Value | None, other: Value | None) -> bool:
    """Stricter than equal(): true is not 1."""
    return other is None if one is None else nesting.same(one, other)
