"""Reading and replacing the parts of lists, strings and maps: x[i], x[a..b], `^` and `$`."""

from itertools import islice

from moorepl.values.errors import MooError
from moorepl.values.limits import check_string
from moorepl.values.lists import MooList
from moorepl.values.literals import brief
from moorepl.values.maps import EMPTY_MAP, MooMap
from moorepl.values.nesting import Collection
from moorepl.values.ordering import order_of
from moorepl.values.scalars import Err
from moorepl.values.types import (
    ANON,
    BOOL,
    ERR,
    FLOAT,
    INT,
    LIST,
    MAP,
    OBJ,
    STR,
    WAIF,
    Type,
    Value,
    mismatch,
    noun,
    type_of,
    wrong_type,
)

KEY_TYPES = (STR, INT, OBJ, ERR, FLOAT, ANON, WAIF, BOOL)
_KEYS_NAMED = 6
_KEY_WIDTH = 20


def require_key(key: Value, *expected: Type) -> None:
    if isinstance(key, Collection):
        wanted = "a string, a number, an object, an error or a boolean"
        raise wrong_type("A map's key", wanted, key, *expected)


def out_of_range(holder: MooList | str, position: int) -> MooError:
    name, part = ("string", "character") if isinstance(holder, str) else ("list", "item")
    size = len(holder)
    if not size:
        return MooError(Err.E_RANGE, f"This {name} is empty, so it has no {part} {position}.")
    extent = f"{part}s 1 to {size}" if size > 1 else f"only {part} 1"
    opening = "MOO counts from 1; this" if position < 1 else "This"
    return MooError(Err.E_RANGE, f"{opening} {name} has {extent}.")


def missing_key(holder: MooMap, key: Value) -> MooError:
    if not holder:
        return MooError(Err.E_RANGE, "This map is empty, so it has no keys.")
    keys = ", ".join(brief(known, _KEY_WIDTH) for known in islice(holder.keys(), _KEYS_NAMED))
    if holder.size > _KEYS_NAMED:
        keys += f" and {holder.size - _KEYS_NAMED:,} more"
    verb = "only key is" if holder.size == 1 else "keys are"
    return MooError(Err.E_RANGE, f"This map has no key {brief(key)}; its {verb} {keys}.")


def _value_at(holder: MooMap, key: Value, *expected: Type) -> Value:
    require_key(key, *expected)
    entry = holder.find(key)
    if entry is None:
        raise missing_key(holder, key)
    return entry[1]


def _not_indexable(holder: Value, *expected: Type) -> MooError:
    return wrong_type("The value before [ ]", "a list, a string or a map", holder, *expected)


def _sequence(holder: Value, *expected: Type) -> MooList | str:
    if isinstance(holder, (MooList, str)):
        return holder
    raise _not_indexable(holder, *expected)


def _integer(holder: Value, position: Value, *expected: Type) -> int:
    if type(position) is int:
        return position
    raise wrong_type(f"A position in {noun(holder)}", "an integer", position, *expected)


def _offset(holder: MooList | str, position: Value, *expected: Type) -> int:
    number = _integer(holder, position, *expected)
    if not 1 <= number <= len(holder):
        raise out_of_range(holder, number)
    return number - 1


def get_index(holder: Value, key: Value) -> Value:
    if isinstance(holder, MooList):
        return holder.at(_offset(holder, key))
    if isinstance(holder, str):
        return holder[_offset(holder, key)]
    if isinstance(holder, MooMap):
        return _value_at(holder, key)
    raise _not_indexable(holder)


def get_inner(holder: Value, key: Value) -> Value:
    """A step on the way to an assignment's target, as x[i] is in x[i][j] = v."""
    if isinstance(holder, MooMap):
        return _value_at(holder, key, *KEY_TYPES)
    if isinstance(holder, MooList):
        return holder.at(_offset(holder, key, INT))
    raise wrong_type("What is indexed twice before =", "a list or a map", holder, LIST, MAP, WAIF)


def set_index(holder: Value, key: Value, item: Value) -> Value:
    if isinstance(holder, MooMap):
        require_key(key)
        return holder.with_entry(key, item)
    holder = _sequence(holder)
    if isinstance(holder, MooList):
        return holder.with_item(_offset(holder, key), item)
    if not isinstance(item, str):
        raise wrong_type("A string's new character", "a string", item)
    offset = _offset(holder, key)
    if len(item) != 1:
        why = f"One character replaces one character, but {brief(item)} has {len(item)}."
        raise MooError(Err.E_INVARG, why)
    check_string(len(holder))
    return holder[:offset] + item + holder[offset + 1 :]


def edge(holder: Value, last: bool) -> Value:
    """The value of `$` (last) or `^` inside the brackets after `holder`."""
    if not isinstance(holder, MooMap):
        size = len(_sequence(holder, STR, LIST, MAP))
        return size if last else min(size, 1)
    if not holder:
        raise MooError(Err.E_TYPE, "This map is empty, so it has no first or last key.")
    return holder.key_at(holder.size - 1 if last else 0)


def _require_keys(low: Value, high: Value) -> None:
    require_key(high, *KEY_TYPES)  # in the server's order
    require_key(low, *KEY_TYPES)


def _place(holder: MooMap, key: Value) -> int:
    position, entry = holder.locate(order_of(key))
    if entry is None:
        raise missing_key(holder, key)
    return position


def get_range(holder: Value, low: Value, high: Value) -> Value:
    if isinstance(holder, MooMap):
        _require_keys(low, high)
        if order_of(low) > order_of(high):
            return EMPTY_MAP
        return holder.between(_place(holder, low), _place(holder, high) + 1)
    holder = _sequence(holder, LIST, MAP, STR)
    stop, start = _integer(holder, high, INT), _integer(holder, low, INT)
    if start > stop:
        start = stop = 0
    else:
        start, stop = _offset(holder, start), _offset(holder, stop) + 1
    if isinstance(holder, MooList):
        return holder.between(start, stop)
    check_string(stop - start)
    return holder[start:stop]


def set_range(holder: Value, low: Value, high: Value, new: Value) -> Value:
    """All before `low`, then `new`, then all after `high`; a reversed range repeats items."""
    if type(holder) is not type(new) and isinstance(holder, Collection | str):
        raise wrong_type(
            f"What replaces part of {noun(holder)}", noun(holder), new, type_of(holder)
        )
    if isinstance(holder, MooMap) and isinstance(new, MooMap):
        _require_keys(low, high)
        before = holder.between(0, _place(holder, low))
        after = holder.between(_place(holder, high) + 1, holder.size)
        return before.with_entries(new.items()).with_entries(after.items())
    if type(holder) is not type(new):
        why = f"A range is part of a list, a string or a map, not of {noun(holder)}."
        raise mismatch(why, new, type_of(holder))
    holder = _sequence(holder, LIST, MAP, STR)
    stop, start = _integer(holder, high, INT), _integer(holder, low, INT)
    size = len(holder)
    if start > size + 1 or stop < 0:
        why = f"A range to replace must start at 1 to {size + 1} here, and end at 0 or later."
        raise MooError(Err.E_RANGE, why)
    kept, resumed = max(start - 1, 0), min(stop, size)
    if isinstance(holder, MooList) and isinstance(new, MooList):
        return holder.spliced(kept, resumed, new)
    assert isinstance(holder, str) and isinstance(new, str)
    check_string(kept + len(new) + size - resumed)
    return holder[:kept] + new + holder[resumed:]
