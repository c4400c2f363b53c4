"""What could stand for the word, the command or the map's key before the cursor."""

import operator
import re
from collections.abc import Callable, Iterable
from itertools import islice
from typing import NamedTuple

from moorepl.commands import all_commands
from moorepl.editing.preview import tried
from moorepl.editing.scanning import tokens_by_line
from moorepl.evaluator.predefined import type_constants
from moorepl.functions.registry import available
from moorepl.help.topics import summary_of, topics
from moorepl.session import Session
from moorepl.syntax.tokens import KEYWORDS
from moorepl.values.limits import TRIAL_SECONDS
from moorepl.values.literals import brief, scalar_literal, visible
from moorepl.values.maps import MooMap
from moorepl.values.scalars import Err
from moorepl.values.types import Value, type_of
from moorepl.world import system_properties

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
    result = tried(holder, True, session, TRIAL_SECONDS)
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
