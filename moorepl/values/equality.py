"""Equality and membership."""

from collections.abc import Iterable, Iterator
from typing import Any

from moorepl.values.limits import paced
from moorepl.values.nesting import Collection
from moorepl.values.ordering import fold
from moorepl.values.types import Value


def equal(left: Any, right: Any, case_matters: bool = False) -> bool:
    kind = type(left)
    if kind is not type(right):
        return isinstance(left, int) and isinstance(right, int) and left == right  # true == 1
    if kind is str and not case_matters:
        return len(left) == len(right) and fold(left) == fold(right)
    if isinstance(left, Collection):
        return _equal_inside(left, right, case_matters)
    return bool(left == right)


def _equal_inside(left: Collection, right: Collection, case_matters: bool) -> bool:
    stack: list[Iterator[tuple[Any, Any]]] = [iter([(left, right)])]
    while stack:
        for one, other in stack[-1]:
            if one is other:
                continue
            if isinstance(one, Collection) and type(one) is type(other):
                if one.size != other.size:
                    return False
                stack.append(paced(zip(one.parts(), other.parts(), strict=True)))
                break
            if not equal(one, other, case_matters):
                return False
        else:
            stack.pop()
    return True


def positions(wanted: Value, items: Iterable[Value], case_matters: bool = False) -> Iterator[int]:
    """Each place, counting from 1, at which an item equals `wanted`."""
    for position, item in enumerate(paced(items), 1):
        if equal(wanted, item, case_matters):
            yield position


def position_of(wanted: Value, items: Iterable[Value], case_matters: bool = False) -> int:
    return next(positions(wanted, items, case_matters), 0)
