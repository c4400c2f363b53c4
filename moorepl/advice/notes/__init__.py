"""Notes, which follow a result that is legal but may not be what it seems."""

from collections.abc import Iterator
from contextlib import suppress

from moorepl.advice.notes.answers import Printed, on_example, on_servers
from moorepl.advice.notes.in_text import Code, surprises_in_text
from moorepl.advice.notes.in_values import surprises_in_values, wrapping
from moorepl.reading.examples import Example
from moorepl.session import Outcome, Result, Session
from moorepl.values.errors import MooAbort
from moorepl.values.limits import fits_a_trial

_MOST_RULES = 3  # for one input


class Notes:
    """The notes of one run of the shell. A rule is taught once; an answer is noted each time."""

    def __init__(self) -> None:
        self.enabled = True
        self._taught: set[str] = set()

    def on(
        self, code: str, before: Session, outcome: Outcome, shown: Printed, example: Example | None
    ) -> list[str]:
        """`before` has the variables that the code started with. An example makes its own point."""
        notes: list[str] = []
        if not self.enabled or isinstance(outcome, MooAbort):
            return notes
        with suppress(MooAbort):  # no note is worth a wait
            if isinstance(outcome, Result) and not example and fits_a_trial(code):
                notes += self._rules(code, before, outcome)
            if isinstance(outcome, Result):
                notes += wrapping(outcome, before.dialect)
            if example:
                notes += on_example(example, code, before, outcome)
            notes += on_servers(code, before, outcome, shown)
        return notes

    def _rules(self, code: str, before: Session, result: Result) -> Iterator[str]:
        found = list(surprises_in_text(code, result.program, before))
        if not result.varied:  # or a second run would show other values
            found += surprises_in_values(Code(code, result.program, before), self._taught)
        told = 0
        for rule, node, text in found:
            if rule not in self._taught and told < _MOST_RULES:
                self._taught.add(rule)
                told += 1
                number = code.count("\n", 0, node.span.start) + 1
                yield f"line {number}: {text}" if "\n" in code.strip() else text
