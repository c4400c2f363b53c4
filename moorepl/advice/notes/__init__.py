"""Notes, which follow a result that is legal but may not be what it seems."""

from collections.abc import Iterator
from contextlib import suppress

from moorepl.advice.notes.answers import on_example, on_servers
from moorepl.advice.notes.in_text import surprises_in_text
from moorepl.advice.notes.in_values import surprises_in_values
from moorepl.advice.notes.surprise import ParsedCode
from moorepl.reading.examples import Example
from moorepl.session import Outcome, Result, Session
from moorepl.syntax.tree import walk
from moorepl.values.errors import MooAbort
from moorepl.values.limits import fits_a_trial

_MOST_RULES = 3  # for one input


class Notes:
    """The notes of one run of the shell.

    A note on a rule of MOO is shown only once. A note on one answer is shown each time.
    """

    def __init__(self) -> None:
        self.enabled = True
        self._taught: set[object] = set()  # the rules whose notes have been shown

    def on(
        self,
        code: str,
        before: Session,
        outcome: Outcome,
        shown: list[str],
        example: Example | None,
    ) -> list[str]:
        """The notes on an input. `before` has the variables that it started with.

        A manual's example gets no note on a rule, as the surprise is often its point.
        """
        notes: list[str] = []
        if not self.enabled or isinstance(outcome, MooAbort):
            return notes
        with suppress(MooAbort):  # no note is worth a wait
            nodes = list(walk(outcome.program)) if isinstance(outcome, Result) else []
            if isinstance(outcome, Result) and not example and fits_a_trial(code):
                parsed = ParsedCode(code, outcome.program, nodes, before)
                notes += self._on_rules(parsed, outcome.varied)
            if isinstance(outcome, Result) and outcome.wrapped:
                limits = f"{before.dialect.minint} to {before.dialect.maxint}"
                notes.append(f"an integer wrapped round, as integers only run from {limits}")
            if example:
                notes += on_example(example, code, before, outcome)
            notes += on_servers(code, before, outcome, shown, nodes)
        return notes

    def _on_rules(self, code: ParsedCode, has_varied: bool) -> Iterator[str]:
        found = list(surprises_in_text(code))
        if not has_varied:  # or else a second run would show other values
            found += surprises_in_values(code, self._taught)
        told = 0
        for rule, node, text in found:
            if rule not in self._taught and told < _MOST_RULES:
                self._taught.add(rule)
                told += 1
                number = code.source.count("\n", 0, node.span.start) + 1
                yield text if code.is_one_line else f"line {number}: {text}"
