"""The plain front end: a line at a time, with no colour and no redrawing."""

import io
import select
import sys
from contextlib import suppress

from moorepl.editing.typed import abandons_block, history_entries, is_command_in_block
from moorepl.reading.decoding import repaired
from moorepl.reading.inputs import is_unfinished
from moorepl.reading.transcripts import MORE_PROMPT, PROMPT
from moorepl.shell.loop import Shell
from moorepl.shell.storage import History

_PASTE_GAP = 0.005  # seconds: a long paste arrives in parts
_READLINE_SETTINGS = (
    "set enable-bracketed-paste off",  # these two would write escape codes at every prompt
    "set enable-meta-key off",
    r'"\e[A": history-search-backward',
    r'"\e[B": history-search-forward',
)


def converse(shell: Shell, history: History) -> None:
    """Read lines and run each finished input, until the user leaves."""
    _set_up_readline(history.load())
    if isinstance(sys.stdin, io.TextIOWrapper):
        sys.stdin.reconfigure(errors="surrogateescape")
    lines: list[str] = []  # the lines of the input so far
    pasted = False

    def run(text: str, typed: bool) -> None:
        if text.strip():
            for entry in history_entries(text, typed, shell.session):
                history.add(entry)
            with suppress(KeyboardInterrupt):
                shell.run_text(text, typed)

    while True:
        try:
            line = repaired(input(MORE_PROMPT if lines else PROMPT))
            if _is_pasting():  # read the whole paste first, as it may be a program or a dump
                lines.append(line)
                pasted = True
            elif is_command_in_block(line, lines, shell.session):
                if abandons_block(line, shell):
                    lines, pasted = [], False
                run(line.strip(), typed=True)
            else:
                lines.append(line)
                text = "\n".join(lines)
                if _ends_in_two_empty(lines) or not is_unfinished(text, shell.session):
                    run(text.rstrip(), typed=not pasted)
                    lines, pasted = [], False
        except KeyboardInterrupt:
            lines, pasted = [], False
            print()
        except EOFError:
            print()
            return


def _ends_in_two_empty(lines: list[str]) -> bool:
    return [line.strip() for line in lines[-2:]] == ["", ""]


def _is_pasting() -> bool:
    """Whether more input is already waiting, which is the only sign of a paste in this mode."""
    if sys.platform == "win32":
        import msvcrt

        return msvcrt.kbhit()
    waiting, _, _ = select.select([sys.stdin], [], [], _PASTE_GAP)
    return bool(waiting)


def _set_up_readline(entries: list[str]) -> None:
    """Give input() line editing and the history, if Python has the readline module."""
    if sys.platform == "win32":  # its console edits lines by itself
        return
    try:
        import readline
    except ImportError:
        return
    if "libedit" not in (readline.__doc__ or ""):  # libedit's settings have another syntax
        for setting in _READLINE_SETTINGS:
            readline.parse_and_bind(setting)
    for entry in entries:
        for line in entry.split("\n"):
            if line.strip() and line.expandtabs().isprintable():
                with suppress(UnicodeError):
                    readline.add_history(line)
