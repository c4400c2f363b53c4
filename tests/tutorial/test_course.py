from pathlib import Path

import pytest

from moorepl.reading.decoding import Unreadable
from moorepl.tutorial import course
from moorepl.tutorial.listing import listing
from moorepl.tutorial.progress import ProgressStore
from tests.running import piped

TWO_SUMS = "# Sums\n" + "\n## Exercise\n\nAdd.\n\n```moo\nmoo> 1 + 1\n```\n" * 2


@pytest.fixture(autouse=True)
def no_added_lessons(monkeypatch):
    monkeypatch.setattr(course, "_added", {})


def written(name, text=TWO_SUMS):
    Path(name).parent.mkdir(exist_ok=True)
    Path(name).write_text(text)
    return name


def test_an_added_lesson_is_listed_and_keeps_its_progress_in_any_folder():
    number = len(course.lessons()) + 1
    course.add_lessons([written("a/Sums.md")])
    assert f"{number}  Sums" in piped(".tutorial")
    assert "Right." in piped(".tutorial sums", "1 + 1")
    course._added.clear()
    course.add_lessons([written("b/Sums.md")])
    assert "Exercise 2 of 2" in piped(f".tutorial {number}")


def test_an_added_lesson_may_have_the_name_of_a_built_in_one():
    course.add_lessons([written("types.md")])
    assert "Right." in piped(".tutorial types", "1 + 1")
    assert "Exercise 1 of 3" in piped(".tutorial 1")


def test_an_added_file_with_no_extension_does_not_replace_a_built_in_lesson():
    course.add_lessons([written("types")])
    assert "Exercise 1 of 3" in piped(".tutorial 1")
    assert "Exercise 1 of 2" in piped(".tutorial 16")


def test_two_added_lessons_cannot_share_a_name():
    with pytest.raises(Unreadable):
        course.add_lessons([written("a/x.md"), written("b/x.md")])


@pytest.mark.parametrize("width", [30, 79])
def test_each_lesson_in_the_list_is_a_button_with_a_name(width):
    piped(".tutorial 1", "rows * seats", "typeof(thing)", "typeof(mystery) == LIST")
    piped(".tutorial 2", "(days * 24 + hours) * 60")
    progress = ProgressStore(pytest.fail).load()
    buttons = [dict(row) for row in listing(progress, width) if "runs" in dict(row)]
    assert [it["runs"] for it in buttons] == [f".tutorial {number}" for number in range(1, 16)]
    assert [it["spoken"] for it in buttons[:3]] == [
        "Lesson 1, Values and their types, done",
        "Lesson 2, Integers, 1 of 3 done, up next",
        "Lesson 3, Floats",
    ]
