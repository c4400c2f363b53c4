"""The fix for an input of several lines is that whole input, with its line breaks."""

import pytest

from moorepl import Session
from tests.advice.test_mending import advice_on, offers

PROGRAM = """prices = {3, 12, 7};
total = 0;
dear = {};
for price in (prices)
  total = total + price;
  if (price > 5)
    dear = {@dear, price};
  endif
endfor
{total, dear}"""
LINES = PROGRAM.split("\n")
COMMENTS = [
    "add it up",
    "total so far",
    "2 more",
    "don't stop",
    "it's the user's",
    "step 1) add",
    "(see below",
    'a 6" nail',
    '"dear" ones',
    "for each one, if any",
    "total += price;",
    "caf\u00e9 \u2014 no tax",
    "see http://example.org",
    "",
]


def with_line(index, new):
    return "\n".join([*LINES[:index], new, *LINES[index + 1 :]])


@pytest.mark.parametrize("index", [at for at, text in enumerate(LINES) if text.endswith(";")])
def test_a_missing_semicolon_is_put_back(index):
    advice, _ = advice_on(with_line(index, LINES[index].removesuffix(";")))
    assert advice.mended == PROGRAM
    assert advice.lines == ((index + 1, LINES[index].strip()),)


@pytest.mark.parametrize("words", COMMENTS)
def test_a_comment_at_the_end_of_any_line_becomes_moos(words):
    for index, text in enumerate(LINES[:-1]):
        advice, _ = advice_on(with_line(index, f"{text} // {words}"))
        assert advice.mended == with_line(index, f"{text} /* {words} */")
        assert (advice.hint, advice.notes) == ("A comment goes between `/*` and `*/`.", ())


def test_a_comment_on_every_line_and_a_missing_semicolon_are_mended_together():
    typed = [f"{text} // {words}" for text, words in zip(LINES[:-1], COMMENTS, strict=False)]
    for index in (0, 4, 6):
        lines = [*typed[:index], typed[index].replace("; //", " //"), *typed[index + 1 :]]
        mended = advice_on("\n".join([*lines, LINES[-1]]))[0].mended
        assert mended.count("\n") == PROGRAM.count("\n")
        assert repr(Session().evaluate(mended)) == repr(Session().evaluate(PROGRAM))


@pytest.mark.parametrize("words", [words for words in COMMENTS if not words.endswith(";")])
def test_words_after_a_value_are_not_taken_for_a_division(words):
    advice, _ = advice_on(with_line(4, f"  total = total + price // {words}"))
    assert advice.mended == with_line(4, f"  total = total + price; /* {words} */")


def test_a_short_input_is_shown_whole():
    code = "     if (1)\n       x = 1\n     endif"  # the spaces stand where a prompt stood
    assert offers(code) == ["  try: if (1)", "         x = 1;", "       endif"]
    assert advice_on(code)[0].mended == "if (1)\n  x = 1;\nendif"


def test_a_program_that_is_too_slow_to_try_still_gets_its_fix():
    slow = with_line(1, "total = 0; for i in [1..100000000] endfor")
    assert advice_on(slow.replace("+ price;", "+ price"))[0].mended == slow


def test_lines_in_backquotes_stay_lines():
    assert advice_on("```\nx = 1;\nx + 1\n```")[0].mended == "x = 1;\nx + 1"


def test_a_fix_that_spans_lines_keeps_their_layout():
    typed = "rows = [\n  [1, 2],\n  [3, 4]\n];\nlength(rows)"
    assert advice_on(typed)[0].mended == typed.replace("[", "{").replace("]", "}")


def test_a_missing_semicolon_is_not_blamed_on_the_next_line():
    program = "n = 0;\nwhile outer (1)\n  n = n + 1;\n  break outer;\nendwhile\nn"
    assert advice_on(program.replace("0;", "0"))[0].mended == program
