"""What an adviser is given, a Scene, and what it gives back, a Fix."""

from functools import cached_property
from time import monotonic
from typing import Any, NamedTuple, cast

from moorepl.advice.idioms import steps_and_answer
from moorepl.advice.text import Text, filled, grouped
from moorepl.evaluator.compiler import Observer
from moorepl.evaluator.predefined import predefined
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.syntax.parser import parse
from moorepl.syntax.tokens import BLOCKS, still_open
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError, MooException, MooSyntaxError, Span
from moorepl.values.types import Value

_SECONDS_IN_ALL = 1.5
_MOST_TRIALS = 100


class Fix(NamedTuple):
    """`sources` are the whole input, mended, likeliest first; there are none if only words help."""

    hint: str
    sources: tuple[str, ...] = ()
    is_guess: bool = False  # then it is believed only if the input goes on to run to its end


def fix(hint: str, *sources: str) -> Fix:
    return Fix(hint, sources)


def guess(hint: str, *sources: str) -> Fix:
    return Fix(hint, sources, is_guess=True)


class Trials:
    """Runs code unseen, each time from the same variables, within one budget."""

    def __init__(self, original: str, before: Session) -> None:
        self.original, self.before = original, before
        self.printed: list[str] = []  # by the last trial
        self._count = 0
        self._deadline = monotonic() + _SECONDS_IN_ALL

    @property
    def are_spent(self) -> bool:
        return self._count >= _MOST_TRIALS or (self._count > 0 and monotonic() > self._deadline)

    def run(self, source: str, observer: Observer | None = None) -> Result | MooException:
        self._count += 1
        outcome, self.printed, _ = self.before.trial(source, observer=observer)
        return outcome


class Scene(Text):
    """A failure, and the input in which it happened."""

    def __init__(self, error: MooException, trials: Trials) -> None:
        super().__init__(error.source)
        self.error, self.trials = error, trials
        self.session, self.dialect = trials.before, trials.before.dialect
        self.code = error.code if isinstance(error, MooError) else None
        self.node = cast(Node | None, error.node)
        self.expected = error.expected if isinstance(error, MooSyntaxError) else frozenset()
        self.operands: tuple[Any, ...] = error.operands
        self.position = error.span.start if error.span else 0
        self.here = self.place_of(self.position)

    @cached_property
    def opened(self) -> list[int]:
        """The places of the brackets and blocks that are open at the failure, outermost first."""
        return still_open(self.tokens[: self.here])

    @cached_property
    def nodes(self) -> list[Node]:
        try:
            with self.session.limits():
                return list(tree.walk(parse(self.source, self.dialect)))
        except MooException:
            return []

    def parent(self, node: Node) -> Node | None:
        for other in self.nodes:
            if any(child.span == node.span for child in tree.children(other)):
                return other
        return None

    @cached_property
    def own_names(self) -> set[str]:
        """The variables that the user has set, or that the input sets."""
        names = {variable.name for node in self.nodes for variable in tree.assigned(node)}
        for place, token in enumerate(self.tokens):  # for an input that does not parse
            if token.kind == "NAME" and (
                self.kind(place + 1) == "=" or self.kind(place - 1) == "for"
            ):
                names.add(self.word(place))
        return names | self.session.own_variables().keys()

    @cached_property
    def variables(self) -> set[str]:
        return self.own_names | self.session.variables.keys()

    def text(self, node: Node) -> str:
        return self.source[slice(*node.span)]

    def value_at(self, span: Span, expression: str) -> Value | None:
        """What an expression would give just before a part of the input, if that can be told."""
        first = self.statement_start(self.place_of(span.start))
        blocks = [self.kind(place) for place in still_open(self.tokens[:first])]
        closers = " ".join(BLOCKS.get(block, "") for block in reversed(blocks))
        probe = f"{self.source[: self.at(first).start]} return {expression}; {closers}"
        outcome = None if self.trials.are_spent else self.trials.run(probe)
        return outcome.value if isinstance(outcome, Result) else None

    def replaced(self, span: Span, template: str, parts: dict[str, str] | None = None) -> str:
        """The input with a filled template in place of a part of it.

        Statements that lead up to the template's answer go before the statement that needs it.
        """
        first, stop = self.place_of(span.start), self.place_of(span.end)
        steps, answer = steps_and_answer(template)
        if steps and answer:
            parts = self._spare_names(template) | (parts or {})
        steps, answer = filled(steps, parts or {}), filled(answer, parts or {})
        new = Text(answer)
        if not self.follows_value(first) and new.follows_value(len(new.tokens)):  # an expression
            answer = grouped(answer, self.word(first - 1), self.word(stop))
        start = self.statement_start(first)
        if not (steps and answer) or start == first or self.follows_value(first):
            return self.edited((span, steps + answer))
        if self.kind(start) in ("while", "elseif"):  # the steps would run at the wrong time
            return self.source
        return self.edited((self.span(start, start), steps), (span, answer))

    def _spare_names(self, template: str) -> dict[str, str]:
        """Other names for those of a template's variables that the user has taken."""
        taken = self.own_names - predefined(self.dialect).keys()
        text, spare = Text(template), {}
        for place, token in enumerate(text.tokens):
            if token.text in taken and text.kind(place + 1) != "(":
                numbered = (f"{token.text}{number}" for number in range(2, len(taken) + 3))
                spare[token.text] = next(name for name in numbered if name not in taken)
        return spare
