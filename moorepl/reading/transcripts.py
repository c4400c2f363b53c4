"""Reading the transcripts in a Markdown file's `moo` blocks, for lessons and for `--check`."""

import re
from itertools import takewhile
from typing import TYPE_CHECKING, NamedTuple

from moorepl.dialects import MANUAL
from moorepl.reading import patterns
from moorepl.syntax.progress import Progress

if TYPE_CHECKING:  # every start imports this module, and few read Markdown
    from moorepl.markdown.blocks import Block

PROMPT, MORE_PROMPT, RESULT_MARK = "moo> ", "...> ", "=> "


class Exchange(NamedTuple):
    """One input of a transcript, and what the transcript shows after it."""

    line: int
    typed: str
    shown: list[str]

    @property
    def is_command(self) -> bool:
        return bool(patterns.DOT_COMMAND.match(self.typed)) or self.typed.strip() == "quit"

    def expected(self) -> str:
        """Return the result ("=> 3") or the kind of failure ("E_DIV") that is shown, if one is."""
        for index, text in enumerate(self.shown):
            if patterns.SHELL_RESULT.match(text):
                wrapped = takewhile(lambda it: it.startswith("   "), self.shown[index + 1 :])
                return " ".join(part.strip() for part in [text, *wrapped]).strip()
            if failure := patterns.SHELL_FAILURE.match(text):
                return failure["label"]
        return ""


def has_examples(lines: list[str]) -> bool:
    """Whether a text has a `moo>` example in a fenced block."""
    if not any(PROMPT.strip() in text for text in lines):
        return False  # without loading the Markdown library
    from moorepl.markdown.parser import read_markdown

    return any(block.is_fenced and has_prompt(block) for block in read_markdown(lines).blocks)


def has_prompt(block: "Block") -> bool:
    return block.kind == "code" and any(map(patterns.SHELL_PROMPT.match, block.source))


def exchanges(block: "Block") -> list[Exchange]:
    """Return the inputs of a `moo` block. An input starts at `moo>` and may go on below it."""
    if block.language != "moo":
        return []
    found: list[Exchange] = []
    progress = Progress(MANUAL)
    for number, text in enumerate(block.source, block.line):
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
    return [exchange for exchange in found if exchange.typed.strip()]


def _goes_on(line: str, progress: Progress) -> bool:
    """Whether a line belongs to the input above it. A teacher may leave out the `...>`."""
    if line.lstrip().startswith(MORE_PROMPT.strip()):
        return True
    failure = patterns.SHELL_FAILURE.match(line)
    is_reply = line.startswith("=>") or bool(failure and failure["colon"])
    return progress.needs_more and not is_reply
