"""The LALR tables that lark builds from moo.lark, cached as plain data.

Building them, or even importing lark, takes longer than all the rest of a start. So they are
kept in the user's own cache folder, as JSON: unlike a pickle, it cannot run code when read.
"""

import json
import os
from contextlib import suppress
from functools import cache
from typing import Any, NamedTuple
from zlib import crc32

from moorepl.files import replace_file

END = "$END"
_FORMAT = 1


class Rule(NamedTuple):
    name: str
    length: int
    builder: str  # "" to pass the only kept child on; "_" to splice the children into the parent
    kept: list[int]  # the places of the children that are not mere punctuation


class Tables(NamedTuple):
    # By state, then by token kind or rule name: the next state, or ~n to reduce by rule n.
    actions: list[dict[str, int]]
    rules: list[Rule]
    start: int
    end: int


@cache
def tables() -> Tables:
    from platformdirs import user_cache_dir

    with open(os.path.join(os.path.dirname(__file__), "moo.lark"), "rb") as file:
        grammar = file.read()
    name = f"grammar-{_FORMAT}-{crc32(grammar):08x}.json"
    path = os.path.join(user_cache_dir("moorepl", appauthor=False), name)
    text = _read(path, grammar)
    if text is None:
        text = json.dumps(_build(grammar.decode()), separators=(",", ":")).encode()
        with suppress(OSError):
            replace_file(path, _seal(grammar, text) + text)
    actions, rules, start, end = json.loads(text)
    return Tables(actions, [Rule(*rule) for rule in rules], start, end)


def _seal(grammar: bytes, text: bytes) -> bytes:
    """A first line that no longer matches if the file is damaged or is for another grammar."""
    return b"%d\n" % crc32(grammar + text)


def _read(path: str, grammar: bytes) -> bytes | None:
    with suppress(OSError), open(path, "rb") as file:
        seal, text = file.readline(), file.read()
        if seal == _seal(grammar, text):
            return text
    return None


def _build(grammar: str) -> Tables:
    from lark import Lark
    from lark.parsers.lalr_analysis import Shift

    parser = Lark(grammar, parser="lalr")
    table = parser.parse_interactive("").parser_state.parse_conf.parse_table
    kinds = {terminal.name: terminal.pattern.value for terminal in parser.terminals}
    numbers = {rule: number for number, rule in enumerate(parser.rules)}
    actions = [
        {
            kinds.get(symbol, str(symbol)): target if action is Shift else ~numbers[target]
            for symbol, (action, target) in table.states[state].items()
        }
        for state in range(len(table.states))
    ]
    rules = [_describe(rule) for rule in parser.rules]
    return Tables(actions, rules, table.start_states["start"], table.end_states["start"])


def _describe(rule: Any) -> Rule:
    """Apply lark's marks: `!` keeps punctuation, `?` passes one child on, `_` splices."""
    name = str(rule.origin.name)
    kept = [
        place
        for place, symbol in enumerate(rule.expansion)
        if rule.options.keep_all_tokens or not (symbol.is_term and symbol.filter_out)
    ]
    if name.startswith("_"):
        builder = "_"
    elif rule.options.expand1 and len(kept) == 1 and not rule.alias:
        builder = ""
    else:
        builder = str(rule.alias or name)
    return Rule(name, len(rule.expansion), builder, kept)
