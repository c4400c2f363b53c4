"""Runs code out of the learner's sight, and records what it does."""

from math import isclose
from typing import NamedTuple

from moorepl.evaluator.objects import is_print
from moorepl.session import Outcome, Result, Session
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.tutorial import programs
from moorepl.values import nesting
from moorepl.values.errors import MooError
from moorepl.values.limits import DEFAULT_SECONDS
from moorepl.values.types import Value

Variables = dict[str, Value]

_ROUNDING = 1e-12  # floats print with 15 digits, so all that print the same are within this


class Effect(NamedTuple):
    """What one run of some code did."""

    outcome: Outcome
    variables: Variables  # all of them, after the run
    changed: set[str]
    printed: list[str]

    @property
    def succeeded(self) -> bool:
        return isinstance(self.outcome, Result)

    @property
    def value(self) -> Value | None:
        return self.outcome.value if isinstance(self.outcome, Result) else None

    @property
    def program(self) -> list[Node]:
        """The statements of the code. There are none if it failed."""
        return self.outcome.program if isinstance(self.outcome, Result) else []

    @property
    def last(self) -> Node | None:
        """The last statement. For a `return`, this is the expression that it returns."""
        last = self.program[-1] if self.program else None
        return last.value if isinstance(last, tree.Return) else last

    @property
    def gives_value(self) -> bool:
        """Whether the code ends in a value. That of an assignment or a print does not count."""
        assigns = isinstance(self.last, tree.Assign | tree.Scatter)
        return self.value is not None and not assigns and not is_print(self.last)

    @property
    def written(self) -> set[str]:
        """The variables that the run set, even if it gave them the value that they had."""
        return self.changed | programs.always_assigned_names(self.program)

    def raises_like(self, other: "Effect") -> bool:
        """Whether both runs raised the same error."""
        mine, theirs = self.outcome, other.outcome
        return type(mine) is MooError and type(theirs) is MooError and same(mine.code, theirs.code)


def time_limit(session: Session) -> float:
    """Return the seconds that hidden code may take.

    There is a limit even if the session has none, as the learner could not see why it hangs.
    """
    return session.seconds or DEFAULT_SECONDS


def effect_of(code: str, session: Session, variables: Variables, seconds: float = 0) -> Effect:
    """Run code in the session's dialect, but with these variables. The session does not change."""
    start = session.copy(only=())
    start.variables.update(variables)
    outcome, printed, after = start.trial(code, seconds or time_limit(session))
    changed = {name for name, value in after.items() if value is not start.variables.get(name)}
    return Effect(outcome, variables | after, changed, printed)


def same(one: Value | None, other: Value | None) -> bool:
    """Whether two values are alike in type, case and content. Floats may differ by rounding.

    This is stricter than equal(), as true is not 1.
    """
    if one is None or one is other:
        return one is other
    return nesting.same(one, other, _are_close)


def _are_close(one: Value, other: Value) -> bool:
    if isinstance(one, float) and isinstance(other, float):
        return isclose(one, other, rel_tol=_ROUNDING)
    return one == other
