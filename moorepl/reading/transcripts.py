"""Reading the transcripts in a Markdown file's `moo` blocks, for lessons and for `--check`."""

import re
from collections.abc import Iterator
from itertools import takewhile
from typing import NamedTuple

from moorepl.dialects import MANUAL
from moorepl.reading import patterns
from moorepl.syntax.progress import Progress

PROMPT, MORE_PROMPT, RESULT_MARK = "moo> ", "...> ", "=> "

# ```moo
_OPENING_FENCE = r"(?P<indent>\s*)(?P<fence>`{3,}|~{3,})\s*(?P<language>[^`\s]*)[^`]*"


class Block(NamedTuple):
    """A fenced block of a Markdown file, or the text between two of them."""

    language: str | None  # None for the text between fences
    first_line: int  # counted from 1
    lines: list[str]


class Exchange(NamedTuple):
    """One input of a transcript, and what the transcript shows after it."""

    line: int
    typed: str
    shown: list[str]

    def expected(self) -> str:
        """Return the result ("=> 3") or the kind of failure ("E_DIV") that is shown, if one is."""
        for index, text in enumerate(self.shown):
            if patterns.SHELL_RESULT.match(text):
                wrapped = takewhile(lambda it: it.startswith("   "), self.shown[index + 1 :])
                return " ".join(part.strip() for part in [text, *wrapped]).strip()
            if failure := patterns.SHELL_FAILURE.match(text):
                return failure["label"]
        return ""


def blocks(lines: list[str]) -> Iterator[Block]:
    """Cut a Markdown file into its fenced blocks and the text between them."""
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


def has_examples(lines: list[str]) -> bool:
    """Whether a text has a `moo>` example in a fenced block."""
    fenced = [block for block in blocks(lines) if block.language is not None]
    return any(patterns.SHELL_PROMPT.match(text) for block in fenced for text in block.lines)


def exchanges(block: Block) -> list[Exchange]:
    """Return the inputs of a `moo` block. An input starts at `moo>` and may go on below it."""
    if block.language != "moo":
        return []
    found: list[Exchange] = []
    progress = Progress(MANUAL)
    for number, text in enumerate(block.lines, block.first_line):
        if prompt := patterns.SHELL_PROMPT.match(text):
            found.append(Exchange(number, text[prompt.end() :], []))
            progress = Progress(MANUAL)
            progress.feed(found[-1].typed)
        elif found and not found[-1].shown and _goes_on(text, progress):
            code = re.sub(r"^\s*\.\.\.>\s?", "", text)
            found[-1] = found[-1]._replace(typed=f"{found[-1].typed}\n{code}")
            progress.feed(code)
        elif found:
            found[-1].shown.append(text)
    return found


def _goes_on(line: str, progress: Progress) -> bool:
    """Whether a line belongs to the input above it. A teacher may leave out the `...>`."""
    if line.lstrip().startswith(MORE_PROMPT.strip()):
        return True
    failure = patterns.SHELL_FAILURE.match(line)
    is_reply = line.startswith("=>") or bool(failure and failure["colon"])
    return progress.needs_more and not is_reply
