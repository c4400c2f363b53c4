"""How text looks in the terminal. Code takes its colours from the Pygments lexer.

The colours are the terminal's own ANSI ones, apart from those that a light background would hide.
"""

import os
import re
from collections.abc import Callable
from functools import cache, lru_cache

from prompt_toolkit.document import Document
from prompt_toolkit.formatted_text import StyleAndTextTuples
from prompt_toolkit.layout.processors import TabsProcessor, Transformation, TransformationInput
from prompt_toolkit.lexers import Lexer
from prompt_toolkit.output import ColorDepth
from prompt_toolkit.styles import Style, pygments_token_to_classname, style_from_pygments_dict
from pygments.token import Comment, Error, Keyword, Name, Number, String

from moorepl.editing.colours import split_command
from moorepl.editing.scanning import COMMENT_START, lines_with_comment_state
from moorepl.markup import Line, printable

_CODE_STYLE = style_from_pygments_dict(
    {
        Number: "ansicyan",
        Name.Entity: "ansicyan bold",
        String: "ansigreen",
        Name.Function: "ansiblue bold",
        Name.Exception: "ansired",
        Keyword: "ansimagenta bold",
        Keyword.Constant: "nobold",
        Name.Constant: "ansimagenta",
        Name.Builtin: "ansimagenta",
        Comment: "ansibrightblack italic",
        Error: "ansired underline",
    }
)
_UNCOLOURED = "fg:default bg:default"
_INTERFACE_STYLE = Style.from_dict(
    {
        "prompt": "bold",
        "heading": "bold",
        "strong": "bold",
        "emphasis": "italic",
        "link": "underline",
        "bar": "ansibrightblack",
        "error": "ansired",
        "hint": "ansimagenta",
        "good": "ansigreen bold",
        "quote": "ansicyan",
        "faint": "ansibrightblack",
        "footer heading": "bold underline",
        "auto-suggestion": "ansibrightblack",
        "aborting": _UNCOLOURED,
        "exiting": _UNCOLOURED,
        "matching-bracket.cursor": f"{_UNCOLOURED} bold underline",
        "matching-bracket.other": f"{_UNCOLOURED} bold reverse",
        "completion-menu": f"{_UNCOLOURED} reverse",
        "completion-menu.completion.current": f"{_UNCOLOURED} noreverse bold",
        "completion-menu.meta.completion": _UNCOLOURED,
        "completion-menu.meta.completion.current": f"{_UNCOLOURED} noreverse",
        "scrollbar.background": _UNCOLOURED,
        "scrollbar.button": f"{_UNCOLOURED} noreverse",
    }
)
STYLE = Style([*_CODE_STYLE.style_rules, *_INTERFACE_STYLE.style_rules])


def colour_depth() -> ColorDepth:
    return ColorDepth.MONOCHROME if os.environ.get("NO_COLOR") else ColorDepth.ANSI_COLORS_ONLY


def styled(marked: Line) -> StyleAndTextTuples:
    """Return a line of output as styled text. A part that is not code is styled by its role."""
    fragments: StyleAndTextTuples = []
    for role, text in marked:
        if role == "code":
            fragments += _styled_code(printable(text), starts_in_comment=False)
        else:
            fragments.append((f"class:{role}", printable(text)))
    return fragments


@lru_cache(maxsize=2000)
def _styled_code(line: str, starts_in_comment: bool) -> StyleAndTextTuples:
    """Return one line of code, with a style class for the Pygments type of each token."""
    opening = COMMENT_START if starts_in_comment else ""
    if not opening + line:
        return []
    from moorepl.highlight import MooLexer  # only now, so that the first prompt comes sooner

    # get_tokens() would change the text: it adds a line break, for one.
    tokens = MooLexer().get_tokens_unprocessed(opening + line)
    fragments: StyleAndTextTuples = [(_style_class(kind), text) for _, kind, text in tokens]
    if starts_in_comment:
        style, text, *_ = fragments[0]
        fragments[0] = (style, text.removeprefix(opening))
    return fragments


@cache
def _style_class(token_type: tuple[str, ...]) -> str:
    return f"class:{pygments_token_to_classname(token_type)}"


class InputLexer(Lexer):
    """Colours the input with `MooLexer`, a line at a time, so that a key lexes only its own line.

    prompt_toolkit's `PygmentsLexer` lexes the whole input at each key, which is slow if it is long.
    """

    def lex_document(self, document: Document) -> Callable[[int], StyleAndTextTuples]:
        command, code = split_command(document.text)
        lines = lines_with_comment_state(code)

        def styled_line(number: int) -> StyleAndTextTuples:
            if number >= len(lines):
                return []
            start = [("class:heading", command)] if command and number == 0 else []
            return [*start, *_styled_code(*lines[number])]

        return styled_line


class Whitespace(TabsProcessor):
    """Shows tabs, and the line breaks in a suggestion, as spaces instead of ^I and ^J."""

    def __init__(self) -> None:
        super().__init__(char1=" ", char2=" ")

    def apply_transformation(self, ti: TransformationInput) -> Transformation:
        if ti.fragments and "auto-suggestion" in ti.fragments[-1][0]:
            style, suggestion, *_ = ti.fragments[-1]
            ti.fragments = [*ti.fragments[:-1], (style, re.sub(r"[\n\t]\s*", " ", suggestion))]
        if "\t" in ti.document.lines[ti.lineno]:  # TabsProcessor is too slow to run on every line
            return super().apply_transformation(ti)
        return Transformation(ti.fragments)
