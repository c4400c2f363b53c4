"""Lists. They never change: each edit gives a new list, which shares most of the old one."""

from __future__ import annotations

import operator
from collections.abc import Iterable, Iterator, Sequence
from typing import TYPE_CHECKING, Self, SupportsIndex, overload

from moorepl.values import tree
from moorepl.values.limits import check_items
from moorepl.values.literals import REPR_WIDTH, brief
from moorepl.values.nesting import Collection, depth_around, same
from moorepl.values.stack import SHALLOW

if TYPE_CHECKING:
    from moorepl.values.types import Value

    _Sequence = Sequence[Value]
else:
    _Sequence = object  # as a real base class it would make every isinstance() slow


class MooList(Collection, _Sequence):
    """A MOO list, as a read-only Python sequence: it counts from 0."""

    __slots__ = ()
    has_keys = False

    def __init__(self, items: Iterable[Value] = (), depth: int = 0) -> None:
        """A `depth` that is known to be high enough saves looking at every item."""
        items = tuple(items)
        if len(items) > tree.WIDTH:
            check_items(len(items))
        self._root = tree.build(items)
        self._depth = depth or depth_around(items)
        if self._depth > SHALLOW:
            self._check_depth()

    def __iter__(self) -> Iterator[Value]:
        return tree.items(self._root)

    parts = __iter__

    @classmethod
    def from_parts(cls, parts: list[Value]) -> Self:
        return cls(parts)

    # For the evaluator. Positions are not checked; indexing.py has MOO's rules.

    def at(self, position: int) -> Value:
        item: Value = tree.item_at(self._root, position)
        return item

    def between(self, start: int, stop: int) -> MooList:
        return self._of(tree.cut(self._root, start, stop), self._depth)

    def spliced(self, start: int, stop: int, middle: MooList) -> MooList:
        """The items up to `start`, then `middle`, then the items from `stop` on."""
        if start > stop:  # those in between come twice
            return self.between(0, start).joined(middle).joined(self.between(stop, self.size))
        root = tree.splice(self._root, start, stop, middle._root)
        return self._of(root, max(self._depth, middle._depth))

    def joined(self, other: MooList) -> MooList:
        if not self._root.size:
            return other
        return self._of(tree.join(self._root, other._root), max(self._depth, other._depth))

    def with_item(self, position: int, item: Value) -> MooList:
        root = tree.with_item(self._root, position, item)
        return self._of(root, max(self._depth, depth_around((item,))))

    def appended(self, item: Value) -> MooList:
        return self.joined(MooList((item,)))

    # For Python's callers.

    @overload
    def __getitem__(self, index: SupportsIndex) -> Value: ...

    @overload
    def __getitem__(self, index: slice) -> MooList: ...

    def __getitem__(self, index: SupportsIndex | slice) -> Value:
        positions = range(self.size)
        if isinstance(index, slice):
            return MooList(map(self.at, positions[index]))
        if not -self.size <= operator.index(index) < self.size:
            raise IndexError("MooList index out of range")
        return self.at(positions[index])

    def __contains__(self, value: object) -> bool:
        return any(same(item, value) for item in self)

    def count(self, value: object) -> int:
        return sum(1 for item in self if same(item, value))

    def index(self, value: object, start: int = 0, stop: int | None = None) -> int:
        for position in range(self.size)[start:stop]:
            if same(self.at(position), value):
                return position
        raise ValueError(f"{value!r} is not in the list")

    def __reversed__(self) -> Iterator[Value]:
        return reversed(tuple(self))

    def _parts_of(self, other: object) -> Iterable[object] | None:
        if isinstance(other, MooList | list) and len(other) == self.size:
            return other
        return None

    def __repr__(self) -> str:
        return brief(self, REPR_WIDTH)


Sequence.register(MooList)


def list_of(*items: Value) -> MooList:
    return MooList(items)


EMPTY_LIST = MooList()
