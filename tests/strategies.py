"""Random MOO values, and the test of what is one."""

import math

from hypothesis import strategies as st

from moorepl.values.lists import MooList
from moorepl.values.maps import EMPTY_MAP, MooMap
from moorepl.values.scalars import Err, Obj

PRINTABLE = st.text(st.sampled_from([chr(code) for code in (9, *range(32, 127))]))
BYTES = st.text(st.characters(min_codepoint=1, max_codepoint=255))
FLOATS = st.floats(allow_nan=False, allow_infinity=False)
SHORT_FLOATS = FLOATS.map(lambda x: float(f"{x:.15g}")).filter(math.isfinite)


def values(dialect, strings=PRINTABLE, floats=FLOATS):
    integers = st.integers(dialect.minint, dialect.maxint)
    errors = st.sampled_from(list(Err)[: dialect.error_count])
    simple = integers | floats | strings | integers.map(Obj) | errors
    simple |= st.booleans() if dialect.booleans else st.nothing()

    def collections(inner):
        maps = st.lists(st.tuples(simple, inner), max_size=4).map(EMPTY_MAP.with_entries)
        return st.lists(inner, max_size=4).map(MooList) | (maps if dialect.maps else st.nothing())

    return st.recursive(simple, collections, max_leaves=8)


def is_value(value, dialect):
    checks = {
        int: lambda: dialect.minint <= value <= dialect.maxint,
        float: lambda: math.isfinite(value),
        str: lambda: all("\1" <= character <= "\xff" for character in value),
        bool: lambda: dialect.booleans,
        Obj: lambda: type(value.number) is int and is_value(value.number, dialect),
        Err: lambda: value.number < dialect.error_count,
        MooList: lambda: all(is_value(item, dialect) for item in value),
        MooMap: lambda: dialect.maps and all(is_value(part, dialect) for part in value.parts()),
    }
    return type(value) in checks and checks[type(value)]()
