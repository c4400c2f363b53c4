"""Progress follows each exercise, and all who ask agree on where to go on."""

import json
import random
import re
import subprocess
import sys
from pathlib import Path

import pytest

from moorepl.tutorial import course
from moorepl.tutorial.progress import ProgressStore
from tests.frontends.web.test_tab import Page
from tests.running import COMMAND, ROOT, piped

RELEASED = ROOT / "tests" / "released"


@pytest.fixture(autouse=True)
def no_added_lessons(monkeypatch):
    monkeypatch.setattr(course, "_added", {})


def exercise(name, answer=None, task="Do"):
    """An exercise that is known by a number. By default, its answer is `n + number`."""
    code = f"moo> n = 1\nmoo> {answer or f'n + {name}'}"
    return f"## Exercise\n\n{task} <{name}>.\n\n```moo\n{code}\n```\n"


def publish(*exercises, path="sums.md"):
    texts = [exercise(it) if isinstance(it, int) else it for it in exercises]
    Path(path).write_text("\n".join(["# Sums\n\nSome text.\n", *texts]))


def asked(shown):
    return [int(name) for name in re.findall(r"<(\d+)>", shown)]


def still_to_do(path="sums.md"):
    """The exercises that the lesson asks, found by skipping them. The progress is put back."""
    file = Path(ProgressStore(pytest.fail).path)
    before = file.read_bytes()
    shown = piped(f".tutorial {path}", *[".skip"] * 9)
    file.write_bytes(before)
    return asked(shown)


def greeting():
    return course.half_done(pytest.fail)


@pytest.mark.parametrize(
    ("changed", "to_do"),
    [
        ([1, 2, 3], [2, 3]),
        ([4, 1, 2, 3], [2, 3, 4]),
        ([1, 2, 4, 3], [2, 4, 3]),
        ([2, 3], [2, 3]),
        ([1, 3], [3]),
        ([3, 2, 1], [2, 3]),
        ([exercise(1, task="Now do"), 3, exercise(2, task="Then do")], [2, 3]),
        ([exercise(1, answer="n+1;"), 2, 3], [2, 3]),
        ([exercise(1, answer="n * 9"), 2, 3], [2, 3, 1]),
    ],
)
def test_progress_follows_the_exercise(changed, to_do):
    publish(1, 2, 3)
    piped(".tutorial sums.md", "n + 1")
    publish(*changed)
    assert still_to_do() == to_do


def alike(name, task="Do"):
    return exercise(name, "n * 2", task)


@pytest.mark.parametrize(
    ("changed", "to_do"),
    [
        ([alike(2), alike(1)], [2]),
        ([alike(2)], [2]),
        ([alike(3), alike(1), alike(2)], [2, 3]),
        ([alike(1, "Now do"), alike(2, "Now do")], [2]),
        ([alike(2, "Now do")], [2]),  # it may be either, so it is not taken for done
    ],
)
def test_exercises_with_the_same_answer_are_told_apart(changed, to_do):
    publish(alike(1), alike(2))
    piped(".tutorial sums.md", "n * 2")
    publish(*changed)
    assert still_to_do() == to_do


def test_an_exercise_that_comes_back_is_still_done():
    publish(1, 2)
    piped(".tutorial sums.md", "n + 1")
    publish(2)
    piped(".tutorial sums.md")
    publish(1, 2)
    assert still_to_do() == [2]


def test_whatever_a_teacher_changes_just_the_passed_exercises_are_done():
    chance, passed = random.Random(1), set()
    for round_ in range(30):
        names = chance.sample(range(1, 20), chance.randint(1, 6))
        publish(*names)
        (name,) = asked(piped(".tutorial sums.md"))
        if chance.random() < 0.7:
            assert "Right." in piped(".tutorial sums.md", f"n + {name}")
            passed.add(name)
        (progress,) = ProgressStore(pytest.fail).load().values()
        done = [state == "done" for state in progress.exercises.values()]
        assert done == [name in passed for name in names], round_


def test_a_learner_who_does_a_lesson_again_keeps_their_place():
    publish(1, 2, 3)
    piped(".tutorial sums.md", "n + 1", "n + 2", "n + 3")
    assert asked(piped(".tutorial sums.md", "n + 1", ".leave", ".tutorial sums.md")) == [1, 2, 2]
    assert greeting() == "`.next` to continue Sums"
    assert asked(piped(".next", "n + 2", "n + 3", ".tutorial sums.md")) == [2, 3, 1]


def test_a_learner_keeps_their_place_among_the_skipped_exercises():
    publish(1, 2, 3)
    piped(".tutorial sums.md", ".skip", "n + 2", ".skip", ".tutorial sums.md", ".skip")
    assert still_to_do() == [3]


def where_to_go_on():
    """Return the title of the lesson that `.next` opens, which the others must agree with."""
    greeted, listed = greeting(), piped(".tutorial")
    marked = re.findall(r"(?m)^> +\d+  (.*?)(?:  .*)?$", listed)
    greeted_again = greeting()
    title = piped(".next").splitlines()[0]
    assert listed.endswith(f" {title}.\n") and marked in ([], [title])
    for words in (greeted, greeted_again):
        assert words.removeprefix("`.next` to continue ") in ("", "the tutorial", title)
    return title, greeted_again


@pytest.mark.parametrize("is_listed", [False, True])
def test_a_finished_lesson_that_gains_an_exercise_is_offered(is_listed):
    publish(1)
    course.add_lessons(["sums.md"] if is_listed else [])
    piped(".tutorial 16" if is_listed else ".tutorial sums.md", "n + 1")
    publish(2, 1)
    assert greeting() == "`.next` to continue the tutorial"
    assert where_to_go_on() == ("Sums", "`.next` to continue Sums")
    assert asked(piped(".next", "n + 2")) == [2]


def test_a_lesson_with_no_exercise_is_offered_once():
    publish(1, path="a.md")
    Path("b.md").write_text("# Notes\n\nOnly text.\n")
    course.add_lessons(["a.md", "b.md"])
    assert "start lesson 17, Notes" in piped(".tutorial 16", "n + 1")
    assert where_to_go_on()[0] == "Notes"
    assert re.search("Notes +done", piped(".tutorial"))
    assert where_to_go_on()[0] == "Values and their types"


def test_a_lesson_whose_file_has_moved():
    publish(1, 2)
    piped(".tutorial 3", ".skip", ".tutorial sums.md", "n + 1")
    Path("sums.md").rename("moved.md")
    assert where_to_go_on() == ("Floats", "`.next` to continue Floats")
    assert asked(piped(".tutorial moved.md")) == [2]
    assert where_to_go_on() == ("Sums", "`.next` to continue Sums")


def test_a_copy_of_a_lesson_has_its_own_progress():
    publish(1, 2)
    publish(1, 2, path="copy.md")
    piped(".tutorial sums.md", "n + 1")
    assert asked(piped(".tutorial copy.md")) == [1]


def test_a_lesson_that_cannot_start_is_not_offered():
    publish(exercise(1, answer="n +* 1"))
    assert "does not run" in piped(".tutorial sums.md")
    assert where_to_go_on() == ("Values and their types", "")


def test_the_greeting_does_not_name_a_lesson_that_next_would_not_open():
    piped(".tutorial 3", ".skip", ".tutorial 5", ".skip", ".skip", ".skip")
    assert where_to_go_on() == ("Errors", "`.next` to continue the tutorial")


def test_the_greeting_reads_no_lesson(monkeypatch):
    assert greeting() == ""
    publish(1, 2)
    piped(".tutorial sums.md", "n + 1")
    monkeypatch.setattr("moorepl.tutorial.loading.read_lesson", pytest.fail)
    assert greeting() == "`.next` to continue Sums"
    publish(1, 2, 3)
    assert greeting() == "`.next` to continue the tutorial"


def first_rows(listed):
    return [" ".join(row.split()).lstrip("> ") for row in listed.splitlines() if "  " in row][:2]


@pytest.mark.parametrize(
    ("commit", "types", "integers", "next_exercise"),
    [
        ("119f6cd", " done", " 2 of 3 done", "Integers Exercise 3"),
        ("ea91e63", " 0 of 3 done, 3 skipped", " 0 of 3 done, 1 skipped", "Integers Exercise 2"),
        ("7f52c87", " 1 of 3 done, 1 skipped", "", "Values and their types Exercise 3"),
        ("7c04087", " 2 of 3 done, 1 skipped", " 1 of 3 done", "Integers Exercise 2"),
    ],
)
def test_what_each_release_stored_is_migrated(commit, types, integers, next_exercise):
    old = (RELEASED / commit / "tutorial.json").read_text()
    rows = [f"1 Values and their types{types}", f"2 Integers{integers}"]
    file = Path(ProgressStore(pytest.fail).path)
    file.parent.mkdir(parents=True)
    file.write_text(old)
    for _ in range(2):  # from the old format, and then from the new
        assert first_rows(piped(".tutorial")) == rows
        assert json.loads(file.read_text())["format"] == 3
    assert " ".join(piped(".next").split()).startswith(next_exercise)

    page = Page(stored={"tutorial.json": old})
    page.perform("command", ".tutorial")
    assert json.loads(page.stored["tutorial.json"]) == json.loads(file.read_text())


def test_old_progress_is_kept_while_its_file_is_away_and_then_follows_the_exercises():
    key = str(Path("sums.md").absolute())
    file = Path(ProgressStore(pytest.fail).path)
    file.parent.mkdir(parents=True)
    file.write_text(json.dumps({"format": 2, "lessons": {key: 2}, "skipped": {key: [1]}}))
    piped(".tutorial 1", ".skip")
    publish(1, 2, 3)
    piped(".tutorial")
    publish(3, 2, 1)
    assert asked(piped(".tutorial sums.md", "n + 3", ".tutorial sums.md", "n + 1")) == [3, 1]


@pytest.mark.skipif(sys.platform == "win32", reason="its lock waits a second between tries")
def test_shells_that_answer_at_the_same_moment_lose_nothing():
    numbers, paths = range(1, 41), ["a.md", "b.md", "c.md"]
    shells = []
    for path in paths:
        publish(*numbers, path=path)
        pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
        shells.append(subprocess.Popen([COMMAND], text=True, **pipes))
        print(f".tutorial {path}", file=shells[-1].stdin, flush=True)
    for shell in shells:
        shell.stdout.readline()  # it has started
    for shell in shells:
        print(*(f"n + {number}" for number in numbers), sep="\n", file=shell.stdin, flush=True)
    for shell in shells:
        assert shell.communicate()[0].count("Right.") == len(numbers)
    progress = ProgressStore(pytest.fail).load()
    assert [it.described() for it in progress.values()] == ["done"] * len(paths)
