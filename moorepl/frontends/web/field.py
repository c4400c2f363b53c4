"""What the page asks about its text field. Each method takes the text around the caret."""

from moorepl.editing.colours import Parts, coloured_input
from moorepl.editing.completion import completions
from moorepl.editing.editor import Draft, Editor, EditResult
from moorepl.editing.preview import preview
from moorepl.editing.scanning import awaited
from moorepl.editing.signature import signature_at
from moorepl.markup import plain_words, printable
from moorepl.reading.transcripts import RESULT_MARK
from moorepl.shell.loop import Shell

Reply = dict[str, object]

_PREVIEW_SECONDS = 0.2  # Python is slower here than in a terminal, and no key waits for it
_PREVIEW_WIDTH = 120
_LONGEST_COLOURED = 10_000  # characters: drawing more at each key would be felt


class Field:
    def __init__(self, shell: Shell, editor: Editor) -> None:
        self._shell = shell
        self._editor = editor
        self._recalled = [Draft()]  # what was typed, and then the entries that start with it
        self._index = 0  # of the one that is in the field, perhaps edited
        self._not_run = ""  # the unfinished text that Run has last declined

    def on_look(self, draft: Draft) -> Reply:
        """What to show in the field and under it."""
        text, session = draft.text, self._shell.session
        if len(text) > _LONGEST_COLOURED:
            return {"colours": [], "guide": [], "preview": ""}
        colours: Parts = []
        for parts in coloured_input(text):
            colours += [*parts, ("", "\n")]
        guide = signature_at(text, len(draft.before), session)
        if "\n" in text and (closer := awaited(text)):
            guide = [*guide, ("", "\n" if guide else ""), ("", f"waiting for {closer}")]
        typed = not (self._editor.is_pasted and "\n" in text)
        answer = preview(text, typed, session, _PREVIEW_WIDTH, _PREVIEW_SECONDS)
        return {"colours": colours[:-1], "guide": guide, "preview": answer and RESULT_MARK + answer}

    # The browser has put the line break, or the paste, in the field already.

    def on_enter(self, draft: Draft) -> Reply:
        return self._after_edit(self._editor.enter(self._without(draft, "\n")))

    def on_run(self, draft: Draft) -> Reply:
        """Run the whole draft. If it is unfinished, say so; a second press then shows the error."""
        draft = self._without(draft, "\n")
        result = self._editor.enter(draft, from_any_line=True)
        if result.entered is not None:
            return self._after_edit(result)
        if draft.text == self._not_run:
            return self._after_edit(EditResult(Draft(), draft.text.rstrip()))
        self._not_run = draft.text
        missing = awaited(draft.text) or "the rest"
        notice = f"Not run yet: waiting for {missing}\nFor help with it, press Run again."
        return _reply(EditResult(draft)) | {"notice": notice}

    def on_new_line(self, draft: Draft) -> Reply:
        return self._after_edit(self._editor.new_line(self._without(draft, "\n")))

    def on_paste(self, draft: Draft, pasted: str) -> Reply:
        return self._after_edit(self._editor.paste(self._without(draft, pasted), pasted))

    def _without(self, draft: Draft, inserted: str) -> Draft:
        earlier = Draft(draft.before.removesuffix(inserted), draft.after)
        self._editor.notice(earlier.text)
        return earlier

    def _after_edit(self, result: EditResult) -> Reply:
        if not result.draft.text:
            self.on_emptied(result.draft)
        return _reply(result)

    def on_emptied(self, _draft: Draft) -> None:
        """Forget the last input's place in the history, as a new input starts."""
        self._index, self._not_run = 0, ""

    def on_complete(self, draft: Draft) -> Reply:
        offers = completions(draft.text, len(draft.before), self._shell.session)
        if len(offers) == 1:
            start = draft.before[: len(draft.before) - offers[0].replaces]
            return _reply(EditResult(Draft(start + offers[0].text, draft.after)))
        listed = [
            (text, draft.before[len(draft.before) - replaces :], _plain(description))
            for text, replaces, description in offers
        ]
        return _reply(EditResult(draft)) | {"offers": listed}

    def on_recall(self, draft: Draft, steps_back: int) -> Reply:
        """Up finds the inputs that start with what was typed. Down goes back the way that Up came.

        An input that was edited on the way keeps its edit.
        """
        is_new_text = not self._index or draft.text != self._recalled[self._index].text
        if is_new_text:
            self._recalled[self._index] = draft
        if is_new_text and steps_back > 0:
            newest_first = dict.fromkeys(reversed(self._editor.entries))
            found = [it for it in newest_first if it.startswith(draft.before) and it != draft.text]
            self._recalled[self._index + 1 :] = map(Draft, found)
        if not 0 <= self._index + steps_back < len(self._recalled):
            return _reply(EditResult(draft))
        self._index += steps_back
        self._editor.is_pasted = False
        return _reply(EditResult(self._recalled[self._index]))


def _reply(result: EditResult) -> Reply:
    return {"draft": result.draft._asdict(), "entered": result.entered}


def _plain(description: str) -> str:
    return printable(plain_words(description))
