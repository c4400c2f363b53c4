"""On these inputs, a `try:` line is right, comes with a warning, or is not there."""

from collections import Counter
from pathlib import Path

import pytest

from moorepl import Session
from tests.advice.test_mending import advice_on
from tests.tools import check_notes, check_python, check_repairs


@pytest.mark.parametrize("name", ["programs.txt", "samples/programs.jsonl"])
def test_damaged_programs_are_restored_or_left_alone(name):
    programs = check_repairs.programs_in(Path(__file__).parent / name)
    tally, wrong = check_repairs.check(programs, count=150, seed=1)
    assert tally["restored"] >= 105 and wrong == []


def test_python_expressions_get_pythons_answer_or_a_warning():
    inputs = check_python.random_expressions(count=200, seed=1)
    tally = Counter(found for found, *_ in check_python.check(inputs, check_python.VARIABLES))
    assert tally["misled"] == 0 and tally["Python's answer"] > 70, tally


def test_python_lines_get_pythons_answer_or_a_warning():
    inputs = check_python.inputs_in(Path(__file__).with_name("samples") / "python.jsonl")
    results = list(check_python.check(inputs, {}))
    assert [code for found, code, *_ in results if found == "misled"] == []
    assert sum(found == "Python's answer" for found, *_ in results) > 60


def test_the_notes_on_a_dump_are_listed(tmp_path):
    dump = tmp_path / "dump.moo"
    dump.write_text("@program #1:a\nreturn 1;\n.\n@program #1:b\nx = 1;\nreturn 1 < x < 3;\n.\n")
    (note,) = check_notes.notes_on(check_notes.sources_in(dump))
    assert note.startswith("#1:b, line 6: comparisons do not chain")


@pytest.mark.parametrize(
    ("code", "mended"),
    [
        ("for i in 1..3] player:tell(i); endfor", "for i in [1..3] player:tell(i); endfor"),
        ("x = 4; if (x => 3) return 1; endif", "x = 4; if (x >= 3) return 1; endif"),
        ("t = 0; for i in [1..3] t = t + i; t", "t = 0; for i in [1..3] t = t + i; endfor t"),
        ("2 * (3 + 4", "2 * (3 + 4)"),
        ("x = {1}; lengthx)", "x = {1}; length(x)"),
        ('s = "abc"; s[2..3 = "X"; s', 's = "abc"; s[2..3] = "X"; s'),
    ],
)
def test_a_fix_mends_just_the_fault(code, mended):
    assert advice_on(code)[0].mended == mended


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("t = 0; for i in [1..3] t = t + i; player:tell(t);", "could mean"),
        (f'x = (1 + 2 * 3; y = "{"a" * 100}"', "Close the `(` with `)`."),
        ("tofloat", "needs parentheses"),
        ("if (x => 3)", "`>=`"),
    ],
)
def test_only_words_are_offered(code, words):
    advice, _ = advice_on(code)
    assert words in advice.hint and not advice.mended


@pytest.mark.parametrize("code", ["x = 5; 0 < x < 2.5", "x = 5.0; 9.0 > x >= 2.0"])
def test_a_chain_of_comparisons_is_not_made_to_run(code):
    assert not advice_on(code)[0].mended


@pytest.mark.parametrize(
    ("code", "words"),
    [
        ("`{1}[2] ! E_DIV, E_TYPE => 0'", "The catch names only `E_DIV, E_TYPE`"),
        ("try 1 / 0; except (E_TYPE) except (E_PERM) endtry", "names only `E_TYPE, E_PERM`"),
        ("try `1 ! E_DIV' / 0; except (E_TYPE) endtry", "The `except` names only `E_TYPE`"),
    ],
)
def test_an_error_that_passes_a_catch_says_what_that_names(code, words):
    assert words in advice_on(code)[0].hint


@pytest.mark.parametrize(
    "code", ["`1 / 0 ! E_DIV => {}[1]'", "try 1 / 0; except (E_DIV) {}[1]; endtry", "`1 ! @{}[1]'"]
)
def test_an_error_that_no_catch_guards_names_none(code):
    assert "names only" not in advice_on(code)[0].hint


@pytest.mark.parametrize(
    ("code", "is_stuck"),
    [
        ("i = 0; while (i < 3) j = i + 1; endwhile", True),
        ("i = 0; while (i < 3) for j in [1..9] k = j; endfor endwhile", True),
        ("l = {1}; while (length(l)) listdelete(l, 1); endwhile", True),
        ("while (1) endwhile", True),
        ("i = 0; while (i < 3) i = i * 2; endwhile", False),
        ("l = {{0}}; while (l[1][1] < 3) l[1][1] = 0; endwhile", False),
        ("t = time() + 99; while (time() < t) endwhile", False),
        ("while (1) if (0) break; endif endwhile", False),
    ],
)
def test_a_while_that_cannot_end_is_named_before_the_time_limit(code, is_stuck):
    advice, error = advice_on(code, Session(seconds=0.05))
    assert advice.hint.endswith(error.why)
    assert advice.hint.startswith("Nothing in this `while` changes what it tests") == is_stuck


def test_a_trial_that_is_too_large_is_not_called_slow():
    session = Session()
    session["s"] = "a" * 5_000_000
    advice, _ = advice_on("s += s", session)
    assert "too large to be tried" in advice.hint


TEXTS = ["", "moo", "Moo", "mOO cow", " a  b ", "-5", "42", "a,,b", "aaa", "a\tb\t"]
LISTS = [[], [3, 1, 3], [1, 1.0], ["b", "a", "b"], ["B", "a", "b"]]
METHODS = [
    *(f"s.{name}()" for name in "capitalize upper lower strip split isnumeric isdigit".split()),
    *(f"s.{name}({width})" for name in ("center", "ljust", "rjust") for width in (2, 6, 7)),
    *(
        f's.{name}("{part}")'
        for name in ("count", "startswith", "endswith", "split")
        for part in ("", "a", "aa", "M", ",")
    ),
    's.replace("o", "0")',
    's.replace("", "-")',
    's.join(["a", "b"])',
    *("l.count(1)", 'l.count("b")', 'l.remove("b"); l', "l.remove(1.0); l", "l.pop()"),
    *("l.append(l); 1", "l.extend(l); l", "l.copy()", "sorted(l)", "len(set(l))", "sum(l)"),
    *('m.get("a", 0)', 'm.get("B", 0)', 'm.get("b", 0)'),
]


@pytest.mark.parametrize("code", METHODS)
def test_a_recipe_is_offered_for_a_python_method_only_with_pythons_answer(code):
    samples = [{"s": text} for text in TEXTS] if code.startswith("s.") else []
    for variables in samples or [{"l": items, "m": {"a": 1, "B": 2}} for items in LISTS]:
        try:
            answer = check_python.in_python(code, variables)
        except (ValueError, IndexError, TypeError):
            continue
        found, advice = check_python.verdict(code, answer, variables)
        assert found in ("Python's answer", "only a hint"), (variables, advice)


@pytest.mark.parametrize(
    ("code", "page"), [('"mOO".capitalize()', "capitalize"), ('"ab".center(5)', "center")]
)
def test_a_recipe_that_differs_from_the_method_is_only_pointed_to(code, page):
    for typed in (code, f"a = 1;\nb = 2;\nc = 3;\nd = 4;\n{code}"):
        advice, _ = advice_on(typed)
        assert f"see `.help {page}`" in advice.hint and not advice.mended
