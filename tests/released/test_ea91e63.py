"""What commit ea91e63 added. The files in ea91e63/ were written by or for it; never edit them."""

import pickle
from collections.abc import Mapping, Sequence
from pathlib import Path

import pytest
from packaging.version import Version

import moorepl
from moorepl import Err, MooError, MooList, MooMap, Obj, Session, from_python, to_python
from moorepl.shell.storage import History, Settings
from tests.running import ROOT, command, piped

FILES = Path(__file__).with_name("ea91e63")
DUMP = str(ROOT / "tests" / "reading" / "files" / "dump.moo")
STORED = [FILES / name for name in ("history.jsonl", "tutorial.json", "settings.json")]


def test_pip_sees_an_upgrade():
    assert Version(moorepl.__version__) > Version("0.1.0")


def test_the_python_names():
    assert {"Err", "MooList", "MooMap", "Obj", "from_python", "to_python"} <= set(moorepl.__all__)


def test_variables_and_values():
    session = Session("toaststunt")
    session["Herd"] = ["Daisy", {"k": Obj(17)}, Err.E_DIV]
    herd = session["herd"]
    assert "HERD" in session and isinstance(herd, Sequence) and isinstance(herd[1], Mapping)
    assert to_python(value=herd) == ["Daisy", {"k": Obj(17)}, Err.E_DIV]
    assert from_python(value=[1], dialect="lambdamoo") == MooList([1]) == [1]
    assert (Err.E_DIV.name, Err.E_DIV.message) == ("E_DIV", "Division by zero")
    assert pickle.loads(pickle.dumps(herd)) == herd and hash(herd) == hash(herd[:])


def test_a_maps_views_can_be_used_again():
    items = MooMap({1: 2}).items()
    assert (list(items), list(items), len(items), items & {(1, 2)}) == (
        [(1, 2)],
        [(1, 2)],
        1,
        {(1, 2)},
    )


def test_an_error_crosses_a_process_pool():
    with pytest.raises(MooError) as caught:
        Session().evaluate("\n1 / 0")
    error = pickle.loads(pickle.dumps(caught.value))
    assert (error.code, error.line, error.span.start) == (Err.E_DIV, 2, 1)


@pytest.mark.parametrize(
    ("arguments", "status", "out"),
    [
        ([DUMP, "--verb", "double", "--args", "{21}"], 0, "42\n"),
        ([DUMP, "--verb", "sortof"], 2, ""),
        (["--no-notes", "--no-preview", "-e", "-7 % 3 => 2"], 0, "-1\n"),
        (["-e", ".notes off", "-e", "1", "-e", ".page"], 0, "1\n1\n"),
    ],
)
def test_the_flags_and_commands(arguments, status, out):
    assert command(*arguments)[:2] == (status, out)


def test_a_history_and_settings(stored):
    warnings = []
    assert History(warnings.append).load()[0] == ".dialect toaststunt --keep"
    assert (Settings(warnings.append).kept_dialect(), warnings) == ("toaststunt", [])


def test_a_learners_progress(stored):
    listing = piped(".tutorial")
    assert "3 skipped" in listing and "1 skipped" in listing
    assert "Exercise 2 of" in piped(".next")


def test_saved_variables():
    shown = piped(f".load {FILES / 'variables.moo'}", "big", dialect="toaststunt")
    assert shown == '{1099511627776, ["k" -> true], "~E9"}\n'


def test_a_teachers_lesson():
    lesson = FILES / "lesson.md"
    assert command("--check", str(lesson))[0] == 0
    shown = piped(f".tutorial {lesson}", "n + 21", ".task", "n + n")
    assert shown.index("Not yet") < shown.index("n = 4") < shown.index("Right.")
