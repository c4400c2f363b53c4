"""Reads a lesson from a Markdown file. docs/teaching.md has the format.

This one reading serves `.tutorial`, `--check` and `--site`.
"""

import os

from moorepl.markdown.blocks import Block, Warnings
from moorepl.markdown.parser import read_markdown
from moorepl.markdown.rendering import styled_as
from moorepl.reading.decoding import read_file
from moorepl.tutorial import doubts
from moorepl.tutorial.labels import LABELLED_LINE, exercise_title
from moorepl.tutorial.lesson import Exercise, Lesson
from moorepl.tutorial.parts import Parts, inputs_in
from moorepl.tutorial.sections import sections


def read_lesson(path: str, key: str, number: int = 0) -> Lesson:
    """Read a lesson's file, or raise `Unreadable`."""
    return lesson_in(read_file(path), path, key, number)


def lesson_in(lines: list[str], path: str, key: str, number: int = 0) -> Lesson:
    """Return the lesson in a file's lines. Any Markdown is a lesson, if only of text."""
    document = read_markdown(lines, LABELLED_LINE)
    found = list(sections(document.blocks))
    title = document.title or os.path.basename(path)
    if heading := _title_heading(found):
        title = heading.words
        found.remove(heading)
    exercises: list[Exercise] = []
    reading: list[Block] = []
    for section in found:
        if isinstance(section, Block):
            reading.append(section)
        elif section.answer is None:
            reading += [section.heading, *section.blocks]
        else:
            exercises.append(_exercise(section, reading))
            reading = list(section.explanation)
    warnings = _warnings(found, document.blocks) | document.warnings
    return Lesson(key, number, title, exercises, reading, inputs_in(document.blocks), warnings)


def _title_heading(found: list[Block | Parts]) -> Block | None:
    """Return the first `#` heading, if it comes before the first exercise."""
    for section in found:
        if isinstance(section, Parts):
            break
        if section.level == 1 and section.words:
            return section
    return None


def _exercise(parts: Parts, reading: list[Block]) -> Exercise:
    assert parts.answer
    task, title = parts.task, exercise_title(parts.heading)
    if title:
        text = styled_as(title, "strong") if task else title
        task = [Block("paragraph", parts.heading.line, (), text=text), *task]
    return Exercise(
        line=parts.heading.line,
        reading=reading,
        task=task,
        hints=parts.hints,
        setup=[exchange.typed for exchange in parts.setup],
        cases=parts.cases,
        answer=parts.answer.typed,
        answer_line=parts.answer.line,
    )


def _warnings(found: list[Block | Parts], blocks: list[Block]) -> Warnings:
    """Return the warnings about a file. Each line gets at most one, which is the first found."""
    is_a_lesson = any(isinstance(section, Parts) for section in found)
    said: list[tuple[int, str]] = []
    text: list[Block] = []
    for section in found:
        if isinstance(section, Block):
            text.append(section)
        else:
            said += doubts.about_other_text(text, is_a_lesson)
            said += doubts.about_an_exercise(section)
            text = []
    said += doubts.about_other_text(text, is_a_lesson)
    if is_a_lesson:
        said += doubts.about_the_markdown(blocks)
    return dict(reversed(said))
