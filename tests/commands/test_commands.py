import re
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from moorepl import Session
from moorepl.dialects import DIALECTS
from moorepl.shell import saving
from moorepl.shell.storage import Settings
from moorepl.values.literals import Notation, written
from tests.running import command, piped
from tests.strategies import BYTES, PRINTABLE, values


def test_a_dot_and_a_digit_is_a_float():
    assert piped(".5") == "0.5\n"


def test_last_result_and_in_moo_prefixes():
    assert piped(";1 + 2", ";;return _ * 2;", "if (0) endif", "_") == "3\n6\n6\n"


def test_vars_and_reset():
    shown = piped('b = {1}; A = "x"; player = #5; 0', ".vars", ".reset", ".vars", "player")
    assert shown == '0\nA       STR    "x"\nb       LIST   {1}\nplayer  OBJ    #5\n#2\n'


@pytest.mark.parametrize("word", [".quit", ".QUIT", "quit", "exit", "exit()", "@quit"])
def test_leaving(word):
    assert piped("1", word, "2") == "1\n"


def test_bare_words_yield_to_variables():
    assert piped("help") == piped(".help") and piped("help abs") == piped(".help abs")
    assert piped("help = 1", "exit = 2", "help", "exit", "help + exit") == "1\n2\n1\n2\n3\n"


@pytest.mark.parametrize(
    ("text", "message"),
    [
        (".hlep", "Did you mean `.help`?"),
        (".load", "written `.load FILE [--verb NAME]"),
        (".vars x", "written `.vars`"),
        (".load missing.moo", "cannot read missing.moo"),
        (".save no/such/folder", "cannot write no/such/folder"),
        (".dialect moo", "Choose manual, toaststunt or lambdamoo"),
        (".skip", "only in a lesson"),
        (".tutorial 99", "no lesson 99"),
    ],
)
def test_a_wrong_command_loses_nothing(text, message):
    shown = piped("x = 1", text, "x + 1")
    assert message in shown and shown.endswith("\n2\n")


def test_dialect_sets_aside_what_it_cannot_hold():
    setup = "big = {2 ^ 40}; m = []; small = 1;"
    steps = [".dialect lambdamoo", ".vars", ".dialect manual", ".dialect toaststunt", "{big, m}"]
    lines = piped(setup, *steps, dialect="toaststunt").replace("\n", " ")
    assert "big (a number beyond 32 bits), m (a map) small INT 1" in " ".join(lines.split())
    assert lines.endswith("{{1099511627776}, []} ")


def test_save_never_overwrites_silently():
    Path("my file").write_text("precious")
    assert "exists already" in piped("x = 1", ".save my file")
    assert Path("my file").read_text() == "precious"
    piped("x = 1", '.save --force "my file"')
    assert piped(".load my file", "x") == "1\n"


def test_format_1_loads():
    Path("old.moo").write_text("/* moorepl variables, format 1, dialect manual */\nx = {0.1};\n")
    assert piped(".load old.moo", "x") == "{0.1}\n"


def test_a_file_from_another_dialect_is_not_misread():
    piped("big = 2 ^ 40", ".save a", dialect="toaststunt")
    shown = piped(".load a", ".dialect toaststunt", "big")
    assert "Set aside" in shown and shown.endswith("1099511627776\n")


def test_booleans_are_saved_when_their_names_are_taken():
    assert piped("z = true; true = 0;", ".save a", ".load a", "{z, true}") == "0\n{true, 0}\n"


def test_too_much_to_load_is_not_saved():
    assert "too large" in piped('s = "a"; for i in [1..23] s = s + s; endfor', ".save a")
    assert not Path("a").exists()


@pytest.mark.parametrize("name", DIALECTS)
@given(data=st.data())
def test_saved_values_come_back_exactly(name, data):
    dialect, session = DIALECTS[name], Session(name)
    value = data.draw(values(dialect, BYTES if dialect.any_byte_in_strings else PRINTABLE))
    session.evaluate(saving.program({"v": value}, dialect))
    exactly = Notation(repr, repr)
    assert written(session.evaluate("v"), exactly) == written(value, exactly)


def test_a_variable_keeps_its_spelling_through_a_save():
    assert piped("MyList = {};", ".save a", ".reset", ".load a", ".vars").endswith(
        "\nMyList  LIST   {}\n"
    )


def test_page_shows_the_last_result():
    assert "no result" in piped(".page") and piped("{1}", ".page") == "{1}\n{1}\n"


def test_a_kept_dialect_is_for_the_prompt_alone():
    piped(".dialect toaststunt --keep")
    assert Settings(pytest.fail).kept_dialect() == "toaststunt"
    assert command("-e", "$maxint")[1] == command(stdin="$maxint")[1] == "2147483647\n"


@pytest.mark.parametrize("typed", [".repeat", ".rese", ".r", ".quiz", ".sk"])
def test_no_guess_destroys_anything(typed):
    assert not re.search(r"mean \.(reset|quit|skip)", piped(typed))


@pytest.mark.parametrize("filler", [" ", "--verb 'a ", "--args {a "])
@pytest.mark.parametrize("name", [".load", ".save"])
def test_a_long_argument_is_read_once(name, filler):
    """A pattern that was quadratic would take hours over this."""
    assert "Error: cannot" in piped(f"{name} a {filler * 300_000} b")
