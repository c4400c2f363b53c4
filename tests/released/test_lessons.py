"""A teacher's lesson opens with the exercises that it had in the releases."""

from pathlib import Path

from moorepl.tutorial.loading import read_lesson
from tests.running import piped

LOOSE = str(Path(__file__).parent / "7c04087" / "loose_lesson.md")


def test_markdown_that_only_the_releases_own_parser_allowed():
    exercises = read_lesson(LOOSE, "loose").exercises
    assert [(it.setup, it.answer, list(it.cases.values()), len(it.hints)) for it in exercises] == [
        (["n = 21"], "n * 2", [["n = 4"]], 1),
        ([], "total = 2 * 3 * 4", [], 0),
        ([".dialect lambdamoo", "a = 1", "b = 3"], "b - a", [["a = 2", "b = 9"]], 0),
    ]
    shown = piped(f".tutorial {LOOSE}", "n + n", "total = 6 * 4", "-a + b")
    assert shown.count("Right.") == 3 and "2*3*4" in shown
