"""The screen of a page: rows for its log, which the browser wraps."""

import base64
from collections.abc import Callable
from pathlib import Path
from typing import Literal

from moorepl.advice.report import Advice, excerpt, report
from moorepl.editing.colours import coloured_input, coloured_output
from moorepl.frontends.layout import fitted
from moorepl.frontends.web.buttons import can_be_button
from moorepl.markup import (
    ROLES_OF_A_WHOLE_LINE,
    Line,
    line,
    message,
    printable,
    shown_parts,
    text_of,
    without_backquotes,
)
from moorepl.reading.transcripts import MORE_PROMPT, PROMPT, RESULT_MARK
from moorepl.shell.screen import PROSE_WIDTH, Screen
from moorepl.table import cells_of
from moorepl.values.errors import MooException
from moorepl.values.literals import shortened, to_literal, visible
from moorepl.values.types import Value

Post = Callable[..., None]  # sends the page a message: its kind, then its values

_LONGEST_ECHO, _LONGEST_RESULT = 50_000, 1500  # characters
# A loop can print more than a page can hold, so each input has room for only so much.
_ROOM, _ROW_COST = 300_000, 100  # characters


class PageScreen(Screen):
    """Collects rows, and sends them to the page when an input ends or prints a line."""

    shows_advice = True
    width = 1_000_000

    def __init__(self, post: Post, address: str) -> None:
        self.address = address
        self._post = post
        self._rows: list[dict[str, object]] = []
        self._room = _ROOM

    def flush(self, kind: Literal["answer", "postscript"] = "answer") -> None:
        if self._rows:
            self._post(kind, self._rows)
        self._rows = []

    def end_input(self) -> None:
        self.flush()

    def echo(self, text: str) -> None:
        """Show an input that is about to run."""
        self.flush()
        self._room = _ROOM
        rows: list[dict[str, object]] = []
        for parts in coloured_input(shortened(text, _LONGEST_ECHO)):
            shown = [(look, printable(part)) for look, part in parts]
            rows.append({"parts": [("prompt", MORE_PROMPT if rows else PROMPT), *shown]})
        self._post("echo", rows)

    def say(self, lines: list[Line]) -> None:
        self._rows += map(_row, lines)

    def described(self, error: MooException, advice: Advice, file: str = "") -> list[Line]:
        """Return a report in which the failing part is underlined, and a fix is a button.

        A screen reader cannot show an underline, so it says the failing part in words.
        """
        lines = report(error, advice, file, spoken=True)
        before, part, after = excerpt(error, PROSE_WIDTH)
        if (before + part).strip():
            underlined: Line = [("", f"  {before}"), ("blamed", part or " "), ("", after)]
            lines[1] = [*underlined, ("spoken", text_of(without_backquotes(lines[1])))]
        for marked in lines:
            if [role for role, _ in marked] == ["hint", "code"]:
                marked.append(("fix", advice.mended))
        return lines

    def failure(self, error: MooException, advice: Advice, file: str) -> None:
        self.say(self.described(error, advice, file))

    def result(self, value: Value | None) -> None:
        if value is None:
            return
        texts, left_out = fitted(value, _LONGEST_RESULT, 1)
        self.say([[("faint", RESULT_MARK), ("code", " ".join(texts))]])
        if left_out:
            self.say([message(f"   ... {left_out} not shown; see `.page`", "faint")])

    def page(self, value: Value) -> None:
        self.output(RESULT_MARK + to_literal(value))

    def output(self, text: str) -> None:
        if self._room < 0:
            return
        self.say([line(visible(text[: self._room]))])
        self._room -= len(text) + _ROW_COST
        if self._room < 0:
            self.note("the rest is too much to show on a page")
        self.flush()  # the code may run on for seconds

    def confirm(self, text: str) -> None:
        self.say([message(text)])

    def note(self, text: str) -> None:
        self.say([message(f"note: {text}", "hint")])

    def saved(self, path: str) -> None:
        file = Path(path)
        self._post("download", file.name, base64.b64encode(file.read_bytes()).decode())


def _row(marked: Line) -> dict[str, object]:
    """Return a line in the form that static/log.js draws."""
    row: dict[str, object] = {"parts": _parts(marked)}
    for role, text in marked:
        if role in ROLES_OF_A_WHOLE_LINE:
            row[role] = text
    if cells := cells_of(marked):
        row["cells"] = [_parts(cell) for cell in cells]
        row["heads"] = ("heading cell", "") in marked
    return row


def _parts(marked: Line) -> list[tuple[str, ...]]:
    """Return the look and the text of each part that is shown, and its target if it has one."""
    parts: list[tuple[str, ...]] = []
    target = ""
    for role, text in without_backquotes(marked):
        if role == "target":
            target = text
        elif target:
            parts.append((role, printable(text), target))
            target = ""
        elif role == "address":
            continue  # the link itself leads there
        elif role == "command" and not can_be_button(text):
            parts.append(("quote", printable(text)))
        else:
            parts += coloured_output(shown_parts([(role, text)]))
    return parts
