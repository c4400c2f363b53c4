"""`.help types`: a table of the types that a dialect has."""

from typing import NamedTuple

from moorepl.dialects import Dialect
from moorepl.evaluator.predefined import type_constants
from moorepl.markup import Line, line, prose
from moorepl.table import table

NOTES = (
    '`typeof(x)` gives the number, so test a type with `typeof(x) == LIST`. "False" shows '
    "which values are false. MOO has no null; programs use `0` or `#-1` for a missing value."
)
_HEADINGS = ("Type", "Literal", "Constant", "Number", "False")


class TypeRow(NamedTuple):
    name: str
    literal: str
    constant: str
    false_values: str


TYPE_ROWS = (
    TypeRow("integer", "17", "INT", "0"),
    TypeRow("float", "2.5", "FLOAT", "0.0"),
    TypeRow("string", '"moo"', "STR", '""'),
    TypeRow("object", "#17", "OBJ", "all"),
    TypeRow("error", "E_DIV", "ERR", "all"),
    TypeRow("list", "{1, 2}", "LIST", "{}"),
    TypeRow("map", "[1 -> 2]", "MAP", "[]"),
    TypeRow("boolean", "true", "BOOL", "false"),
    TypeRow("anon", "none", "ANON", "all"),
    TypeRow("waif", "none", "WAIF", "all"),
)


def types_page(dialect: Dialect, width: int) -> list[Line]:
    numbers = type_constants(dialect)
    rows = []
    for name, literal, constant, false_values in TYPE_ROWS:
        if constant.lower() in numbers:
            cells = (name, literal, constant, str(numbers[constant.lower()]), false_values)
            rows.append([line(cell) for cell in cells])
    return table(rows, width, [line(heading) for heading in _HEADINGS]) + prose(NOTES, width)
