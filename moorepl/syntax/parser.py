"""Text to tree: runs the grammar's LALR tables over the tokens, without recursion."""

import gc
from collections.abc import Iterator
from typing import Any

from moorepl.dialects import Dialect
from moorepl.syntax import builder
from moorepl.syntax.progress import Progress, terminal_of
from moorepl.syntax.tables import END, Rule, tables
from moorepl.syntax.tokens import NESTING, Token, tokenize
from moorepl.syntax.tree import Node
from moorepl.values.errors import Span
from moorepl.values.limits import MAX_SOURCE, MAX_SOURCE_DEPTH, paced, too_deep, too_much_source


class _Run(list[Any]):
    """The children of a repetition, which its parent takes as its own."""


def parse(source: str, dialect: Dialect, last_semicolon_optional: bool = True) -> list[Node]:
    if len(source) > MAX_SOURCE:
        raise too_much_source()
    # The collector would search a growing tree again and again for cycles that it cannot have.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return _parse(source, dialect, last_semicolon_optional)
    finally:
        if collecting:
            gc.enable()


def _parse(source: str, dialect: Dialect, last_semicolon_optional: bool) -> list[Node]:
    actions, rules, first_state, last_state = tables()
    states, starts = [first_state], [0]
    values: list[Any] = [None]
    end = depth = 0
    for token in paced(_tokens(source, dialect, last_semicolon_optional)):
        terminal = terminal_of(token)
        while (action := actions[states[-1]].get(terminal)) is not None and action < 0:
            rule = rules[~action]
            if rule.length == 1 and not rule.builder:  # by far the commonest step
                states[-1] = actions[states[-2]][rule.name]
                continue
            base = len(states) - rule.length
            start = starts[base] if rule.length else end
            values[base:] = [_build(rule, values[base:], Span(start, end))]
            starts[base:] = [start]
            states[base:] = [actions[states[base - 1]][rule.name]]
            if states[-1] == last_state:
                program: list[Node] = values[-1]
                return program
        if action is None:
            break
        states.append(action)
        values.append(token)
        starts.append(token.start)
        end = token.end
        depth += NESTING.get(token.kind, 0)
        if depth > MAX_SOURCE_DEPTH:
            raise too_deep("code", MAX_SOURCE_DEPTH)
    raise Progress(dialect).first_error(source)


def _tokens(source: str, dialect: Dialect, add_semicolon: bool) -> Iterator[Token]:
    end = 0
    for token in tokenize(source, dialect):
        end = token.end
        yield token
    if add_semicolon:  # a second one would only be an empty statement
        yield Token(";", "", end)
    yield Token(END, "", end)


def _build(rule: Rule, parts: list[Any], span: Span) -> Any:
    if not rule.builder:
        return parts[rule.kept[0]]
    children = _Run()
    for place in rule.kept:
        part = parts[place]
        if type(part) is not _Run:
            children.append(part)
        elif children:
            children += part
        else:
            children = part  # grown in place, which keeps a long list linear
    return children if rule.builder == "_" else getattr(builder, rule.builder)(span, *children)
