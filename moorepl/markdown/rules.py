"""Rules for markdown-it's block parser, where CommonMark's own would misread a teacher's file.

Each rule is given the number of a line, counted from 0. It returns whether a block starts there,
and unless it is `silent` it also reads that block.
"""

import re

from markdown_it import MarkdownIt, rules_block
from markdown_it.rules_block import StateBlock

_FENCE = r"`{3,}(?!.*`)|~{3,}"
_HEADING = r"#{1,6} "
_CODE_INDENT = 4
_NOT_CLOSED = "this block is not closed; put {} on a line of its own at its end"
_ENDLESS_COMMENT = "this comment hides the rest of the text; put --> at its end"


def add_rules(parser: MarkdownIt) -> None:
    """Add the rules to a parser. Its `env` must have a pattern "label" and a dict "warnings"."""
    ends = ["paragraph", "reference", "blockquote", "list"]  # the blocks that a rule may interrupt
    rules = parser.block.ruler
    rules.disable(["code", "lheading"])
    rules.before("table", "indented code", _indented_code)
    rules.before("table", "label", _label, {"alt": ["paragraph", "blockquote"]})  # and tables
    rules.at("fence", _fence, {"alt": ends})
    rules.at("html_block", _comment, {"alt": ends})
    rules.at("paragraph", _paragraph)


def _text(state: StateBlock, number: int) -> str:
    """Return a line without its indent, and without the marks of its containers."""
    return state.src[state.bMarks[number] + state.tShift[number] : state.eMarks[number]].rstrip()


def _is_label(state: StateBlock, number: int) -> bool:
    label = state.env["label"]
    return bool(label and re.match(label, _text(state, number)))


def _starts_a_block(state: StateBlock, number: int) -> bool:
    """Whether a line is a fence, a heading or a label. Those count at any indent."""
    return bool(re.match(f"{_FENCE}|{_HEADING}", _text(state, number))) or _is_label(state, number)


def _label(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """End the block above at a label, which is then read as a paragraph."""
    return silent and _is_label(state, start)


def _indented_code(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    indent = state.blkIndent + _CODE_INDENT
    after = start
    for number in range(start, end):
        if state.isEmpty(number):
            continue
        if state.sCount[number] < indent or _starts_a_block(state, number):
            break
        after = number + 1
    if after == start:
        return False
    token = state.push("code_block", "code", 0)
    token.content, token.map = state.getLines(start, after, indent, True), [start, after]
    state.line = after
    return True


def _paragraph(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Read a paragraph or an underlined heading. Even a deeply indented fence ends it."""
    count = len(state.tokens)
    _read_text(state, start, end)
    for number in range(start + 1, state.line):
        if _starts_a_block(state, number):
            del state.tokens[count:]
            _read_text(state, start, number)
            break
    return True


def _read_text(state: StateBlock, start: int, end: int) -> None:
    if not rules_block.lheading(state, start, end, False):
        last_line, state.lineMax = state.lineMax, end  # the library's rule ignores `end`
        rules_block.paragraph(state, start, end, False)
        state.lineMax = last_line


def _fence(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Read a fenced block. If it is not closed, it stops before the next heading or label."""
    opening = re.match(_FENCE, _text(state, start))
    if silent or not opening:
        return bool(opening)
    if not _is_closed(state, opening[0], start, end):
        state.env["warnings"][start + 1] = _NOT_CLOSED.format(opening[0])
        end = next((it for it in range(start + 1, end) if _starts_a_block(state, it)), end)
    indent, state.blkIndent = state.blkIndent, 0  # in a list, the code need not be indented
    rules_block.fence(state, start, end, silent)
    state.blkIndent = indent
    return True


def _is_closed(state: StateBlock, fence: str, start: int, end: int) -> bool:
    """Whether a block's closing fence comes before the next block's opening fence."""
    for number in range(start + 1, end):
        text = _text(state, number)
        if re.fullmatch(rf"{fence}+", text):
            return True
        if re.fullmatch(rf"{fence}+ ?\w+", text):
            return False
        # An opening fence without a language looks like a closing one, so go by the heading too.
        if "moo" in _text(state, start) and text.startswith("##") and _is_label(state, number):
            return False
    return False


def _comment(state: StateBlock, start: int, end: int, silent: bool) -> bool:
    """Read an HTML comment. Other HTML is text, and does not swallow the lines below it."""
    if not _text(state, start).startswith("<!--"):
        return False
    rules_block.html_block(state, start, end, silent)
    if not silent and "-->" not in state.tokens[-1].content:
        state.env["warnings"][start + 1] = _ENDLESS_COMMENT
    return True
