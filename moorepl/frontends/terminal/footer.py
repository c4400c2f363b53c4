"""The rows under the input: the preview, a signature or the awaited token, and the status."""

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
_RETRY_DELAY = 0.25  # seconds


class Footer:
    """Draws the rows under the input. They are removed when the input is entered."""

    def __init__(self, shell: Shell, buffer: Buffer, editor: Editor, shows_preview: bool) -> None:
        self._shell = shell
        self._buffer = buffer
        self._editor = editor
        self._shows_preview = shows_preview
        # The cache saves running the input again when only the cursor has moved.
        self._cached_preview = lru_cache(maxsize=1)(self._find_preview)
        self._retried = ""  # the text whose preview has been tried a second time

    def start_input(self) -> None:
        """Forget the last preview. Call this before each prompt, as variables may have changed."""
        self._retried = ""
        self._cached_preview.cache_clear()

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
            rows = [row for row in (self._preview_row(width), *self._help_rows(width)) if row]
            for row in rows or [line()]:  # keep an empty row, so that the status does not jump
                fragments += [*styled(row), ("", "\n")]
        return fragments + styled(line(self._status(width), "faint"))

    def _preview_row(self, width: int) -> Line:
        if not self._shows_preview:
            return []
        answer = self._cached_preview(self._buffer.text, not self._editor.is_pasted, width)
        return line(RESULT_MARK + answer, "faint") if answer else []

    def _find_preview(self, text: str, typed: bool, width: int) -> str:
        start = monotonic()
        answer = preview(text, typed, self._shell.session, width - len(RESULT_MARK))
        timed_out = not answer and monotonic() - start > SECONDS
        if timed_out and text != self._retried:
            get_app().create_background_task(self._retry(text))
        return answer

    async def _retry(self, text: str) -> None:
        """Try a preview once more, if the user pauses.

        The first try may have lost its time to an import, or to another program.
        """
        await asyncio.sleep(_RETRY_DELAY)
        if self._buffer.text == text:
            self._retried = text
            self._cached_preview.cache_clear()
            get_app().invalidate()

    def _help_rows(self, width: int) -> list[Line]:
        text, cursor = self._buffer.text, self._buffer.cursor_position
        rows = []
        if signature := signature_at(text, cursor, self._shell.session):
            rows.append(fitted_signature(signature, width))
        if "\n" in text and (closer := awaited(text)):
            rows.append(line(f"waiting for {closer} (Ctrl-C cancels)", "faint"))
        return rows

    def _status(self, width: int) -> str:
        parts = [self._shell.session.dialect.name]
        if filters.vi_mode():
            parts.append(_vi_mode_name())
        status = " ".join(f"[{part}]" for part in parts)
        if self._shell.listener:
            room = width - len(status) - len(" []")
            lesson = _shortened_before_last_word(printable(self._shell.listener.status), room)
            status += f" [{lesson}]"
        return status


def _vi_mode_name() -> str:
    if filters.has_selection():
        return "visual"
    if filters.vi_navigation_mode():
        return "normal"
    return "insert" if filters.vi_insert_mode() else "replace"


def _shortened_before_last_word(text: str, width: int) -> str:
    """Shorten text to `width`, but keep its last word: in a lesson's status, that is the count."""
    if len(text) <= width:
        return text
    start, _, last = text.rpartition(" ")
    room = width - len(last) - 1
    return f"{shortened(start, room)} {last}" if room > len("...") else last


def fitted_signature(signature: Line, width: int) -> Line:
    """Shorten a signature to `width`, keeping the current parameter in sight."""
    if len(text_of(signature)) <= width:
        return signature
    if len(signature) == 1:  # no parameter is marked
        return line(shortened(text_of(signature), width))
    before, current, after = (text for _, text in signature)
    least_after = min(len(after), len("..."))
    if len(before) + len(current) + least_after > width and "," in before:
        before = before.partition("(")[0] + "(..., "
    room = max(width - len(before) - len(current), least_after)
    return [("", before), ("heading", current), ("", shortened(after, room))]
