"""Showing long text in the user's pager."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress

from moorepl.files import reason

_LESS_DEFAULTS = {"LESS": "F"}  # end at once if it all fits


def command_words(command: str) -> list[str]:
    """A command from the environment as its words. An open quote is a ValueError."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if sys.platform == "win32":  # whose paths may hold backslashes and apostrophes
        words.escape, words.quotes = "", '"'
    return list(words)


def run_pager(command: str, lines: Iterable[str]) -> str:
    """Feed the lines to a command, which no shell reads. Returns what went wrong, if anything."""
    try:
        words = command_words(command)
        pager = subprocess.Popen(words, stdin=subprocess.PIPE, env=_LESS_DEFAULTS | os.environ)
    except OSError as error:
        return reason(error)
    except ValueError as error:  # an open quote
        return str(error).lower()
    assert pager.stdin
    interrupted = False
    try:
        with pager.stdin:
            pager.stdin.writelines(f"{line}\n".encode() for line in lines)
    except KeyboardInterrupt:
        interrupted = True
    except OSError:
        pass  # the user has left before the end
    while pager.poll() is None:
        with suppress(KeyboardInterrupt):  # the pager has the terminal, and Ctrl-C with it
            pager.wait()
    if pager.returncode > 0 and not interrupted:
        return f"it ended with status {pager.returncode}"
    return ""
