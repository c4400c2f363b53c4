"""Showing long text in the user's pager."""

import os
import shlex
import subprocess
import sys
from collections.abc import Iterable
from contextlib import suppress

from moorepl.files import reason

_LESS_PROMPT = " -PsSpace shows more, and q goes back to the prompt$"


def command_words(command: str) -> list[str]:
    """Split a command, such as $PAGER, into words. Raises ValueError for an unclosed quote."""
    words = shlex.shlex(command, posix=True)
    words.whitespace_split, words.commenters = True, ""
    if sys.platform == "win32":  # its paths may hold backslashes and apostrophes
        words.escape, words.quotes = "", '"'
    return list(words)


def run_pager(command: str, lines: Iterable[str], less_options: str) -> str:
    """Send the lines to a pager, and wait for it. Returns what went wrong, or "" if nothing did.

    The command is run directly, not by a system shell. `less_options` apply if $LESS is not set.
    """
    environment = {"LESS": less_options + _LESS_PROMPT} | os.environ
    try:
        words = command_words(command)
        pager = subprocess.Popen(words, stdin=subprocess.PIPE, env=environment)
    except OSError as error:
        return reason(error)
    except ValueError as error:  # an unclosed quote
        return str(error).lower()
    assert pager.stdin
    interrupted = False
    try:
        with pager.stdin:
            pager.stdin.writelines(f"{line}\n".encode() for line in lines)
    except KeyboardInterrupt:
        interrupted = True
    except OSError:
        pass  # the user quit the pager before the end
    while pager.poll() is None:
        with suppress(KeyboardInterrupt):  # while the pager runs, Ctrl-C is meant for it
            pager.wait()
    if pager.returncode > 0 and not interrupted:
        return f"it ended with status {pager.returncode}"
    return ""
