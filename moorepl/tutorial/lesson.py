"""A lesson and its exercises, as loading.py reads them."""

from typing import NamedTuple

from moorepl.markdown.blocks import Block, Warnings
from moorepl.markup import quoted
from moorepl.reading.transcripts import Exchange, exchanges
from moorepl.syntax.tokens import words_in


class Exercise(NamedTuple):
    """One exercise, with the text that leads up to it."""

    line: int  # of its heading
    reading: list[Block]  # the text since the previous exercise
    task: list[Block]  # it starts with "Double n" if the heading is "Exercise 1: Double n"
    hints: list[list[Block]]  # each starts with the word "Hint:"
    setup: list[str]  # the inputs that set the givens
    cases: dict[int, list[str]]  # the assignments of each `Also:` case, by its line
    answer: str  # the model answer
    answer_line: int

    @property
    def wording(self) -> str:
        """The task as plain text."""
        return " ".join(block.words or " ".join(block.source) for block in self.task)

    def examples(self) -> list[str]:
        """Return the inputs that the text before the exercise shows."""
        return [exchange.typed for block in self.reading for exchange in exchanges(block)]

    def names(self) -> set[str]:
        """Return the words, in lower case, of the code in the task and of its setup."""
        texts = [block.text for block in self.task]
        texts += [cell for block in self.task for row in block.rows for cell in row]
        quotes = [text for marked in texts for role, text in marked if role == "quote"]
        return words_in(" ".join(quotes + self.setup))


class Lesson(NamedTuple):
    key: str  # the name under which progress is stored
    number: int  # in the list of lessons, or 0 if it is not listed
    title: str  # as plain text
    exercises: list[Exercise]
    ending: list[Block]  # the text after the last exercise
    inputs: list[Exchange]  # every input in the file, in order
    warnings: Warnings

    @property
    def command(self) -> str:
        """The command that opens this lesson."""
        return f".tutorial {self.number or self.key}"

    def offer(self) -> str:
        """Return the command in backquotes, so that a message offers it."""
        return quoted(self.command) if "`" in self.command else f"`{self.command}`"
