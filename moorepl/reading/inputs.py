"""Cutting lines, typed, piped or pasted, into inputs."""

import re
from collections.abc import Sequence
from itertools import islice
from typing import NamedTuple

from moorepl.reading import servers
from moorepl.reading.decoding import Lines
from moorepl.reading.dumps import Verb, take_verb
from moorepl.reading.examples import feed_up_to_answer
from moorepl.reading.kinds import Kind, kind_of
from moorepl.reading.tidying import blanked, program_of, read_line, split_lines, take_reply
from moorepl.reading.transcripts import PROMPTS
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import BLOCKS, CLOSERS, still_open, tokenize
from moorepl.values.limits import MAX_SOURCE, paced

COMMAND = re.compile(r"\s*\.(?!program\s)([A-Za-z]\S*)\s*")
_QUESTION = re.compile(r"[\s;]*([$\w:]+)(?:\(\))?\?\s*")
_TAKES_CODE = ("explain", "compare")  # and so may go on over several lines
_OPEN_PROSE = r"[.:?]\s*$|/\*"  # which only seems to go on in the next line
_LONGEST_BLOCK = 1000  # lines that are searched for its end


class Input(NamedTuple):
    kind: Kind
    text: str = ""  # nothing if the lines were no code
    verb: Verb | None = None
    dropped: Sequence[str] = ()
    is_open: bool = False  # the lines ran out before it ended


class Splitter:
    """Takes one input at a time from lines. Its first line decides what it is."""

    def __init__(self, lines: Lines, in_dump: bool = False) -> None:
        self.lines, self.in_dump = lines, in_dump
        self._replies: Kind = "code"  # a transcript's or a log's, once one has begun
        self._start = ""  # of the input just before
        self._last_order = ""  # the last `@program` or server command

    def take(self, session: Session) -> Input:
        lines, start, progress = self.lines, self._start, Progress(session.dialect)
        self._start, lines.taken = "", 0
        if re.match(servers.DUMP_END, lines[0]):
            self.in_dump = False
        if reply := take_reply(lines, self._replies, start, progress):
            return Input(self._replies, dropped=reply)
        line = lines.take()
        kind = kind_of([line], session)
        if kind in ("transcript", "log"):
            self._replies = kind
        if kind == "transcript":  # at whose prompt anything may have been typed
            line = blanked(line, PROMPTS)
            kind = kind_of([line], session)
        if kind in ("verb", "command"):
            self.in_dump |= kind_of([self._last_order, line], session) == "dump"
            self._last_order = line
        if kind == "verb":
            verb = take_verb(line, lines, progress)
            return Input(kind, line, verb, is_open=not verb.is_closed)
        if kind == "command" or question_in(line, session):
            return Input(kind, line)
        self._start = line
        return self._code(line, kind, progress)

    def _code(self, first: str, kind: Kind, progress: Progress) -> Input:
        lines, command = self.lines, COMMAND.match(first)
        if command and command[1].lower() not in _TAKES_CODE:
            return Input(kind, first)
        name = command[0] if command else ""
        code = [name + read_line(first.removeprefix(name), kind, progress)]
        is_prose = self.in_dump and re.search(_OPEN_PROSE, first)
        while progress.needs_more and not is_prose and lines.has():
            if re.match(servers.VERB_START, lines[0]) and not progress.takes(lines[0]):
                break
            code.append(read_line(lines.take(), kind, progress))
        if progress.is_empty and not command:
            return Input(kind)
        if not progress.is_whole:
            code += [read_line(lines.take(), kind, progress) for _ in range(_owed(code, lines))]
        return Input(kind, "\n".join(code), is_open=progress.needs_more)


def _owed(code: list[str], lines: Lines) -> int:
    """How many more lines end a block with a slip in it, whose body must not run by itself.

    A bracket counts as a block if it has lines of its own.
    """
    tokens = list(paced(tokenize("\n".join(code))))
    opener = next((tokens[place].kind for place in still_open(tokens)), "")
    if not opener or (opener not in BLOCKS and len(code) == 1):
        return 0
    steps = {opener: 1, CLOSERS[opener]: -1}
    depth = sum(steps.get(token.kind, 0) for token in tokens)
    for count, line in enumerate(islice(lines, _LONGEST_BLOCK if depth > 0 else 0), 1):
        if COMMAND.match(line) or re.match(servers.VERB_START, line):
            break
        depth += sum(steps.get(token.kind, 0) for token in paced(tokenize(line)))
        if depth <= 0:
            return count
    return 0


def question_in(text: str, session: Session) -> str:
    """The name that `strsub?` asks about. After a variable of the user's, `?` opens a choice."""
    found = _QUESTION.fullmatch(text)
    return found[1] if found and not session.is_own(found[1].lower()) else ""


def as_one_program(text: str, session: Session, typed: bool = False) -> str | None:
    """The text as a single input, if it is statements, or was `typed` as one and parses as one."""
    if len(text) > MAX_SOURCE:  # it goes on unread, to be refused
        return text
    lines, progress = split_lines(text), Progress(session.dialect)
    code, dropped = program_of(lines, kind_of(lines, session), session.dialect)
    feed_up_to_answer(progress, code)
    is_one = progress.is_whole if typed else progress.is_statements
    return code if is_one and not any(re.match(servers.ANSWER, it) for it in dropped) else None


def is_unfinished(text: str, session: Session) -> bool:
    """Whether the last input in this text needs another line."""
    splitter, is_open = Splitter(Lines(split_lines(text))), False
    while splitter.lines and len(text) <= MAX_SOURCE:
        is_open = splitter.take(session).is_open
    return is_open and as_one_program(text, session) is None
