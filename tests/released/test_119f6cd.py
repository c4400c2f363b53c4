"""What commit 119f6cd released. The files in 119f6cd/ were written by it; never edit them."""

import inspect
from pathlib import Path

import pytest
from pygments.lexers import get_lexer_by_name, get_lexer_for_filename

import moorepl
from moorepl import MooAbort, MooError, MooException, MooSyntaxError, Session, to_literal
from moorepl.shell.storage import History
from tests.running import command, piped

FILES = Path(__file__).with_name("119f6cd")
STORED = [FILES / name for name in ("history.jsonl", "tutorial.json")]


def test_the_python_names():
    released = {"MooAbort", "MooError", "MooException", "MooSyntaxError", "Session", "to_literal"}
    assert released <= set(moorepl.__all__)
    assert list(inspect.signature(Session).parameters)[:3] == ["dialect", "seconds", "output"]


def test_the_python_values():
    lines = []
    session = Session(dialect="toaststunt", seconds=5, output=lines.append)
    value = session.evaluate(code='notify(player, "hi"); {1, 2.5, "a", true, #3, E_DIV, [1 -> 2]}')
    *plain, thing, error, table = value
    assert (plain, thing.number, error.number) == ([1, 2.5, "a", True], 3, 2)
    assert (len(value), len(table), list(table.items()), lines) == (7, 1, [(1, 2)], ["hi"])
    assert to_literal(value=table) == "[1 -> 2]" and session.evaluate("if (0) endif") is None


def test_a_maps_views_are_iterators_too():
    table = Session().evaluate("[1 -> 2, 3 -> 4]")
    assert (next(table.items()), next(table.keys()), next(table.values())) == ((1, 2), 1, 2)
    items = table.items()
    assert (next(items), list(items), next(items, None)) == ((1, 2), [(3, 4)], None)


@pytest.mark.parametrize(
    ("code", "kind", "span"),
    [
        ("\n 1 / 0", MooError, (2, 7)),
        ("\n )", MooSyntaxError, (2, 3)),
        ("\n pass()", MooAbort, (2, 8)),
    ],
)
def test_the_python_exceptions(code, kind, span):
    with pytest.raises(kind) as caught:
        Session().evaluate(code)
    error = caught.value
    assert isinstance(error, MooException) and error.message and error.source == code
    assert (error.line, error.column, error.span.start, error.span.end) == (2, 2, *span)
    assert kind is not MooError or to_literal(error.code) == "E_DIV"
    assert kind is not MooSyntaxError or error.unfinished is False


@pytest.mark.parametrize(
    ("arguments", "status", "out"),
    [
        (
            ["--dialect", "TOASTSTUNT", "--seconds", "0", "--plain", "--vi", "-e", "-7 % 3"],
            0,
            "2\n",
        ),
        (["-e", "x = 1", "-e", "1 / 0", "-e", "-x"], 1, "1\n-1\n"),
        (["a.moo"], 0, '""\n'),
        (["-"], 0, "3\n"),
        (["--check", "a.md"], 1, "a.md:2: 1\n  expected: => 2\n  actual:   => 1\n"),
        (["gone.moo"], 2, ""),
        (["--frob"], 2, ""),
        (["--version"], 0, f"moorepl {moorepl.__version__}\n"),
    ],
)
def test_the_flags_and_exit_statuses(arguments, status, out):
    Path("a.moo").write_text("@verb a:b tnt\n@program a:b\nreturn verb;\n.\n")
    Path("a.md").write_text("```moo\nmoo> 1\n=> 2\n```\n")
    assert command(*arguments, stdin="1 + 2")[:2] == (status, out)


def test_the_json_lines():
    inputs = ['notify(player, "a"); {chr(200)}', "x = 1;", "if (0) endif", "{1,\n 1 / 0}", ".vars"]
    assert command("--json", stdin="\n".join(inputs))[1].splitlines() == [
        r'{"literal": "{\"\u00c8\"}", "type": "LIST", "output": ["a"]}',
        '{"literal": "1", "type": "INT"}',
        '{"literal": null, "type": null}',
        '{"error": {"code": "E_DIV", "message": "Division by zero", "line": 2, "column": 2}}',
        '{"literal": null, "type": null, "output": ["x  INT    1"]}',
    ]


def test_the_commands():
    typed = """x = 1|.help|.help abs|.explain x|.compare x|.dialect|.dialect lambdamoo|.vars|.save a
        .save --force a|.reset|.load a|.tutorial|.tutorial 1|.hint|.skip|.leave|x + 1|.quit|3"""
    status, out, err = command(stdin=typed.replace("|", "\n"))
    assert (status, err, out.splitlines()[-1]) == (0, "", "2")


def test_the_lexer():
    assert type(get_lexer_by_name("moorepl")) is type(get_lexer_for_filename("verb.moo"))


def test_a_history(stored):
    warnings = []
    entries = History(warnings.append).load()
    assert (len(entries), warnings) == (13, [])
    assert entries[2:4] == ["if (1)\n  n = -7;\nendif", '"caf\u00e9"']


def test_a_learners_progress(stored):
    first, second, third = [
        line for line in piped(".tutorial").splitlines() if line[:4].strip("> ").isdigit()
    ][:3]
    assert "done" in first and " of " not in first and "2 of " in second and "done" not in third
    assert "Exercise 3 of" in piped(".tutorial 2")


def test_saved_variables():
    shown = piped(f".load {FILES / 'variables.moo'}", "{herd, m, n}")
    assert shown == '{{"Daisy", #17, 0.1, E_PERM}, ["k" -> {true, "~0A~C8"}], -7}\n'
