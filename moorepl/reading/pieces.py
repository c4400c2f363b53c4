"""The pieces into which the reader cuts a text. In each, `first_line` is counted from 0."""

from enum import Enum, auto
from typing import NamedTuple

from moorepl.reading import patterns
from moorepl.reading.examples import Example
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooSyntaxError


class CodePiece(NamedTuple):
    """One input of MOO code, right or wrong. Prompts and line numbers have become spaces."""

    first_line: int
    text: str
    marks: patterns.Marks  # the prompts and line numbers that its lines had
    example: Example | None = None  # the answer in which the text ends, as in `1 + 2 => 3`
    tree: list[Node] | None = None  # if the reader has parsed the code
    is_apart: bool = False  # a prompt, a fence, an answer or a verb parts it from the code before
    is_joined: bool = False  # it is made of several inputs, which were apart

    @property
    def code(self) -> str:
        """The text without an example's answer."""
        return self.example.code if self.example else self.text

    @property
    def is_marked_as_code(self) -> bool:
        """Whether it had a `moo>` prompt or a line number, which only code has."""
        return patterns.SHELL_PROMPT in self.marks or patterns.LINE_NUMBER in self.marks

    @property
    def is_prompted(self) -> bool:
        """Whether it was typed at a prompt, a server's or moorepl's, so that a reply may follow."""
        return self.is_eval or patterns.SHELL_PROMPT in self.marks

    @property
    def is_eval(self) -> bool:
        """Whether it was typed to a server, after `;` or `eval`."""
        if self.is_marked_as_code:
            return False
        return patterns.EVAL_COMMAND in self.marks or bool(patterns.BARE_EVAL.match(self.text))


class CommandPiece(NamedTuple):
    """One of moorepl's own commands, such as `.vars`, `quit` or `strsub?`."""

    first_line: int
    text: str
    name: str  # as typed, without a dot
    argument: str
    is_bare: bool = False  # typed without its dot, so it may turn out to be code


class VerbPiece(NamedTuple):
    """A verb, from its `@program` line to its dot."""

    first_line: int
    title: str  # what follows `@program`
    lines: list[str]  # with the `@program` line and the dot left blank

    @property
    def code(self) -> str:
        """The verb as it could be pasted again."""
        return "\n".join([f"@program {self.title}", *self.lines[1:]]).rstrip() + "\n."


class Reason(Enum):
    """Why lines were dropped."""

    LAYOUT = auto()  # a blank line, a remark, a Markdown fence or a verb's heading
    SHELL_REPLY = auto()  # moorepl's answer in a transcript
    PRINTED = auto()  # what the input above printed
    SERVER_REPLY = auto()  # an answer and the lines before it, or a log's command with its reply
    DUMP = auto()  # what a dump has between its verbs


class DroppedPiece(NamedTuple):
    """Lines that do not run."""

    first_line: int
    lines: list[str]
    reason: Reason


class RefusedPiece(NamedTuple):
    """A server's command, or a format that moorepl does not read. The error names it."""

    first_line: int
    text: str
    error: MooSyntaxError
    is_server_command: bool


Piece = CodePiece | CommandPiece | VerbPiece | DroppedPiece | RefusedPiece
