"""A manual's example: code, and after it on the same line the answer that it should give."""

import re
from typing import NamedTuple

from moorepl.dialects import Dialect
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import scan
from moorepl.values.limits import paced

# `raises` can name a variable too, but no word other than `in` can follow one.
_MARK = re.compile(r"=>|\u21d2|error-->|raises(?=\s+(?!(?i:in)\b)[^\s\-+*/%^=<>!&|?\[(.:;,)\]}'])")


class Example(NamedTuple):
    mark: str
    answer: str


def feed_up_to_answer(progress: Progress, text: str) -> re.Match[str] | None:
    """Feed the text, but stop at the mark of an answer if all before it is a whole program."""
    fed, last_line = 0, text.rstrip().rfind("\n") + 1
    for token in paced(scan(text)) if _MARK.search(text, last_line) else ():
        if token.start >= last_line and (found := _MARK.match(text, token.start)):
            progress.feed(text[fed : token.start])
            fed = token.start
            if progress.is_whole:
                return found
    progress.feed(text[fed:])
    return None


def split_example(text: str, dialect: Dialect) -> tuple[str, Example | None]:
    """An input's code, and the answer in which it ends, if it does."""
    if _MARK.search(text) and (mark := feed_up_to_answer(Progress(dialect), text)):
        return text[: mark.start()].rstrip(), Example(mark[0], text[mark.end() :].strip())
    return text, None
