"""Warnings about text in a lesson that may not mean what the teacher wants."""

import re
from collections.abc import Iterator, Sequence
from itertools import islice, takewhile

from moorepl.markdown.blocks import Block
from moorepl.markup import text_of
from moorepl.reading.transcripts import Exchange, has_prompt
from moorepl.syntax.tokens import BLOCKS, tokenize
from moorepl.tutorial.labels import DECORATION, exercise_title, label_of
from moorepl.tutorial.parts import Parts, assigns, inputs_in, is_plain_given, last_code_in

Doubts = Iterator[tuple[int, str]]  # the line and the words of each

_ASSIGNMENT = r"\w+\s*=(?!=)"
# "Also: n = 0 is allowed" is an ordinary sentence, because words follow the value.
_LOST_CASE = rf"""(?x) (?: ^\W* (?i: also ) | Also ) (?: (?: \ \w+ )? [*_]* : )? [\s*_]*
    (?: `+ \ ? {_ASSIGNMENT} | {_ASSIGNMENT} \s* (?! [-\#]?[\w.]+ \ + (?!and\b) [a-z] ) \S )
"""
_LOST_HINT = r"(?:^\W*(?i:hint)|\bHint)(?: \w+| \(.*?\))?[*_]*:"
_LOST_ANSWER = rf"(?i){DECORATION}answer *:"
_LOST_HEADING = rf"(?i){DECORATION}exercise(?: *\d[\d.]*)? *(?:[:.\u2013\u2014-]|$)"
_LIKE_AN_EXERCISE = rf"""(?ix) .* \b exercise \b | {DECORATION}
    (?: (?: task | challenge | problem | question | activity | puzzle | practice | quiz | kata )
        \s* (?: \W*$ | [\d\#:] ) | your\ turn | try\ it )
"""
# HTML, the boxes of MkDocs, and the templates of other makers of web sites.
_OTHER_MARKUP = r"</\w+>|<img\b|^(?:!!!|\?\?\?\+?) \w|\{%.*%\}|^\{\{[A-Za-z].*\}\}$"

_NO_CASE = "this case is never tried; write it as a paragraph of its own, such as Also: `n = 4`"
_NO_HINT = "this hint is shown inside the task; write it as a paragraph that starts with Hint:"
_NO_HEADING = "this text is shown inside the task above; put a heading before it, such as ## Recap"
_SHOWN_ANSWER = "this answer is shown inside the task; put it under a heading ### Solution"
_NO_TASK = "this exercise has no task; write one under its heading"
_NO_ANSWER = (
    "this exercise has no model answer, so it is only shown as text; "
    "add a ```moo block that ends with one, such as moo> n * 2"
)
_SECOND_ANSWER = (
    "the model answer is the one on line {}, and the code below is only shown afterwards; "
    "if that is what you want, put it under a heading such as ## Another way"
)
_NO_GIVEN = (
    "this input is shown to the learner as a given, as only the last one (line {}) is the model "
    "answer; write the whole answer as one input, and put other inputs outside the exercise"
)
_ANSWER_UNDER_A_HEADING = (
    "the model answer is taken from under this heading; "
    "call it Solution, or Exercise if it starts a new one"
)
_NO_EXERCISE = (
    "this is not an exercise, so the learner sees the code below it; "
    "to make it one, write a heading such as ## Exercise 1"
)
_OUTSIDE = (
    "this is outside any exercise, so the learner sees it at once; "
    "put it under an ## Exercise heading, with no other heading between"
)
_NEVER_RUN = "these inputs are never run; start the block with ```moo, or else with ```text"
_NOT_MARKDOWN = "this is not Markdown, so it is shown as you typed it; use Markdown instead"
_OPEN_COMMENT = "this comment is shown; put <!-- at the start of a line"
_CUT_CELL = "a | cuts some code in this table in two; write it as \\|"


def about_an_exercise(parts: Parts) -> Doubts:
    answer = parts.answer
    if answer is None:
        yield parts.heading.line, _NO_ANSWER
        return
    if not parts.task and not text_of(exercise_title(parts.heading) or []):
        yield parts.heading.line, _NO_TASK
    if parts.second_answer:
        yield parts.second_answer.line, _SECOND_ANSWER.format(answer.line)
    for exchange in parts.setup:
        if _may_be_an_answer(exchange, parts):
            yield exchange.line, _NO_GIVEN.format(answer.line)
    above = [it for it in parts.blocks if it.line < answer.line and it.kind != "code"]
    headings = [it for it in above if it.kind == "heading" or label_of(it)]
    if headings and not label_of(headings[-1]) and not parts.explanation:
        yield headings[-1].line, _ANSWER_UNDER_A_HEADING
    yield from _about_lost_labels(parts)
    # A whole task may stand after the answer. If only a part does, a heading is probably missing.
    closing = [block for block in parts.task if block.line > answer.line]
    if 0 < len(closing) < len(parts.task):
        yield closing[0].line, _NO_HEADING


def _may_be_an_answer(given: Exchange, parts: Parts) -> bool:
    """Whether an input before the model answer may have been meant as an answer or an example."""
    if given.is_command:
        return False
    if not assigns(given) or next(tokenize(given.typed)).kind in BLOCKS:
        return True
    if given != parts.setup[-1]:
        return False
    assert parts.answer
    name = next(tokenize(given.typed)).text
    start = [token.text for token in tokenize(parts.answer.typed) if token.kind != ";"][:2]
    if is_plain_given(given):
        return start == [name] and not parts.cases  # the last input only shows what this one did
    is_in_another_block = given not in inputs_in(parts.transcripts[-1:])
    return start in ([name], [name, "="]) or is_in_another_block


def _about_lost_labels(parts: Parts) -> Doubts:
    """Yield the labels that are a part of some text, and so do not work."""
    for block in parts.blocks:
        if block.kind != "paragraph" or block.line in parts.cases:
            continue
        for number, row in enumerate(block.source, block.line):
            if re.search(_LOST_CASE, row):
                yield number, _NO_CASE
    for block, following in zip(parts.task, [*parts.task[1:], None], strict=False):
        label = label_of(block)
        if label and label.part == "case" and not text_of(label.rest):
            if following is None or following.kind == "table" or "=" in "".join(following.source):
                yield block.line, _NO_CASE
        elif block.kind == "paragraph" and re.search(_LOST_HINT, block.words):
            yield block.line, _NO_HINT
        elif re.match(_LOST_ANSWER, block.words):
            yield block.line, _SHOWN_ANSWER


def about_other_text(blocks: Sequence[Block], in_a_lesson: bool) -> Doubts:
    """Yield what looks like a part of an exercise, in a run of blocks outside the exercises."""
    is_explained = False  # whether a warning about this section's heading says it all
    for index, block in enumerate(blocks):
        below = takewhile(_goes_on_with_a_section, islice(blocks, index + 1, None))
        label = label_of(block)
        if _looks_like_an_exercise(block) and last_code_in(list(below)):
            is_explained = True
            yield block.line, _NO_EXERCISE
        elif label is None:
            is_explained = is_explained and block.kind != "heading"
        elif is_explained or label.part == "second answer":
            continue
        elif label.part == "case":
            if re.search(_LOST_CASE, " ".join(block.source)):
                yield block.line, _OUTSIDE
        elif in_a_lesson or last_code_in(list(below)):
            yield block.line, _OUTSIDE


def _goes_on_with_a_section(block: Block) -> bool:
    return block.kind != "heading" or label_of(block) is not None


def _looks_like_an_exercise(block: Block) -> bool:
    if block.kind == "heading":
        return block.level > 1 and bool(re.match(_LIKE_AN_EXERCISE, block.words))
    return bool(re.match(_LOST_HEADING, block.words))


def about_the_markdown(blocks: Sequence[Block]) -> Doubts:
    """Yield the Markdown of a lesson that is not shown or run as the teacher may expect."""
    for block in blocks:
        if block.kind == "code" and block.language not in ("moo", "text") and has_prompt(block):
            yield block.line, _NEVER_RUN
        words = "".join(text for role, text in block.text if role != "quote")
        if "<!--" in words:
            yield block.line, _OPEN_COMMENT
        elif re.search(_OTHER_MARKUP, words):
            yield block.line, _NOT_MARKDOWN
        cells = [part for row in block.rows for cell in row for part in cell]
        if any("`" in text and role not in ("quote", "backquote") for role, text in cells):
            yield block.line, _CUT_CELL
