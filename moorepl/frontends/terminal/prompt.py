"""The prompt: puts the parts together, asks for an input and runs it."""

import gc
from collections.abc import Iterator
from contextlib import contextmanager

from prompt_toolkit import PromptSession
from prompt_toolkit.application import get_app_session
from prompt_toolkit.auto_suggest import AutoSuggestFromHistory, ConditionalAutoSuggest, Suggestion
from prompt_toolkit.buffer import Buffer
from prompt_toolkit.completion import CompleteEvent, Completer, Completion
from prompt_toolkit.document import Document
from prompt_toolkit.filters import Condition, to_filter
from prompt_toolkit.layout import HSplit
from prompt_toolkit.layout.processors import (
    HighlightMatchingBracketProcessor,
)
from prompt_toolkit.output.vt100 import Vt100_Output

from moorepl.editing.completion import completions
from moorepl.editing.editor import Draft, Editor, Step
from moorepl.frontends.terminal.colours import STYLE, InputLexer, Whitespace, colour_depth
from moorepl.frontends.terminal.drawing import TidyRenderer
from moorepl.frontends.terminal.footer import Footer
from moorepl.frontends.terminal.history import EditorHistory
from moorepl.frontends.terminal.keys import bindings, document_of
from moorepl.markup import printable
from moorepl.reading.transcripts import MORE_PROMPT, PROMPT
from moorepl.shell.loop import Shell
from moorepl.shell.storage import History
from moorepl.values.literals import shortened

_LONGEST_DESCRIPTION = 56
_MENU_ROWS = 8


class Terminal:
    """`on_console`: there are processes and signals, and so an editor and Ctrl-Z."""

    def __init__(
        self,
        shell: Shell,
        history: History,
        *,
        vi: bool = False,
        preview: bool = True,
        on_console: bool = True,
    ) -> None:
        self._shell = shell
        self._editor = Editor(shell, history)
        self._draft = Draft()  # what the next prompt goes on with
        self._mended = ""  # the input before this one, as it should have been
        # A screen reader would read out all that is drawn at each key.
        is_seen = Condition(lambda: not shell.screen.spoken)
        output = get_app_session().output
        if isinstance(output, Vt100_Output):
            output.enable_cpr = False  # some terminals never answer, and nothing here needs it
        self._prompt: PromptSession[Step] = PromptSession(
            [("class:prompt", PROMPT)],
            multiline=True,
            prompt_continuation=_continuation,
            lexer=InputLexer(),
            completer=_Completer(shell),
            complete_while_typing=False,
            history=EditorHistory(self._editor.entries),
            enable_history_search=True,
            auto_suggest=ConditionalAutoSuggest(AutoSuggestFromHistory(), is_seen),
            input_processors=[Whitespace(), HighlightMatchingBracketProcessor(chars="[](){}")],
            vi_mode=vi,
            enable_open_in_editor=on_console,
            enable_suspend=on_console,
            tempfile_suffix=".moo",
            style=STYLE,
            include_default_pygments_style=False,
            color_depth=colour_depth(),
        )
        app, buffer, layout = self._prompt.app, self._prompt.default_buffer, self._prompt.layout
        self._prompt.key_bindings = bindings(self._editor, buffer)
        buffer.accept_handler = self._accept
        buffer.on_text_changed += lambda _: self._editor.notice(buffer.text)
        buffer.on_text_changed += self._suggest_mended
        # The stock toolbar waits for the terminal to report its height; the footer need not.
        self._footer = Footer(shell, buffer, self._editor, preview)
        layout.current_window.dont_extend_height = to_filter(True)
        layout.container = HSplit([layout.container, self._footer.container(is_seen)])
        app.renderer = TidyRenderer(app.renderer.style, output)

    def converse(self) -> None:
        while True:
            try:
                with self._asking() as block:
                    step = self._prompt.prompt(default=block)
                self.run(step)
            except KeyboardInterrupt:
                continue
            except EOFError:
                return

    async def ask(self, start: str = "") -> Step:
        """One input, begun with `start`. Ctrl-C raises KeyboardInterrupt, and Ctrl-D EOFError."""
        with self._asking() as block:
            return await self._prompt.prompt_async(default=start or block, handle_sigint=False)

    def run(self, step: Step) -> None:
        self._draft = step.draft
        self._editor.run(step.entered or "")

    def _accept(self, buffer: Buffer) -> bool:
        """For an input that comes by another way than Enter, such as from $EDITOR."""
        self._prompt.app.exit(result=Step(Draft(), buffer.text))
        return True  # it stays on the screen

    def resized(self) -> None:
        """For a host that has no signal to say so."""
        self._prompt.app.invalidate()

    @contextmanager
    def _asking(self) -> Iterator[Document]:
        """Around one prompt. Gives the text that it starts with."""
        self._mended, self._shell.suggestion = self._shell.suggestion, ""
        draft, self._draft = self._draft, Draft()
        self._editor.notice(draft.text)
        self._footer.start_input()
        buffer = self._prompt.default_buffer
        self._prompt.app.pre_run_callables.append(lambda: self._suggest_mended(buffer))
        rows = self._prompt.output.get_size().rows
        self._prompt.reserve_space_for_menu = min(_MENU_ROWS, rows // 2)
        gc.freeze()  # a collection that walked every object would hold up a key
        try:
            yield document_of(draft)
        except EOFError:
            self._editor.remember(buffer.text.rstrip())  # an open block is not lost
            raise
        finally:
            gc.unfreeze()

    def _suggest_mended(self, buffer: Buffer) -> None:
        if self._mended.startswith(buffer.text) and not self._shell.screen.spoken:
            buffer.suggestion = Suggestion(self._mended.removeprefix(buffer.text))


def _continuation(width: int, _line: int, wrap_count: int) -> str:
    return " " * width if wrap_count else MORE_PROMPT


class _Completer(Completer):
    def __init__(self, shell: Shell) -> None:
        self._shell = shell

    def get_completions(self, document: Document, _event: CompleteEvent) -> Iterator[Completion]:
        offers = completions(document.text, document.cursor_position, self._shell.session)
        for text, replaces, description in offers:
            description = shortened(description, _LONGEST_DESCRIPTION)
            yield Completion(text, -replaces, printable(text), description)
