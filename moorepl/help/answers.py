"""Puts together what `.help` prints for a name or a question."""

import re

from moorepl.dialects import Dialect
from moorepl.help.pages import CommandHelp, listing, page_named
from moorepl.help.ranking import SearchEntry
from moorepl.help.search import search
from moorepl.markup import Line, line, message, prose, protected
from moorepl.values.literals import shortened

_LONGEST_QUOTE = 40
_WHAT_IS = r"(?i)^what(?: is|'?s| are) (?:an? |the )?"  # "what is a verb" asks for `.help verb`


def help_on(
    question: str, dialect: Dialect, width: int, commands: tuple[CommandHelp, ...], in_browser: bool
) -> list[Line]:
    """Return the page of this name, or else the pages that best answer it as a question."""

    def page_for(name: str) -> list[Line]:
        if in_browser and name.lower() == "keys":
            name = "browser"
        return page_named(name, dialect, width, commands)

    bare = question.rstrip("? ")
    for name in (question, bare, re.sub(_WHAT_IS, "", bare)):
        if page := page_for(name):
            return page
    result = search(question, commands)
    if not result.pages:
        return _nothing_fits(question, result.runners_up, width)
    lines: list[Line] = []
    if result.corrections:
        lines += prose(f"Did you mean {' and '.join(result.corrections)}?", width)
    for index, name in enumerate(result.pages):
        if index > 0:
            lines.append(line())
        lines += page_for(name)
    if result.runners_up:
        lines += [line(), line("Other pages that may help:"), *_offers(result.runners_up, width)]
    return lines


def _nothing_fits(question: str, nearest: list[SearchEntry], width: int) -> list[Line]:
    asked = protected(shortened(question, _LONGEST_QUOTE))
    if nearest:
        return prose(f'No page fits "{asked}" well. The nearest are:', width) + _offers(
            nearest, width
        )
    return prose(f'There is no help on "{asked}". `.help topics` lists what there is.', width)


def _offers(entries: list[SearchEntry], width: int) -> list[Line]:
    """Return a row for each page, with the command that shows it."""
    return listing([(message(f"`.help {it.name}`"), it.summary) for it in entries], width)
