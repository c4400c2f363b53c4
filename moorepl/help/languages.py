"""`.help python` and its like: how to write in MOO what you know from another language."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from moorepl.markup import Line, line, prose
from moorepl.table import table

SETUP = 's = "moocow"; l = {5, 6, 7};'  # the variables that the rows use
INTRODUCTION = f"Each row starts from `{SETUP}`"
CLOSING = "LambdaMOO has no maps. See also `.help recipes`, `.help types` and `.help try`."


class Phrase(NamedTuple):
    """One piece of code, in the other language and in MOO."""

    there: str
    moo: str
    answer: str  # of the MOO code; empty for a statement that has no result


class Language(NamedTuple):
    title: str
    traps: list[str]  # the differences that most often cause a mistake, a sentence or two each
    phrases: list[Phrase]

    @property
    def summary(self) -> str:
        return f"MOO for people who know {self.title}."


@cache
def languages() -> dict[str, Language]:
    """Return the languages by the names of their pages."""
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="ascii"))
    return {
        name: Language(fields["title"], fields["traps"], [Phrase(*row) for row in fields["rows"]])
        for name, fields in table.items()
    }


def language_page(language: Language, width: int) -> list[Line]:
    lines = [line(language.summary.removesuffix("."), "heading")]
    for trap in language.traps:
        lines += prose(trap, width, "- ", "  ")
    lines += prose(INTRODUCTION, width)
    rows = [[line(phrase.there), _moo_side(phrase)] for phrase in language.phrases]
    lines += table(rows, width, [line(language.title), line("MOO")])
    return lines + prose(CLOSING, width)


def _moo_side(phrase: Phrase) -> Line:
    if not phrase.answer:
        return [("code", phrase.moo)]
    return [("code", phrase.moo), ("", " => "), ("code", phrase.answer)]
