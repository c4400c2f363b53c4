"""Turns markdown-it's tree into a flat list of blocks."""

import re
from collections.abc import Iterator
from functools import cache
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from moorepl.markdown.blocks import QUOTATION, Block, Container, Document
from moorepl.markdown.inline import InlineParser
from moorepl.markdown.rules import add_rules
from moorepl.markup import Line

_Inside = tuple[Container, ...]

_DEEPEST = 100  # the library drops what is nested deeper, and its usual 20 is only ten lists
_FRONT_MATTER = r"(?s)(---|\+\+\+) *\n\s*[\w-]+ *[:=].*?\n(?:\1|\.\.\.) *(?=\n)"
_TITLE = r"""(?m)^title *[:=] *(["']?)(?P<title>.*?)\1 *$"""
# The marks of a fold: HTML's <details>, Pandoc's `::: solution`, and kramdown's `{: .solution}`.
_CODE_OR_FOLD = r"""(?ixms)
    (?P<code> (?P<backquotes>`+) .+? (?P=backquotes) )
    | <summary\b[^>]*> (?P<title> .*? ) </summary>
    | ^\ * :{3,} [ {.]* (?P<name> hint | solution ) [^\n]*
    | (?P<end> </details> | ^\ * :{3,} \ *$ )
    | <details\b[^>]*> | ^\ * :{3,} [^\n]* | ^\ * \{: [^\n]* \} \ *$
"""
_ANCHOR = r" *\{ *#[A-Za-z][\w-]* *\}$"  # ## Lists {#lists}
_ALERT = r"^\[!([A-Z]+)\]"  # > [!NOTE]


def read_markdown(lines: list[str], label: str = "") -> Document:
    """Read a Markdown file's lines. A line that matches the pattern `label` starts a paragraph."""
    source, title = "\n".join(lines) + "\n", ""
    if front_matter := re.match(_FRONT_MATTER, source):
        source = "\n" * front_matter[0].count("\n") + source[front_matter.end() :]
        if found := re.search(_TITLE, front_matter[0]):
            title = found["title"]
    env: dict[str, Any] = {"label": label, "warnings": {}}
    tree = SyntaxTreeNode(_block_parser().parse(source, env))
    return Document(list(_blocks(tree, (), env)), title, env["warnings"])


@cache
def _block_parser() -> MarkdownIt:
    parser = MarkdownIt("commonmark", {"maxNesting": _DEEPEST}).enable("table")
    parser.core.ruler.disable("inline")  # a paragraph may first have to be cut at a fold
    add_rules(parser)
    return parser


@cache
def _inline_parser() -> InlineParser:
    return InlineParser("commonmark")


def _blocks(parent: SyntaxTreeNode, inside: _Inside, env: dict[str, Any]) -> Iterator[Block]:
    """Yield the blocks in a node of the tree, which stands in the containers `inside`."""
    for index, node in enumerate(parent.children):
        assert node.map
        number = node.map[0] + 1
        match node.type:
            case "bullet_list" | "ordered_list":
                yield from _blocks(node, inside, env)
            case "list_item":
                mark = "- "
                if parent.type == "ordered_list":
                    mark = f"{int(parent.attrs.get('start', 1)) + index}. "
                yield from _blocks(node, (*inside, Container(number, mark)), env)
            case "blockquote":
                yield from _blocks(node, (*inside, Container(number, QUOTATION)), env)
            case "heading":
                source = re.sub(_ANCHOR, "", node.children[0].content)
                heading = _paragraph(source, number, inside, env)
                is_underlined = not node.markup.startswith("#")
                level = int(node.tag.removeprefix("h"))
                yield heading._replace(kind="heading", level=level, is_underlined=is_underlined)
            case "paragraph":
                yield from _text_and_folds(node.children[0].content, number, inside, env)
            case "html_block":  # a comment, which text may follow on its last line
                comment, _, rest = node.content.partition("-->")
                yield from _text_and_folds(rest, number + comment.count("\n"), inside, env)
            case "fence":
                language = node.info.lower().split()[0] if node.info.strip() else ""
                code = _rows(node.content)
                yield Block("code", number + 1, inside, code, language=language, is_fenced=True)
            case "code_block":
                yield Block("code", number, inside, _rows(node.content))
            case "table":
                rows = [row for part in node.children for row in part.children]
                cells = [[_cell(cell, env) for cell in row.children] for row in rows]
                yield Block("table", number, inside, rows=cells)
            case "hr":
                yield Block("rule", number, inside)


def _rows(code: str) -> list[str]:
    return code.removesuffix("\n").split("\n") if code else []


def _cell(cell: SyntaxTreeNode, env: dict[str, Any]) -> Line:
    marked = _inline_parser().marked(cell.children[0].content, env)
    return [(role, " " if text == "\n" else text) for role, text in marked]


def _paragraph(source: str, number: int, inside: _Inside, env: dict[str, Any]) -> Block:
    text = _inline_parser().marked(re.sub(_ALERT, _alert, source), env)
    return Block("paragraph", number, inside, source.split("\n"), text)


def _alert(mark: re.Match[str]) -> str:
    return f"**{mark[1].capitalize()}:**"


def _text_and_folds(
    source: str, number: int, inside: _Inside, env: dict[str, Any]
) -> Iterator[Block]:
    """Yield a paragraph, cut into pieces where a fold starts or ends."""

    def text_between(start: int, end: int) -> Iterator[Block]:
        piece = source[start:end].lstrip()
        line = number + source.count("\n", 0, end - len(piece))
        block = _paragraph(piece.rstrip(), line, inside, env)
        if block.words.strip():
            yield block

    position = 0
    for mark in re.finditer(_CODE_OR_FOLD, source):
        if mark["code"]:
            continue
        yield from text_between(position, mark.start())
        position = mark.end()
        line = number + source.count("\n", 0, mark.start())
        if title := mark["title"] or mark["name"]:
            title = re.sub(r"</?\w+>", "", title).strip()
            yield _paragraph(title, line, inside, env)._replace(kind="fold")
        elif mark["end"]:
            yield Block("end of fold", line, inside)
    yield from text_between(position, len(source))
