"""Sorted maps that never change, yet take an insertion or a removal in logarithmic time.

A map is a B-tree of tuples. A changed map copies one path through the tree and shares the rest.
"""

from __future__ import annotations

from bisect import bisect_right
from collections.abc import Iterable, Iterator
from itertools import chain
from operator import itemgetter
from typing import TYPE_CHECKING, Any

from moorepl.values.limits import check_items, paced
from moorepl.values.nesting import Collection, depth_around
from moorepl.values.ordering import Order, order_of

if TYPE_CHECKING:
    from moorepl.values.types import Value

    Entry = tuple[Value, Value]

_WIDTH = 32

# The children, and the lowest order in each. A leaf's children are the (key, value) entries.
_Node = tuple[tuple[Order, ...], tuple[Any, ...]]


class MooMap(Collection):
    """Keys must not be lists or maps; indexing.py checks that."""

    __slots__ = ("_height", "_root")

    def __init__(self) -> None:
        self._root: _Node = ((), ())
        self._height = self.size = 0
        self.depth = 1

    def items(self) -> Iterator[Entry]:
        """The entries, in the order of their keys."""
        children: Iterator[Any] = iter(self._root[1])
        for _ in range(self._height):
            children = chain.from_iterable(map(itemgetter(1), children))
        return children

    def keys(self) -> Iterator[Value]:
        return map(itemgetter(0), self.items())

    def values(self) -> Iterator[Value]:
        return map(itemgetter(1), self.items())

    def parts(self) -> Iterator[Value]:
        return chain.from_iterable(self.items())

    def find(self, key: Value) -> Entry | None:
        order = order_of(key)
        node: Any = self._root
        for _ in range(self._height + 1):
            orders, children = node
            slot = bisect_right(orders, order) - 1
            if slot < 0:
                return None
            node = children[slot]
        return node if orders[slot] == order else None

    def key_at_edge(self, last: bool) -> Value:
        node: Any = self._root
        for _ in range(self._height + 1):
            node = node[1][-1 if last else 0]
        key: Value = node[0]
        return key

    def with_entry(self, key: Value, value: Value) -> MooMap:
        """A copy in which `key`, in its new spelling if it was there already, has this value."""
        size = self.size + (self.find(key) is None)
        check_items(size, bytes_each=0)
        return self._edited(key, (key, value), size, max(self.depth, depth_around((value,))))

    def with_entries(self, entries: Iterable[Entry]) -> MooMap:
        result = self
        for key, value in paced(entries):
            result = result.with_entry(key, value)
        return result

    def without(self, key: Value) -> MooMap:
        """A copy that lacks `key`, which must be there."""
        return self._edited(key, None, self.size - 1, self.depth) if self.size > 1 else EMPTY_MAP

    def _edited(self, key: Value, entry: Entry | None, size: int, depth: int) -> MooMap:
        copy = MooMap.__new__(MooMap)
        nodes = _edit(self._root, self._height, order_of(key), entry)
        copy._root = nodes[0] if len(nodes) == 1 else _parent_of(nodes)
        copy._height = self._height + len(nodes) - 1
        copy.size = size
        copy._set_depth(depth)
        return copy


def _parent_of(nodes: tuple[_Node, ...]) -> _Node:
    return tuple([orders[0] for orders, _ in nodes]), nodes


def _edit(node: _Node, height: int, order: Order, entry: Entry | None) -> tuple[_Node, ...]:
    """What replaces `node` once the entry is set or removed: two nodes if full, none if empty."""
    orders, children = node
    stop = bisect_right(orders, order)
    if height:
        stop = stop or 1
        start = stop - 1
        new = _parent_of(_edit(children[start], height - 1, order, entry))
    else:
        start = stop - 1 if stop and orders[stop - 1] == order else stop
        new = ((order,), (entry,)) if entry else ((), ())
    orders = orders[:start] + new[0] + orders[stop:]
    children = children[:start] + new[1] + children[stop:]
    if len(orders) > _WIDTH:
        half = _WIDTH // 2
        return (orders[:half], children[:half]), (orders[half:], children[half:])
    return ((orders, children),) if orders else ()


EMPTY_MAP = MooMap()
