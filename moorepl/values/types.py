"""The eight types of value, and the errors that name them.

Python's truth of each is MOO's. Test a type with `type(x) is int`: to isinstance(), a boolean
is an integer. A string's characters are bytes, U+0001 to U+00FF.
"""

from typing import NamedTuple

from moorepl.values.errors import MooError
from moorepl.values.lists import MooList, list_of
from moorepl.values.maps import MooMap
from moorepl.values.scalars import Err, Obj

Value = int | float | str | bool | Obj | Err | MooList | MooMap


class Type(NamedTuple):
    code: int  # what typeof() gives
    constant: str
    noun: str
    server_word: str  # in ToastStunt's messages
    server_flag: int = 0  # which ToastStunt leaves set in the codes of the types it expected


_COMPLEX = 128  # the flag on the types that the server holds by reference

INT = Type(0, "INT", "an integer", "integer")
OBJ = Type(1, "OBJ", "an object", "object")
STR = Type(2, "STR", "a string", "string", _COMPLEX)
ERR = Type(3, "ERR", "an error", "error")
LIST = Type(4, "LIST", "a list", "list", _COMPLEX)
FLOAT = Type(9, "FLOAT", "a float", "float")
MAP = Type(10, "MAP", "a map", "map", _COMPLEX)
ANON = Type(12, "ANON", "an anonymous object", "anonymous object", _COMPLEX)
WAIF = Type(13, "WAIF", "a waif", "waif", _COMPLEX)
BOOL = Type(14, "BOOL", "a boolean", "bool")

TYPES: dict[type, Type] = {
    int: INT,
    Obj: OBJ,
    str: STR,
    Err: ERR,
    MooList: LIST,
    float: FLOAT,
    MooMap: MAP,
    bool: BOOL,
}


def type_of(value: Value) -> Type:
    return TYPES[type(value)]


def noun(value: Value) -> str:
    return type_of(value).noun


def series(words: list[str], conjunction: str = "and") -> str:
    """The words as in "a, b and c"."""
    *others, last = words
    return f"{', '.join(others)} {conjunction} {last}" if others else last


def either(words: list[str]) -> str:
    """The words as in "a, b or c"."""
    return series(words, "or")


def counted(count: int, thing: str) -> str:
    return f"1 {thing}" if count == 1 else f"{count:,} {thing}s"


def mismatch(why: str, got: Value, *expected: Type) -> MooError:
    """E_TYPE, with the types that ToastStunt says it `expected`, where it says so."""
    error = MooError(Err.E_TYPE, why)
    if not expected:
        return error
    words = either([kind.server_word for kind in expected])
    codes = MooList(kind.code | kind.server_flag for kind in expected)
    found = type_of(got)
    return error.elaborated(
        f" (expected {words}; got {found.server_word})", list_of(codes, found.code)
    )


def wrong_type(what: str, wanted: str, got: Value, *expected: Type) -> MooError:
    return mismatch(f"{what} must be {wanted}, not {noun(got)}.", got, *expected)
