"""Closures for properties and verbs. There is no database: only #0 exists, with five constants."""

from collections.abc import Callable

from moorepl.dialects import Dialect
from moorepl.evaluator.compiler import Code, Compiler, compiles
from moorepl.evaluator.expressions import sequence
from moorepl.evaluator.predefined import SYSTEM, system_properties
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError
from moorepl.values.lists import list_of
from moorepl.values.literals import brief
from moorepl.values.ordering import fold
from moorepl.values.scalars import Err, Obj
from moorepl.values.types import OBJ, STR, Value, wrong_type


def property_parts(compiler: Compiler, node: tree.Property) -> Callable[[], tuple[Value, ...]]:
    compiler.require(lambda dialect: dialect.waifs or not node.of_waif, ".: is", node)
    owner, name = compiler.compile(node.owner), compiler.compile(node.name)
    return lambda: (owner(), name())


def _system_member(node: Node, owner: Value, name: Value) -> str:
    """The name of a property or verb of #0; anything else is an error."""
    what = "property" if isinstance(node, tree.Property) else "verb"
    culprit = owner if isinstance(name, str) else name
    expected = [OBJ if isinstance(culprit, str) else STR] * (what == "property")
    if not isinstance(name, str):
        error = wrong_type(f"a {what}'s name", "a string", name, *expected)
    elif not isinstance(owner, Obj):
        error = wrong_type(f"what has a {what}", "an object", owner, *expected)
    elif owner != SYSTEM:
        error = MooError(
            Err.E_INVIND, f"a {what} of {owner} needs a server; moorepl has no objects"
        )
    else:
        return name
    raise error.blame(node, owner, name)


def read_property(dialect: Dialect, node: Node, *parts: Value) -> Value:
    name, known = _system_member(node, *parts), system_properties(dialect)
    if fold(name) in known:
        return known[fold(name)]
    why = f"${brief(name, 30)[1:].rstrip(chr(34))} needs a server; moorepl has only $"
    error = MooError(Err.E_PROPNF, why + ", $".join(known))
    raise error.elaborated(f": #0.{name}", list_of(*parts)).blame(node, *parts)


def refuse_writing(dialect: Dialect, node: Node, *parts: Value) -> MooError:
    read_property(dialect, node, *parts)
    return MooError(Err.E_PERM, "changing a property needs a server").blame(node, *parts)


@compiles(tree.Property)
def property_of(compiler: Compiler, node: tree.Property) -> Code:
    parts = property_parts(compiler, node)
    return lambda: read_property(compiler.dialect, node, *parts())


@compiles(tree.VerbCall)
def verb_call(compiler: Compiler, node: tree.VerbCall) -> Code:
    owner, verb = compiler.compile(node.owner), compiler.compile(node.name)
    arguments = sequence(compiler, node.arguments)

    def run() -> Value:
        parts = (owner(), verb())
        arguments()
        name = _system_member(node, *parts)
        error = MooError(Err.E_VERBNF, "calling a verb needs a server; moorepl has no verbs")
        raise error.elaborated(f": #0:{name}()", list_of(*parts)).blame(node, *parts)

    return run
