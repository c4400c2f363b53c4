"""The advisers. Each is a generator that looks at a Scene, and yields the fixes that it finds."""

from collections.abc import Callable, Iterator

from moorepl.advice.advisers import (
    blocks,
    calls,
    characters,
    comments,
    habits,
    indexes,
    mismatches,
    operators,
    punctuation,
    strings,
    unknowns,
)
from moorepl.advice.fix import Fix
from moorepl.advice.scene import Scene
from moorepl.values.errors import MooSyntaxError

Adviser = Callable[[Scene], Iterator[Fix]]

# Each list is in the order in which its advisers are asked: the surest first.
_FOR_SYNTAX: list[Adviser] = [
    comments.certain,
    characters.look_alikes,
    strings.single_quotes,
    strings.missing_quote,
    strings.fields,
    blocks.braces,
    blocks.keywords,
    blocks.missing_end,
    punctuation.unpaired_bracket,
    characters.numbers,
    habits.syntax,
    comments.likely,
    punctuation.other_mark,
    punctuation.semicolon,
    habits.guesses,
    operators.words,
    strings.unquoted_words,
    punctuation.unbalanced,
]
_FOR_COMPILING: list[Adviser] = [calls.unknown_function]
_FOR_RUNNING: list[Adviser] = [
    unknowns.empty_args,
    unknowns.variable,
    unknowns.member,
    habits.running,
    indexes.new_item,
    indexes.counted_from_zero,
    mismatches.wrong_empty,
    mismatches.by_types,
]


def advisers_for(scene: Scene) -> list[Adviser]:
    if isinstance(scene.error, MooSyntaxError):
        return _FOR_COMPILING if scene.node else _FOR_SYNTAX
    return _FOR_RUNNING if scene.raised is not None and scene.node else []
