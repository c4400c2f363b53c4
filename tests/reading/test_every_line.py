"""Every line is run, checked, layout or skipped, and a skipped one that could be code is named."""

import json
import random
import subprocess

import pytest

from tests.reading.ways import brought, new_shell
from tests.released.kinds import KINDS
from tests.running import COMMAND, command

VERB = "@program #3:ring\nreturn 2;\n.\n"
WAYS = ["file", "pipe", "paste"]


@pytest.mark.parametrize("commands", ["@todo fix this\n", "@todo fix this\n@todo and this\n"])
def test_a_server_command_does_not_hide_a_files_syntax_error(commands):
    status, out, err = brought("file", f"total = 1 / 0;\nif (x == )\n{commands}")
    assert (status, out) == (1, "") and err.startswith("a.moo:2:10: Syntax error")


@pytest.mark.parametrize("text", ["@create $thing\n;1 + 1\n", "@create $thing\n@prop a.b 1\n;2\n"])
def test_commands_and_evals_alone_are_an_empty_dump(text):
    as_file, as_pipe = brought("file", text), brought("pipe", text)
    assert as_file.status == as_pipe.status == 0
    assert "no verbs" in as_file.out and "this is a dump" in as_pipe.err
    assert all(f"`{text.split(chr(10))[-2]}`" in shown.err for shown in (as_file, as_pipe))


def test_a_verb_after_an_eval_runs():
    assert brought("file", ";x = 1\n" + VERB) == (0, "2\n", "")
    assert brought("pipe", ";x = 1\n" + VERB) == (0, "1\n2\n", "")


def test_a_verb_after_prose_is_a_dumps():
    status, out, err = brought("file", "rem bell\n" + VERB)
    assert (status, err) == (0, "") and out.startswith("#3:ring  ok\n")
    assert brought("pipe", "rem bell\n" + VERB)[:2] == (0, "2\n")


@pytest.mark.parametrize(
    "text",
    [
        "```moo\n5\n```\n```moo\n-2\n```",
        "~~~\n5\n~~~\n\n~~~\n-2\n~~~",
        ";x = 5\n=> 5\n-2",
        "5\n=> 5\n-2",
        ">;5\n=> 5\n-2",
        "moo> 5\n=> 5\n-2",
        "5\n@program a:b\n-2;\n.",
    ],
)
def test_a_fence_an_answer_or_a_verb_ends_an_input(text):
    assert brought("file", text) == (0, "-2\n", "")


@pytest.mark.parametrize(
    "text",
    [
        ";;return 1;\n=> 1\n;;return 2;\n=> 2",
        ";;return 1;\n;;return 2;",
        ";;if (1) return 1; endif\n=> 1\n;;return 2;",
        "return 1;\nreturn 2;",
    ],
)
def test_what_a_return_keeps_from_running_is_named(text):
    status, out, err = brought("file", text)
    assert (status, out) == (0, "1\n") and "return 2;`, did not run" in err


@pytest.mark.parametrize("text", ["if (1)\nreturn 1;\nendif\nreturn 2;", 'return 1;\n"The end";'])
def test_an_ordinary_return_gets_no_note(text):
    assert brought("file", text) == (0, "1\n", "")


@pytest.mark.parametrize("way", ["file", "pipe"])
@pytest.mark.parametrize(("outer", "inner"), [("  ", "  "), ("    ", "    "), ("", "  ")])
def test_code_under_an_indented_transcript_runs(way, outer, inner):
    text = f'{outer}moo> x = 5\n{outer}=> 5\n{inner}player:tell("ran ", x);'
    status, out, err = brought(way, text)
    assert (status, err) == (0, "") and "ran 5\n" in out


@pytest.mark.parametrize("indent", ["", "    "])
def test_a_copied_error_is_dropped_whole(indent):
    copied = [
        "moo> x = 5",
        "Syntax error: expected an operator or `;`, but found",
        "  the end of the input",
        "  for i in {1, 2}",
        "           ^",
        "  hint: A loop is written",
        "        `for i in (list)`.",
        "  try: for i in ({1, 2})",
        "         x = i;",
        "       endfor",
        "moo> x",
    ]
    assert brought("pipe", "\n".join(indent + line for line in copied)) == (0, "5\n5\n", "")


CHAT = [
    "The cow wanders in.",
    'Bob says, "Hello!"',
    "[Public] Bob waves.",
    "<Bob> hi",
    "* waves",
    "*** Connected ***",
    "Done.",
    "(from afar",
    "of a long line that was wrapped,",
    "",
    "You rolled 4.\n\nThe cow wanders in.",
]


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("prompt", [";", ">;", "eval "])
@pytest.mark.parametrize("chat", CHAT)
def test_chat_between_an_eval_and_its_answer_is_dropped(way, prompt, chat):
    assert brought(way, f"{prompt}1+1\n{chat}\n=> 2\n")[:2] == (0, "2\n")


@pytest.mark.parametrize("output", ["42", "-3", "heads", "{1, 2}", "n = 3", "42\nis the answer"])
def test_random_output_in_a_file_is_dropped(output):
    assert brought("file", f";1+1\n{output}\n=> 2\n")[:2] == (0, "2\n")


def test_correct_code_before_an_answer_runs_in_a_pipe():
    assert brought("pipe", ";1+1\nThe cow wanders in.\n40 + 2\nMoo!\n=> 2") == (0, "2\n42\n", "")


@pytest.mark.parametrize("way", WAYS)
def test_chat_that_no_answer_follows_is_an_error(way):
    assert brought(way, ";1+1\nThe cow wanders in.\n;2\n=> 2").status == 1


@pytest.mark.parametrize("way", WAYS)
def test_a_transcript_may_end_with_what_it_printed(way):
    text = 'moo> for n in [1..2] player:tell("n = ", n); player:tell(n); endfor\n'
    printed = "n = 1\n1\nn = 2\n2\n"
    assert brought(way, text + printed) == (0, printed, "")


def test_a_verb_dumped_in_a_log_is_only_checked():
    status, out, err = brought(
        "file", '>;;1;\n=> 1\n>@dump #4\n@program #4:f\nplayer:tell("RAN");\n.'
    )
    assert status == 0 and out.startswith("#4:f  ok\n") and "RAN" not in out and ";;1;" in err


@pytest.mark.parametrize(
    "between", ["", "@prop a.p 1\n", ';;#4.("p") = 1\n', "Its help text.\n", "1 + 1\n" * 3]
)
def test_a_piped_dump_has_no_error_record(between):
    status, out, _ = command("--json", stdin=f"@create $thing named a\n{between}{VERB}")
    records = [json.loads(line) for line in out.splitlines()]
    assert status == 0 and records == [{"literal": "2", "type": "INT"}] * (1 + between.count("+"))


def test_a_piped_dumps_verb_is_answered_while_the_pipe_is_open():
    with subprocess.Popen([COMMAND], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write(f"@create $thing named a\n{VERB}".encode())
        child.stdin.flush()
        assert child.stdout.readline() == b"2\n"


def test_a_slip_is_answered_while_the_pipe_is_open():
    pipes = {"stdin": subprocess.PIPE, "stdout": subprocess.PIPE}
    with subprocess.Popen([COMMAND, "--json"], **pipes) as child:
        for text in ["hello world\n", "1 +* 2\n"]:
            child.stdin.write(text.encode())
            child.stdin.flush()
            assert b'"syntax"' in child.stdout.readline()


@pytest.mark.parametrize("failing", ["1 +* 2", "x = = 1", "lenght(1)", ";1 / 0", "if (x == )"])
def test_failed_code_counts_though_a_dump_follows(failing):
    assert brought("pipe", f"{failing}\n@create $thing named a\n{VERB}").status == 1


@pytest.mark.parametrize("way", WAYS)
def test_a_doubled_prompt(way):
    assert brought(way, "moo> moo> 3") == (0, "3\n", "")


def test_many_skipped_lines_are_all_named():
    _, _, err = brought("file", "@create $thing\n" + "x = 1;\n" * 30 + VERB + "x = 2;")
    assert err.count("note:") == 21 and err.endswith("on these lines: 22-31, 35\n")


# A search for the whole kind. 7717 stands nowhere else, and in a mark's output it is doubled.
MARKS = [
    'player:tell("MARK", 7717 * 2);',
    "notify(player, tostr(7717 * 2))",
    ";player:tell(7717 * 2)",
]
SLIPS = ["x = = 7717;", "if (7717 == )", "7717 +* 2", "player:tell(7717 2);", "y = {7717 1}"]
SAMPLES = [
    *(text for kind, text in KINDS.items() if kind not in ("broken block", "comment")),
    *(";;return N;\n=> N", "  moo> N\n  => N", ">@dump #N", ";N\nThe cow wanders in.\n=> N"),
    *('"***finished***', ">look\nThe Hall", "rem N"),
]


def planted(chance, line):
    """A mixture of texts, with the line at any place but inside a list or a transcript's error."""
    lines = "\n".join(chance.choices(SAMPLES, k=chance.randint(1, 4))).replace("N", "7").split("\n")
    places = [n for n in range(len(lines) + 1) if lines[n : n + 1] not in (["  2};"], ["  ^^^^^"])]
    lines.insert(chance.choice(places), chance.choice(["", "", "  ", "    "]) + line)
    return "\n".join(lines)


@pytest.mark.parametrize("way", WAYS)
@pytest.mark.parametrize("seed", range(3))
def test_a_planted_line_runs_or_is_reported_or_named(way, seed):
    chance = random.Random(seed)
    for _ in range(150):
        line = chance.choice(MARKS + SLIPS)
        text = planted(chance, line)
        shell = new_shell()
        shell.screen.shows_advice = False
        status, out, err = brought(way, text, shell)
        is_named = any("7717" in it for it in err.splitlines() if it.startswith("note:"))
        has_run = "15434" in out
        is_in_verb = "@program" in text.partition(line)[0].rpartition("\n.\n")[0::2][1]
        is_checked = line in MARKS and way == "file" and is_in_verb and "  ok\n" in out
        assert status == 1 or has_run or is_named or is_checked, text
        assert status == 1 or "error" not in out.lower(), text
        if "Syntax error" in err and "7717" in err and not is_named:
            assert status == 1, text
