"""What commit 7f52c87 added. The files in 7f52c87/ were written by it; never edit them.

test_pairs.py pins how it read texts.
"""

from pathlib import Path

import pytest
from packaging.version import Version

import moorepl
from moorepl import Session
from moorepl.shell.storage import History, Settings
from tests.running import command, piped

FILES = Path(__file__).with_name("7f52c87")
STORED = [FILES / name for name in ("history.jsonl", "tutorial.json", "settings.json")]


def test_pip_sees_an_upgrade():
    assert Version(moorepl.__version__) > Version("0.3.0")


def test_a_maps_views_compare_case_and_type():
    table = Session().evaluate('["a" -> 1]')
    assert 1 in table.values() and 1.0 not in table.values()
    assert ("a", 1) in table.items() and ("A", 1) not in table.items()


def test_a_session_may_run_inside_anothers_output():
    seen = []
    outer = Session(output=lambda line: seen.append(Session().evaluate(f"x = {line} + 1")))
    assert (outer.evaluate('x = 1; notify(player, "41"); x'), seen) == (1, [42])


@pytest.mark.parametrize(
    ("text", "status", "out"),
    [
        ("eval -7\n", 0, "-7\n"),
        ("eval = 3\neval -1\n", 0, "3\n2\n"),
        ("eval-d 1 / 0\n", 1, ""),
        ("** LambdaMOO Database, Format Version 17 **\n1\n", 1, ""),
        (';player:tell("red")\nred\n=> 0\n', 0, "red\n0\n"),
    ],
)
def test_a_pipe(text, status, out):
    assert command(stdin=text)[:2] == (status, out)


def test_a_history_and_settings(stored):
    warnings = []
    assert History(warnings.append).load()[1] == 'Herd = {"Daisy", #17, -0.5, E_PERM}'
    assert (Settings(warnings.append).kept_dialect(), warnings) == ("lambdamoo", [])


def test_a_learners_progress(stored):
    assert "1 skipped" in piped(".tutorial")
    assert "Exercise 3 of" in piped(".next")


def test_saved_variables():
    shown = piped(f".load {FILES / 'variables.moo'}", "herd")
    assert shown == '{"Daisy", #17, -0.5, E_PERM}\n'
