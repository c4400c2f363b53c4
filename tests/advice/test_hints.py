"""Diagnostics as users see them. UPDATE_SNAPSHOTS=1 rewrites the snapshots; read the diff.

The slips are model-written: first_hour.txt has the ordinary ones, and slips.txt rarer habits.
Under a `try:` line, `gives:` shows what that line prints when it is run, so that a snapshot holds
what a fix means as well as how it reads.
"""

import os
import re
from pathlib import Path

import pytest

from tests.running import piped

SETUPS = {
    "diagnostics.txt": 'x = {1, 2, 3}; n = 3; total = 1; m = ["a" -> 1]; if (0) endif',
    "first_hour.txt": "",
    "slips.txt": "",
    "slips_lambdamoo.txt": "",
}


def cases_in(name):
    text = Path(__file__).with_name(name).read_text(encoding="utf-8")
    return re.findall(r"(?m)^moo> (.*)\n((?:(?!moo> ).*\n)*)", text)


def dialect_of(name):
    return "lambdamoo" if "lambdamoo" in name else "manual"


def shown_for(code, name):
    dialect = dialect_of(name)
    shown = piped(SETUPS[name], code, dialect=dialect)
    if mended := re.search(r"(?m)^  try: (.*)\n(?! *\^)", shown):
        outcome = piped(SETUPS[name], mended[1], dialect=dialect)
        assert "^^" not in outcome and not re.search(r"(?m)^ +\^$", outcome), (code, outcome)
        rows = [row for row in outcome.splitlines() if not row.startswith(("note: ", "  "))]
        shown += f"  gives: {' / '.join(rows) or 'nothing'}\n"
    return shown


@pytest.mark.parametrize("name", SETUPS)
def test_snapshot_and_that_every_try_line_runs(name):
    cases = cases_in(name)
    assert len(cases) > 10
    actual = "".join(f"moo> {code}\n{shown_for(code, name)}" for code, _ in cases)
    if os.environ.get("UPDATE_SNAPSHOTS"):
        Path(__file__).with_name(name).write_text(actual, encoding="utf-8")
    assert actual == "".join(f"moo> {code}\n{shown}" for code, shown in cases)


@pytest.mark.parametrize("name", SETUPS)
def test_hints_are_whole_sentences(name):
    hints = [hint for _, shown in cases_in(name) for hint in re.findall("  hint: (.*)", shown)]
    assert hints and [hint for hint in hints if not re.fullmatch(r"[A-Z].*[.?]", hint)] == []


@pytest.mark.parametrize(
    "code", ["1 2", "1 +", "frobnicate(1)", "1 / 0", "raise(E_TYPE)", "x = 1; y = 2; x y"]
)
def test_with_nothing_useful_to_say_there_is_no_hint(code):
    shown = piped(code)
    assert "^" in shown and "hint:" not in shown and "try:" not in shown


@pytest.mark.parametrize("code", ["y", "zebra", "E_BANANA", "{1}[9]", "sqrt({})", "[1 -> 2][0]"])
def test_near_misses_get_no_guess(code):
    shown = piped(code)
    assert "hint:" in shown and not re.search("Did you|try:|counts from", shown)


@pytest.mark.parametrize("code", ["{1, 2}[1:2]", '"3" + 4', "sin(90)", "{1, 2} * 2", '"ab"[0..1]'])
def test_two_likely_readings_get_no_try_line(code):
    shown = piped(code)
    assert "hint:" in shown and "try:" not in shown
