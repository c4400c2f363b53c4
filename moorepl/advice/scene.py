"""What an adviser is given: a failure, and the facts around it. No adviser can change it."""

from dataclasses import dataclass
from functools import cached_property
from itertools import islice
from typing import Any, cast

from moorepl.advice.source_code import SourceCode
from moorepl.advice.trials import Trials
from moorepl.dialects import Dialect
from moorepl.markup import quoted
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.syntax.brackets import still_open
from moorepl.syntax.tokens import BLOCKS, CLOSERS
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError, MooException, MooSyntaxError, Span
from moorepl.values.literals import shortened
from moorepl.values.types import Value

_MOST_VARIABLES = 200  # of those that the input does not name, only the newest are looked at
_LONGEST_PLACE = 30


@dataclass(frozen=True)
class Scene(SourceCode):
    """The source is the input as it has been mended so far."""

    error: MooException
    position: int  # where it failed
    trials: Trials

    @property
    def session(self) -> Session:
        return self.trials.before

    @property
    def dialect(self) -> Dialect:
        return self.session.dialect

    @property
    def node(self) -> Node | None:
        """The node that failed. There is none if the input does not parse."""
        return cast(Node | None, self.error.node)

    @property
    def operands(self) -> tuple[Any, ...]:
        """The values that the failing node was given."""
        return self.error.operands

    @property
    def raised(self) -> Value | None:
        """The error that the input raised, such as E_TYPE, if it ran."""
        return self.error.code if isinstance(self.error, MooError) else None

    @property
    def expected(self) -> frozenset[str]:
        """The kinds of token that the parser would have taken where it stopped."""
        return self.error.expected if isinstance(self.error, MooSyntaxError) else frozenset()

    @cached_property
    def here(self) -> int:
        """The index of the token at which it failed."""
        return self.index_at(self.position)

    @cached_property
    def unclosed(self) -> tuple[int, ...]:
        """The indexes of the brackets and blocks that are open at the failure, outermost first."""
        return tuple(still_open(self.tokens[: self.here]))

    @cached_property
    def program(self) -> tuple[Node, ...]:
        """The input's statements, if it parses."""
        return tuple(self.trials.parse(self.source))

    @cached_property
    def nodes(self) -> tuple[Node, ...]:
        return tuple(tree.walk(list(self.program)))

    def around(self, span: Span) -> list[Node]:
        """The nodes that hold a span, innermost first. The span's own node is left out."""
        return [
            node
            for node in reversed(self.nodes)
            if node.span.start <= span.start and span.end <= node.span.end and node.span != span
        ]

    def parent_of(self, node: Node) -> Node | None:
        return next(iter(self.around(node.span)), None)

    def code_of(self, node: Node) -> str:
        return self.source[slice(*node.span)]

    @cached_property
    def own_names(self) -> frozenset[str]:
        """The variables that the user has set, or that the input sets, in lower case."""
        names = tree.assigned_names(list(self.program))
        for index, token in enumerate(self.tokens):  # for an input that does not parse
            if self.has_kinds(index, "NAME =") or self.has_kinds(index - 1, "for NAME"):
                names.add(self.word(index))
            elif token.kind == "{" and self.kind(self.after(index)) == "=":
                targets = self.tokens[index : self.after(index)]
                names.update(it.text.lower() for it in targets if it.kind == "NAME")
            elif self.session.is_own(self.word(index)):
                names.add(self.word(index))
        newest = islice(reversed(self.session.variables), _MOST_VARIABLES)
        return frozenset(names).union(filter(self.session.is_own, newest))

    @cached_property
    def variables(self) -> frozenset[str]:
        """The user's own variables, and those such as `player` that are always there."""
        return self.own_names.union(self.session.copy(only=()).variables)

    def value_at(self, position: int, expression: str) -> Value | None:
        """What an expression gives just before the statement at a position, if that can be told."""
        if self.trials.are_spent:
            return None
        first = self.statement_start(self.index_at(position))
        blocks = [self.kind(index) for index in still_open(self.tokens[:first])]
        closers = " ".join(BLOCKS.get(block, "") for block in reversed(blocks))
        before = self.source[: self.token(first).start]
        outcome = self.trials.run(f"{before} return {expression}; {closers}").outcome
        return outcome.value if isinstance(outcome, Result) else None

    def how_to_close(self, opener: int) -> str:
        """A hint such as "Close the `if` on line 2 with `endif`."."""
        kind = self.kind(opener)
        return f"Close the {mark_name(kind)}{self.on_line(opener)} with {mark_name(CLOSERS[kind])}."

    def on_line(self, index: int) -> str:
        """Words such as " on line 2" for a token, or nothing if the input has only one line."""
        line = self.source.count("\n", 0, self.token(index).start) + 1
        return f" on line {line}" if "\n" in self.source.strip() else ""

    def place(self, mended: str = "") -> str:
        """Where the mistake is, in words. For a syntax error, that is where `mended` differs."""
        if self.node:
            return self._place_of(self.error.span)
        if not self.kind(self.here):
            return "At the end"
        index = self.here
        if mended:  # a missing `;` belongs to the line before the one that fails
            pairs = enumerate(zip(self.source, mended, strict=False))
            changed_at = next((at for at, (old, new) in pairs if old != new), self.position)
            index = self.index_at(changed_at - 1)
        first = max(index - 1, self.first_on_line(index))
        stop = min(index + 2, self.index_at(self.rest_of_line(index).end))
        return self._place_of(self.span(first, stop))

    def place_if_later(self, span: Span) -> str:
        """Where a mistake is, in words, if it comes after the failure and so did not cause it."""
        return self._place_of(span) if span.start > self.error.span.end else ""

    def _place_of(self, span: Span) -> str:
        """Words such as "On line 2, at `x`", or nothing for code that a fix left half done."""
        code = self.source[slice(*span)].partition("\n")[0].strip()
        is_half_mended = isinstance(self.error, MooSyntaxError) and code not in self.trials.typed
        if not code or is_half_mended:
            return ""
        line = self.on_line(self.index_at(span.start)).removeprefix(" on ")
        start = f"On {line}, at" if line else "At"
        return f"{start} {quoted(shortened(code, _LONGEST_PLACE))}"


def scene_of(error: MooException, trials: Trials) -> Scene:
    return Scene(error.source, error, error.span.start, trials)


def mark_name(mark: str, article: str = "") -> str:
    """What a hint calls a bracket, a separator or an end word. Only a word takes the article."""
    return f"{article}backquote" if mark == "`" else f"`{mark}`"
