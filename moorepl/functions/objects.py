"""Functions that ask about the four objects of world.py."""

from moorepl.functions.registry import BOTH, builtin, invalid
from moorepl.values.lists import MooList, list_of
from moorepl.values.scalars import Obj
from moorepl.values.types import Value, wrong_type
from moorepl.world import ONLY_FOUR, PLAYER, THINGS

_NO_SUCH_OBJECT = "E_INVARG if there is no such object."


def _object(value: Value) -> Obj:
    """ToastStunt declares any type, to let anonymous objects in, and checks it afterwards."""
    if not isinstance(value, Obj):
        raise wrong_type("The argument", "an object", value)
    return value


def _existing(value: Value) -> Obj:
    which = _object(value)
    if which not in THINGS:
        raise invalid(f"There is no object {which}; {ONLY_FOUR}.")
    return which


@builtin(
    "valid(object)",
    "Whether an object of this number exists: 1 or 0. Here those are #0 to #3.",
    "{valid(player), valid(#99), valid($nothing)} => {1, 0, 0}",
    lambdamoo="valid(object: OBJ)",
)
def valid(value: Value) -> Value:
    return int(_object(value) in THINGS)


@builtin(
    "parent(object)",
    "The object from which this one inherits, or #-1.",
    'parent(player).name => "Root Class"',
    lambdamoo="parent(object: OBJ)",
    errors=_NO_SUCH_OBJECT,
)
def parent(value: Value) -> Value:
    return THINGS[_existing(value)].parent


@builtin(
    "children(object)",
    "The objects that inherit directly from this one.",
    "children(#1) => {#0, #2, #3}",
    lambdamoo="children(object: OBJ)",
    errors=_NO_SUCH_OBJECT,
)
def children(value: Value) -> Value:
    which = _existing(value)
    return MooList([other for other in THINGS if THINGS[other].parent == which])


@builtin(
    "is_player(object: OBJ)",
    "Whether an object is a player: 1 or 0.",
    "{is_player(player), is_player(#0)} => {1, 0}",
    on=BOTH,
    errors=_NO_SUCH_OBJECT,
)
def is_player(which: Obj) -> Value:
    return int(_existing(which) == PLAYER)


@builtin("players()", "All the players.", "players() => {#2}", on=BOTH)
def players() -> Value:
    return list_of(PLAYER)


@builtin("max_object()", "The highest object number in use.", "max_object() => #3", on=BOTH)
def max_object() -> Value:
    return list(THINGS)[-1]
