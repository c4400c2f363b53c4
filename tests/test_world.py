import time

import pytest

from moorepl import MooAbort, Session
from tests.recorded import DIALECTS, answer
from tests.running import piped


@pytest.mark.parametrize("dialect", DIALECTS)
@pytest.mark.parametrize(
    ("code", "expected"),
    [
        ("{#0.name, #1.NAME}", '{"The System Object", "Root Class"}'),
        ("{player.name, player.location.name}", '{"Wizard", "The First Room"}'),
        ("{#3.contents, #2.contents, #3.location, #0.owner}", "{{#2}, {}, #-1, #2}"),
        ("{#2.wizard, #2.programmer, #3.wizard, #1.r, #1.w, #1.f}", "{1, 1, 0, 1, 0, 0}"),
        ("{parent(#0), parent(#1), children(#1), children(#2)}", "{#1, #-1, {#0, #2, #3}, {}}"),
        ("{valid(#3), valid(#4), is_player(#2), is_player(#3)}", "{1, 0, 1, 0}"),
        ('player.name = "x"', "raises E_PERM"),
        ('player.name[1] = "x"', "raises E_PERM"),
        ("player.colour = 1", "raises E_PROPNF"),
        ("player.maxint", "raises E_PROPNF"),
        ("player:dance()", "raises E_VERBNF"),
        ('#3:tell("x")', "raises E_VERBNF"),
        ("#4.name", "raises E_INVIND"),
        ('#-1:tell("x")', "raises E_INVIND"),
        ("parent(#4)", "raises E_INVARG"),
        ("is_player(#-1)", "raises E_INVARG"),
        ("valid(2)", "raises E_TYPE"),
        ("player:notify(1)", "raises E_TYPE"),
        ("player:tell_lines()", "raises E_ARGS"),
        ("suspend(-1)", "raises E_INVARG"),
        ("me", "raises E_VARNF"),
    ],
)
def test_answers(code, expected, dialect):
    assert answer(code, dialect) == expected


def test_the_player_prints():
    lines = []
    code = 'player:TELL("n is ", 1, {}); player:tell_lines({"a", 2}); player:notify("b"); #2:tell()'
    assert Session(output=lines.append).evaluate(code) == 0
    assert lines == ["n is 1{list}", "a", "2", "b", ""]


def test_me_and_here_belong_to_the_shell():
    typed = ["{me, here}", ".dialect lambdamoo", ".reset", "here", ".vars"]
    assert piped(*typed, '`eval("return me;") ! ANY\'') == "{#2, #3}\n#3\nE_VARNF\n"


def test_suspend_waits_within_the_time_limit():
    start = time.monotonic()
    assert Session().evaluate("suspend(0.05)") == 0 and time.monotonic() - start >= 0.05
    with pytest.raises(MooAbort, match="time limit"):
        Session().evaluate("suspend(100000)")
    assert Session().trial("suspend(100000)", 5).outcome.value == 0


def test_ticks_run_down():
    assert Session(seconds=30).evaluate("while (ticks_left() > 29990) endwhile return 1;") == 1
