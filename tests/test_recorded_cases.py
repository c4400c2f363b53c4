"""The answers recorded from real servers; see cases/README.md."""

import pytest

from tests.recorded import CASES, answer, recorded

NO_MAPS_IN_TONUM = (
    "recorded from LambdaMOO, the only server with tonum(), which cannot read the map literal; "
    "the manual dialect has both, and raises E_TYPE as toint() does"
)
EXPECTED_FAILURES = {
    ("manual", 'tonum(["_x" -> 5, "foobar" -> 3, "a" -> {}, "_x" -> 4])'): NO_MAPS_IN_TONUM,
    ("manual", 'tonum([E_RANGE -> "ab", #48 -> "x-y", 7 -> "bar", "ab" -> 3])'): NO_MAPS_IN_TONUM,
}
FILES = sorted(CASES.glob("*.jsonl"))


@pytest.mark.parametrize("path", FILES, ids=lambda path: path.stem)
def test_answers_agree(path):
    wrong = []
    for line, dialect, code, expected in recorded(path):
        actual = answer(code, dialect)  # a case with no settled answer must still not crash
        if expected not in (None, actual) and (dialect, code) not in EXPECTED_FAILURES:
            wrong.append(f"line {line}, {dialect}: {code} gave {actual}, not {expected}")
    assert wrong == []


@pytest.mark.parametrize(
    ("dialect", "code"),
    [
        pytest.param(*case, marks=pytest.mark.xfail(reason=reason, strict=True))
        for case, reason in EXPECTED_FAILURES.items()
    ],
)
def test_known_disagreements(dialect, code):
    cases = (case for path in FILES for case in recorded(path))
    expected = next(case[3] for case in cases if case[1:3] == (dialect, code))
    assert answer(code, dialect) == expected
