"""The screen for a person at a prompt: results are marked, and fit the terminal."""

import os
import sys
from collections.abc import Iterable, Iterator
from contextlib import suppress

from moorepl.frontends.layout import fitted, wrapped
from moorepl.frontends.streams import StreamScreen
from moorepl.markup import Line, Role, folded, line, message, printable, quoted, text_of
from moorepl.reading.transcripts import RESULT_MARK
from moorepl.values.literals import to_literal, visible
from moorepl.values.types import Value

_USUAL_COLUMNS, _USUAL_ROWS = 80, 24
_FEWEST_COLUMNS, _FEWEST_ROWS = 20, 8
_ROWS_AROUND_RESULT = 6  # the input, the count of what is left out, and the next prompt
_ROWS_OF_THE_PROMPT = 3  # the input and the rows under it
_LESS_FOR_A_VALUE = "F"  # quit at once if the text fits on the screen
_LESS_FOR_HELP = "RXe"  # show colours, leave the page on the screen, and quit after its end
_NOTE = "note: "
_INDENT = " " * len(RESULT_MARK)


def _size() -> tuple[int, int]:
    """The terminal's columns and rows, if it tells them. A serial line says 0 by 0."""
    columns, rows = 0, 0
    with suppress(OSError, ValueError):
        columns, rows = os.get_terminal_size(sys.stdout.fileno())
    return max(columns or _USUAL_COLUMNS, _FEWEST_COLUMNS), max(rows or _USUAL_ROWS, _FEWEST_ROWS)


class PromptScreen(StreamScreen):
    @property
    def columns(self) -> int:
        return _size()[0]

    def result(self, value: Value | None) -> None:
        if value is None:
            return
        if not sys.stdout.isatty():
            self._show_literal([visible(to_literal(value))])
            return
        columns, rows = _size()
        texts, left_out = fitted(value, columns, rows - _ROWS_AROUND_RESULT)
        self._show_literal(texts)
        if left_out:
            words = f"{_INDENT}... {left_out} not shown; see `.page`"
            self.say(self._sentence(words, "faint", _INDENT))

    def page(self, value: Value) -> None:
        literal = to_literal(value)  # which refuses a value that could never be written out
        if not sys.stdout.isatty():
            self._show_literal([visible(literal)])
            return
        if not self._has_paged(_marked(wrapped(value, self.columns)), _LESS_FOR_A_VALUE):
            for text in _marked(wrapped(value, self.columns)):
                self.output(text)

    def help_page(self, lines: list[Line]) -> None:
        is_too_tall = sys.stdout.isatty() and len(lines) > _size()[1] - _ROWS_OF_THE_PROMPT
        if not (is_too_tall and self._has_paged(self.for_the_pager(lines), _LESS_FOR_HELP)):
            self.say(lines)

    def for_the_pager(self, lines: list[Line]) -> list[str]:
        return [printable(text_of(marked)) for marked in lines]

    def _has_paged(self, texts: Iterable[str], less_options: str) -> bool:
        """Show text in the pager. Returns False if there is none, or if it fails."""
        from moorepl.frontends.pager import run_pager  # the prompt starts sooner without it

        command = self.pager()
        if not command:
            return False
        trouble = run_pager(command, texts, less_options)
        if trouble:
            self.note(f"cannot use the pager {quoted(command)}: {trouble}")
        return not trouble

    def pager(self) -> str:
        """The command that shows long text, if there is one."""
        return os.environ.get("PAGER", "").strip()

    def _show_literal(self, texts: list[str]) -> None:
        first: Line = [("", RESULT_MARK), ("code", texts[0])]
        self.say([first, *(line(text, "code") for text in texts[1:])])

    def confirm(self, text: str) -> None:
        self.say(self._sentence(text))

    def note(self, text: str) -> None:
        self.write(self._sentence(f"{_NOTE}{text}", "hint", " " * len(_NOTE)), sys.stderr)

    def _sentence(self, text: str, role: Role = "", indent: str = "") -> list[Line]:
        """Return a message in rows. A terminal would break a long one in the middle of a word."""
        marked = message(text, role)
        return folded(marked, self.columns - 1, indent) if sys.stdout.isatty() else [marked]

    def interrupted(self) -> None:
        self.say([line(), line("Stopped: interrupted; your variables are kept", "error")])


def _marked(texts: Iterator[str]) -> Iterator[str]:
    yield RESULT_MARK + next(texts)
    yield from texts
