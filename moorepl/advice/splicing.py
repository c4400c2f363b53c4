"""Putting one piece of code inside another, with the parentheses that this needs."""

from moorepl.advice.source_code import SourceCode, on_one_line
from moorepl.functions.registry import FUNCTIONS
from moorepl.markup import quoted
from moorepl.syntax.precedence import (
    BINARY_LEVELS,
    POSTFIX_OPERATORS,
    UNARY_OPERATORS,
    Level,
    needs_parentheses,
)
from moorepl.values.errors import Span

_MOST_DIGITS = 18


def _operator_level(code: SourceCode, index: int, otherwise: Level) -> Level:
    """The level of the token at an index, if it is a binary or a unary operator."""
    word = code.word(index)
    if word == "not":
        return Level.LOGIC
    if code.follows_value(index):
        return code.level_at(index, otherwise)
    return Level.UNARY if word in UNARY_OPERATORS else otherwise


def _level_of(expression: SourceCode) -> Level:
    """The level of an expression's loosest operator, not counting those inside brackets."""
    loosest, index = Level.ATOM, 0
    while expression.kind(index):
        loosest = min(loosest, _operator_level(expression, index, Level.ATOM))
        index = expression.after(index)
    return loosest


def _grouped(new: str, code: SourceCode, first: int, stop: int) -> str:
    """`new`, in parentheses if it needs them to replace the tokens from `first` up to `stop`."""
    expression = SourceCode(new)
    if code.follows_value(first) or not expression.follows_value(len(expression.tokens)):
        return new  # it is no expression, but an operator or the start of a statement
    before = _operator_level(code, first - 1, Level.NONE)
    after = code.level_at(stop)
    if code.kind(stop) in POSTFIX_OPERATORS:
        after = Level.POSTFIX
    return f"({new})" if needs_parentheses(_level_of(expression), before, after) else new


def filled(template: str, parts: dict[str, str]) -> str:
    """The template, with the user's code in place of each name that `parts` has."""
    # A part may be an operator, which decides what parentheses its neighbours need.
    code = SourceCode(template)
    operators = [it for it in code.tokens if parts.get(it.text) in BINARY_LEVELS]
    code = SourceCode(code.edited(*((it.span, parts[it.text]) for it in operators)))
    source = code.source
    for index, token in reversed(list(enumerate(code.tokens))):
        if token.text in parts:
            part = parts[token.text]
            if code.has_kinds(index - 1, "( NAME )") and _is_in_parentheses(part):
                part = part[1:-1]  # so that a row leaves `if (x)` as it is
            part = _grouped(part, code, index, index + 1)
            source = source[: token.start] + part + source[token.end :]
    return source


def filled_sentence(sentence: str, parts: dict[str, str]) -> str:
    """A sentence in which each piece of quoted code is a template that has been filled."""
    pieces = sentence.split("`")
    for index in range(1, len(pieces), 2):
        code = on_one_line(filled(pieces[index], parts))
        pieces[index] = quoted(code) if "`" in code else f"`{code}`"  # a command stays an offer
    return "".join(pieces)


def _is_in_parentheses(source: str) -> bool:
    code = SourceCode(source)
    return code.kind(0) == "(" and code.after(0) == len(code.tokens)


def replaced(code: SourceCode, span: Span, template: str, parts: dict[str, str]) -> str:
    """The source, with a filled template in place of a span.

    The result is empty if the template would repeat a part that must run only once.
    """
    names = [token.text for token in SourceCode(template).tokens]
    if any(names.count(name) > 1 and must_run_once(part) for name, part in parts.items()):
        return ""
    first, stop = code.index_at(span.start), code.index_at(span.end)
    return code.edited((span, _grouped(filled(template, parts), code, first, stop)))


def must_run_once(source: str) -> bool:
    """Whether code assigns, or calls a function such as random() whose result varies."""
    words = [token.text.lower() for token in SourceCode(source).tokens]
    return "=" in words or any(FUNCTIONS[word].varies for word in words if word in FUNCTIONS)


def shifted(source: str, step: int) -> str:
    """An integer expression with `step`, which is 1 or -1, added to it."""
    if source.removeprefix("-").isdecimal() and len(source) <= _MOST_DIGITS:
        return str(int(source) + step)
    sign, opposite = ("+", "-") if step > 0 else ("-", "+")
    code = SourceCode(source)
    last = len(code.tokens) - 1
    ends_with_the_opposite = code.word(last - 1) == opposite and code.word(last) == "1"
    if ends_with_the_opposite and code.follows_value(last - 1) and _level_of(code) is Level.SUM:
        return code.between(0, last - 1)
    return filled(f"A {sign} 1", {"A": source})
