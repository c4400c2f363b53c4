"""The coloured screen."""

import shutil
from typing import TextIO

from prompt_toolkit import print_formatted_text
from prompt_toolkit.formatted_text import FormattedText

from moorepl.frontends.prompt_screen import PromptScreen
from moorepl.frontends.terminal.colours import STYLE, colour_depth, styled
from moorepl.markup import Line
from moorepl.values.literals import visible


class ConsoleScreen(PromptScreen):
    def write(self, lines: list[Line], stream: TextIO) -> None:
        if not stream.isatty():  # standard error may be redirected
            super().write(lines, stream)
            return
        text = FormattedText([part for marked in lines for part in (*styled(marked), ("", "\n"))])
        print_formatted_text(text, end="", style=STYLE, color_depth=colour_depth())

    def output(self, text: str) -> None:
        """Unstyled, which is much quicker in a loop."""
        print(visible(text), flush=True)

    def pager(self) -> str:
        return super().pager() or ("less" if shutil.which("less") else "")
