import json
from pathlib import Path

import pytest

from moorepl import Session
from moorepl.cli import main
from moorepl.commands import run_command
from moorepl.markdown.parser import read_markdown
from moorepl.shell.loop import Shell
from moorepl.shell.screen import Screen
from moorepl.tutorial.course import lessons
from moorepl.tutorial.progress import ProgressStore
from tests.running import ROOT, command, piped

OWN = """# Mine

## Exercise

Double `n`.

Hint: Use `*`.

```moo
moo> .dialect toaststunt
moo> n = 2 ^ 32
moo> n * 2
=> 8589934592
```

## Exercise

Put a 2 at the end of `l`.

```moo
moo> l = {1}
moo> l = {@l, 2}
```
"""
FIRST = ["rows * seats", "typeof(thing)", "typeof(mystery) == LIST"]


def row(number):
    return " ".join(piped(".tutorial").splitlines()[number - 1].split())


def stored(content):
    path = Path(ProgressStore(pytest.fail).path)
    path.parent.mkdir(parents=True)
    path.write_text(content)
    return path


def test_a_lesson_leads_to_the_next_and_leaves_the_users_variables():
    shown = piped("mine = 5", ".next", *FIRST, ".vars", ".next")
    ending = shown.partition("That is the end of this lesson.")[2]
    assert "`.next` to start lesson 2, Integers." in ending
    assert "\nmine  INT    5\nIntegers\n" in ending
    assert (row(1), row(2)) == ("1 Values and their types done", "> 2 Integers")


def test_the_task_is_shown_again_with_what_has_changed():
    shown = piped(".tutorial 1", "rows = 1", ".task")
    assert shown.count("Exercise 1 of 3\nThe variable `rows`") == 2
    assert shown.endswith("  given: seats = 7\n  now: rows = 1\n")


def test_the_way_leads_on_from_the_last_lesson_opened():
    piped(".tutorial floats", "litres / 2.0")
    assert row(3) == "> 3 Floats 1 of 3 done"
    assert piped(".tutorial").endswith("Use `.next` to continue lesson 3, Floats.\n")
    resumed = piped(".next", ".next")
    assert (
        "Exercise 2 of 3" in resumed and "`.tutorial 3` to go back to Floats.\nStrings" in resumed
    )
    assert "start lesson 1," in piped(".tutorial 15", ".skip", ".skip", ".skip")


def test_a_skipped_exercise_is_not_done_and_is_asked_again():
    assert "  typeof(thing)\n" in piped(".tutorial 1", FIRST[0], ".skip", FIRST[2])
    assert row(1).endswith("types 2 of 3 done, 1 skipped")
    again = piped(".tutorial 1", FIRST[1])
    assert again.count("\nExercise ") == 1 and "end of this lesson" in again
    piped(".tutorial 1", ".skip")
    assert row(1).endswith("types done")


def test_next_comes_back_to_what_was_skipped():
    stored(json.dumps({"format": 1, "lessons": {it.key: 3 for it in lessons()[1:]}}))
    assert "what you skipped" in piped(".next", *FIRST[:2], ".skip")
    assert "done every lesson" in piped(".next", FIRST[2])
    assert "no other lesson" in piped(".next")


@pytest.mark.parametrize("word", ["hint", "task", "skip", "leave", "next", "reset"])
def test_a_lessons_commands_need_no_dot_there(word):
    dotted = piped(".tutorial reset", ".tutorial 1", f".{word}")
    assert piped(".tutorial reset", ".tutorial 1", word) == dotted
    assert piped(word).startswith("E_VARNF")
    assert "\n78\n" in piped(".tutorial 1", f"{word} = 77; 0", f"{word} = {word} + 1; 0", word)


def test_reset():
    shown = piped(".tutorial 1", FIRST[0], ".tutorial reset", FIRST[1])
    assert "deleted" in shown and row(1) == "> 1 Values and their types"


@pytest.mark.parametrize(
    ("early", "elsewhere", "late", "state"),
    [
        ([], [".tutorial 1", *FIRST], [FIRST[0]], "done"),
        ([], [".tutorial 1", *FIRST], [".skip"], "done"),
        ([], [".tutorial 1", ".skip", *FIRST[1:]], [FIRST[0]], "done"),
        ([], [".tutorial 1", *FIRST[:2], ".skip"], [FIRST[0]], "2 of 3 done, 1 skipped"),
        ([".skip"], [".tutorial 1", *FIRST[1:], ".tutorial 1", FIRST[0]], [FIRST[1]], "done"),
        (FIRST[:2], [".tutorial reset"], [FIRST[2]], "1 of 3 done"),
    ],
)
def test_two_shells_in_one_lesson(early, elsewhere, late, state):
    shell = Shell(Session(), Screen(), run_command)
    shell.run_lines([".tutorial 1", *early])
    piped(*elsewhere, ".tutorial 3", ".skip")
    shell.run_lines(late)
    assert row(1).endswith(f"types {state}") and row(3).endswith("1 skipped")
    assert list(ProgressStore(pytest.fail).load())[-1] == "types"


def test_a_lesson_goes_on_where_progress_cannot_be_saved(tmp_path):
    (tmp_path / "state").touch()
    shown = piped(".tutorial 1", FIRST[0], ".skip", FIRST[2])
    assert shown.count("cannot save") == 1 and "Your exercises: 2 of 3 done, 1 skipped." in shown


def test_progress_in_format_1_opens_whole():
    Path("mine.md").write_text(OWN)
    old = "types integers floats strings objects errors lists maps variables truth conversions"
    counts = dict.fromkeys(old.split(), 3) | {str(Path("mine.md").absolute()): 1, "maps": 2}
    path = stored(json.dumps({"format": 1, "lessons": counts}))
    assert "Exercise 2 of 2" in piped(".tutorial mine.md")
    assert json.loads(path.read_text())["lessons"].keys() == counts.keys()
    assert piped(".tutorial").count("  done\n") == 10 and row(8).endswith("Maps 2 of 3 done")


@pytest.mark.parametrize(
    "content",
    [
        *('{"lessons": [1]}', "[]", '{"lessons": {"a": 1}, "skipped": 1}'),
        '{"format": 3, "lessons": {"a": {"exercises": {"b": "lost"}}}}',
    ],
)
def test_damaged_progress_is_told_once_and_kept(content):
    path = stored(content)
    assert piped(".tutorial 1", FIRST[0]).count("was damaged") == 1
    assert Path(f"{path}.damaged").read_text() == content and row(1).endswith("1 of 3 done")


def test_a_resumed_lesson_starts_at_its_open_exercise():
    piped(".tutorial 1", FIRST[0])
    resumed = piped(".tutorial 1")
    assert resumed.startswith("Values and their types\n\nExercise 2 of 3\n")
    assert resumed.endswith("To read the lesson up to here, use `.tutorial 1`.\n")
    text = piped(".tutorial 1", ".tutorial 1").removeprefix(resumed)
    assert text.index("Type some MOO") < text.index("Every value") < text.index("Exercise 2 of 3")
    assert "Testing a type" not in text


def test_leaving_speaks_of_variables_only_if_there_are_some():
    assert "your own variables are back" in piped("mine = 77", ".tutorial 1", ".leave")
    assert "You have left the lesson. Use" in piped("77", ".tutorial 1", ".leave")


def test_progress_that_cannot_be_deleted_is_not_said_to_be(tmp_path):
    (tmp_path / "state").touch()
    shown = piped(".tutorial reset")
    assert "cannot save" in shown and "deleted" not in shown


def test_a_teachers_own_lesson():
    Path("mine.md").write_text(OWN)
    typed = [".tutorial mine.md", "n + n", "l = {2}", "l = {1, 2}", "l = {@l, 2}", ".dialect"]
    status, out, _ = command("--plain", stdin="\n".join(typed))
    assert status == 0 and out.count("Right.") == out.count("So far") == 2
    assert (
        "If you want `l = {1}` back, use `.reset`." in " ".join(out.split())
        and "manual: follows" in out
    )


def sample_in_the_docs(index):
    """Write one of the page's sample lessons to a file, and return the page."""
    page = (ROOT / "docs" / "teaching.md").read_text(encoding="utf-8")
    blocks = read_markdown(page.splitlines()).blocks
    samples = [block for block in blocks if block.language == "markdown"]
    Path("doubling.md").write_text("\n".join(samples[index].source))
    return page


def test_the_first_lesson_of_the_docs(capsys):
    page = sample_in_the_docs(0)
    assert main(["--check", "doubling.md"]) == 0 and capsys.readouterr().out in page
    shown = piped(".tutorial doubling.md", "n + 21", "n + n")
    assert shown[shown.index("Not yet.") : shown.index("\n42\nRight.")] in page


def test_the_docs_way_to_ask_what_something_gives():
    sample_in_the_docs(1)
    assert main(["--check", "doubling.md"]) == 0
    shown = piped(".tutorial doubling.md", "{5}", "{5, 6}")
    task, miss, right = (shown.index(it) for it in ("{4, 5, 6}[2..3]", "Not yet.", "Right."))
    assert task < miss < right and "{5, 6}" not in shown[:miss]


def offered(*typed):
    """The commands that the answer to the last input offers, which the page makes buttons of."""

    class Offers(Screen):
        def say(self, lines):
            found.extend(text for marked in lines for role, text in marked if role == "command")

    found = []
    shell = Shell(Session(), Offers(), run_command)
    for text in typed:
        found.clear()
        shell.submit(text)
    return found


@pytest.mark.parametrize(
    ("typed", "commands"),
    [
        ([".tutorial"], ".next"),
        ([".tutorial 3"], ".hint .task .skip .leave"),
        ([".tutorial 1", FIRST[0], "1", "2", "3"], ".hint .task .skip .leave"),
        ([".tutorial 1", "rows"], ".task"),
        ([".tutorial 1", "rows = 1"], ".reset"),
        ([".tutorial 2", ".hint"], ".hint"),
        ([".tutorial 1", ".hint", ".hint"], ".skip"),
        ([".tutorial 1", ".tutorial"], ".task .leave"),
        ([".tutorial 1", ".leave"], ".tutorial 1"),
        ([".tutorial 1", *FIRST], ".next"),
        ([".tutorial reset"], ".next"),
    ],
)
def test_a_command_is_offered_where_it_is_needed(typed, commands):
    assert " ".join(offered(*typed)) == commands


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (OWN.replace("n * 2", "n *"), "the answer does not run"),
        (OWN.replace("Hint: Use `*`.", "Also: `n = m`"), "the case n = m does not run"),
    ],
)
def test_a_faulty_lesson(text, message):
    Path("bad.md").write_text(text)
    shown = piped("x = 1", ".tutorial bad.md", "x + 1")
    assert message in shown and shown.endswith("\n2\n")


def test_no_guess_at_a_command_destroys_anything():
    for typed in (".repeat", ".skp", ".rest"):
        guess = piped(".tutorial 1", typed).partition("no command")[2]
        assert guess and ".reset" not in guess and ".skip" not in guess
