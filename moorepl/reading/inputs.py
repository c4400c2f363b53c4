"""Cutting lines, typed, piped or pasted, into inputs."""

import re
from collections.abc import Iterable

from moorepl.dialects import Dialect
from moorepl.reading.examples import feed_up_to_answer
from moorepl.reading.servers import VERB_START, is_verb, may_be_command
from moorepl.reading.tidying import Tidier, split_lines
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import BLOCKS, tokenize
from moorepl.values.limits import MAX_SOURCE, paced

COMMAND = re.compile(r"\s*\.(?!program\s)([A-Za-z]\S*)\s*")
QUESTION = re.compile(r"[\s;]*([$\w:]+)(?:\(\))?\?\s*")  # strsub?
_TAKES_CODE = ("explain", "compare")  # and so may go on over several lines


class Splitter:
    """Gathers lines until they make an input. A verb is one input, with its `@program` line."""

    def __init__(self, is_dump: bool = False) -> None:
        self._is_dump = is_dump
        self._tidier = Tidier()
        self._lines: list[str] = []
        self._size = 0
        self._lines_owed = 0  # to a block that has a slip in it
        self._progress: Progress | None = None

    @property
    def is_open(self) -> bool:
        return bool(self._lines)

    @property
    def in_dump(self) -> bool:
        """Whether the lines so far are a dump's."""
        return (self._is_dump or self._tidier.is_surely_dump) and not self._tidier.dump_has_ended

    def feed(self, line: str, dialect: Dialect, ahead: Iterable[str] = ()) -> str | None:
        """The input that this line completes, if it does. A paste has the lines `ahead` too."""
        self._size += len(line) + 1
        if self._size > MAX_SOURCE:  # pass it on unread, to be refused
            self._lines.append(line.ljust(len(line) + 2))
            return self.flush()
        verbs, was_in_verb = self._tidier.verbs, self._tidier.in_verb
        code = self._tidier.tidy(line)
        if self._tidier.verbs > verbs and (start := re.search(VERB_START, line)):
            unfinished = self.flush()
            self._lines.append(start[0].strip())
            return unfinished
        command = None if self._lines else COMMAND.match(code)
        self._lines.append(code)
        if was_in_verb:
            return None if self._tidier.in_verb else self.flush()
        if self._lines_owed:
            self._lines_owed -= 1
            return None if self._lines_owed else self.flush()
        if command:
            if command[1].lower() not in _TAKES_CODE:
                return self.flush()
            code = code[command.end() :]
        self._progress = self._progress or Progress(dialect)
        feed_up_to_answer(self._progress, code)
        if self._progress.needs_more:
            return None
        if not self._progress.is_whole:
            self._lines_owed = _lines_to_close(self._lines, ahead)
            if self._lines_owed:
                return None
        is_empty = self._progress.is_empty and not command
        text = self.flush()
        return None if is_empty else text

    def flush(self) -> str | None:
        """What has been gathered, finished or not."""
        text = "\n".join(self._lines)
        self._lines, self._size, self._lines_owed, self._progress = [], 0, 0, None
        self._tidier.start_input()
        return text if text.strip() else None


def _blocks_opened(line: str) -> int:
    kinds = [token.kind for token in paced(tokenize(line))]
    return sum(map(kinds.count, BLOCKS)) - sum(map(kinds.count, BLOCKS.values()))


def _lines_to_close(gathered: list[str], ahead: Iterable[str]) -> int:
    """How many more lines end the open blocks; 0 if none do. A body must not run by itself."""
    depth = sum(map(_blocks_opened, gathered))
    for count, line in enumerate(ahead if depth > 0 else (), 1):
        if COMMAND.match(line) or is_verb(line):
            break
        depth += _blocks_opened(line)
        if depth <= 0:
            return count
    return 0


def looks_like_dump(lines: list[str]) -> bool:
    """Whether a Splitter would come to take these lines for a dump."""
    if not any(map(may_be_command, lines)):
        return False
    tidier = Tidier()
    for line in lines:
        tidier.tidy(line)
    return tidier.is_surely_dump


def as_one_program(text: str, session: Session, typed: bool = False) -> str | None:
    """The text as a single input, if it is statements, or was `typed` as one and parses as one."""
    tidier, progress = Tidier(), Progress(session.dialect)
    program = "\n".join([tidier.tidy(line) for line in split_lines(text)])
    feed_up_to_answer(progress, program)
    is_one = progress.is_whole if typed else progress.is_statements
    return program if is_one and not tidier.verbs else None


def is_question(text: str, session: Session) -> bool:
    """`strsub?` asks for help. After a variable of the user's, `?` opens a choice."""
    question = QUESTION.fullmatch(text)
    return question is not None and not session.is_own(question[1].lower())


def is_unfinished(text: str, session: Session) -> bool:
    """Whether the last input in this text needs another line."""
    if is_question(text, session):
        return False
    splitter = Splitter()
    for line in split_lines(text):
        splitter.feed(line, session.dialect)
    return splitter.is_open and as_one_program(text, session) is None
