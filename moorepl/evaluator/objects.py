"""Closures for the properties and verbs of the objects in world.py."""

from collections.abc import Callable

from moorepl.dialects import Dialect
from moorepl.evaluator.compiler import Code, Compiler, compiles
from moorepl.evaluator.expressions import sequence
from moorepl.functions.registry import Context
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError, MooException
from moorepl.values.limits import paced
from moorepl.values.lists import MooList, list_of
from moorepl.values.literals import join_text, shortened, to_string, visible
from moorepl.values.ordering import fold
from moorepl.values.scalars import Err, Obj
from moorepl.values.types import OBJ, STR, Value, wrong_type
from moorepl.world import (
    ONLY_FOUR,
    PLAYER,
    PLAYER_VERBS,
    SYSTEM,
    THINGS,
    properties,
    system_properties,
)

_LONGEST_NAME = 30


def property_parts(compiler: Compiler, node: tree.Property) -> Callable[[], tuple[Value, ...]]:
    compiler.require(lambda dialect: dialect.waifs or not node.of_waif, ".: is", node)
    owner, name = compiler.compile(node.owner), compiler.compile(node.name)
    return lambda: (owner(), name())


def _member(node: Node, owner: Value, name: Value) -> tuple[Obj, str]:
    """The object and the name of a property or verb, if they are such."""
    is_property = isinstance(node, tree.Property)
    what = "property" if is_property else "verb"
    expected = []
    if is_property:  # ToastStunt names the type that the wrong value is not
        culprit = owner if isinstance(name, str) else name
        expected = [OBJ if isinstance(culprit, str) else STR]
    if not isinstance(name, str):
        error = wrong_type(f"A {what}'s name", "a string", name, *expected)
    elif not isinstance(owner, Obj):
        error = wrong_type(f"What has a {what}", "an object", owner, *expected)
    elif owner not in THINGS:
        error = MooError(Err.E_INVIND, _why_no_object(node, owner))
    else:
        return owner, name
    raise error.blame(node, owner, name)


def _why_no_object(node: Node, owner: Obj) -> str:
    match node:
        case tree.VerbCall(owner=tree.Variable(name="this")):
            return "moorepl runs one verb at a time, so it cannot call another verb of `this`."
        case tree.Property(owner=tree.Variable(name="this")):
            return (
                "moorepl runs one verb at a time, without its object, so `this` has no properties."
            )
    return f"There is no object {owner}; {ONLY_FOUR}."


def _shown(name: str) -> str:
    return visible(shortened(name, _LONGEST_NAME))


def read_property(dialect: Dialect, node: Node, *parts: Value) -> Value:
    owner, name = _member(node, *parts)
    known = properties(owner, dialect)
    if fold(name) in known:
        return known[fold(name)]
    if owner == SYSTEM:
        names = ", $".join(system_properties(dialect))
        why = f"The property `${_shown(name)}` needs a server; moorepl has only ${names}."
    else:
        why = f"The object {owner} has no property {_shown(name)}, only {', '.join(known)}."
    error = MooError(Err.E_PROPNF, why).elaborated(f": {owner}.{name}", list_of(*parts))
    raise error.blame(node, *parts)


def refuse_writing(dialect: Dialect, node: Node, *parts: Value) -> MooError:
    read_property(dialect, node, *parts)
    why = "This shell's objects are read-only; changing a property needs a server."
    return MooError(Err.E_PERM, why).blame(node, *parts)


@compiles(tree.Property)
def property_of(compiler: Compiler, node: tree.Property) -> Code:
    parts = property_parts(compiler, node)
    return lambda: read_property(compiler.dialect, node, *parts())


@compiles(tree.VerbCall)
def verb_call(compiler: Compiler, node: tree.VerbCall) -> Code:
    owner_code, verb_code = compiler.compile(node.owner), compiler.compile(node.name)
    arguments_code = sequence(compiler, node.arguments)

    def run() -> Value:
        parts = (owner_code(), verb_code())
        arguments = arguments_code()
        owner, name = _member(node, *parts)
        if owner != PLAYER or fold(name) not in PLAYER_VERBS:
            verbs = ", :".join(PLAYER_VERBS)
            why = f"The object {owner} has no verb {_shown(name)}; moorepl has only player:{verbs}."
            error = MooError(Err.E_VERBNF, why).elaborated(f": {owner}:{name}()", list_of(*parts))
            raise error.blame(node, *parts)
        try:
            _print(compiler.context, fold(name), arguments)
        except MooException as error:
            error.blame(node, *parts)
            raise
        return 0

    return run


def is_print(node: Node | None) -> bool:
    """Whether this is a call that is there to print, as every verb of this world is."""
    is_notify = isinstance(node, tree.Call) and node.name.lower() == "notify"
    return is_notify or isinstance(node, tree.VerbCall)


def _print(context: Context, verb: str, arguments: MooList) -> None:
    """The player's verbs, as the cores have them."""
    if verb == "tell":
        context.write(join_text(map(to_string, arguments)), end_line=True)
        return
    if not arguments:
        raise MooError(Err.E_ARGS, f"The call `player:{verb}()` needs something to print.")
    first = next(iter(arguments))
    if verb == "notify" and not isinstance(first, str):
        raise wrong_type("The text for player:notify()", "a string", first)
    for line in paced(first if isinstance(first, MooList) else [first]):
        context.write(to_string(line), end_line=True)
