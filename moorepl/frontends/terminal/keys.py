"""What Enter, Tab, Ctrl-D and a paste do."""

from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.filters import (
    Condition,
    emacs_mode,
    has_completions,
    has_focus,
    has_selection,
    vi_navigation_mode,
)
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys

from moorepl.editing.completion import INDENT, awaited, indentation
from moorepl.editing.typed import is_command_in_block
from moorepl.reading.decoding import repaired
from moorepl.reading.inputs import is_unfinished
from moorepl.reading.tidying import without_transcript
from moorepl.shell.loop import Shell

_MOST_LINES_PARSED = 20  # on each Enter; more would be felt


class Editor:
    """The keys, and what they learn about the input beyond its text."""

    def __init__(self, shell: Shell, buffer: Buffer) -> None:
        self._shell = shell
        self._buffer = buffer
        self.is_pasted = False  # its line breaks came in a paste, so they may part inputs
        self.interrupted_block = Document()  # what was open when a command was entered
        self._after_empty_line = ""  # the text as Enter on an empty line has left it
        buffer.on_text_changed += self._forget_paste

    def start_input(self) -> Document:
        """What the next prompt goes on with."""
        block, self.interrupted_block = self.interrupted_block, Document()
        self._after_empty_line = ""
        if not block.text:
            self.is_pasted = False
        return block

    def bindings(self) -> KeyBindings:
        keys = KeyBindings()
        editing = has_focus(DEFAULT_BUFFER) & ~has_selection
        on_empty_last_line = Condition(self._is_on_empty_last_line)
        keys.add("enter", filter=editing)(self._enter)
        keys.add("escape", "enter", filter=editing & emacs_mode)(self._alt_enter)
        keys.add("c-d", filter=editing & on_empty_last_line)(self._leave)
        keys.add("tab", filter=editing & ~has_completions)(self._tab)
        keys.add(Keys.BracketedPaste, filter=editing)(self._paste)
        return keys

    def _enter(self, event: KeyPressEvent) -> None:
        self._align_last_line()
        document = self._buffer.document
        is_empty_line = self._is_on_empty_last_line()
        # Keys that wait behind this one are a paste that the terminal did not mark.
        is_last_key = not event.key_processor.input_queue
        above = document.lines[: document.cursor_position_row]
        if is_command_in_block(document.current_line, above, self._shell.session):
            self.interrupted_block = _without_current_line(document)
            event.app.exit(result=document.current_line.strip())
        elif "\n" in document.text_after_cursor.rstrip() and not vi_navigation_mode():
            self._open_line()
        elif not self._is_unfinished(document.text):
            event.app.exit(result=document.text)
        elif is_empty_line and is_last_key and document.text == self._after_empty_line:
            self._submit(event, document.text.rstrip())
        else:
            self._open_line()
            self._after_empty_line = self._buffer.text if is_empty_line else ""

    def _alt_enter(self, _event: KeyPressEvent) -> None:
        self.is_pasted = False
        self._open_line()

    def _leave(self, event: KeyPressEvent) -> None:
        event.app.exit(exception=EOFError)

    def _tab(self, _event: KeyPressEvent) -> None:
        buffer = self._buffer
        if buffer.text and not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(INDENT)
            return
        offers = list(buffer.completer.get_completions(buffer.document, CompleteEvent()))
        if len(offers) == 1:
            buffer.apply_completion(offers[0])
        elif offers:
            buffer.start_completion(insert_common_part=True)

    def _paste(self, event: KeyPressEvent) -> None:
        """A paste that ends its last line runs, as it would if typed."""
        buffer, text = self._buffer, without_transcript(repaired(event.data))
        ends_input = text.endswith("\n") and buffer.document.is_cursor_at_the_end
        buffer.insert_text(text)
        if "\n" in text.rstrip("\n"):
            self.is_pasted = True
        if ends_input and not self._is_unfinished(buffer.text):
            self._submit(event, buffer.text.rstrip("\n"))

    def _submit(self, event: KeyPressEvent, text: str) -> None:
        self._buffer.document = Document(text)
        event.app.exit(result=text)

    def _forget_paste(self, buffer: Buffer) -> None:
        if "\n" not in buffer.text:
            self.is_pasted = False

    def _is_unfinished(self, text: str) -> bool:
        if text.count("\n") > _MOST_LINES_PARSED and not self.is_pasted and awaited(text):
            return True
        return is_unfinished(text, self._shell.session)

    def _is_on_empty_last_line(self) -> bool:
        document = self._buffer.document
        return document.on_last_line and not document.current_line.strip()

    def _open_line(self) -> None:
        document = self._buffer.document
        before, after = document.text_before_cursor, document.current_line_after_cursor
        self._buffer.delete(len(after) - len(after.lstrip()))
        self._buffer.insert_text("\n" + indentation(before, after))

    def _align_last_line(self) -> None:
        """Move a last line such as `endif` out to where its block starts."""
        before, _, last = self._buffer.text.rpartition("\n")
        code = last.lstrip(" ")
        is_automatic = last == indentation(before) + code
        if before and is_automatic and self._buffer.document.is_cursor_at_the_end:
            self._buffer.document = Document(f"{before}\n{indentation(before, code)}{code}")


def _without_current_line(document: Document) -> Document:
    """With the line emptied to its indentation, and the cursor there."""
    start = document.cursor_position + document.get_start_of_line_position()
    end = document.cursor_position + document.get_end_of_line_position()
    before = document.text[:start] + document.leading_whitespace_in_current_line
    return Document(before + document.text[end:], len(before))
