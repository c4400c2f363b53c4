"""How text looks: in the terminal's own ANSI colours, and none that a light background hides."""

import os
import re
from collections.abc import Callable

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout.processors import TabsProcessor, Transformation, TransformationInput
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style

from moorepl.editing.colours import Parts, coloured_input, coloured_output
from moorepl.markup import Line

_IN_MENU = "fg:default bg:default"
STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "heading": "bold",
        "error": "ansired",
        "hint": "ansimagenta",
        "good": "ansigreen bold",
        "quote": "ansicyan",
        "faint": "ansibrightblack",
        "number": "ansicyan",
        "name.entity": "ansicyan bold",
        "string": "ansigreen",
        "name.function": "ansiblue bold",
        "name.exception": "ansired",
        "keyword": "ansimagenta bold",
        "keyword.constant": "nobold",
        "name.constant": "ansimagenta",
        "name.builtin": "ansimagenta",
        "comment": "ansibrightblack italic",
        "token.error": "ansired underline",
        "footer heading": "bold underline",
        "auto-suggestion": "ansibrightblack",
        "aborting": "fg:default bg:default",
        "exiting": "fg:default bg:default",
        "matching-bracket.cursor": f"{_IN_MENU} bold underline",
        "matching-bracket.other": f"{_IN_MENU} bold reverse",
        "completion-menu": f"{_IN_MENU} reverse",
        "completion-menu.completion.current": f"{_IN_MENU} noreverse bold",
        "completion-menu.meta.completion": _IN_MENU,
        "completion-menu.meta.completion.current": f"{_IN_MENU} noreverse",
        "scrollbar.background": _IN_MENU,
        "scrollbar.button": f"{_IN_MENU} noreverse",
    }
)


def colour_depth() -> ColorDepth:
    return ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else ColorDepth.ANSI_COLORS_ONLY


def _fragments(parts: Parts) -> StyleAndTextTuples:
    return [(f"class:{look}", text) for look, text in parts]


def styled(marked: Line) -> StyleAndTextTuples:
    return _fragments(coloured_output(marked))


class InputLexer(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        lines = list(coloured_input(document.text))
        return lambda number: _fragments(lines[number]) if number < len(lines) else []


class Whitespace(TabsProcessor):
    """Shows a tab as spaces, and a suggestion's line breaks too, where ^I and ^J would stand."""

    def __init__(self) -> None:
        super().__init__(char1=" ", char2=" ")

    def apply_transformation(self, ti: TransformationInput) -> Transformation:
        style, suggestion, *_ = ti.fragments[-1] if ti.fragments else ("", "")
        if "auto-suggestion" in style:
            ti.fragments = [*ti.fragments[:-1], (style, re.sub(r"[\n\t]\s*", " ", suggestion))]
        if "\t" in ti.document.lines[ti.lineno]:  # it is too slow for every line
            return super().apply_transformation(ti)
        return Transformation(ti.fragments)
