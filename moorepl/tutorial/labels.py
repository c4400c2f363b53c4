"""The words that mark the parts of a lesson: Exercise, Hint, Also and Solution."""

import re
from typing import Literal, NamedTuple

from moorepl.markdown.blocks import Block
from moorepl.markup import Line, after, text_of

Part = Literal["hint", "case", "solution", "second answer"]

# What may stand before a label's first word: a number, an emoji, :its_name:, or other marks.
DECORATION = r"(?::[\w-]+:|[^\w`\"']|[\d_])*+"
_NUMBER = r"(?:\s*\#?\d+(?:[.-]\d+)*[a-z]?\b)?"
# An exercise may also be numbered by a letter, a Roman numeral or a word.
_EXERCISE = rf"""(?ix) {DECORATION} exercise \w* {_NUMBER}
    (?: \s+ (?: [a-z] | [ivx]+ | one|two|three|four|five|six|seven|eight|nine|ten )
        (?= \s* (?: [:.)\u2013\u2014-] | $ ) ) )?
    [\s:.)\u2013\u2014-]*
"""
_END = r"\s* (?: [:.!] (?:\s+|$) | : | [\u2013\u2014-] \s+ | $ )"
_ANOTHER_WAY = r"""(?: (?: another | a\ second | an\ alternative | alternative ) \s+
        (?: way | answer | solution ) | alternatively | or (?= \W*$ ) ) \b"""
# A paragraph that starts in one of these ways has a label.
_IN_A_PARAGRAPH: dict[Part, str] = {
    "hint": rf"(?ix) {DECORATION} hints? {_NUMBER} {_END}",
    "case": rf"(?ix) {DECORATION} also \s* : \s*",
    "second answer": rf"(?ix) {DECORATION} (?= {_ANOTHER_WAY} )",
    "solution": rf"""(?ix) {DECORATION}
        (?: solution {_NUMBER} {_END} | (?: \w+\ solution | (?:model\ )? answer ) \W* $ )""",
}
# So has a heading that starts in one of these.
_IN_A_HEADING: dict[Part, str] = _IN_A_PARAGRAPH | {
    "case": rf"(?ix) {DECORATION} also {_END}",
    "solution": rf"""(?ix) {DECORATION} (?: (?: model | sample | example | suggested ) \s+ )?
        (?: solutions? | answer ) (?: {_NUMBER} {_END} | \s+ (?:to|for) \b.* )""",
}
# The title of a fold may have other words, as in "Show a hint".
_IN_A_FOLD: dict[Part, str] = {
    "hint": r"(?is).*\bhints?\b.*",
    "solution": r"(?is).*\b(?:solution|answer)\b.*",
}
# In the file, such a line starts a new block even if no empty line comes before it.
LABELLED_LINE = rf"(?i){DECORATION}(?:hint{_NUMBER}|also)[*_ ]*:|#+ {DECORATION}exercise"


class Label(NamedTuple):
    part: Part
    rest: Line  # the text after the label


def label_of(block: Block) -> Label | None:
    """Return the label that a paragraph, a heading or a fold starts with, if it has one."""
    patterns = {"paragraph": _IN_A_PARAGRAPH, "heading": _IN_A_HEADING, "fold": _IN_A_FOLD}
    for part, pattern in patterns.get(block.kind, {}).items():
        if found := re.match(pattern, text_of(block.text)):
            rest = after(block.text, found.end())
            if rest and _is_in_brackets(text_of(block.text)):
                role, text = rest.pop()
                rest.append((role, text[:-1]))
            return Label(part, rest)
    return None


def _is_in_brackets(text: str) -> bool:
    return bool(re.fullmatch(r"\[.*[^`]\]|\(.*[^`]\)", text))


def exercise_title(block: Block) -> Line | None:
    """Return what follows "Exercise 1:" in an exercise's heading, or None for any other block."""
    if block.kind == "heading" and (found := re.match(_EXERCISE, text_of(block.text))):
        return after(block.text, found.end())
    return None


def assignments_in(marked: Line) -> list[str]:
    """Return the assignments in a text such as "`a = 1` and `b = 2`", or none if it has more."""
    quotes = [text.strip(" ;") for role, text in marked if role == "quote"]
    words = "".join(text for role, text in marked if role not in ("quote", "backquote"))
    are_assignments = all(re.match(r"[^`=!<>]+=(?!=)", quote) for quote in quotes)
    return quotes if are_assignments and re.fullmatch(r"(?i)(?:[\s,;.]|and)*", words) else []
