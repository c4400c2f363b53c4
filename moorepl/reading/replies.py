"""Recognizing the lines that a log or a transcript shows under an input."""

from collections import deque
from collections.abc import Callable

from moorepl.reading import lookahead, patterns
from moorepl.reading.lines import Lines
from moorepl.reading.prose import is_prose
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import BRACKET_NESTING, LITERALS, tokenize, words_in
from moorepl.values.limits import paced
from moorepl.world import PLAYER_VERBS

_IN_VALUES = {*LITERALS, "{", "}", "[", "]", ",", "->", "-"}


class ActualOutput:
    """The lines that an input has just printed here. A pipe and a paste know them."""

    def __init__(self, printed: Callable[[], list[str]]) -> None:
        self._printed = printed
        self._to_come: deque[str] | None = None  # not asked for until the input has run

    def takes(self, line: str) -> bool:
        """Whether the line is the next one that was printed."""
        if self._to_come is None:
            self._to_come = deque(self._printed())
        if self._to_come and self._to_come[0].strip() == line.strip():
            self._to_come.popleft()
            return True
        return False


class PossibleOutput:
    """The lines that an input could print. A file is read to its end before any of it runs.

    After the run, a note names each line that was taken here and was not really printed.
    """

    def __init__(self, code: str, session: Session) -> None:
        self._session = session
        self._prints = not words_in(code).isdisjoint(PLAYER_VERBS)  # notify() is one too
        tokens = paced(tokenize(code)) if self._prints else []
        self._strings = {it.text[1:-1].strip() for it in tokens if it.kind == "STRING"} - {""}

    def takes(self, line: str) -> bool:
        """Whether the line is prose or a value, or holds one of the input's strings."""
        if not self._prints or not line.strip():
            return False
        if line.strip() in self._strings:
            return True
        if patterns.first_match(patterns.NOT_PRINTED, line) or line.rstrip().endswith(";"):
            return False
        if is_prose(line, self._session) or any(it in line for it in paced(self._strings)):
            return True
        return _is_value(line)


def _is_value(line: str) -> bool:
    kinds = [token.kind for token in paced(tokenize(line))]
    return _IN_VALUES.issuperset(kinds) and not sum(BRACKET_NESTING.get(it, 0) for it in kinds)


class AwaitedAnswer:
    """The answer to an eval, which may come after chat and printed lines, or never."""

    def __init__(self) -> None:
        self._end: int | None = None  # the number of the line after it, or 0 if it does not come

    def is_coming(self, lines: Lines) -> bool:
        """Whether the answer is still ahead. In a pipe, this waits until that is known."""
        if self._end is None:
            reply = lookahead.reply_to_eval(lines.ahead())
            self._end = lines.number + len(reply) if reply else 0
        return lines.number < self._end


class ShellReply:
    """A result, a note or an error in a transcript, given its first line."""

    def __init__(self, first_line: str, session: Session) -> None:
        self._session = session
        self._indent = _indent_of(first_line)
        self._detail_indent: int | None = None  # of a `hint:` or `try:`, which may be wrapped
        self._value: Progress | None = None
        if result := patterns.SHELL_RESULT.match(first_line):
            self._value = Progress(session.dialect)
            self._value.feed(first_line[result.end() :])

    def takes(self, line: str, lines: Lines) -> bool:
        """Whether the next of the `lines` is a further line of this reply."""
        indent = _indent_of(line)
        if indent <= self._indent or patterns.first_match(patterns.MARKS, line):
            return False
        if self._value and self._value.needs_more:
            self._value.feed(line)
            return True
        if self._detail_indent is not None and indent > self._detail_indent:
            return True
        if patterns.SHELL_DETAIL.match(line):
            self._detail_indent = indent
            return True
        if patterns.CARETS.match(line) or is_prose(line, self._session):
            return True
        return self._value is None and bool(patterns.CARETS.match(lines.peek(1) or ""))


def _indent_of(line: str) -> int:
    return len(line) - len(line.lstrip())
