"""Facts that can be read from a program, without running it."""

from moorepl.evaluator.objects import is_print
from moorepl.syntax import tree
from moorepl.syntax.tree import Node

# The statements that set a variable for their own body to use.
_BINDING_NODES = (tree.For, tree.While, tree.Handler)
_NODES_THAT_CALCULATE_NOTHING = (
    *(tree.Literal, tree.Variable, tree.ListDisplay, tree.MapDisplay, tree.Pair),
    *(tree.Return, tree.Assign, tree.Scatter, tree.Target),
)


def compact(code: str) -> str:
    """Return code without its spaces and its last `;`, to compare it with other code."""
    return "".join(code.split()).rstrip(";")


def calculates(program: list[Node]) -> bool:
    """Whether a program does more than write out values, and copy, assign or print them."""
    return not all(
        isinstance(node, _NODES_THAT_CALCULATE_NOTHING) or is_print(node)
        for node in tree.walk(program)
    )


def loop_names(program: list[Node]) -> set[str]:
    """Return the variables that a loop or an `except` sets."""
    binders = [node for node in tree.walk(program) if isinstance(node, _BINDING_NODES)]
    return {variable.name for node in binders for variable in tree.assigned(node)}


def names_in_while_tests(program: list[Node]) -> set[str]:
    """Return the variables that decide whether a `while` loop goes on."""
    tests = [node.test for node in tree.walk(program) if isinstance(node, tree.While)]
    return {node.name for node in tree.walk(tests) if isinstance(node, tree.Variable)}


def always_assigned_names(program: list[Node]) -> set[str]:
    """Return the variables that a program is sure to assign, unless it fails."""
    names: set[str] = set()
    for statement in program:
        if any(isinstance(node, tree.Return) for node in tree.walk([statement])):
            break
        if isinstance(statement, tree.Assign):
            names |= {variable.name for variable in tree.assigned(statement)}
        elif isinstance(statement, tree.Scatter):
            names |= {target.variable.name for target in statement.targets if target.mark != "?"}
    return names


def needed_names(program: list[Node]) -> set[str]:
    """Return the variables that a program may read before it has set them itself."""
    needed: set[str] = set()
    already_set: set[str] = set()
    for statement in program:
        needed |= _names_read(statement) - already_set
        already_set |= always_assigned_names([statement])
    return needed


def _names_read(statement: Node) -> set[str]:
    """Return the variables that a statement reads, apart from a loop's own inside that loop."""
    read, ignored = set(), set()
    for node in tree.walk([statement]):
        if isinstance(node, tree.Variable):
            read.add(node)
        ignored.update(tree.assigned(node))
        if isinstance(node, _BINDING_NODES):
            own = {variable.name for variable in tree.assigned(node)}
            inside = [it for it in tree.walk(node.body) if isinstance(it, tree.Variable)]
            ignored.update(variable for variable in inside if variable.name in own)
    return {variable.name for variable in read - ignored}
