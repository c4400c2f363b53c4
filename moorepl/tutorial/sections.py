"""Finds where each exercise of a lesson starts and ends."""

import re
from collections.abc import Iterator
from itertools import takewhile

from moorepl.markdown.blocks import Block
from moorepl.tutorial.labels import exercise_title, label_of
from moorepl.tutorial.parts import Parts, is_plain_given, last_code_in


def sections(blocks: list[Block]) -> Iterator[Block | Parts]:
    """Yield each block that is outside the exercises, and the parts of each exercise, in order."""
    position = 0
    while position < len(blocks):
        block = blocks[position]
        position += 1
        if exercise_title(block) is None or _heads_other_exercises(block, blocks[position:]):
            yield block
            continue
        following = list(takewhile(lambda it: exercise_title(it) is None, blocks[position:]))
        content = _content(block, following)
        position += len(content)
        yield Parts(block, content)


def _heads_other_exercises(heading: Block, following: list[Block]) -> bool:
    """Whether a heading only groups the exercises below it, as "Exercises" often does."""
    end = next((it for it in following if exercise_title(it) is not None), None)
    if end is None:
        return False
    own = following[: following.index(end)]
    is_plural = bool(re.search(r"(?i)exercises", heading.words))
    has_code = bool(last_code_in(list(takewhile(lambda it: it.kind != "heading", own))))
    if end.level > heading.level:
        return is_plural or not last_code_in(own)
    return is_plural and not has_code


def _content(heading: Block, following: list[Block]) -> list[Block]:
    """Return the blocks that belong to an exercise, out of those before the next exercise.

    It ends at the next heading, or with the quotation that it stands in. A heading with a label,
    such as "Hint" or "Solution", belongs to it. So does a deeper heading before its answer.
    """
    is_enclosed = bool(following) and following[0].is_within(heading.inside)
    content: list[Block] = []
    for index, block in enumerate(following):
        if is_enclosed and not block.is_within(heading.inside):
            break
        if block.is_underlined and not heading.is_underlined and _lacks_answer(content):
            block = block._replace(kind="paragraph")  # the line below it was meant as a rule
        if block.kind == "heading" and not _belongs(block, heading, content, following[index:]):
            break
        content.append(block)
    return content


def _lacks_answer(blocks: list[Block]) -> bool:
    last = last_code_in(blocks)
    return last is None or is_plain_given(last)


def _belongs(heading: Block, exercise: Block, before: list[Block], after: list[Block]) -> bool:
    """Whether a heading is inside an exercise, which has the blocks `before` so far."""
    if label := label_of(heading):
        return label.part != "second answer"
    if heading.level <= exercise.level:
        return False
    labelled = [it for it in before if it.kind == "heading" and label_of(it)]
    if labelled and heading.level > labelled[-1].level:  # it is a part of a hint or the solution
        return True
    return not last_code_in(before) or (_lacks_answer(before) and _has_solution(exercise, after))


def _has_solution(exercise: Block, blocks: list[Block]) -> bool:
    """Whether the label "Solution" comes before the next heading of the exercise's own level."""
    for block in blocks:
        if (label := label_of(block)) and label.part == "solution":
            return True
        if block.kind == "heading" and block.level <= exercise.level:
            break
    return False
