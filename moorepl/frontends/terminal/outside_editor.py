"""Editing the input in the editor that $VISUAL or $EDITOR names.

prompt_toolkit can do this too, but if that editor cannot be run, it silently opens another.
"""

import os
import subprocess
from collections.abc import Callable
from pathlib import Path
from tempfile import TemporaryDirectory

from prompt_toolkit import filters
from prompt_toolkit.application import run_in_terminal
from prompt_toolkit.document import Document
from prompt_toolkit.enums import DEFAULT_BUFFER
from prompt_toolkit.key_binding import KeyBindings, KeyPressEvent

from moorepl.files import reason
from moorepl.frontends.pager import command_words
from moorepl.markup import quoted


def named_editor() -> str:
    return os.environ.get("VISUAL", "").strip() or os.environ.get("EDITOR", "").strip()


def editor_bindings(note: Callable[[str], None]) -> KeyBindings:
    """Return the keys that open the editor. If none is named, prompt_toolkit chooses one."""
    keys = KeyBindings()
    is_wanted = filters.has_focus(DEFAULT_BUFFER) & filters.Condition(lambda: bool(named_editor()))

    @keys.add("c-x", "c-e", filter=is_wanted & filters.emacs_mode)
    @keys.add("v", filter=is_wanted & filters.vi_navigation_mode)
    async def edit(event: KeyPressEvent) -> None:
        buffer, command = event.current_buffer, named_editor()
        text, trouble = await run_in_terminal(
            lambda: run_editor(command, buffer.text), in_executor=True
        )
        if trouble:
            sentence = f"cannot use the editor {quoted(command)}: {trouble}"
            await run_in_terminal(lambda: note(sentence))
        else:
            buffer.document = Document(text)
            buffer.validate_and_handle()

    return keys


def run_editor(command: str, text: str) -> tuple[str, str]:
    """Let the user edit the text. Returns the new text, and what went wrong or else ""."""
    try:
        with TemporaryDirectory() as folder:
            file = Path(folder, "input.moo")
            file.write_text(text, encoding="utf-8", errors="replace")
            status = subprocess.call([*command_words(command), str(file)])
            if status != 0:
                return text, f"it ended with status {status}"
            return file.read_text(encoding="utf-8-sig", errors="replace").removesuffix("\n"), ""
    except OSError as error:
        return text, reason(error)
    except ValueError as error:  # an unclosed quote
        return text, str(error).lower()
