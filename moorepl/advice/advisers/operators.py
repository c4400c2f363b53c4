"""Operators that are written as words."""

from collections.abc import Iterator

from moorepl.advice.fix import Fix, guess
from moorepl.advice.foreign_operators import WORD_OPERATORS
from moorepl.advice.scene import Scene


def words(scene: Scene) -> Iterator[Fix]:
    """A word such as `plus` between two values."""
    phrase = scene.operator_at(scene.here)
    if phrase in WORD_OPERATORS and scene.follows_value(scene.here):
        sign = WORD_OPERATORS[phrase]
        span = scene.span(scene.here, scene.here + len(phrase.split()))
        yield guess(f"MOO writes `{phrase}` as `{sign}`.", scene.edited((span, sign)))
