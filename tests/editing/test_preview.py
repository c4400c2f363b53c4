import pytest

from moorepl import Session
from moorepl.editing import preview as module
from moorepl.editing.preview import preview
from moorepl.functions.chance import generator


@pytest.fixture
def session(monkeypatch):
    monkeypatch.setattr(module, "SECONDS", 0.5)  # the machine may be busy
    session = Session("toaststunt", output=pytest.fail)
    session.evaluate(
        'x = {1, 2}; big = "ab"; for i in [1..21] big = big + big; endfor both = {big};'
    )
    return session


@pytest.mark.parametrize(
    ("text", "shown"),
    [
        ("1 + 2", "3"),
        (";x", "{1, 2}"),
        ("{1, 2 * 2}", "{1, 4}"),
        ("y = 5", "5"),
        ("total = 10\n- 3", "7"),
        ("if (x)\nreturn 4;\nendif", "4"),
        ('notify(player, "hi"); 1 + 1', "2"),
        ("big", '"abababababababab...'),
        ("chr(27) + chr(10)", '"~1B~0A"'),
    ],
)
def test_shown(session, text, shown):
    assert preview(text, True, session, 20) == shown


@pytest.mark.parametrize(
    "text",
    [
        *("", "1 +", "1 / 0", "nothing", "if (1) endif", ".vars", "x?", "help"),
        *('player:tell("hi")', 'notify(player, "hi");'),
        *("5", "-5", '"a"', "E_DIV", '{1, -2.5, ["a" -> #1]}'),
        *("random(1)", "time() * 0", 'eval("return random(1);")', "`random(-1) ! ANY => 2'"),
        *('index(big, "c")', "sort(both)", 's = "a"; while (1) s = s + s; endwhile'),
    ],
)
def test_not_shown(session, text):
    assert preview(text, True, session, 20) == ""


def test_pasted_lines_that_will_run_apart_have_none(session):
    assert preview("total = 10\n- 3", False, session, 20) == ""


def test_an_endless_loop_is_given_up():
    assert preview("while (1) endwhile return 1;", True, Session(seconds=0), 20) == ""


def test_it_leaves_no_trace(session):
    variables, state = dict(session.variables), generator(False).getstate()
    assert preview("x = {@x, 3}; x[1] = 9; z = 1; x", True, session, 20) == "{9, 2, 3}"
    preview("reseed_random(); random(); suspend(1000)", True, session, 20)
    assert session.variables == variables and generator(False).getstate() == state
    assert session.evaluate("toliteral({@x, 4})") == "{1, 2, 4}"
