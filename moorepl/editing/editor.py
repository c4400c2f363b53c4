"""What Enter and a paste make of the input, and running it once it is whole."""

from typing import NamedTuple

from moorepl.editing.scanning import awaited, indentation
from moorepl.editing.typed import history_entries, is_command_in_block
from moorepl.reading.decoding import repaired
from moorepl.reading.inputs import is_unfinished
from moorepl.reading.tidying import without_transcript
from moorepl.shell.loop import Shell
from moorepl.shell.storage import History

_MOST_LINES_PARSED = 20  # on each Enter; more would be felt


class Draft(NamedTuple):
    """The text on each side of the cursor."""

    before: str = ""
    after: str = ""

    @property
    def text(self) -> str:
        return self.before + self.after

    @property
    def is_on_empty_last_line(self) -> bool:
        line = self.before.rpartition("\n")[2] + self.after
        return "\n" not in line and not line.strip()


class Step(NamedTuple):
    draft: Draft  # what is left to edit
    entered: str | None = None  # what is to run first


class Editor:
    """Knows what the text alone does not tell: how it came, and what came before it."""

    def __init__(self, shell: Shell, history: History) -> None:
        self._shell = shell
        self._history = history
        self.entries = history.load()  # oldest first
        self.is_pasted = False  # its line breaks came in a paste, so they may part inputs
        self._after_empty_line = ""  # the text as Enter on an empty line has left it

    def notice(self, text: str) -> None:
        """That the input now holds this text."""
        if "\n" not in text:
            self.is_pasted, self._after_empty_line = False, ""

    def enter(self, draft: Draft, from_any_line: bool = False, is_last_key: bool = True) -> Step:
        """Keys that wait behind this one are a paste that the terminal did not mark."""
        draft = _aligned(draft)
        above, _, start = draft.before.rpartition("\n")
        end = draft.after.partition("\n")[0]
        line = start + end
        if is_command_in_block(line, above.split("\n"), self._shell.session):
            margin = line.removesuffix(line.lstrip())
            return Step(Draft(f"{above}\n{margin}", draft.after.removeprefix(end)), line.strip())
        if "\n" in draft.after.rstrip() and not from_any_line:
            return Step(_with_new_line(draft))
        if not self._is_unfinished(draft.text):
            return Step(Draft(), draft.text)
        if draft.is_on_empty_last_line and is_last_key and draft.text == self._after_empty_line:
            return Step(Draft(), draft.text.rstrip())
        longer = _with_new_line(draft)
        self._after_empty_line = longer.text if draft.is_on_empty_last_line else ""
        return Step(longer)

    def new_line(self, draft: Draft) -> Step:
        self.is_pasted = False
        return Step(_with_new_line(_aligned(draft)))

    def paste(self, draft: Draft, pasted: str) -> Step:
        """A paste that ends its last line runs, as it would if typed."""
        text = without_transcript(repaired(pasted), self._shell.session)
        if "\n" in text.rstrip("\n"):
            self.is_pasted = True
        draft = Draft(draft.before + text, draft.after)
        if text.endswith("\n") and not draft.after and not self._is_unfinished(draft.text):
            return Step(Draft(), draft.text.rstrip("\n"))
        return Step(draft)

    def remember(self, text: str) -> None:
        """Add an input to the history, unless it repeats the last one."""
        for entry in history_entries(repaired(text), not self.is_pasted, self._shell.session):
            if entry.strip() and self.entries[-1:] != [entry]:
                self.entries.append(entry)
                self._history.add(entry)

    def run(self, text: str) -> None:
        self._shell.run_text(repaired(text), not self.is_pasted)

    def _is_unfinished(self, text: str) -> bool:
        if text.count("\n") > _MOST_LINES_PARSED and not self.is_pasted and awaited(text):
            return True
        return is_unfinished(text, self._shell.session)


def _with_new_line(draft: Draft) -> Draft:
    rest = draft.after.lstrip(" \t")
    indent = indentation(draft.before, rest.partition("\n")[0])
    return Draft(f"{draft.before}\n{indent}", rest)


def _aligned(draft: Draft) -> Draft:
    """With a last line such as `endif` moved out to where its block starts."""
    above, _, last = draft.before.rpartition("\n")
    code = last.lstrip(" ")
    if above and not draft.after and last == indentation(above) + code:
        return Draft(f"{above}\n{indentation(above, code)}{code}")
    return draft
