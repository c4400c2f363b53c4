"""Sorts the blocks under an exercise's heading into its task, hints, cases, givens and answer."""

import re
from collections.abc import Callable, Sequence
from itertools import groupby, takewhile

from moorepl.markdown.blocks import QUOTATION, Block
from moorepl.markup import Line, line, text_of
from moorepl.reading.transcripts import Exchange, exchanges
from moorepl.syntax.tokens import tokenize
from moorepl.tutorial.labels import Label, assignments_in, label_of

_LONGEST_LABEL = 3  # words, as in "A second answer:"


def inputs_in(blocks: Sequence[Block]) -> list[Exchange]:
    return [exchange for block in blocks for exchange in exchanges(block)]


def last_code_in(blocks: Sequence[Block]) -> Exchange | None:
    """Return the last input that is not a command, if there is one."""
    return next((it for it in reversed(inputs_in(blocks)) if not it.is_command), None)


def assigns(exchange: Exchange) -> bool:
    return any(token.kind == "=" for token in tokenize(exchange.typed))


def is_plain_given(exchange: Exchange) -> bool:
    """Whether an input only sets variables to values that are written out, as `n = 21` does."""
    kinds = [token.kind for token in tokenize(exchange.typed)]
    return "=" in kinds and kinds.count("NAME") <= kinds.count("=")


class Parts:
    """The blocks under an exercise's heading, sorted by what they are for."""

    def __init__(self, heading: Block, blocks: Sequence[Block]) -> None:
        self.heading, self.blocks = heading, blocks
        self.task: list[Block] = []
        self.hints: list[list[Block]] = []
        self.cases: dict[int, list[str]] = {}
        self.transcripts: list[Block] = []  # they hold the givens and the model answer
        self.explanation: list[Block] = []  # it is shown when the exercise is over
        self.second_answer: Block | None = None  # the words that announce one
        self._rest = [block.taken_out_of(heading.inside) for block in blocks]
        self._text = self.task  # where the next block of text goes
        while self._rest:
            self._sort(self._rest.pop(0))

    @property
    def answer(self) -> Exchange | None:
        return last_code_in(self.transcripts)

    @property
    def setup(self) -> list[Exchange]:
        """The inputs before the model answer."""
        answer = self.answer
        return list(takewhile(lambda exchange: exchange != answer, inputs_in(self.transcripts)))

    def _sort(self, block: Block) -> None:
        """Put a block where it belongs, with any that follow it and go with it."""
        label = label_of(block)
        if label and self._sort_labelled(block, label):
            return
        if self.second_answer:
            self.explanation.append(block)
        elif exchanges(block):
            self.transcripts.append(block)
        elif block.language == "moo" and self.answer and not last_code_in(self._rest):
            self.explanation.append(block)  # it may give the answer away
        elif block.kind == "end of fold":
            self._text = self.task
        elif block.kind != "rule":
            self._text.append(block)

    def _sort_labelled(self, block: Block, label: Label) -> bool:
        """Sort a block that starts with a label. Return False if it is to be shown as text."""
        if label.part == "hint":
            self._add_hints(block, label.rest)
        elif label.part == "case":
            return self._add_cases(block, label.rest)
        elif not self.second_answer and self._announces_a_second_answer(block, label):
            self.second_answer = block
            return False
        elif label.part == "solution":
            self._text = self.explanation
            return not text_of(label.rest)
        else:
            return False
        return True

    def _announces_a_second_answer(self, block: Block, label: Label) -> bool:
        if not self.answer or not last_code_in(self._rest):
            return False
        if label.part == "solution":  # any assignment before the solution is a given
            return not assigns(self.answer)
        is_only_a_label = len(block.words.split()) <= _LONGEST_LABEL
        return is_only_a_label or not is_plain_given(self.answer)

    def _add_cases(self, block: Block, text: Line) -> bool:
        """Add the case that follows "Also:", or one for each item of the list below it."""
        if text_of(text):
            texts, items = {block.line: text}, []
        else:
            items = list(takewhile(lambda it: _is_in_a_list_below(block, it), self._rest))
            texts = {item.line: item.text for item in items}
        cases = {number: assignments_in(marked) for number, marked in texts.items()}
        if not cases or not all(cases.values()):
            return False
        self.cases |= cases
        del self._rest[: len(items)]
        return True

    def _add_hints(self, block: Block, text: Line) -> None:
        """Add the hint that a block starts. A list under "Hints:" has one in each item."""
        content = [it.taken_out_of(block.inside) for it in self._take_rest_of_hint(block, text)]
        hints = [content]
        if text_of(text):
            content.insert(0, Block("paragraph", block.line, (), text=text))
        elif re.search(r"(?i)hints", block.words):
            hints = [
                [it.taken_out_of(item) for it in blocks]
                for item, blocks in groupby(content, lambda it: it.inside[:1])
            ]
        self.hints += [_as_hint(hint) for hint in hints if hint]

    def _take_rest_of_hint(self, block: Block, text: Line) -> list[Block]:
        """Remove and return the blocks that belong to the hint which this block starts."""
        if block.kind != "paragraph" or block.inside:  # it has a section, an item or a quotation
            return self._take_while(lambda it: it.is_within(block.inside), has_examples=True)
        taken = []
        if not text_of(text):
            following = self._rest[:1]
            taken = self._take_while(lambda it: it in following and not it.inside, True)
        return taken + self._take_while(
            lambda it: it.kind == "code" or _is_in_a_list_below(block, it),
            has_examples=text_of(text).endswith(":"),
        )

    def _take_while(self, belongs: Callable[[Block], bool], has_examples: bool) -> list[Block]:
        """Remove and return the next blocks that belong, as far as another part of the exercise."""
        taken = []
        while self._rest and belongs(block := self._rest[0]):
            if label_of(block) or block.kind in ("heading", "rule", "fold", "end of fold"):
                break
            if exchanges(block) and not (has_examples and self._next_is_an_example()):
                break
            taken.append(self._rest.pop(0))
        return taken

    def _next_is_an_example(self) -> bool:
        """Whether the next transcript holds neither the givens nor the model answer."""
        if self.answer and not assigns(self.answer):
            return True
        last = last_code_in(self._rest[:1])
        answer = last_code_in([*self.transcripts, *self._rest[1:]])
        return bool(last and not assigns(last) and answer and not is_plain_given(answer))


def _is_in_a_list_below(block: Block, other: Block) -> bool:
    """Whether `other` stands in a list that is nested in the same containers as `block`."""
    own = other.inside[len(block.inside) :]
    return other.is_within(block.inside) and bool(own) and own[0].mark != QUOTATION


def _as_hint(blocks: list[Block]) -> list[Block]:
    """Return the blocks with the word "Hint:" in front."""
    first, *others = blocks
    if first.kind == "paragraph" and not first.inside:
        return [first._replace(text=line("Hint: ") + first.text), *others]
    return [Block("paragraph", first.line, (), text=line("Hint:")), *blocks]
