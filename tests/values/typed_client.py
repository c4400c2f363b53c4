"""A program written against docs/python.md, which `mypy --strict` must accept."""

from collections.abc import Mapping, Sequence
from typing import Any

from moorepl import MooException, MooList, MooMap, Session, to_literal


def last(items: Sequence[object]) -> object:
    return items[-1]


def names(table: Mapping[Any, object]) -> list[str]:
    return [to_literal(key) for key in reversed(list(table))]


def describe(code: str) -> object:
    try:
        value = Session().evaluate(code)
    except MooException as error:
        return error.source[error.span.start : error.span.end]
    if isinstance(value, MooList):
        return last(value)
    if isinstance(value, MooMap):
        return names(value), next(value.items()), next(reversed(value))
    return value
