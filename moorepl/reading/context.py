"""What the earlier lines have shown about a text, and the one rule for what a dump is."""

import re
from copy import copy
from typing import Self

from moorepl.reading import patterns
from moorepl.reading.pieces import CodePiece
from moorepl.reading.prose import is_not_code
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import tokenize, words_in
from moorepl.values.limits import paced


class Evidence:
    """What the lines of a text have been so far."""

    def __init__(self) -> None:
        self.lines = 0  # apart from blank ones and remarks
        self.verbs = 0
        self.commands = 0  # a server's commands that have an argument, such as `@create $thing`
        self.has_code = False  # right or wrong, outside the verbs and the evals
        self.has_preface = False  # prose before any code or verb, or a log's `>@dump #4`

    @property
    def is_dump(self) -> bool:
        """Whether a text that ended here would be a dump. Files, pipes and pastes all ask this."""
        if self.verbs + self.commands >= 2:
            return True
        if self.verbs:
            return self.has_preface
        return self.commands == 1 and self.lines > 1 and not self.has_code

    @property
    def proves_a_dump(self) -> bool:
        """Whether it is a dump whatever follows. With one command and no verb, code may come."""
        return self.is_dump and (self.verbs > 0 or self.commands > 1)


class TextContext:
    """What the earlier lines have shown about a text. It may be several of these things at once."""

    def __init__(self, session: Session, is_program: bool, is_dump: bool) -> None:
        self.session = session  # its dialect and its variables decide what is MOO
        self.is_program = is_program  # a file or `-e`, whose pieces of code will be joined
        self.is_transcript = False  # it has had a `moo>` prompt
        self.is_log = False  # it has had an eval
        self.evidence = Evidence()
        self.is_dump = is_dump  # the evidence has said so, here or further on
        self.is_in_dump = is_dump  # it is a dump, and its last line has not come yet
        self.names_in_program: set[str] = set()  # these may be variables once it runs

    def count_verb(self) -> None:
        self.evidence.verbs += 1
        if self.evidence.proves_a_dump:
            self.start_dump()

    def count_command(self) -> None:
        self.evidence.commands += 1
        if self.evidence.proves_a_dump:
            self.start_dump()

    def count_input(self, piece: CodePiece) -> None:
        evidence = self.evidence
        if piece.is_eval or evidence.has_code:
            return
        if not is_not_code(piece, self.session):
            evidence.has_code = True
        elif not evidence.verbs:
            evidence.has_preface = True

    def start_dump(self) -> None:
        self.is_dump = self.is_in_dump = True

    def as_if_dump(self) -> Self:
        """Return a copy for reading ahead, in which the coming lines are taken for a dump's."""
        other = copy(self)
        other.evidence = copy(self.evidence)
        other.names_in_program = set(self.names_in_program)
        other.is_program = True
        other.start_dump()
        return other

    def remember_names(self, code: str) -> None:
        """Remember the names in a program's code, if one of them could make a later line MOO."""
        if not words_in(code).isdisjoint(patterns.VARIABLES_IN_MARKS):
            tokens = paced(tokenize(code))
            self.names_in_program.update(it.text.lower() for it in tokens if it.kind == "NAME")

    def is_moo(self, found: re.Match[str]) -> bool:
        """Whether a line that fits a pattern is MOO that uses a variable, as `moo> 1` may be."""
        name = patterns.variable_in(found)
        if name not in self.session and name not in self.names_in_program:
            return False
        return Progress(self.session.dialect).accepts(found.string)
