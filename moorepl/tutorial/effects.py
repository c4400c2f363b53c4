"""What some code does, found by running it unseen."""

from collections.abc import Container
from typing import NamedTuple

from moorepl.evaluator.compiler import Code
from moorepl.evaluator.objects import is_print
from moorepl.session import Outcome, Result, Session
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values import nesting
from moorepl.values.errors import Span
from moorepl.values.limits import DEFAULT_SECONDS
from moorepl.values.types import Value

Variables = dict[str, Value]
_WRITTEN_OUT = (
    *(tree.Literal, tree.Variable, tree.ListDisplay, tree.MapDisplay, tree.Pair),
    *(tree.Return, tree.Assign, tree.Scatter, tree.Target),
)


class Effect(NamedTuple):
    outcome: Outcome
    variables: Variables
    changed: set[str]
    printed: list[str]
    parts: dict[Span, Value]  # the first value of each operation in the code, if they were kept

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
    def ends_in_print(self) -> bool:
        return is_print(self.last)

    @property
    def gives_value(self) -> bool:
        """Whether the code is there for its value, as an assignment or a print is not."""
        assigns = isinstance(self.last, tree.Assign | tree.Scatter)
        return self.value is not None and not assigns and not self.ends_in_print

    @property
    def assigned(self) -> set[str]:
        """The variables that it sets, even to the value that they had."""
        nodes = tree.walk(self.program)
        return self.changed | {variable.name for node in nodes for variable in tree.assigned(node)}


def effect_of(
    code: str, session: Session, variables: Variables, keep_parts: bool = False
) -> Effect:
    """Run code unseen, with these variables in place of the session's own."""
    given = session.fresh(session.dialect)
    given.variables.update(variables)
    parts: dict[Span, Value] = {}

    def observe(node: Node, run: Code) -> Code:
        def run_and_keep() -> Value:
            value: Value = run()
            parts.setdefault(node.span, value)
            return value

        is_operation = not isinstance(node, tree.Literal | tree.Variable)
        return run_and_keep if is_operation and isinstance(node, tree.Expression) else run

    seconds = session.seconds or DEFAULT_SECONDS
    outcome, printed, left = given.trial(code, seconds, observe if keep_parts else None)
    changed = {name for name, value in left.items() if value is not given.variables.get(name)}
    return Effect(outcome, variables | left, changed, printed, parts)


def same(one: Value | None, other: Value | None) -> bool:
    """Stricter than equal(): true is not 1."""
    return other is None if one is None else nesting.same(one, other)


def computes(program: list[Node], worked_out: Container[str]) -> bool:
    """Whether a program does more than write values out and perhaps name them."""
    nodes = list(tree.walk(program))
    targets = {variable for node in nodes for variable in tree.assigned(node)}
    for node in nodes:
        if not isinstance(node, _WRITTEN_OUT):
            return True
        if isinstance(node, tree.Variable) and node.name in worked_out and node not in targets:
            return True
    return False
