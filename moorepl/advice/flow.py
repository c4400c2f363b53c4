"""What a program's tree tells of its course, without a run."""

from collections.abc import Iterator

from moorepl.functions.registry import FUNCTIONS
from moorepl.syntax import tree
from moorepl.syntax.tree import Node

_ACTIONS = tree.Assign | tree.Scatter | tree.Call | tree.VerbCall


def blocks_in(nodes: list[Node]) -> Iterator[list[Node]]:
    for node in nodes:
        if isinstance(node, tree.If):
            yield node.otherwise
        elif isinstance(node, tree.Arm | tree.For | tree.While | tree.Handler | tree.TryExcept):
            yield node.body


def is_stuck(loop: tree.While) -> bool:
    """Whether nothing in a loop changes what it tests, or, if that is a constant, leaves it."""
    test, inside = list(tree.walk([loop.test])), list(tree.walk([loop]))
    called = [FUNCTIONS.get(node.name.lower()) for node in test if isinstance(node, tree.Call)]
    if any(not function or function.varies for function in called):
        return False
    tested = {node.name for node in test if isinstance(node, tree.Variable)}
    if not tested:
        return not any(isinstance(node, tree.Return | tree.Leave) for node in inside)
    targets: list[Node] = [node.target for node in inside if isinstance(node, tree.Assign)]
    targets += [variable for node in inside for variable in tree.assigned(node)]
    while any(isinstance(target, tree.Index) for target in targets):
        targets = [it.holder if isinstance(it, tree.Index) else it for it in targets]
    return tested.isdisjoint(it.name for it in targets if isinstance(it, tree.Variable))


def oddities(program: list[Node]) -> int:
    """How many statements do nothing or are never reached, and loops go round once or for ever."""
    nodes = list(tree.walk(program))
    blocks = list(blocks_in(nodes))
    jumps = tree.Return | tree.Leave
    count = sum(_is_idle(statement) for block in [program[:-1], *blocks] for statement in block)
    count += sum(isinstance(it, jumps) for block in [program, *blocks] for it in block[:-1])
    for node in nodes:
        if isinstance(node, tree.For | tree.While):
            count += any(isinstance(statement, jumps) for statement in node.body)
            count += isinstance(node, tree.While) and is_stuck(node)
    return count


def _is_idle(statement: Node) -> bool:
    """A string is how a verb keeps a comment."""
    is_comment = isinstance(statement, tree.Literal) and isinstance(statement.value, str)
    is_choice = isinstance(statement, tree.Catch | tree.Conditional | tree.Binary)
    acts = any(
        isinstance(it, _ACTIONS) for it in (tree.walk([statement]) if is_choice else [statement])
    )
    return isinstance(statement, tree.Expression) and not (is_comment or acts)
