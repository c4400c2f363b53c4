"""What a transcript of the shell looks like, and reading those in Markdown's `moo` blocks."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from moorepl.dialects import MANUAL
from moorepl.syntax.progress import Progress

PROMPT, MORE_PROMPT, RESULT_MARK = "moo> ", "...> ", "=> "
PROMPTS, MORE_PROMPTS = r"\s*(?:moo|\.\.\.)>(?:\s|$)", r"\s*\.\.\.>(?:\s|$)"
FAILURE_HEADING = r"""(?x:
    (?: (?:\S.*?,\ )? line\ \d+,\ column\ \d+:\  | \S.*?:\d+:\d+:\  )?  # its place, in either form
    (E_[A-Z]+ | Syntax\ error | Stopped | Error | Raised\ .*?) (?= :\  | \s*$ ))"""
_OPENING_FENCE = r"(?P<indent>\s*)(?P<fence>`{3,}|~{3,})\s*(?P<language>[^`\s]*)[^`]*"


class Block(NamedTuple):
    language: str | None  # None for the text between fences
    first_line: int
    lines: list[str]


class Exchange(NamedTuple):
    line: int
    typed: str
    shown: list[str]  # the lines under the input

    def expected(self) -> str:
        """The result ("=> 3") or the kind of failure ("E_DIV") that is shown, if one is."""
        for place, text in enumerate(self.shown):
            if text.lstrip().startswith("=>"):
                wrapped = takewhile(lambda it: it.startswith("   "), self.shown[place + 1 :])
                return " ".join(part.strip() for part in [text, *wrapped]).strip()
            if failure := re.match(FAILURE_HEADING, text):
                return failure[1]
        return ""


def blocks(lines: list[str]) -> Iterator[Block]:
    block, fence, indent = Block(None, 1, []), "", 0
    for number, text in enumerate(lines, 1):
        if fence and re.fullmatch(rf"\s*{fence}+\s*", text):
            yield block
            block, fence, indent = Block(None, number + 1, []), "", 0
        elif not fence and (opening := re.fullmatch(_OPENING_FENCE, text)):
            yield block
            block = Block(opening["language"].lower(), number + 1, [])
            fence, indent = opening["fence"], len(opening["indent"])
        else:
            block.lines.append(text[:indent].lstrip() + text[indent:])
    yield block


def exchanges(block: Block) -> list[Exchange]:
    if block.language != "moo":
        return []
    found: list[Exchange] = []
    progress = Progress(MANUAL)
    for number, text in enumerate(block.lines, block.first_line):
        is_open = progress.needs_more and not re.match(f"=>|{FAILURE_HEADING}: ", text)
        if prompt := re.match(r"\s*moo>(?:\s|$)", text):
            found.append(Exchange(number, text[prompt.end() :], []))
            progress = Progress(MANUAL)
            progress.feed(found[-1].typed)
        elif found and not found[-1].shown and (is_open or text.lstrip().startswith("...>")):
            text = re.sub(r"^\s*\.\.\.>\s?", "", text)
            found[-1] = found[-1]._replace(typed=f"{found[-1].typed}\n{text}")
            progress.feed(text)
        elif found:
            found[-1].shown.append(text)
    return found
