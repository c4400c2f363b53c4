"""The reader's questions about the coming lines.

In a pipe, each waits for as many lines as it needs. docs/shell.md lists when a pipe may wait.
"""

from collections.abc import Iterable

from moorepl.reading import patterns
from moorepl.reading.prose import could_start_an_input
from moorepl.session import Session
from moorepl.syntax.brackets import still_open
from moorepl.syntax.tokens import BLOCKS, CLOSERS, Token, tokenize
from moorepl.values.limits import paced

_OUTSIDE_ANY_BLOCK = (patterns.DOT_COMMAND, patterns.VERB_START)


def rest_of_broken_block(code: str, ahead: Iterable[str]) -> int:
    """Count the lines up to the end of the block that broken code leaves open.

    They belong to the same input, as a block's body must never run by itself. The count is 0
    if no block is open, or if its end does not come.
    """
    tokens = list(paced(tokenize(code)))
    opened = still_open(tokens)
    if not opened or not _opens_a_block(code, tokens, opened[0]):
        return 0
    opener = tokens[opened[0]].kind
    depth = _change_of_depth(tokens[opened[0] :], opener)
    if depth <= 0:
        return 0
    for count, line in enumerate(ahead, 1):
        if patterns.first_match(_OUTSIDE_ANY_BLOCK, line):
            break
        may_matter = opener in line.lower() or CLOSERS[opener] in line.lower()  # a quick test
        if may_matter and not patterns.REMARK.match(line):
            depth += _change_of_depth(paced(tokenize(line)), opener)
        if depth <= 0:
            return count
    return 0


def _opens_a_block(code: str, tokens: list[Token], index: int) -> bool:
    """Whether a bracket or keyword that is left open starts something of several lines.

    The `{` in `{1 2` does not, nor does the `if` in Python's `1 if x else 2`.
    """
    token = tokens[index]
    if token.kind not in BLOCKS:
        return "\n" in code[token.start :]
    if index == 0:
        return True
    before = tokens[index - 1]
    starts_a_statement = before.kind == ";" or "\n" in code[before.end : token.start]
    has_a_condition = index + 1 < len(tokens) and tokens[index + 1].kind == "("
    return starts_a_statement or has_a_condition


def _change_of_depth(tokens: Iterable[Token], opener: str) -> int:
    kinds = [token.kind for token in tokens]
    return kinds.count(opener) - kinds.count(CLOSERS[opener])


def reply_to_eval(ahead: Iterable[str]) -> list[str]:
    """Return the lines up to an eval's answer or the end of its traceback, if either comes."""
    reply: list[str] = []
    for line in ahead:
        if patterns.first_match(patterns.TYPED, line):
            break
        reply.append(line)
        if patterns.ANSWER.match(line) or patterns.TRACEBACK_END.match(line):
            return reply
    return []


def reply_to_command(ahead: Iterable[str], session: Session) -> list[str]:
    """Return the lines with which a server replied to a command, such as `>look`, in a log.

    The reply ends where something is typed again. If nothing is, it ends where code starts.
    """
    reply: list[str] = []
    for line in ahead:
        if patterns.first_match(patterns.TYPED, line):
            return reply
        reply.append(line)
    for count, line in enumerate(reply):
        if could_start_an_input(line, session):
            return reply[:count]
    return reply


def has_prompted_eval(ahead: Iterable[str]) -> bool:
    """Whether an eval after a server's prompt is coming, which shows that this is a log."""
    return any(patterns.SERVER_PROMPT_BEFORE_EVAL.match(line) for line in ahead)


def has_more(ahead: Iterable[str]) -> bool:
    """Whether any line is coming that is not blank or a remark."""
    return bool(_next_filled_line(ahead))


def has_objdef_field(ahead: Iterable[str]) -> bool:
    """Whether the block that `object NAME` opens goes on as it does in mooR's objdef format."""
    return bool(patterns.OBJDEF_FIELD.match(_next_filled_line(ahead)))


def _next_filled_line(ahead: Iterable[str]) -> str:
    for line in ahead:
        if not patterns.is_blank_or_remark(line):
            return line
    return ""
