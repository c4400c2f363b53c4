"""Whether a value from one dialect can exist in another."""

from moorepl.dialects import Dialect
from moorepl.values.limits import paced
from moorepl.values.literals import visible
from moorepl.values.maps import MooMap
from moorepl.values.nesting import inside_out
from moorepl.values.scalars import Err, Obj
from moorepl.values.types import Value


def obstacle(value: Value, dialect: Dialect) -> str:
    """What in the value the dialect cannot hold exactly, in words; nothing if it can hold all."""
    if found := _own_obstacle(value, dialect):
        return found
    for collection in inside_out(value):
        for part in paced(collection.parts()):
            if found := _own_obstacle(part, dialect):
                return found
    return ""


def _own_obstacle(value: Value, dialect: Dialect) -> str:
    number = value.number if isinstance(value, Obj) else value
    if isinstance(value, MooMap) and not dialect.maps:
        return "a map"
    if isinstance(value, bool) and not dialect.booleans:
        return "a boolean"
    if isinstance(value, Err) and value.number >= dialect.error_count:
        return value.name
    if isinstance(number, int) and not dialect.minint <= number <= dialect.maxint:
        return f"a number beyond {dialect.bits} bits"
    if isinstance(value, str) and not dialect.any_byte_in_strings and visible(value) != value:
        return "an unprintable character"
    return ""
