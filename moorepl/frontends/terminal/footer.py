"""The rows under the input: its answer, help with it, and the status. None is left behind."""

import asyncio
from functools import lru_cache
from time import monotonic

from prompt_toolkit import filters
from prompt_toolkit.application import get_app
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout import (
    ConditionalContainer,
    Container,
    Dimension,
    FormattedTextControl,
    Window,
)

from moorepl.editing.editor import Editor
from moorepl.editing.preview import SECONDS, preview
from moorepl.editing.scanning import awaited
from moorepl.editing.signature import signature_at
from moorepl.frontends.terminal.colours import styled
from moorepl.markup import Line, line, printable, text_of
from moorepl.reading.transcripts import RESULT_MARK
from moorepl.shell.loop import Shell
from moorepl.values.literals import shortened

_NARROWEST = 12
_PAUSE = 0.25  # seconds


class Footer:
    def __init__(self, shell: Shell, buffer: Buffer, editor: Editor, previews: bool) -> None:
        self._shell = shell
        self._buffer = buffer
        self._editor = editor
        self._previews = previews
        self._answer = lru_cache(maxsize=1)(self._find_answer)  # moving the cursor runs nothing
        self._retried = ""  # the text whose answer has had its second try

    def start_input(self) -> None:
        self._retried = ""
        self._answer.cache_clear()

    def container(self) -> Container:
        rows = Window(
            FormattedTextControl(self._text),
            height=Dimension(min=1),
            dont_extend_height=True,
            style="class:footer",
        )
        return ConditionalContainer(rows, ~filters.is_done)

    def _text(self) -> StyleAndTextTuples:
        width = max(get_app().output.get_size().columns - 1, _NARROWEST)
        fragments: StyleAndTextTuples = []
        if not (filters.has_completions() or filters.is_searching()):
            rows = [row for row in (self._preview(width), self._help(width)) if row]
            for row in rows or [line()]:  # an empty one, so that the status does not jump
                fragments += [*styled(row), ("", "\n")]
        return fragments + styled(line(self._status(width), "faint"))

    def _preview(self, width: int) -> Line:
        if not self._previews:
            return []
        answer = self._answer(self._buffer.text, not self._editor.is_pasted, width)
        return line(RESULT_MARK + answer, "faint") if answer else []

    def _find_answer(self, text: str, typed: bool, width: int) -> str:
        start = monotonic()
        answer = preview(text, typed, self._shell.session, width - len(RESULT_MARK))
        if not answer and monotonic() - start > SECONDS and text != self._retried:
            get_app().create_background_task(self._retry(text))
        return answer

    async def _retry(self, text: str) -> None:
        """Once, in a pause: the time may have gone to a first import, or to another program."""
        await asyncio.sleep(_PAUSE)
        if self._buffer.text == text:
            self._retried = text
            self._answer.cache_clear()
            get_app().invalidate()

    def _help(self, width: int) -> Line:
        text, cursor = self._buffer.text, self._buffer.cursor_position
        if signature := signature_at(text, cursor, self._shell.session):
            return fitted_signature(signature, width)
        if "\n" in text and (closer := awaited(text)):
            return line(f"waiting for {closer} (Ctrl-C cancels)", "faint")
        return []

    def _status(self, width: int) -> str:
        parts = [self._shell.session.dialect.name]
        if filters.vi_mode():
            parts.append(_vi_mode_name())
        status = " ".join(f"[{part}]" for part in parts)
        if self._shell.listener:
            room = width - len(status) - len(" []")
            status += f" [{_keeping_last_word(printable(self._shell.listener.status), room)}]"
        return status


def _vi_mode_name() -> str:
    if filters.has_selection():
        return "visual"
    if filters.vi_navigation_mode():
        return "normal"
    return "insert" if filters.vi_insert_mode() else "replace"


def _keeping_last_word(text: str, width: int) -> str:
    """Shortened, but for the count that ends a lesson's status."""
    if len(text) <= width:
        return text
    start, _, last = text.rpartition(" ")
    room = width - len(last) - 1
    return f"{shortened(start, room)} {last}" if room > len("...") else last


def fitted_signature(signature: Line, width: int) -> Line:
    """Cut to the width in a way that leaves the current argument in sight."""
    if len(text_of(signature)) <= width:
        return signature
    if len(signature) == 1:  # no argument is current
        return line(shortened(text_of(signature), width))
    before, current, after = (text for _, text in signature)
    least_after = min(len(after), len("..."))
    if len(before) + len(current) + least_after > width and "," in before:
        before = before.partition("(")[0] + "(..., "
    room = max(width - len(before) - len(current), least_after)
    return [("", before), ("heading", current), ("", shortened(after, room))]
