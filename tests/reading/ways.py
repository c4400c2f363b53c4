"""The ways in which a text reaches the shell, each run in this process."""

import contextlib
import io
from typing import NamedTuple

from moorepl import Session
from moorepl.commands import run_command
from moorepl.frontends.streams import StreamScreen
from moorepl.reading.inputs import without_transcript
from moorepl.shell.checking import check_code
from moorepl.shell.loop import Shell
from moorepl.shell.programs import run_program


class Shown(NamedTuple):
    status: int
    out: str
    err: str


def new_shell(dialect="manual"):
    return Shell(Session(dialect), StreamScreen(), run_command)


def brought(way, text, shell=None):
    """What the shell shows for a text, as a "file", a "pipe", a "paste" or a file to "check"."""
    shell = shell or new_shell()
    lines = text.removesuffix("\n").split("\n")
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        if way == "pipe":
            shell.run_lines(lines)
        elif way == "paste":
            shell.run_text(without_transcript(text, shell.session))
        elif way == "check":
            check_code(shell, lines, "a.moo")
        else:
            with shell.one_input():
                run_program(shell, lines, "a.moo")
    assert "has a bug" not in err.getvalue()
    return Shown(min(shell.failures, 1), out.getvalue(), err.getvalue())
