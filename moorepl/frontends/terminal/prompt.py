"""The full prompt, which puts the parts of this package together."""

import gc
from collections.abc import Iterator
from functools import partial

from prompt_toolkit import PromptSession
from prompt_toolkit.application import get_app_session
from prompt_toolkit.auto_suggest import Suggestion
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import to_filter
from prompt_toolkit.key_binding import merge_key_bindings
from prompt_toolkit.layout import HSplit
from prompt_toolkit.layout.processors import HighlightMatchingBracketProcessor
from prompt_toolkit.output.vt100 import Vt100_Output

from moorepl.editing.completion import completions
from moorepl.editing.editor import Draft, Editor, EditResult
from moorepl.frontends.terminal.colours import STYLE, InputLexer, Whitespace, colour_depth
from moorepl.frontends.terminal.drawing import TidyRenderer
from moorepl.frontends.terminal.footer import Footer
from moorepl.frontends.terminal.history import HistorySuggester, LazyHistory
from moorepl.frontends.terminal.keys import bindings, document_of
from moorepl.frontends.terminal.outside_editor import editor_bindings
from moorepl.markup import plain_words, printable
from moorepl.reading.transcripts import MORE_PROMPT, PROMPT
from moorepl.shell.loop import Shell
from moorepl.shell.storage import History
from moorepl.values.literals import shortened

_LONGEST_DESCRIPTION = 56
_MENU_ROWS = 8


class Terminal:
    """The prompt, on the input and output of prompt_toolkit's current app session."""

    def __init__(self, shell: Shell, history: History, vi: bool, preview: bool) -> None:
        self._shell = shell
        self._editor = Editor(shell, history)
        self._history = LazyHistory(self._editor.entries)
        self._fix = ""  # the last input as its error's `try:` line corrected it
        output = get_app_session().output
        if isinstance(output, Vt100_Output):
            # Never ask for the cursor's position. It is not needed, and some terminals never say.
            output.enable_cpr = False
        self._prompt: PromptSession[EditResult] = PromptSession(
            [("class:prompt", PROMPT)],
            multiline=True,
            prompt_continuation=_continuation,
            lexer=InputLexer(),
            completer=_Completer(shell),
            complete_while_typing=False,
            enable_history_search=True,
            history=self._history,
            auto_suggest=HistorySuggester(self._editor.entries),
            input_processors=[Whitespace(), HighlightMatchingBracketProcessor(chars="[](){}")],
            vi_mode=vi,
            enable_open_in_editor=True,
            enable_suspend=True,
            tempfile_suffix=".moo",
            style=STYLE,
            include_default_pygments_style=False,
            color_depth=colour_depth(),
        )
        app, buffer, layout = self._prompt.app, self._prompt.default_buffer, self._prompt.layout
        self._prompt.key_bindings = merge_key_bindings(
            [
                bindings(self._editor, buffer),
                self._history.bindings(),
                editor_bindings(lambda text: shell.screen.note(text)),
            ]
        )
        buffer.accept_handler = self._accept
        buffer.on_text_changed += lambda _: self._editor.notice(buffer.text)
        buffer.on_text_changed += self._suggest_fix
        # prompt_toolkit's own toolbar needs the cursor's position, so the footer is a window.
        self._footer = Footer(shell, buffer, self._editor, preview)
        layout.current_window.dont_extend_height = to_filter(True)
        layout.container = HSplit([layout.container, self._footer.container()])
        app.renderer = TidyRenderer(app.renderer.style, output)

    def converse(self) -> None:
        """Ask for inputs and run them until the user leaves."""
        draft = Draft()
        while True:
            try:
                draft, text = self._ask(draft)
                self._editor.remember(text or "")
                self._editor.run(text or "")
            except KeyboardInterrupt:
                draft = Draft()
            except EOFError:  # keep an unfinished input in the history
                self._editor.remember(self._prompt.default_buffer.text.rstrip())
                return

    def _ask(self, draft: Draft) -> EditResult:
        """Let the user edit the draft, until an input is entered."""
        prompt, buffer = self._prompt, self._prompt.default_buffer
        self._fix = self._shell.suggestion
        self._shell.suggestion = ""
        self._editor.notice(draft.text)
        self._footer.start_input()
        self._history.start_input()
        prompt.reserve_space_for_menu = min(_MENU_ROWS, prompt.output.get_size().rows // 2)
        gc.freeze()  # a garbage collection over large MOO values would delay a key
        try:
            suggest = partial(self._suggest_fix, buffer)
            return prompt.prompt(default=document_of(draft), pre_run=suggest)
        finally:
            gc.unfreeze()

    def _accept(self, buffer: Buffer) -> bool:
        """End the prompt for an input that is accepted without Enter, as when $EDITOR closes."""
        self._prompt.app.exit(result=EditResult(Draft(), buffer.text))
        return True  # keep the text on the screen

    def _suggest_fix(self, buffer: Buffer) -> None:
        """Suggest the rest of the fix, as long as the typed text is the start of it."""
        if self._fix.startswith(buffer.text):
            buffer.suggestion = Suggestion(self._fix.removeprefix(buffer.text))


def _continuation(width: int, _line: int, wrap_count: int) -> str:
    """Return the prompt for a later line of the input, or spaces for a wrapped row."""
    return " " * width if wrap_count else MORE_PROMPT


class _Completer(Completer):
    def __init__(self, shell: Shell) -> None:
        self._shell = shell

    def get_completions(self, document: Document, _event: CompleteEvent) -> Iterator[Completion]:
        offers = completions(document.text, document.cursor_position, self._shell.session)
        for text, replaces, description in offers:
            words = plain_words(description)
            yield Completion(
                text, -replaces, printable(text), shortened(words, _LONGEST_DESCRIPTION)
            )
