"""`--check` on MOO code, and the note on a verb that a server would refuse."""

from pathlib import Path

import pytest

from moorepl.cli import main
from tests.reading.ways import brought, new_shell
from tests.running import command

REFUSED = {
    "x = 1;\nreturn x": (2, 9),
    "x = 1;\n// a remark\nreturn x;": (2, 1),
    "x = 1;\nreturn [1 -> 2];": (2, 8),  # LambdaMOO has no maps
    "x = 1;\nlenght(x);": (2, 1),
    "x = 1;\n=> 1\nx;": (2, 1),
    " 1:  x = 1;\n 2:  return x": (2, 14),
}
AROUND = {
    "bare": ("", ""),
    "fenced": ("```moo\n", "\n```"),
    "listed": ("@list a:b\n#1:b   this none this\n", ""),
    "one verb": ("@verb a:b tnt\n@program a:b\n", "\n."),
    "dump": ("@create $thing\n@program a:a\nreturn 1;\n.\n@program a:b\n", "\n."),
}


@pytest.mark.parametrize("form", AROUND)
@pytest.mark.parametrize("code", REFUSED)
def test_a_fault_is_one_line_with_its_place_in_the_file(form, code):
    before, after = AROUND[form]
    number, column = REFUSED[code]
    status, out, _ = brought("check", before + code + after, new_shell("lambdamoo"))
    assert status == 1 and out.count("\n") == 1
    assert out.startswith(f"a.moo:{number + before.count(chr(10))}:{column}: Syntax error: ")


@pytest.mark.parametrize("form", AROUND)
def test_sound_code_passes_and_does_not_run(form):
    before, after = AROUND[form]
    code = 'player:tell("RAN");\ncreate(#1);\nreturn 1 / 0;'
    assert brought("check", before + code + after)[:2] == (0, "")


def test_the_dialect_decides():
    Path("a.moo").write_text("return [1 -> 2];\n")
    assert command("--check", "a.moo", "--dialect", "toaststunt")[:2] == (0, "")
    assert command("--check", "a.moo", "--dialect", "lambdamoo")[0] == 1


def test_every_file_and_every_verb_is_checked():
    Path("a.moo").write_text("@program a:b\nreturn 1\n.\n@program a:c\nreturn 2\n.\n")
    Path("b.txt").write_text("x = ;\n")
    Path("c.moo").write_text("return 1;\n")
    status, out, err = command("--check", "a.moo", "b.txt", "c.moo")
    places = [line.partition(": ")[0] for line in out.splitlines()]
    assert (status, places) == (1, ["a.moo:2:9", "a.moo:5:9", "b.txt:1:5"]) and "c.moo" in err


def test_markdown_is_known_by_its_name_or_its_examples():
    Path("a.txt").write_text("```moo\nmoo> 1 + 1\n=> 2\n```\n")
    Path("b.MD").write_text("return 1;\n")
    assert command("--check", "a.txt")[:2] == (0, "a.txt: 1 answer checked\n")
    assert command("--check", "b.MD")[0] == 1


@pytest.mark.parametrize("text", ["@create $thing", "object BELL\n  name: 1", "Some prose."])
def test_a_text_that_is_no_code_fails(text):
    status, out, _ = brought("check", text)
    assert status == 1 and out.startswith("a.moo:1:")


def test_code_outside_the_verbs_is_named():
    status, _, err = brought("check", ";x = = 1\n@program a:b\nreturn 1;\n.")
    assert status == 0 and "`;x = = 1`" in err


@pytest.mark.parametrize("way", ["file", "pipe", "paste"])
@pytest.mark.parametrize(("code", "line"), [("return 1", 2), ("1;\n// one\nreturn 1;", 3)])
def test_a_verb_that_runs_only_here_gets_a_note(way, code, line):
    status, out, err = brought(way, f"@program a:b\n{code}\n.")
    assert (status, out) == (0, "1\n")
    assert err.startswith(f"note: a server would refuse this verb, at line {line}: ")


def test_so_does_a_chosen_verb_but_no_other():
    Path("a.moo").write_text("@program a:b\nreturn 1;\n.\n@program a:c\nreturn 2\n.\n")
    assert command("a.moo", "--verb", "b") == (0, "1\n", "")
    assert "refuse this verb, at line 5" in command("a.moo", "--verb", "c")[2]


def test_a_dump_is_not_ok_where_the_check_fails():
    status, out, _ = brought("file", "@program a:b\n// one\nreturn 1;\n.\n@program a:c\n.")
    assert status == 1 and out.startswith("a:b  a.moo:2:1: Syntax error")


@pytest.mark.parametrize(
    ("text", "amount"),
    [("", "0 lines"), ("x = 1;\n\nreturn x;\n", "2 lines"), ("@program a:b\n1;\n.\n", "1 verb")],
)
def test_a_success_says_how_much_was_compiled(capsys, text, amount):
    Path("a.moo").write_text(text)
    assert main(["--check", "a.moo"]) == 0
    assert capsys.readouterr() == ("", f"a.moo: compiled {amount} in the manual dialect\n")
