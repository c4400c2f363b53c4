"""What lists and maps share: a tree, a bounded depth, and a life as Python objects.

A value may be thousands of levels deep, and astronomically large if its shared parts are counted
each time. So no walk here uses recursion, and none visits a shared part twice.
"""

from __future__ import annotations

from collections.abc import Callable, Iterable, Iterator
from operator import eq
from typing import TYPE_CHECKING, Any, ClassVar, Self, TypeVar

from moorepl.values.limits import MAX_ITEMS, check_items, paced, too_deep
from moorepl.values.scalars import SIMPLE_TYPES
from moorepl.values.stack import SHALLOW, depths
from moorepl.values.tree import BTree

if TYPE_CHECKING:
    from moorepl.values.types import Value

T = TypeVar("T")


class Collection:
    """Python's `==` and hash() go by content, and mind case and type. MOO's is in equality.py."""

    __slots__ = ("_depth", "_root")
    _depth: int  # may be too high, because removing a deep item does not lower it
    _root: BTree

    has_keys: ClassVar[bool]

    @property
    def depth(self) -> int:
        return self._depth

    @property
    def root(self) -> BTree:
        return self._root

    def __len__(self) -> int:
        return self._root.size

    @property
    def size(self) -> int:
        return self._root.size

    def parts(self) -> Iterator[Value]:
        """Every value directly inside: a list's items, or each key of a map and then its value."""
        raise NotImplementedError

    @classmethod
    def from_parts(cls, parts: list[Value]) -> Self:
        raise NotImplementedError

    def _parts_of(self, other: object) -> Iterable[object] | None:
        """What to compare with parts(), one by one, or None if `other` has another shape."""
        raise NotImplementedError

    @classmethod
    def _of(cls, root: BTree, depth: int) -> Self:
        if root.size > MAX_ITEMS:
            check_items(root.size)
        collection = cls.__new__(cls)
        collection._root = root
        collection._depth = depth
        if depth > SHALLOW:
            collection._check_depth()
        return collection

    def _check_depth(self) -> None:
        most = depths().value
        if self._depth > most:
            for collection in inside_out(self):
                collection._depth = depth_around(collection.parts())
        if self._depth > most:
            raise too_deep("a value", most)

    def __eq__(self, other: object) -> bool:
        if not isinstance(other, (Collection, list, dict)):
            return NotImplemented
        return same(self, other)

    def __hash__(self) -> int:
        return _folded(self, lambda collection, parts: hash((collection.has_keys, *parts)))

    def __reduce__(self) -> tuple[Any, ...]:
        """For pickle and copy: a flat table of collections, which refer to each other by row."""
        rows: list[_Row] = []

        def add_row(collection: Collection, parts: list[Any]) -> tuple[int]:
            rows.append((type(collection), parts))
            return (len(rows) - 1,)

        _folded(self, add_row)
        return _from_rows, (rows,)


_Row = tuple[type[Collection], list[Any]]


def _from_rows(rows: list[_Row]) -> Collection:
    made: list[Any] = []
    for kind, parts in rows:
        parts = [made[part[0]] if type(part) is tuple else part for part in parts]
        made.append(kind.from_parts(parts))
    whole: Collection = made[-1]
    return whole


def depth_around(items: Iterable[Value]) -> int:
    """The depth of a collection that holds these items."""
    deepest = 0
    for item in items:
        if type(item) in SIMPLE_TYPES:
            continue
        if not isinstance(item, Collection):
            raise TypeError(f"not a MOO value: {type(item).__name__}; try from_python()")
        if item._depth > deepest:
            deepest = item._depth
    return deepest + 1


def same(value: Value | Collection, other: object, alike: Callable[[Any, Any], bool] = eq) -> bool:
    """Whether `other`, which may be made of Python's lists and dicts, has just this content.

    `alike` compares two values of the same type that are not lists or maps.
    """
    if not isinstance(value, Collection):
        return type(value) is type(other) and alike(value, other)
    compared = set()
    waiting = [(value, other)]
    while waiting:
        collection, other = waiting.pop()
        others = collection._parts_of(other)
        if others is None:
            return False
        for one, two in paced(zip(collection.parts(), others, strict=True)):
            if not isinstance(one, Collection):
                if not same(one, two, alike):
                    return False
            elif one is not two and (id(one), id(two)) not in compared:
                compared.add((id(one), id(two)))
                waiting.append((one, two))
    return True


def inside_out(value: Value | Collection) -> Iterator[Collection]:
    """Each distinct collection in a value, after those that it holds."""
    if not isinstance(value, Collection):
        return
    seen = set()
    stack = [(value, paced(value.parts()))]
    while stack:
        collection, parts = stack[-1]
        for part in parts:
            if isinstance(part, Collection) and id(part) not in seen:
                seen.add(id(part))
                stack.append((part, paced(part.parts())))
                break
        else:
            stack.pop()
            yield collection


def _folded(
    whole: Collection,
    combine: Callable[[Collection, list[Any]], T],
    simple: Callable[[Value], Any] = lambda part: part,
) -> T:
    """A result for each collection, from the inside out, made of the results for its parts."""
    results: dict[int, T] = {}
    for collection in inside_out(whole):
        parts = [
            results[id(part)] if isinstance(part, Collection) else simple(part)
            for part in paced(collection.parts())
        ]
        results[id(collection)] = combine(collection, parts)
    return results[id(whole)]


def total(value: Value, cost: Callable[[Value | Collection], int]) -> int:
    """The sum of `cost` over a value and all that is in it. A shared part counts each time."""
    if not isinstance(value, Collection):
        return cost(value)
    return _folded(value, lambda collection, costs: cost(collection) + sum(costs), cost)
