"""The rules for editing an input: what Enter and a paste do, and when the input runs."""

from typing import NamedTuple

from moorepl.editing.scanning import awaited, indentation
from moorepl.editing.typed import abandons_block, history_entries, is_command_in_block
from moorepl.reading.decoding import repaired
from moorepl.reading.inputs import is_unfinished, without_transcript
from moorepl.shell.loop import Shell
from moorepl.shell.storage import History

_MOST_LINES_PARSED = 20  # parsing more on each Enter would be a noticeable delay


class Draft(NamedTuple):
    """An input that is being edited, as the text on each side of the cursor."""

    before: str = ""
    after: str = ""

    @property
    def text(self) -> str:
        return self.before + self.after

    @property
    def is_on_empty_last_line(self) -> bool:
        line = self.before.rpartition("\n")[2] + self.after
        return "\n" not in line and not line.strip()


class EditResult(NamedTuple):
    """What a key or a paste leads to."""

    draft: Draft  # what the user goes on editing
    entered: str | None = None  # the text to run before that, if any


class Editor:
    """Applies keys to a draft, runs finished inputs, and keeps the history."""

    def __init__(self, shell: Shell, history: History) -> None:
        self._shell = shell
        self._history = history
        self.entries = history.load()  # oldest first
        self.is_pasted = False  # if so, the draft's lines may be separate inputs
        self._after_empty_line = ""  # the draft's text after the last Enter on an empty line

    def notice(self, text: str) -> None:
        """Take note of the draft's new text. Call this whenever it changes."""
        if "\n" not in text:
            self.is_pasted = False
            self._after_empty_line = ""

    def enter(
        self, draft: Draft, from_any_line: bool = False, is_last_key: bool = True
    ) -> EditResult:
        """Handle Enter: run the draft if it is finished, or else start a new line.

        Above the last line, Enter only starts a new line, unless `from_any_line` is set. Two empty
        lines end an unfinished draft, but not in a paste. `is_last_key` is false if more keys are
        waiting, which is how a paste arrives from a terminal that does not mark pastes.
        """
        draft = _aligned(draft)
        above, _, start = draft.before.rpartition("\n")
        end = draft.after.partition("\n")[0]
        line = start + end
        if is_command_in_block(line, above.split("\n"), self._shell.session):
            if abandons_block(line, self._shell):
                return EditResult(Draft(), line.strip())
            # Run the command, and leave the block open with that line empty.
            margin = line.removesuffix(line.lstrip())
            return EditResult(
                Draft(f"{above}\n{margin}", draft.after.removeprefix(end)), line.strip()
            )
        if "\n" in draft.after.rstrip() and not from_any_line:
            return EditResult(_with_new_line(draft))
        if not self._is_unfinished(draft.text):
            return EditResult(Draft(), draft.text)
        is_second_empty_line = draft.is_on_empty_last_line and draft.text == self._after_empty_line
        if is_second_empty_line and is_last_key:
            return EditResult(Draft(), draft.text.rstrip())
        longer = _with_new_line(draft)
        self._after_empty_line = longer.text if draft.is_on_empty_last_line else ""
        return EditResult(longer)

    def new_line(self, draft: Draft) -> EditResult:
        """Start a new line, even if the draft is finished."""
        self.is_pasted = False
        return EditResult(_with_new_line(_aligned(draft)))

    def paste(self, draft: Draft, pasted: str) -> EditResult:
        """Insert pasted text. If it ends with a line break and finishes the draft, it runs."""
        text = without_transcript(repaired(pasted), self._shell.session)
        if "\n" in text.rstrip("\n"):
            self.is_pasted = True
        draft = Draft(draft.before + text, draft.after)
        if text.endswith("\n") and not draft.after and not self._is_unfinished(draft.text):
            return EditResult(Draft(), draft.text.rstrip("\n"))
        return EditResult(draft)

    def remember(self, text: str) -> None:
        """Add an input to the history, unless it repeats the last one."""
        for entry in history_entries(repaired(text), not self.is_pasted, self._shell.session):
            if entry.strip() and self.entries[-1:] != [entry]:
                self.entries.append(entry)
                self._history.add(entry)

    def run(self, text: str) -> None:
        self._shell.run_text(repaired(text), not self.is_pasted)

    def _is_unfinished(self, text: str) -> bool:
        # In a long draft, an open bracket or block settles the question without parsing.
        if text.count("\n") > _MOST_LINES_PARSED and not self.is_pasted and awaited(text):
            return True
        return is_unfinished(text, self._shell.session)


def _with_new_line(draft: Draft) -> Draft:
    """Return the draft with a new, indented line at the cursor."""
    rest = draft.after.lstrip(" \t")
    indent = indentation(draft.before, rest.partition("\n")[0])
    return Draft(f"{draft.before}\n{indent}", rest)


def _aligned(draft: Draft) -> Draft:
    """Return the draft with a last line such as `endif` lined up with the start of its block.

    A line whose indent the user has changed is left alone.
    """
    above, _, last = draft.before.rpartition("\n")
    code = last.lstrip(" ")
    if not above or draft.after or last != indentation(above) + code:
        return draft
    return Draft(f"{above}\n{indentation(above, code)}{code}")
