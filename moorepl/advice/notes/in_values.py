"""Surprises that show only in the values, found by watching a second, unseen run."""

import re
from collections.abc import Callable, Container, Iterator
from typing import Any, NamedTuple

from moorepl.advice.notes.in_text import Code, Surprise
from moorepl.dialects import Dialect
from moorepl.evaluator import compiler
from moorepl.session import Result
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.lists import MooList
from moorepl.values.maps import MooMap
from moorepl.values.types import Value, noun

_MOST_STEPS = 200  # that are kept of one operation or call


class Step(NamedTuple):
    """An operation or a call that has run."""

    code: Code
    node: Node
    key: str  # as in _RULES
    parts: list[Node]
    operands: list[Any]
    result: Value

    def text(self, place: int) -> str:
        return self.code.of(self.parts[place])

    def as_float(self, place: int) -> str:
        text = self.text(place)
        return f"{text}.0" if text.lstrip("-").isdigit() else f"tofloat({text})"

    def has_types(self, *types: type) -> bool:
        return [type(operand) for operand in self.operands] == list(types)


def _dropped_fraction(step: Step) -> str:
    if step.code.is_one_line and step.has_types(int, int) and step.operands[0] % step.operands[1]:
        meant = f"{step.as_float(0)} / {step.as_float(1)}"
        return f"dividing integers drops the fraction; to keep it, write {meant}"
    return ""


def _negative_power(step: Step) -> str:
    if step.has_types(int, int) and step.operands[1] < 0 and not step.result:
        return f"a power of integers drops the fraction; write {step.as_float(0)} ^ {step.text(1)}"
    return ""


def _unequal_types(step: Step) -> str:
    for place, other in ((0, 1), (1, 0)):
        one, two = step.operands[place], step.operands[other]
        sides = [step.text(0), step.text(1)]
        if type(one) is int and type(two) is float:
            sides[place] = step.as_float(place)
        elif type(one) is str and type(two) is int and one.strip().lstrip("-").isdigit():
            sides[place] = f"toint({sides[place]})"
        else:
            continue
        meant = f"{sides[0]} {step.key} {sides[1]}"
        return f"{noun(one)} never equals {noun(two)}; write {meant}"
    return ""


def _ignored_case(step: Step) -> str:
    if not (step.code.is_one_line and step.has_types(str, str)):
        return ""
    one, two = step.operands
    if one != two and one.lower() == two.lower():
        return f"== and != ignore case; equal({step.text(0)}, {step.text(1)}) minds it"
    return ""


def _collection_as_text(step: Step) -> str:
    for place, value in enumerate(step.operands):
        if isinstance(value, MooList | MooMap):
            word = "{list}" if isinstance(value, MooList) else "[map]"
            meant = f"toliteral({step.text(place)})"
            return f"as text, {noun(value)} is only {word}; to see what is in it, write {meant}"
    return ""


def _no_number(step: Step) -> str:
    if step.code.is_one_line and step.has_types(str) and not step.result:
        text = step.operands[0]
        if not re.fullmatch(r"[-+ ]*0*\.?0*\s*", text) or not text.strip():
            return "a string that is not a number converts to 0, with no error"
    return ""


def _key_as_value(step: Step) -> str:
    item, holder = step.operands
    is_key = isinstance(holder, MooMap) and type(item) in (str, int) and holder.find(item)
    if is_key and not step.result:
        meant = f"maphaskey({step.text(1)}, {step.text(0)})"
        return f"in looks at a map's values; for its keys, write {meant}"
    return ""


def _plain_brackets(step: Step) -> str:
    if not step.result and (found := re.search(r"(?<![%\[\\])[(|]", step.operands[1])):
        return f"in match(), {found[0]} is an ordinary character; %{found[0]} is the special one"
    return ""


_RULES: dict[str, list[Callable[[Step], str]]] = {
    "/": [_dropped_fraction],
    "^": [_negative_power],
    "==": [_unequal_types, _ignored_case],
    "!=": [_unequal_types, _ignored_case],
    "in": [_key_as_value],
    "tostr()": [_collection_as_text],
    ":tell()": [_collection_as_text],
    "toint()": [_no_number],
    "tofloat()": [_no_number],
    "match()": [_plain_brackets],
}


def _key_of(node: Node) -> str:
    match node:
        case tree.Binary():
            return node.symbol
        case tree.Index():
            return "[]" if len(node.keys) == 1 else "[..]"
        case tree.Call():
            return f"{node.name.lower()}()"
        case tree.VerbCall(name=tree.Literal(value=str() as name)):
            return f":{name.lower()}()"
    return "other"


def steps_of(code: Code, keys: set[str]) -> list[Step]:
    """The steps of some kinds, in the order in which they run."""
    steps: list[Step] = []
    values: dict[int, Value] = {}

    def value_of(node: Node) -> Value | None:
        """A literal may be built into the operation around it, and so never be seen to run."""
        return values.get(id(node), node.value if isinstance(node, tree.Literal) else None)

    def observe(node: Node, run: compiler.Code) -> compiler.Code:
        key, parts = _key_of(node), list(tree.children(node))
        room = iter(range(_MOST_STEPS if key in keys else 0))

        def watched() -> object:
            value = values[id(node)] = run()
            if next(room, None) is not None:
                operands = [value_of(part) for part in parts]
                if None not in operands:  # a splice has no value of its own
                    steps.append(Step(code, node, key, parts, operands, value))
            return value

        return watched if isinstance(node, tree.Expression) else run

    if not keys.isdisjoint(map(_key_of, tree.walk(code.program))):
        code.session.trial(code.source, observer=observe)  # if it fails, what was seen still holds
    return steps


def surprises_in_values(code: Code, taught: Container[str] = ()) -> list[Surprise]:
    keys = {key for key, rules in _RULES.items() if any(it.__name__ not in taught for it in rules)}
    found: dict[str, Surprise] = {}
    for step in steps_of(code, keys):
        for rule in _RULES[step.key]:
            if rule.__name__ not in found and (text := rule(step)):
                found[rule.__name__] = Surprise(rule.__name__, step.node, text)
    return list(found.values())


def wrapping(result: Result, dialect: Dialect) -> Iterator[str]:
    if result.wrapped:
        yield f"an integer wrapped round: they run from {dialect.minint} to {dialect.maxint}"
