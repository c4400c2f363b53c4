"""Trials: where they start, what they leave, what they cost, and how a fix is offered."""

import pytest

from moorepl import MooException, Session
from moorepl.advice import hints
from moorepl.advice.report import report
from moorepl.markup import text_of
from tests.running import piped


def advice_on(code, session=None):
    session = session or Session()
    before = session.copy()
    with pytest.raises(MooException) as caught:
        session.run(code)
    return hints.advise(caught.value, before), caught.value


def offers(code):
    advice, error = advice_on(code)
    rows = report(error, advice, columns=40)
    return [text_of(row) for row in rows if [role for role, _ in row] == ["hint", "code"]]


def test_a_trial_starts_from_the_variables_before_the_input():
    shown = piped("x = {1};", "y = x[1] + 0.5; x = 0; y + 1", "x")
    assert "try: y = tofloat(x[1]) + 0.5; x = 0; y + 1.0\n" in shown
    assert "try: x = x[2..$]; x[1] + 1.0\n" in piped("x = {1, 2.0};", "x = x[2..$]; x[1] + 1")


def test_a_trial_prints_nothing_and_sets_nothing():
    shown = piped('y = 7; print("side" + "effect")', "y")
    assert "sideeffect" not in shown and "E_VARNF" in shown


def test_a_fix_is_never_wrapped_or_cut():
    words = ", ".join(f"'word{number}'" for number in range(30))
    assert offers(f"[{words}]") == ["  try: {" + words.replace("'", '"') + "}"]


def test_a_long_input_shows_only_the_mended_lines():
    code = "\n\na = 1;\nb = 2\nc = 3;\nif (a)\n  c += b;\nendif\nreturn c;"
    assert offers(code) == ["  line 4: b = 2;", "  line 7: c = c + b;"]
    assert Session().evaluate(advice_on(code)[0].mended) == 5


def test_indentation_says_where_a_block_ends():
    code = "t = 0\nfor i in range(4):\n    if i > 1:\n        t += i\nt *= 2\nreturn t"
    assert Session().evaluate(advice_on(code)[0].mended) == 10


VERB = """"A verb that cannot run here.";
for thing in (this.contents)
  if (thing.name == args[1])
    player:tell("Found ", thing.name, ".");
  else
    count = count + 1;
  endif
  $command_utils:suspend_if_needed(0);
endfor
return count;"""


@pytest.mark.parametrize(
    ("right", "wrong", "offer"),
    [
        ("count + 1;", "count + 1", "line 6: count = count + 1;"),
        ('here.";', 'here."', 'line 1: "A verb that cannot run here.";'),
        ("  endif\n", "", "line 6: count = count + 1; endif"),
        ("else", "esle", "line 5: else"),
        ("endfor", "end", "line 9: endfor"),
        ("args[1])", "args[1]", "line 3: if (thing.name == args[1])"),
        ('"Found "', '"Found ', 'line 4: player:tell("Found ", thing.name, ".");'),
    ],
)
def test_a_long_input_need_only_compile(right, wrong, offer):
    code = VERB.replace(right, wrong)
    assert offers(code) == [f"  {offer}"]
    assert advice_on(code)[0].mended.split() == VERB.split()


@pytest.mark.parametrize(
    ("code", "trouble"),
    [
        ("if y > 1: return 1", "`if (y > 1) return 1; endif`, but `y` has no value yet"),
        ("x = 1 / 0 # half", "but it then raises E_DIV"),
        ("while 1: x = 1", "but it then takes long to end"),
    ],
)
def test_a_fix_that_does_not_run_as_meant_is_only_described(code, trouble):
    advice, _ = advice_on(code)
    assert trouble in advice.hint and not advice.mended


def test_a_recipe_leaves_the_users_variables_alone():
    session = Session()
    session.run("total = 9; item = 8")
    assert session.evaluate(advice_on("n = sum({1, 2}); n + total + item", session)[0].mended) == 20
    assert session.evaluate("total * 10 + item") == 98


def test_the_trials_for_one_error_are_bounded(monkeypatch):
    trials = []
    trial = Session.trial
    monkeypatch.setattr(
        Session, "trial", lambda *given, **more: trials.append(1) or trial(*given, **more)
    )
    advice, _ = advice_on("x = {" + "1 " * 300 + "}; " + "x += 1; " * 300)
    assert 0 < len(trials) <= 100 and not advice.mended


def test_empty_args_say_how_to_give_them():
    for code in ("args[1]", "{a, b} = args", "max(@args)"):
        assert """--args '{21, "a"}'""" in advice_on(code)[0].hint
    assert "--args" not in advice_on("args = {}; args[1]")[0].hint


def test_a_map_over_several_lines_gets_the_hint_on_maps():
    shown = piped("x = {", '  1: "a",', '  2: "b"', "}")
    assert "hint: A map takes square brackets and arrows" in shown
    assert 'try: x = [\n         1 -> "a",\n         2 -> "b"\n       ]' in shown
