"""What commit 7c04087 added. The files in 7c04087/ were written by it; never edit them.

test_pairs.py pins how it read texts.
"""

from pathlib import Path

import pytest
from packaging.version import Version

import moorepl
from moorepl.shell.storage import History, Settings
from tests.running import command, piped

FILES = Path(__file__).with_name("7c04087")
STORED = [FILES / name for name in ("history.jsonl", "tutorial.json", "settings.json")]


def test_pip_sees_an_upgrade():
    assert Version(moorepl.__version__) > Version("0.4.0")


@pytest.mark.parametrize(
    ("text", "out"),
    [
        (";x = 1\nx = x + 1\nx + 1\n=> 3\n", "1\n2\n3\n"),
        (">;x = 1\n=> 1\n>look\nThe Hall\n>;x + 1\n=> 2\n", "1\n2\n"),
        ("```moo\nx = 6 * 7;\n```\n", "42\n"),
        ("This is my bell.\n@create $thing named a\n@program a:b\nreturn 7;\n.\n", "7\n"),
    ],
)
def test_a_pipe(text, out):
    assert command(stdin=text)[:2] == (0, out)


def test_a_history_and_settings(stored):
    warnings = []
    assert History(warnings.append).load()[0] == 'Flock = {"Dolly", #21, 2.5, E_RANGE}'
    assert (Settings(warnings.append).kept_dialect(), warnings) == ("toaststunt", [])


def test_a_learners_progress(stored):
    assert "1 skipped" in piped(".tutorial")
    assert "Exercise 2 of" in piped(".next")


def test_saved_variables():
    assert piped(f".load {FILES / 'variables.moo'}", "flock") == '{"Dolly", #21, 2.5, E_RANGE}\n'
