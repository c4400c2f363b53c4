"""Lists that never change, yet take an append or an update in logarithmic time.

The items sit in a tree of tuples, 64 wide. A changed list copies one path through the tree
and shares the rest with the original. A list of up to 64 items is just one tuple.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from itertools import chain, islice
from typing import TYPE_CHECKING, Any

from moorepl.values.limits import MAX_ITEMS, check_items
from moorepl.values.nesting import Collection, depth_around

if TYPE_CHECKING:
    from moorepl.values.types import Value

_BITS = 6
_WIDTH = 1 << _BITS
_MASK = _WIDTH - 1
_COPIES_PER_STEP = 100  # about this many items are copied in the time of one walk down the tree

_Node = tuple[Any, ...]


class MooList(Collection):
    """Positions count from 0 here and are not checked; indexing.py has MOO's rules."""

    __slots__ = ("_root", "_shift")

    def __init__(self, items: Iterable[Value] = (), depth: int = 0) -> None:
        """A `depth` that is known to be high enough saves looking at every item."""
        nodes: _Node = tuple(items)
        self.size = len(nodes)
        self._shift = 0
        if self.size > _WIDTH:
            check_items(self.size)
        depth = depth or depth_around(nodes)
        while len(nodes) > _WIDTH:
            nodes = tuple([nodes[start : start + _WIDTH] for start in range(0, len(nodes), _WIDTH)])
            self._shift += _BITS
        self._root = nodes
        self._set_depth(depth)

    def __iter__(self) -> Iterator[Value]:
        items: Iterator[Any] = iter(self._root)
        for _ in range(self._shift // _BITS):
            items = chain.from_iterable(items)
        return items

    parts = __iter__

    def at(self, position: int) -> Value:
        node, shift = self._root, self._shift
        while shift:
            node = node[(position >> shift) & _MASK]
            shift -= _BITS
        item: Value = node[position & _MASK]
        return item

    def between(self, start: int, stop: int) -> MooList:
        if (stop - start) * _COPIES_PER_STEP < self.size:
            return MooList(map(self.at, range(start, stop)))
        return MooList(islice(self, start, stop), self.depth)

    def with_item(self, position: int, item: Value) -> MooList:
        """A copy with one item replaced, or added if `position` is just past the end."""
        root, shift = self._root, self._shift
        if position >= MAX_ITEMS:
            check_items(position + 1)
        if position == _WIDTH << shift:
            root, shift = (root,), shift + _BITS
        copy = MooList.__new__(MooList)
        copy._root, copy._shift = _put(root, shift, position, item), shift
        copy.size = max(self.size, position + 1)
        copy._set_depth(max(self.depth, depth_around((item,))))
        return copy

    def appended(self, item: Value) -> MooList:
        return self.with_item(self.size, item)

    def joined(self, other: MooList) -> MooList:
        if not self.size:
            return other
        if other.size * _COPIES_PER_STEP > self.size:
            return self.spliced(self.size, self.size, other)
        result = self
        for item in other:
            result = result.appended(item)
        return result

    def spliced(self, before: int, after: int, middle: MooList) -> MooList:
        """The items up to `before`, then `middle`, then the items from `after` on."""
        check_items(before + middle.size + self.size - after)
        items = chain(islice(self, before), middle, islice(self, after, None))
        return MooList(items, max(self.depth, middle.depth))


def _put(node: _Node, shift: int, position: int, item: object) -> _Node:
    slot = (position >> shift) & _MASK
    if shift:
        item = _put(node[slot] if slot < len(node) else (), shift - _BITS, position, item)
    return (*node[:slot], item, *node[slot + 1 :])


def list_of(*items: Value) -> MooList:
    return MooList(items)


EMPTY_LIST = MooList()
