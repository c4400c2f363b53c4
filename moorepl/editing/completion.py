"""What the prompt offers while the user types: completions, signatures and indentation."""

import operator
import re
from collections.abc import Callable, Iterable
from functools import lru_cache
from itertools import islice
from typing import NamedTuple

from moorepl.commands import all_commands
from moorepl.editing.preview import tried
from moorepl.evaluator.predefined import type_constants
from moorepl.functions.registry import available, signature_of
from moorepl.help.topics import summary_of, topics
from moorepl.markup import Line
from moorepl.session import Session
from moorepl.syntax.tokens import (
    BLOCKS,
    BRACKET_NESTING,
    CLOSERS,
    KEYWORDS,
    MIDDLES,
    Token,
    scan,
    still_open,
)
from moorepl.values.literals import brief, scalar_literal, visible
from moorepl.values.maps import MooMap
from moorepl.values.scalars import Err
from moorepl.values.types import Value, type_of
from moorepl.world import system_properties

INDENT = "  "
_DEEPEST_INDENT = 20
_WORD_REACH = 200  # characters before the cursor in which the word to complete is looked for
_VALUE_WIDTH = 30
_MOST_KEYS_SEARCHED, _MOST_KEYS_OFFERED = 3000, 200  # more would hold up the key

_COMMAND_NAME = r"\s*(\.[A-Za-z]*)"
_COMMAND_ARGUMENT = r"\s*\.(\w+)\s+(?:--force\s+)?(.*)"
_STARTED_KEY = r"""(?x)
    (?<![\w$.:]) (?P<holder> \w+ (?: \[ [^\[\]]+ \] )* )  # m, or m["a"][2]
    \[ \s* (?P<key> "[^"]*"? | [\w#-]* ) $"""
_NOT_PROPERTY_DOTS = ("..", "|.", "&.", "^.")


class Offer(NamedTuple):
    text: str
    replaces: int  # characters before the cursor
    description: str


@lru_cache(maxsize=2000)
def _scan_line(line: str, in_comment: bool) -> tuple[Token, ...]:
    if not in_comment:
        return tuple(scan(line))
    comment, *rest = scan("/*" + line)
    moved = (token._replace(start=token.start - 2) for token in rest)
    return (comment._replace(text=comment.text[2:]), *moved)


def tokens_by_line(text: str) -> list[tuple[Token, ...]]:
    """Each line's tokens. A key changes one line, and only that one is scanned again."""
    lines, in_comment = [], False
    for line in text.split("\n"):
        tokens = _scan_line(line, in_comment)
        in_comment = bool(tokens) and tokens[-1].kind == "OPEN_COMMENT"
        lines.append(tokens)
    return lines


def _tokens(text: str) -> list[Token]:
    return [token for line in tokens_by_line(text) for token in line if token.kind != "SPACE"]


def completions(text: str, cursor: int, session: Session) -> list[Offer]:
    typed = text[text.rfind("\n", 0, cursor) + 1 : cursor]
    if command := re.fullmatch(_COMMAND_NAME, typed):
        names = ((f".{name}", it.summary) for name, it in all_commands().items())
        return _matching(command[1], names)
    if argument := re.fullmatch(_COMMAND_ARGUMENT, typed):
        found = all_commands().get(argument[1].lower())
        if found and found.offers:
            return _matching(argument[2], found.offers(argument[2]))
    typed = typed[-_WORD_REACH:]
    keys = []
    started = re.search(_STARTED_KEY, typed)
    if started and not _ends_in_text(text[: cursor - len(started[0])]):
        keys = _keys(started["holder"], started["key"].lower(), text[cursor:], session)
    if _ends_in_text(text[:cursor]):
        return keys
    word = re.split(r"\W", typed)[-1]
    before_word = typed.removesuffix(word)
    if keys and not word.isidentifier():
        return keys
    if before_word.endswith("$"):
        properties = system_properties(session.dialect)
        return _matching(word, ((name, brief(value)) for name, value in properties.items()))
    if before_word.endswith((":", ".")) and not before_word.endswith(_NOT_PROPERTY_DOTS):
        return []
    offers = keys + _matching(word, _names(session))
    if not offers and word.isidentifier():
        return _matching(word, _names(session), operator.contains)
    return offers


def _ends_in_text(code: str) -> bool:
    """Whether it ends inside a string or a comment."""
    return any(token.kind.startswith("OPEN_") for token in tokens_by_line(code)[-1])


def _matching(
    word: str, entries: Iterable[tuple[str, str]], fits: Callable[[str, str], bool] = str.startswith
) -> list[Offer]:
    """In order, and each name once."""
    offers: dict[str, Offer] = {}
    for name, description in entries:
        if fits(name.lower(), word.lower()):
            offers.setdefault(name.lower(), Offer(name, len(word), description))
    return [offer for _, offer in sorted(offers.items())]


def _keys(holder: str, start: str, following: str, session: Session) -> list[Offer]:
    """The keys of the map that `holder` gives. A string is found with or without its quote."""
    result = tried(holder, True, session)
    if not (result and isinstance(result.value, MooMap)):
        return []
    offers = []
    for key, value in islice(result.value.items(), _MOST_KEYS_SEARCHED):
        literal = scalar_literal(key[:_WORD_REACH] if isinstance(key, str) else key)
        can_be_typed = len(literal) < _WORD_REACH and visible(literal) == literal
        if can_be_typed and literal.lower().startswith((start, f'"{start}')):
            offers.append(Offer(_closed(literal, following), len(start), _described(value)))
        if len(offers) == _MOST_KEYS_OFFERED:
            break
    return offers


def _closed(key: str, following: str) -> str:
    """A key with whatever of its closing quote and bracket does not follow the cursor already."""
    if following.startswith('"]'):
        return key.removesuffix('"')
    return key if following.startswith("]") else f"{key}]"


def _described(value: Value) -> str:
    return f"{type_of(value).constant} {brief(value, _VALUE_WIDTH)}"


def _names(session: Session) -> Iterable[tuple[str, str]]:
    dialect, own = session.dialect, session.own_variables()
    constants = type_constants(dialect)
    for name, value in own.items():
        yield session.spelling(name), _described(value)
    for name in session.variables.keys() - own.keys():
        topic = topics().get(name)
        summary = topic.summary if topic else _described(session.variables[name])
        yield name.upper() if name in constants else name, summary
    for name, function in available(dialect).items():
        yield name, summary_of(function.description)
    for error in list(Err)[: dialect.error_count]:
        yield error.name, error.message
    for keyword in KEYWORDS:
        yield "ANY" if keyword == "any" else keyword, topics()[keyword].summary


def signature_at(text: str, cursor: int, session: Session) -> Line:
    """The signature of the call around the cursor, with the current argument as its heading."""
    tokens, depth, commas = _tokens(text[:cursor]), 0, 0
    for place in range(len(tokens) - 1, 0, -1):  # outwards, to each bracket that is still open
        kind = tokens[place].kind
        if kind == ";":
            break
        if kind == "," and depth == 0:
            commas += 1
        depth -= BRACKET_NESTING.get(kind, 0)
        if depth >= 0:
            continue
        is_verb = place > 1 and tokens[place - 2].kind in (":", "$")
        signature = signature_of(tokens[place - 1].text.lower(), session.dialect)
        if kind == "(" and signature and not is_verb:
            if signature.most < 0:  # its last parameter repeats
                commas = min(commas, len(signature.parameters) - 1)
            return _with_argument_marked(signature.text, commas)
        depth = commas = 0
    return []


def _with_argument_marked(signature: str, position: int) -> Line:
    parameters = list(re.finditer(r"\w+", signature))[1:]  # after the function's name
    if position >= len(parameters):
        return [("", signature)]
    start, end = parameters[position].span()
    return [("", signature[:start]), ("heading", signature[start:end]), ("", signature[end:])]


def awaited(text: str) -> str:
    """What would close the innermost open bracket or block."""
    tokens = _tokens(text)
    opened = still_open(tokens)
    return CLOSERS[tokens[opened[-1]].kind] if opened else ""


def indentation(before: str, line: str = "") -> str:
    """For a line that follows the text `before`."""
    first = next((token.kind for token in scan(line) if token.kind != "SPACE"), "")
    depth = len(still_open(_tokens(before)))
    if depth and first in (*MIDDLES, *BLOCKS.values(), ")", "]", "}"):
        depth -= 1
    return INDENT * min(depth, _DEEPEST_INDENT)
