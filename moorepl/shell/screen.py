"""The interface through which the loop shows things. Each front end has a subclass."""

from moorepl.advice.report import Advice, report
from moorepl.markup import Line
from moorepl.values.errors import MooException
from moorepl.values.types import Value

PROSE_WIDTH = 79


class Screen:
    """Shows results, errors and messages. This base class shows nothing."""

    spoken = False  # errors quote the failing part, as carets cannot be read aloud
    shows_advice = False  # hints take time to find, so they are made only if they are shown
    address = ""  # the web page's address, if the shell runs in one

    @property
    def columns(self) -> int | None:
        """How many characters fit on a line, or None if there is no limit."""
        return None

    @property
    def width(self) -> int:
        """The width at which sentences are wrapped."""
        return PROSE_WIDTH if self.columns is None else min(self.columns - 1, PROSE_WIDTH)

    def described(self, error: MooException, advice: Advice, file: str = "") -> list[Line]:
        """Return the lines that report an error on this screen."""
        return report(error, advice, file, self.spoken, self.columns)

    def result(self, value: Value | None) -> None:
        """Show an input's result. None means that it has none."""

    def page(self, value: Value) -> None:
        """Show a value in full, however long it is."""

    def failure(self, error: MooException, advice: Advice, file: str) -> None:
        """Show an input's error, with its advice."""

    def say(self, lines: list[Line]) -> None:
        """Show a command's output."""

    def help_page(self, lines: list[Line]) -> None:
        """Show a page that is read from its top, and may be taller than the screen."""
        self.say(lines)

    def confirm(self, text: str) -> None:
        """Say that a command has done its work. A screen for scripts leaves this out."""

    def note(self, text: str) -> None:
        """Show something that the user did not ask for, but should know."""

    def remark(self, lines: list[Line]) -> None:
        """Show lines that are meant for a person, and are no part of a script's output."""

    def output(self, text: str) -> None:
        """Show a line that MOO code has printed."""

    def saved(self, path: str) -> None:
        """Called when a command has written a file. The web page offers it as a download."""

    def interrupted(self) -> None:
        """Say that Ctrl-C has stopped the running code."""

    def end_input(self) -> None:
        """Called after the last output of each input."""
