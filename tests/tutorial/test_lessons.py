"""The built-in lessons."""

import re
from pathlib import Path

import pytest

from moorepl import Session
from moorepl.commands import run_command
from moorepl.frontends.streams import StreamScreen
from moorepl.markup import text_of
from moorepl.reading.decoding import read_file
from moorepl.shell.loop import Shell
from moorepl.shell.screen import Screen
from moorepl.tutorial.checking import check
from moorepl.tutorial.course import lessons
from moorepl.tutorial.tutor import start
from tests.running import ROOT, piped

LESSONS = lessons()
FILES = sorted(ROOT.glob("moorepl/tutorial/lessons/*.md"))
EXERCISES = [(lesson, number) for lesson in LESSONS for number, _ in enumerate(lesson.exercises, 1)]


def attempts(lesson, number, mark):
    """The answers with this mark, each as a list of its inputs."""
    rows = []
    for name in ("attempts.txt", "blind_attempts.txt"):
        text = Path(__file__).with_name(name).read_text()
        section = re.search(rf"(?m)^{lesson.number}\.{number}\n((?:[-+] .*\n)+)", text)
        rows += section[1].splitlines() if section else []
    return [row[2:].split(" >> ") for row in rows if row[0] == mark]


class Listening(Screen):
    """Keeps each line that the tutor says."""

    width = 10_000

    def __init__(self):
        self.said = []

    def say(self, lines):
        self.said += map(text_of, lines)


def replies(lesson, number, inputs):
    """The tutor's reply to each input, up to the first that is right."""
    shell = Shell(Session(seconds=0.5), Listening(), run_command)
    shell.submit(".tutorial reset")
    start(shell, lesson)
    for _ in range(number - 1):
        shell.submit(".skip")
    found = []
    for code in inputs:
        shell.screen.said.clear()
        shell.submit(code)
        found.append(shell.screen.said[0])
        if found[-1].startswith("Right."):
            break
    return found


def passes(lesson, number, inputs):
    return replies(lesson, number, inputs)[-1].startswith("Right.")


every_exercise = pytest.mark.parametrize(
    ("lesson", "number"), EXERCISES, ids=[f"{it.number}.{number}" for it, number in EXERCISES]
)


@every_exercise
def test_right_answers_pass_and_wrong_ones_do_not(lesson, number):
    exercise = lesson.exercises[number - 1]
    rights, wrongs = attempts(lesson, number, "+"), attempts(lesson, number, "-")
    assert exercise.setup and exercise.cases and exercise.hints
    assert len(rights) >= 2 and len(wrongs) >= 3
    for inputs in [*rights, [exercise.answer]]:
        assert passes(lesson, number, inputs), inputs
    for inputs in wrongs:
        assert not passes(lesson, number, inputs), inputs


@every_exercise
def test_the_cases_notice_an_answer_that_ignores_one_given(lesson, number):
    exercise = lesson.exercises[number - 1]
    for given in exercise.setup:
        assert not passes(lesson, number, [f"{given}; {exercise.answer}"]), given


@every_exercise
def test_a_learner_may_copy_the_given_lines_before_the_steps(lesson, number):
    setup = lesson.exercises[number - 1].setup
    for inputs in attempts(lesson, number, "+"):
        if len(inputs) > 1:
            assert passes(lesson, number, setup + inputs), inputs


@pytest.mark.parametrize("lesson", LESSONS, ids=lambda lesson: lesson.key)
def test_a_lesson_fits_a_narrow_screen_and_ends_with_a_summary(lesson):
    class Narrow(StreamScreen):
        columns = 40

    typed = [text for _ in lesson.exercises for text in (".hint", ".hint", ".skip")]
    shown = piped(f".tutorial {lesson.number}", *typed, ".tutorial", screen=Narrow())
    assert "\nSummary\n" in shown
    assert [row for row in shown.splitlines() if len(row) > 40] == []


@pytest.mark.parametrize(
    ("dialect", "said_to_differ"), [("toaststunt", ["02-integers"]), ("lambdamoo", ["08-maps"])]
)
def test_lessons_hold_on_both_servers(dialect, said_to_differ):
    shell = Shell(Session(dialect), StreamScreen(), run_command)
    failing = [path.stem for path in FILES if not check(read_file(str(path)), str(path), shell)]
    assert failing == said_to_differ
