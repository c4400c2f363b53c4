"""The one place that decides what a text is."""

import re
from typing import Literal

from moorepl.reading import servers
from moorepl.reading.transcripts import PROMPTS
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import scan
from moorepl.values.limits import paced

Kind = Literal[
    "code", "listing", "transcript", "log", "verb", "dump", "command", "database", "objdef"
]
BEFORE_CODE: dict[Kind, str] = {
    "listing": servers.LINE_NUMBER,
    "transcript": PROMPTS,
    "log": servers.EVAL_PROMPT,
}
REMARK = r"\s*(?://|#!)"
_STRING_OR_ODD_SPACE = r'("(?:[^"\\\n]|\\.)*+"?)|[^\S\n\t -~]|[\ufeff\u200b]'


def kind_of(lines: list[str], session: Session, is_file: bool = False) -> Kind:
    """`lines` are a whole text, or as much of one as has arrived."""
    if lines and re.match(servers.DATABASE, lines[0]):
        return "database"
    lines = _without_comments(lines)
    unframed = [line for line in lines if not re.match(servers.FRAMING, line)]
    text, first = "\n".join(lines), unframed[0] if unframed else ""
    if Progress(session.dialect).takes(text) and not _can_only_fail(first, session):
        return "code"
    if re.search(servers.OBJDEF, text):
        return "objdef"
    verbs = [line for line in lines if re.match(servers.VERB_START, line)]
    commands = [line for line in unframed if re.match(servers.BUILDING, line)]
    if len(lines) == 1 and (re.match(servers.COMMAND, text) or (is_file and verbs)):
        return "command"
    if len(verbs + commands) > 1 or (is_file and commands):
        return "dump"
    if verbs:
        return "verb"
    for kind, mark in BEFORE_CODE.items():
        if re.match(mark, first):
            return kind
    return "log" if re.match(servers.EVAL, first) else "code"


def _can_only_fail(line: str, session: Session) -> bool:
    """`1: f();` calls a verb on a number. `moo> 1` and `eval -7` need a variable of that name."""
    is_marked = any(re.match(mark, line) for mark in (*BEFORE_CODE.values(), r"\s*eval-d\s"))
    return is_marked and re.split(r"\W", line.lstrip())[0] not in session


def _without_comments(lines: list[str]) -> list[str]:
    text = with_plain_spaces("\n".join(lines))
    if "/*" in text:
        text = "".join(" " if it.kind == "COMMENT" else it.text for it in paced(scan(text)))
    return [line for line in text.split("\n") if line.strip() and not re.match(REMARK, line)]


def with_plain_spaces(text: str) -> str:
    """Outside strings, no-break and invisible spaces become ordinary ones."""
    return text if text.isascii() else re.sub(_STRING_OR_ODD_SPACE, lambda it: it[1] or " ", text)
