"""The coloured screen."""

import io
import os
import shutil
from typing import TextIO

from prompt_toolkit import print_formatted_text
from prompt_toolkit.data_structures import Size
from prompt_toolkit.formatted_text import FormattedText, StyleAndTextTuples
from prompt_toolkit.output import ColorDepth, Output
from prompt_toolkit.output.vt100 import Vt100_Output

from moorepl.frontends.prompt_screen import PromptScreen
from moorepl.frontends.terminal.colours import STYLE, colour_depth, styled
from moorepl.markup import Line, shown_parts, without_backquotes
from moorepl.values.literals import visible

_AUTOWRAP = "\x1b[?7h"  # prompt_toolkit writes this first, and `less` would show it as text


class ConsoleScreen(PromptScreen):
    def write(self, lines: list[Line], stream: TextIO) -> None:
        if not stream.isatty():  # standard error may be redirected
            super().write(lines, stream)
            return
        _print(lines)

    def for_the_pager(self, lines: list[Line]) -> list[str]:
        """Only `less` with our own options is known to show colours."""
        if self.pager() != "less" or "LESS" in os.environ:
            return super().for_the_pager(lines)
        text = io.StringIO()
        _print(lines, Vt100_Output(text, lambda: Size(len(lines), self.columns)))
        return text.getvalue().replace(_AUTOWRAP, "").splitlines()[: len(lines)]

    def output(self, text: str) -> None:
        """Unstyled, which is much quicker in a loop."""
        print(visible(text), flush=True)

    def pager(self) -> str:
        return super().pager() or ("less" if shutil.which("less") else "")


def _print(lines: list[Line], output: Output | None = None) -> None:
    """Write lines in colour, to the terminal or to another output."""
    depth = colour_depth()
    text: StyleAndTextTuples = []
    for marked in lines:
        parts = shown_parts(marked)
        if depth != ColorDepth.MONOCHROME:
            parts = _quoted_by_colour(parts)
        text += [*styled(parts), ("", "\n")]
    print_formatted_text(
        FormattedText(text),
        end="",
        style=STYLE,
        output=output,
        color_depth=depth,
        include_default_pygments_style=False,
    )


def _quoted_by_colour(marked: Line) -> Line:
    """Drop the backquotes around code and commands, and give both the colour of a quote."""
    return [
        ("quote" if role == "command" else role, text) for role, text in without_backquotes(marked)
    ]
