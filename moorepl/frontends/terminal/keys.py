"""The keys that differ from prompt_toolkit's own."""

from prompt_toolkit import filters
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent
from prompt_toolkit.keys import Keys

from moorepl.editing.editor import Draft, Editor, EditResult
from moorepl.editing.scanning import INDENT


def document_of(draft: Draft) -> Document:
    return Document(draft.text, len(draft.before))


def bindings(editor: Editor, buffer: Buffer) -> KeyBindings:
    """Return the key bindings. A key that enters an input ends the prompt with an `EditResult`."""
    keys = KeyBindings()
    editing = filters.has_focus(DEFAULT_BUFFER) & ~filters.has_selection

    def draft() -> Draft:
        return Draft(buffer.document.text_before_cursor, buffer.document.text_after_cursor)

    def apply(result: EditResult, event: KeyPressEvent) -> None:
        if result.entered is None:
            buffer.document = document_of(result.draft)
            return
        # Leave the entered text on the screen. A command in an open block is there already.
        if not result.draft.text:
            buffer.document = Document(result.entered)
        event.app.exit(result=result)

    @keys.add("enter", filter=editing)
    def enter(event: KeyPressEvent) -> None:
        is_last_key = not event.key_processor.input_queue
        apply(editor.enter(draft(), filters.vi_navigation_mode(), is_last_key), event)

    @keys.add("escape", "enter", filter=editing & filters.emacs_mode)
    def new_line(event: KeyPressEvent) -> None:
        apply(editor.new_line(draft()), event)

    @keys.add(Keys.BracketedPaste, filter=editing)
    def paste(event: KeyPressEvent) -> None:
        apply(editor.paste(draft(), event.data), event)

    @keys.add("c-d", filter=editing & filters.Condition(lambda: draft().is_on_empty_last_line))
    def leave(event: KeyPressEvent) -> None:
        event.app.exit(exception=EOFError)

    # By default, these keys silently use up the next key or two, or start a selection.
    @keys.add("c-q")
    @keys.add("c-]", eager=True)
    @keys.add("c-space")
    @keys.add("c-k", filter=filters.vi_mode)
    @keys.add("c-v", filter=filters.vi_insert_mode)
    def ignore(_event: KeyPressEvent) -> None:
        pass

    @keys.add("c-space", filter=editing)
    def complete(_event: KeyPressEvent) -> None:
        if buffer.complete_state:
            buffer.complete_next()
            return
        offers = list(buffer.completer.get_completions(buffer.document, CompleteEvent()))
        if len(offers) == 1:
            buffer.apply_completion(offers[0])
        elif offers:
            buffer.start_completion(insert_common_part=True)

    @keys.add("tab", filter=editing)
    def tab(event: KeyPressEvent) -> None:
        if buffer.text and not buffer.document.current_line_before_cursor.strip():
            buffer.insert_text(INDENT)
        else:
            complete(event)

    return keys
