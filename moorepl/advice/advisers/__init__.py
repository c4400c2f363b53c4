"""The advisers. Each looks at a Scene and yields the fixes that it can think of."""

from collections.abc import Iterator

from moorepl.advice.advisers import blocks, characters, indexes, mismatches, punctuation, unknowns
from moorepl.advice.advisers.habits import guesses, habits
from moorepl.advice.scene import Fix, Scene
from moorepl.values.errors import MooSyntaxError

# In the order in which they are asked: the surest first.
_FOR_SYNTAX = (
    characters.stand_ins,
    characters.open_string,
    blocks.braces,
    blocks.keywords,
    blocks.unended,
    punctuation.brackets,
    characters.spellings,
    characters.quotes,
    habits,
    characters.comments,
    unknowns.loop_name,
    punctuation.repair,
    punctuation.semicolon,
    characters.spaced_name,
    guesses,
    characters.prose,
    punctuation.unbalanced,
)
_FOR_NODES = (
    unknowns.empty_args,
    unknowns.variable,
    unknowns.function,
    unknowns.member,
    mismatches.wrong_empty,
    mismatches.by_types,
    indexes.out_of_range,
)


def fixes(scene: Scene) -> Iterator[Fix]:
    if isinstance(scene.error, MooSyntaxError) or (scene.code is not None and scene.node):
        for adviser in _FOR_SYNTAX if scene.node is None else _FOR_NODES:
            yield from adviser(scene)
