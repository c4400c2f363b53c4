"""How a hint is put together, and the hint on backquotes."""

import pytest

from moorepl import Session
from moorepl.advice import hints
from moorepl.advice.foreign_operators import WORD_OPERATORS
from moorepl.advice.report import Advice
from tests.advice.test_mending import advice_on
from tests.running import piped


@pytest.mark.parametrize("code", ["y", "zebra", "E_BANANA", "{1}[9]", "sqrt({})", "[1 -> 2][0]"])
def test_near_misses_get_no_guess(code):
    shown = piped(code)
    assert "hint:" in shown and not any(words in shown for words in ("Did you", "try:", "counts"))


def test_a_hint_has_at_most_three_sentences():
    advice, _ = advice_on("x := 'a'; y = [1]; y[1] += 2; x <> x")
    assert advice.mended and advice.hint.count(". ") == 2


def test_a_difference_that_the_hint_has_no_room_for_becomes_a_note():
    advice, _ = advice_on('{7 // 1, {"a": 1}.keys(), "ab".find("b")}')
    said = " ".join([advice.hint, *advice.notes])
    assert advice.notes
    assert all(it in said for it in ("towards zero", "their case", "sorted order", "gives 0 if"))


@pytest.mark.parametrize(
    "code", [".next", ".help strsub", "1 + 2", 'x = "a"', "1 / 0", "`1 / 0 ! ANY => 0'"]
)
def test_an_input_in_backquotes_is_offered_without_them(code):
    *_, hint, offer = piped(f"`{code}`").splitlines()
    assert "Backquotes only show" in hint and offer == f"  try: {code}"


def test_a_catch_that_ends_in_a_backquote_is_not_taken_for_quoted_code():
    assert advice_on("`1 / 0 ! ANY => 0`")[0].mended == "`1 / 0 ! ANY => 0'"


def test_a_bug_in_an_adviser_costs_only_the_advice(monkeypatch):
    monkeypatch.setattr(hints, "mend", lambda *_: 1 / 0)
    advice, error = advice_on("{1}[0]")
    assert advice == Advice(error.why)


@pytest.mark.parametrize(
    ("code", "words"),
    [
        (
            'result = 5; n = index(123, "2"); reslt + n',
            "integer. At `reslt`: Did you mean `result`?",
        ),
        ("x = [1]; x[1] + 0.5", "braces. At `x[1] + 0.5`: The operator `+` needs"),
        ("x = [1]; y = {1 2}", "braces. At `{1 2`: Add the missing `,`."),
        ("x = [1];\ny = x\nif (y) 1; endif", "On line 2, at `= x`: Add the missing `;`."),
        ("total = 1;\nx = [1];\ntotl", "braces. On line 3, at `totl`: Did you mean `total`?"),
        ("console.log(1); x = [1]", "`player:tell()`. At `= [1`: A list goes in braces."),
        ("total = 1; index(12, totl)", "`total`? At `index(12, total)`: In `index("),
        ("print(len({}))", "`player:tell()`. At `len`: MOO's name"),
        ("x = [1]; y = 'a'", "braces. At `'a'`: Strings take double quotes."),
        ("x = [1];\nx; // all", "braces. On line 2, at `// all`: A comment goes"),
    ],
)
def test_a_hint_on_another_mistake_says_where_that_is(code, words):
    assert words in advice_on(code)[0].hint


@pytest.mark.parametrize("code", ['"a".upper()', '"ab" * 3', "console.log(1)", "'a' + 'b'"])
def test_a_mistake_that_takes_several_steps_to_mend_has_one_place(code):
    advice, _ = advice_on(code)
    assert advice.mended and "At `" not in advice.hint


@pytest.mark.parametrize("word", WORD_OPERATORS)
def test_a_fix_groups_a_word_as_it_groups_the_sign(word):
    """Each input is also Python once the word is replaced, so Python says what it means."""
    sign = {"&&": "and", "||": "or", "/": "//"}.get(WORD_OPERATORS[word], WORD_OPERATORS[word])
    for form in ("not a {} b", "a *= a {} b", "a -= b {} b", "not a {} (b)", "not a {} -a"):
        for a, b in [(1, 1), (6, 3), (0, 2)]:
            names = {"a": a, "b": b}
            try:
                exec(("" if "=" in form else "a = ") + form.format(sign), names)
            except ZeroDivisionError:
                continue
            mended = advice_on(f"a = {a}; b = {b}; {form.format(word)}")[0].mended
            if mended or form == "not a {} b":
                assert Session().evaluate(mended) == names["a"], mended


@pytest.mark.parametrize("code", ["this:trim()", 'x = THIS:("a")(1)', "this.name", "this.x = 1"])
def test_a_use_of_this_says_that_one_verb_runs_at_a_time(code):
    for shown in (piped(code), piped("@program #3:ring", f"{code};", ".")):
        assert "E_INVIND" in shown and "one verb at a time" in shown and "#-1" not in shown
