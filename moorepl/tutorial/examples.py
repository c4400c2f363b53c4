"""Compares what a transcript shows with what its input really does."""

import re
from collections.abc import Iterable
from itertools import takewhile, zip_longest

from moorepl.advice.report import Advice
from moorepl.reading import patterns
from moorepl.reading.transcripts import RESULT_MARK, Exchange
from moorepl.session import Result
from moorepl.shell.screen import Screen
from moorepl.syntax.tokens import tokenize
from moorepl.tutorial.effects import Effect
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import brief, shortened, to_literal, visible
from moorepl.values.types import Value

_LONGEST_SHOWN = 200
# In a transcript, the lines that an input printed end at its result, a note or its error.
_AFTER_PRINTED_LINES = (patterns.SHELL_RESULT, patterns.SHELL_NOTE, patterns.SHELL_FAILURE)


class Recorder(Screen):
    """Keeps the result or failure of one input, in the form that a transcript gives it."""

    outcome = ""
    failed = False

    def result(self, value: Value | None) -> None:
        self.outcome = "" if value is None else RESULT_MARK + visible(to_literal(value))

    def failure(self, error: MooException, advice: Advice, file: str) -> None:
        self.outcome, self.failed = error.label, True


def mismatch(exchange: Exchange, recorder: Recorder) -> list[str]:
    """Return lines that give the expected and the actual outcome, or none if these agree."""
    expected = exchange.expected()
    # A transcript may leave out an input's result, but not its error.
    passes = _agree(expected, recorder.outcome) if expected else not recorder.failed
    if passes:
        return []
    return [
        f"expected: {shortened(expected, _LONGEST_SHOWN) or 'no error'}",
        f"actual:   {shortened(recorder.outcome, _LONGEST_SHOWN) or 'no result'}",
    ]


def _agree(expected: str, actual: str) -> bool:
    """Whether two outcomes have the same tokens. The spaces between them do not count."""
    return [it.text for it in tokenize(expected)] == [it.text for it in tokenize(actual)]


def misprint(lines: list[str], effect: Effect) -> str:
    """Describe the first printed line that differs from the transcript's, or return "".

    A transcript may leave out all the printed lines, or cut them short with "...".
    What a command shows is not compared.
    """
    shown, printed = _as_printed(lines), _as_printed(map(visible, effect.printed))
    if shown and "..." not in shown and isinstance(effect.outcome, Result | MooError):
        for pair in zip_longest(printed, shown):
            if pair[0] != pair[1]:
                actual, expected = (brief(it, _LONGEST_SHOWN) if it else "no line" for it in pair)
                return f"this prints {actual} where the transcript has {expected}"
    return ""


def _as_printed(lines: Iterable[str]) -> list[str]:
    """Return the lines that a transcript shows as printed, without empty lines and comments."""
    before = takewhile(lambda text: not patterns.first_match(_AFTER_PRINTED_LINES, text), lines)
    return [text.rstrip() for text in before if not re.match(r"\s*(?:$|//|/\*|# )", text)]
