import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from moorepl import __version__
from tests.running import COMMAND, command


@pytest.mark.parametrize(
    ("arguments", "out"),
    [
        (["-e", "-7 % 3", "--no-notes"], "-1\n"),
        (["-e", "-7 % 3", "--dialect", "toaststunt"], "2\n"),
        (["-e", "x = 1", "-e", "-x"], "1\n-1\n"),
        (["-e", "--1"], "1\n"),
        (["-e", ""], ""),
        (["-e", "x = 1", "-e", ".vars"], "1\nx  INT    1\n"),
        (["-e", 'notify(player, "hi"); chr(10, 200)'], 'hi\n"~0A~C8"\n'),
        (["--version"], f"moorepl {__version__}\n"),
    ],
)
def test_success(arguments, out):
    assert command(*arguments) == (0, out, "")


def test_an_error_goes_to_standard_error():
    assert command("-e", "1 / 0") == (1, "", "E_DIV: Division by zero\n  1 / 0\n  ^^^^^\n")


def test_as_a_module():
    assert "--dialect" in subprocess.check_output(
        [sys.executable, "-m", "moorepl", "-h"], text=True
    )


@pytest.mark.parametrize(
    ("arguments", "named"),
    [
        (["gone.moo"], "gone.moo"),
        (["/"], "cannot read /"),
        (["-e"], "-e"),
        (["--\x1b[2J"], "--~1B[2J"),
        (["-e", "1", "a.moo"], "FILE"),
        (["--seconds", "nan"], "nan"),
        (["--dialect", "x"], "lambdamoo"),
        (["--offline"], "--site"),
        (["--site", "a", "--dialect", "manual"], "#dialect="),
        (["-e", "1", "--args", "{1"], "--args"),
    ],
)
def test_a_wrong_call(arguments, named):
    status, out, err = command(*arguments)
    assert (status, out) == (2, "") and named in err


def test_a_file_is_one_program():
    Path("a.moo").write_text("x = 5\n-7 % 3\n")
    assert command("a.moo") == (0, "4\n", "")


def test_a_pipe_goes_on_after_an_error():
    status, out, err = command(stdin="x = 5\n-7 % 3\n1 / 0\n{x,\n\n2}\nif (1)")
    assert (status, out) == (1, "5\n-1\n{5, 2}\n") and "E_DIV" in err and "endif" in err


def test_a_pipe_answers_each_line_as_it_comes():
    with subprocess.Popen([COMMAND], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as child:
        child.stdin.write(b"1 + 2\n")
        child.stdin.flush()
        assert child.stdout.readline() == b"3\n"


def test_a_closed_pipe_ends_quietly():
    endless = [COMMAND, "-e", 'while (1) notify(player, "y"); endwhile']
    with subprocess.Popen(endless, stdout=subprocess.PIPE, stderr=subprocess.PIPE) as child:
        child.stdout.close()
        assert (child.stderr.read(), child.wait()) == (b"", 0)


def test_json():
    inputs = ["{1, 2}", "1 / 0", "", "if (0) endif", "{1,", " )", "create()", "raise({1})", ".vars"]
    status, out, _ = command("--json", stdin="\n".join([*inputs, 'notify(player, "a"); chr(200)']))
    lines = out.splitlines()
    assert status == 1 and out.isascii()
    assert lines[:3] == [
        '{"literal": "{1, 2}", "type": "LIST"}',
        '{"error": {"code": "E_DIV", "message": "Division by zero", "line": 1, "column": 1}}',
        '{"literal": null, "type": null}',
    ]
    errors = [json.loads(line)["error"] for line in lines[3:6]]
    assert [error["code"] for error in errors] == ["syntax", "abort", "{1}"]
    assert (errors[0]["line"], errors[0]["column"]) == (2, 2)
    assert lines[6:] == [lines[2], r'{"literal": "\"\u00c8\"", "type": "STR", "output": ["a"]}']


def test_a_dash_names_standard_input():
    assert command("-", stdin="x = 5\n-7 + 3\n") == (0, "5\n-4\n", "")


GOOD_LESSON, BAD_LESSON = (f"```moo\nmoo> 1 + 1\n=> {answer}\n```\n" for answer in (2, 3))


@pytest.mark.skipif(not os.path.exists("/dev/stdin"), reason="needs /dev/stdin")
def test_a_file_that_can_be_read_only_once_is_checked():
    checked = command("--check", "/dev/stdin", stdin=GOOD_LESSON)
    assert checked[:2] == (0, "/dev/stdin: 1 answer checked\n")


def test_every_check_flag_counts():
    Path("good.md").write_text(GOOD_LESSON)
    Path("bad.md").write_text(BAD_LESSON)
    status, out, _ = command("--check", "bad.md", "--check", "good.md")
    assert status == 1 and "bad.md:" in out and "good.md:" in out


@pytest.mark.parametrize("closed", [["stdout"], ["stdout", "stderr"]])
@pytest.mark.parametrize(
    ("arguments", "status"),
    [
        (["--check", "bad.md"], 1),
        (["--check", "good.md", "bad.md"], 1),
        (["--check", "good.md"], 0),
        (["--check", "bad.moo"], 1),
        (["--check", "bad.moo", "missing.moo"], 2),
        (["-e", "1 / 0", "-e", "2"], 1),
        (["--json", "-e", "1 / 0"], 1),
    ],
)
def test_a_closed_pipe_hides_no_failure(arguments, status, closed):
    Path("good.md").write_text(GOOD_LESSON)
    Path("bad.md").write_text(BAD_LESSON)
    Path("bad.moo").write_text(";x = 1\n@program a:b\nreturn 1\n.\n")  # its note comes first
    reading, writing = os.pipe()
    os.close(reading)
    streams = {"stderr": subprocess.PIPE} | dict.fromkeys(closed, writing)
    done = subprocess.run([COMMAND, *arguments], **streams)
    os.close(writing)
    assert done.returncode == status and b"Broken" not in (done.stderr or b"")


# Python runs this file first. It sends a real Ctrl-C when a given module is about to be imported.
INTERRUPTER = """
import os, signal, sys
signal.signal(signal.SIGINT, signal.default_int_handler)
def interrupt(event, arguments):
    if event == "import" and arguments[0] == os.environ["INTERRUPT_AT"]:
        signal.raise_signal(signal.SIGINT)
sys.addaudithook(interrupt)
"""


@pytest.mark.parametrize("start", [[COMMAND], [sys.executable, "-m", "moorepl"]])
@pytest.mark.parametrize("module", ["argparse", "moorepl.session", "moorepl.advice.hints"])
def test_ctrl_c_during_start_up_is_quiet(start, module):
    Path("sitecustomize.py").write_text(INTERRUPTER)
    env = os.environ | {"PYTHONPATH": os.getcwd(), "INTERRUPT_AT": module}
    done = subprocess.run([*start, "-e", "1 / 0"], env=env, capture_output=True)
    assert (done.returncode, done.stderr) == (130, b"")
