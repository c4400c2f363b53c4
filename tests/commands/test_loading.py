"""`.load` of a verb, `.load` and `.save` in a lesson, and what `.share` holds afterwards."""

from pathlib import Path

import pytest

from moorepl.commands.share import link_parts
from tests.reading.ways import brought, new_shell
from tests.running import piped

COUNTER = '@program a:count\nseen = `n ! E_VARNF => "unset"\';\nn = 1;\nreturn seen;\n.\n'


@pytest.mark.parametrize("flags", ["--args {}", "--verb count"])
def test_a_loaded_verb_does_not_see_the_last_ones_variables(flags):
    Path("a.moo").write_text(COUNTER)
    load = f".load a.moo {flags}"
    assert piped(load, "n", load) == '"unset"\n1\n"unset"\n'
    assert piped(load, "n = 7", load, load) == '"unset"\n7\n7\n7\n'


def test_a_file_without_those_flags_keeps_its_variables():
    Path("a.moo").write_text(COUNTER)
    assert piped(".load a.moo", ".load a.moo") == '"unset"\n1\n'


def test_a_bare_load_reads_the_file_again():
    shell = new_shell()
    assert "is written `.load FILE" in brought("pipe", ".load", shell).err
    for code, shown in [("args[1] +", ""), ("args[1] + 1", "3\n"), ("args[1] * 5", "10\n")]:
        Path("a.moo").write_text(code)
        load = ".load" if shown else ".load a.moo --args {2}"
        assert brought("pipe", load, shell).out == shown


def test_a_lesson_says_whose_variables_are_saved_and_loaded():
    saved, loaded = piped("mine = 1", ".tutorial 1", ".save a.moo", "0", ".load a.moo").split(
        "\n0\n"
    )
    assert "the lesson's variables, not your own" in saved and "when you leave" in loaded
    assert "lesson" not in piped("mine = 1", ".save b.moo", ".load b.moo")


def shared(*pastes):
    shell = new_shell()
    shell.screen.address = "page"
    for text in ("0", *pastes):
        brought("paste", text, shell)
    return link_parts(brought("paste", ".share", shell).out.strip().removeprefix("page")).get(
        "code"
    )


@pytest.mark.parametrize(
    ("pasted", "code"),
    [
        ("x = 5\ny = 6\nx + y", "x = 5\ny = 6\nx + y"),
        ("x = 5\n-2", "x = 5;\n-2"),  # as one input, those lines would give 3
        ("x = 5\n.vars\nx + 1", "x = 5\nx + 1"),
        ("@program a:b\nreturn verb;\n.", "@program a:b\nreturn verb;\n."),
        (".vars", "0"),
    ],
)
def test_a_link_holds_the_whole_paste(pasted, code):
    assert shared(pasted) == code


def test_a_link_holds_what_was_loaded():
    Path("a.moo").write_text("@create $thing\n@program a:b\nreturn {verb, @args};\n.\n")
    code = shared(".load a.moo --verb b --args {2}")
    assert brought("paste", code).out == '{"b", 2}\n'
    assert shared(".load a.moo") is None  # nothing ran, and the older input is not offered
