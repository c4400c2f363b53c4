"""What the rules for each kind of node share while they turn a tree into closures."""

from collections.abc import Callable
from functools import cached_property
from typing import Any

from moorepl.dialects import Dialect, only_in
from moorepl.functions.registry import Context
from moorepl.syntax.tree import Assign, Node, Variable, assigned, walk
from moorepl.values.errors import MooAbort, MooSyntaxError
from moorepl.values.limits import descend, paced, tick
from moorepl.values.types import Value

Code = Callable[[], Any]
Observer = Callable[[Node, Code], Code]  # may wrap each expression's closure, to watch it run

_RULES: dict[type, Callable[["Compiler", Any], Code]] = {}


def compiles(kind: type) -> Callable[[Callable[..., Code]], Callable[..., Code]]:
    """Register the rule for a kind of node."""

    def register(rule: Callable[..., Code]) -> Callable[..., Code]:
        _RULES[kind] = rule
        return rule

    return register


class Jump:
    """What a statement gives to leave its block: a return, or one loop's break or continue."""

    __slots__ = ("start", "value")

    def __init__(self, value: Value = 0, start: int | None = None) -> None:
        self.value = value
        self.start = start  # where a `return` stands in the source


class Loop:
    def __init__(self, *names: str) -> None:
        self.names = names
        self.jumps = {"break": Jump(), "continue": Jump()}


class Compiler:
    def __init__(
        self,
        context: Context,
        source: str,
        program: list[Node],
        variables: dict[str, Value],
        observer: Observer | None = None,
    ) -> None:
        self.context = context
        self.dialect = context.dialect
        self.source = source
        self.program = program
        self.variables = variables
        self.observer = observer
        self.loops: list[Loop] = []
        self.holders: list[list[Value]] = []  # a cell for what each enclosing [ ] indexes
        self._depth = 0

    @cached_property
    def spellings(self) -> dict[str, str]:
        """Each variable as the program first writes it, which is how the servers name it."""
        noted: dict[Variable, int] = {}  # where in the source the servers take note of each
        for node in paced(walk(self.program)):
            if isinstance(node, Variable):
                noted.setdefault(node, node.span.start)
            elif not isinstance(node, Assign):  # a loop's variable comes after its body
                noted |= dict.fromkeys(assigned(node), node.span.end)
        first: dict[str, str] = {}
        for variable in sorted(noted, key=noted.__getitem__):
            first.setdefault(variable.name, self.source[variable.span.start : variable.span.end])
        return first

    def compile(self, node: Node) -> Code:
        tick()
        self._depth += 1
        try:
            descend(self._depth)
        except MooAbort as error:
            error.blame(node)
            raise
        code = _RULES[type(node)](self, node)
        self._depth -= 1
        return self.observed(node, code)

    def observed(self, node: Node, code: Code) -> Code:
        return self.observer(node, code) if self.observer else code

    def require(self, has: Callable[[Dialect], bool], feature: str, node: Node) -> None:
        """Refuse syntax that this dialect lacks. `feature` ends in "is" or "are"."""
        if not has(self.dialect):
            raise MooSyntaxError(f"{feature} {only_in(has)}", node.span)
