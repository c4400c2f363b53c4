"""Finding a shape, such as `VALUE + + END`, in the tokens of a scene.

A shape is a list of items. An item is a word that must be there, a hole that takes some of the
user's code, or a condition that takes none. The top of advisers/habits.toml lists them all.
"""

from collections.abc import Callable, Iterable, Iterator
from typing import NamedTuple

from moorepl.advice.scene import Scene
from moorepl.advice.source_code import SourceCode
from moorepl.functions.registry import exists
from moorepl.syntax.precedence import UNARY_OPERATORS, Level
from moorepl.syntax.tokens import LITERALS
from moorepl.values.types import type_of

_LONGEST_HOLE = 200  # tokens
_PREFIXES = (*UNARY_OPERATORS, "@", "#", "not")
_TOKEN_HOLES = {
    "NAME": "NAME",
    "NUMBER": "INTEGER FLOAT",
    "FLOAT": "FLOAT",
    "STRING": "STRING",
    "ERRORS": "ERROR any",
    "SIGN": "+ - * / % ^ || &&",
    "COMPARE": "== != < <= > >=",
}
# Each takes the longest expression that has no operator looser than this.
_EXPRESSION_HOLES = {
    "SUM": Level.SUM,
    "TEST": Level.COMPARISON,
    "LOGIC": Level.LOGIC,
    "EXPR": Level.CONDITIONAL,
}
_CONDITIONS: dict[str, Callable[[Scene, int], bool]] = {
    "HERE": lambda scene, index: index == scene.here,
    "START": Scene.starts_statement,
    "INSIDE": lambda scene, index: not scene.starts_statement(index),
    "END": Scene.ends_statement,
    "BODY": Scene.starts_body,
    "FRESH": lambda scene, index: not scene.follows_value(index),
    "INFIX": lambda scene, index: scene.follows_value(index) and "\n" not in scene.gap(index),
    "NO_LOOP": lambda scene, index: "for" not in (scene.kind(index - 2), scene.kind(index - 4)),
    "GLUED": lambda scene, index: not scene.gap(index),
    "SET": lambda scene, index: scene.word(index) in scene.own_names,
    "UNSET": lambda scene, index: scene.word(index) not in scene.own_names,
    "KNOWN": lambda scene, index: exists(scene.word(index), scene.dialect),
    "UNKNOWN": lambda scene, index: not exists(scene.word(index), scene.dialect),
}
_TYPE_CONDITIONS = ("MAP", "LIST", "STR", "INT")


class Match(NamedTuple):
    first: int
    stop: int
    parts: dict[str, str]  # the code that each hole took


def matches(scene: Scene, shape: str, starts: Iterable[int]) -> Iterator[Match]:
    """Each way in which the shape fits, from one of these indexes on."""
    items = shape.split()
    words = [item for item in items if not item.isupper()]
    if any(scene.words.isdisjoint(_choices(word)) for word in words):
        return  # this rules out most shapes at once
    for first in starts:
        for stop, parts in _fit(scene, items, first, {}):
            yield Match(first, stop, parts)


def has_shape(scene: Scene, shape: str) -> bool:
    """Whether the shape fits anywhere in the first part of the input."""
    return any(matches(scene, shape, range(min(len(scene.tokens), _LONGEST_HOLE))))


def _choices(item: str) -> list[str]:
    """The words that an item such as `elif|elsif` allows. A `|` by itself is the operator."""
    words = item.split("|")
    return words if all(words) else [item]


def _fit(
    scene: Scene, items: list[str], index: int, parts: dict[str, str]
) -> Iterator[tuple[int, dict[str, str]]]:
    """Each index at which the items can end, with the code that the holes then have."""
    if not items:
        yield index, parts
        return
    item, *rest = items
    if item in _CONDITIONS:
        if _CONDITIONS[item](scene, index):
            yield from _fit(scene, rest, index, parts)
    elif item in _TYPE_CONDITIONS:
        for stop, found in _fit(scene, rest, index, parts):  # first, as the type takes a trial
            value = scene.value_at(scene.token(index).start, found[rest[0]])
            if value is not None and type_of(value).constant == item:
                yield stop, found
    elif item.isupper():
        for stop in _hole_ends(scene, item.rstrip("23"), index):
            code = scene.between(index, stop)
            if parts.get(item, code) == code:  # a hole that comes twice takes the same code
                yield from _fit(scene, rest, stop, parts | {item: code})
    elif scene.word(index) in _choices(item):
        if len(_choices(item)) > 1:
            parts = parts | {"WORD": scene.word(index)}
        yield from _fit(scene, rest, index + 1, parts)


def _hole_ends(code: SourceCode, hole: str, index: int) -> Iterable[int]:
    """The indexes at which a hole that starts here can end, the likeliest first."""
    if hole in _TOKEN_HOLES:
        return [index + 1] if code.kind(index) in _TOKEN_HOLES[hole].split() else []
    if hole in _EXPRESSION_HOLES:
        return _expression_ends(code, index, _EXPRESSION_HOLES[hole])
    if hole == "VALUE":
        return _value_ends(code, index)
    if hole == "ITEMS" and not _expression_ends(code, index, Level.SUM):
        return []
    return _any_ends(code, index)


def _value_ends(code: SourceCode, index: int) -> list[int]:
    """Where a value can end, with or without each index, call and property; longest first."""
    continues_a_value = code.kind(index) in ("(", "[") and code.follows_value(index)
    if continues_a_value or code.kind(index - 1) in (".", "$"):
        return []
    if code.has_kinds(index, "$ NAME"):
        index += 1
    if code.kind(index) not in ("NAME", "$", *LITERALS) and code.after(index) == index + 1:
        return []
    ends = [code.after(index)]
    while len(ends) < _LONGEST_HOLE and not code.starts_body(ends[-1]):
        index = ends[-1]
        is_index_or_call = code.kind(index) == "[" or code.has_kinds(index - 1, "NAME (")
        if code.has_kinds(index, ". NAME") or _is_verb_call(code, index):
            ends.append(index + 2)
        elif is_index_or_call and index in code.partners:
            ends.append(code.after(index))
        else:
            break
    return ends[::-1]


def _is_verb_call(code: SourceCode, colon: int) -> bool:
    """Whether a colon calls a verb, and does not end a line such as Python's `if x:`."""
    follows_an_object = code.word(colon - 1) in ("player", "me") or code.kind(colon - 2) == "$"
    return follows_an_object and code.has_kinds(colon, ": NAME") and not code.gap(colon + 1)


def _expression_ends(code: SourceCode, first: int, loosest: Level) -> list[int]:
    """Where the longest run of values and operators ends, if there is such a run."""
    ends: list[int] = []
    index = first
    open_conditionals = 0
    while index < first + _LONGEST_HOLE:
        while code.word(index) in _PREFIXES:
            index += 1
        if not (value_ends := _value_ends(code, index)):
            break
        index = value_ends[0]
        ends = [index]
        operator = code.operator_at(index) or code.word(index)
        if operator in ("|", ":") and open_conditionals:
            open_conditionals -= 1
        elif operator == "|" or code.level_at(index) < loosest:
            break
        elif operator == "?":
            open_conditionals += 1
        index += len(operator.split())
    return ends


def _any_ends(code: SourceCode, index: int) -> Iterator[int]:
    """Every end up to the next `;` or closing bracket that is outside brackets; shortest first."""
    for _ in range(_LONGEST_HOLE):
        yield index
        if code.kind(index) in ("", ";", ")", "]", "}"):
            return
        index = code.after(index)
