"""Lines from manuals and logs, which carry more than their code."""

from pathlib import Path

import pytest

from moorepl import MooSyntaxError, Session
from tests.running import command, piped

FILES = Path(__file__).with_name("files")


def test_the_sample():
    status, out, err = command(stdin=(FILES / "examples.txt").read_bytes())
    results = ["2", "2.25", '"#5!"', '"o"', "-1", "1", "4", "42", "6"]
    printed = ["n is 1", "n is 2", "Moo from The First Room", "0"]
    assert (status, out.splitlines()) == (1, results + printed)
    headings = [line for line in err.splitlines() if not line.startswith(" ")]
    assert [line.partition(":")[0] for line in headings] == ["E_TYPE", "E_RANGE", "E_RANGE", "note"]
    assert headings[-1] == "note: the example says 5; to compare two values, write >="


@pytest.mark.parametrize(
    ("line", "result"),
    [
        ("5 + 2 => 7", "7"),
        ("5 + 2=>7 (it's {odd \"caf\u00e9", "7"),
        ('"a => b" \u21d2 "a => b"', '"a => b"'),
        ("`1 / 0 ! ANY => 2' => 2", "2"),
        ("1.0 / 3.0 => 0.333333333333333", "0.333333333333333"),
        ("{1, {2}} => {1, {...}}", "{1, {2}}"),
        ("E_DIV => E_DIV", "E_DIV"),
        ("-1 => -1", "-1"),
        ("1 =>", "1"),
        ("x = 2; return x; => 2", "2"),
        ("if (1) return 2; endif => 2", "2"),
        ("{1,\n2} => {1, 2}", "{1, 2}"),
        ("raises = 1; raises in {raises}", "1"),
        ("eval = 2; eval - 1", "1"),
        ('eval ("return 1;")', "{1, 1}"),
        ("eval -1", "-1"),
        ("> eval {1}", "{1}"),
        (">;;return 1;\n=> 1\n[used 1 tick, 0 seconds.]\n>", "1"),
        ('>;me:tell("a b")\na b\n=> 0', "a b\n0"),
        (">;1\n2", "1\n2"),
        ("1\n   \u21d2 1", "1"),
    ],
)
def test_only_the_code_runs(line, result):
    assert piped(*line.split("\n")) == result + "\n"


@pytest.mark.parametrize(
    ("line", "note"),
    [
        ('"a" \u21d2 "A"', 'the example says "A"'),
        ("1 error--> E_TYPE", "the example says E_TYPE is raised"),
        ("E_DIV => E_DIV (error)", "the example says E_DIV is raised; to compare"),
        ("1 / 0 raises E_TYPE", "the example says E_TYPE is raised"),
        ("-7 % 3 \u21d2 2", "the example says 2, which holds in toaststunt"),
        (
            "2 ^ 40 \u21d2 1099511627776",
            "the example says 1099511627776, which holds in toaststunt",
        ),
        ("a = 1; b = 2; a => b", "what follows => is read as an example's answer, and did not run"),
        ("x => x + 1", "what follows => is read as an example's answer"),
    ],
)
def test_a_differing_answer(line, note):
    assert f"\nnote: {note}" in piped(line)


@pytest.mark.parametrize("line", ["if (1 => 2) endif", "1 + => 2", "{1 => 2}"])
def test_an_arrow_inside_code_is_an_error(line):
    assert piped(line).startswith("Syntax error")


def test_the_status_is_the_codes_own():
    assert command("-e", "2 + 2 => 5")[:2] == (0, "4\n")
    assert command("-e", "1 / 0 raises E_DIV")[0] == 1


def test_the_language_itself_stays_strict():
    with pytest.raises(MooSyntaxError):
        Session().evaluate("1 => 1")
    assert piped('eval("return 1; => 1")[1]') == "0\n"
