"""How text looks: in the terminal's own ANSI colours, and none that a light background hides."""

import os
import re
from collections.abc import Callable
from functools import lru_cache

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout.processors import TabsProcessor, Transformation, TransformationInput
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style
from pygments.token import Comment, Error, Keyword, Name, Number, String

from moorepl.colouring import classify
from moorepl.editing.completion import tokens_by_line
from moorepl.markup import Line, printable
from moorepl.reading.inputs import COMMAND
from moorepl.syntax.tokens import Token, scan

_CODE_STYLES = {
    Number.Integer: "ansicyan",
    Number.Float: "ansicyan",
    Name.Entity: "ansicyan bold",
    String.Double: "ansigreen",
    Name.Function: "ansiblue bold",
    Name.Exception: "ansired",
    Keyword: "ansimagenta bold",
    Keyword.Constant: "ansimagenta",
    Name.Constant: "ansimagenta",
    Name.Builtin.Pseudo: "ansimagenta",
    Comment.Multiline: "class:faint italic",
    Comment.Single: "class:faint italic",
    Error: "ansired underline",
}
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


@lru_cache(maxsize=200)  # each key draws every line that is in sight, several times
def _coloured(tokens: tuple[Token, ...]) -> StyleAndTextTuples:
    kinds = zip(classify(tokens), tokens, strict=True)
    return [(_CODE_STYLES.get(kind, ""), token.text) for kind, token in kinds]


def styled(marked: Line) -> StyleAndTextTuples:
    fragments: StyleAndTextTuples = []
    for role, text in marked:
        text = printable(text)
        if role == "code":
            fragments += _coloured(tuple(scan(text)))
        else:
            fragments.append((f"class:{role}", text))
    return fragments


class InputLexer(Lexer):
    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        command = COMMAND.match(document.text.partition("\n")[0])
        lines = tokens_by_line(document.text[command.end() :] if command else document.text)

        def colour_line(number: int) -> StyleAndTextTuples:
            start: StyleAndTextTuples = []
            if command and number == 0:
                start = [("class:heading", command[0])]
            return start + _coloured(lines[number] if number < len(lines) else ())

        return colour_line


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
