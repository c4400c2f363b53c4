"""Turns the text of a paragraph, a heading or a table's cell into a line with roles."""

import re
from collections.abc import Sequence
from typing import Any

from markdown_it import MarkdownIt
from markdown_it.tree import SyntaxTreeNode

from moorepl.markup import Line, Role, line, text_of, without_backquotes

_LINKED_ADDRESS = r"(?i)(?:https?://|mailto:)\S+"
# Soft hyphens, zero-width spaces and marks of direction, which editors and web pages leave behind.
_INVISIBLE = "[\u00ad\u200b\u200e\u200f\u2060\ufeff]"


class InlineParser(MarkdownIt):
    def validateLink(self, url: str) -> bool:
        """Accept any address, so that a link's marks never show. `_link` decides what is linked."""
        return True

    def marked(self, source: str, env: dict[str, Any]) -> Line:
        """Return Markdown text as a line. A forced line break is a part "\\n"."""
        (text,) = SyntaxTreeNode(self.parseInline(source, env)).children
        return _parts(text.children, "")


def _parts(nodes: Sequence[SyntaxTreeNode], role: Role) -> Line:
    marked: Line = []
    for node in nodes:
        match node.type:
            case "em" if _is_multiplication(node):
                marked += [(role, "*"), *_parts(node.children, role), (role, "*")]
            case "em":
                marked += _parts(node.children, role or "emphasis")
            case "strong":
                marked += _parts(node.children, "strong")
            case "code_inline":
                marked += [("backquote", "`"), _code(node), ("backquote", "`")]
            case "link":
                marked += _link(node, role)
            case "image":
                description = _words(node)
                marked.append(("faint", f"[Image: {description}]" if description else "[Image]"))
            case "softbreak":
                marked.append((role, " "))
            case "hardbreak":
                marked.append(("", "\n"))
            case "html_inline" if re.fullmatch(r"(?i)<br\s*/?>", node.content):
                marked.append(("", "\n"))
            case "html_inline" if node.content.startswith("<!--"):
                pass
            case _ if node.content:
                text = re.sub(r"\s+", " ", re.sub(_INVISIBLE, "", node.content))
                is_after_a_space = bool(marked) and marked[-1][1].endswith(" ")
                marked.append((role, text.lstrip() if is_after_a_space else text))
    return marked


def _words(node: SyntaxTreeNode) -> str:
    return text_of(without_backquotes(_parts(node.children, "")))


def _is_multiplication(emphasis: SyntaxTreeNode) -> bool:
    """Whether the stars stand between operands, as in 2*3*4, which CommonMark shows as 234."""
    before = emphasis.previous_sibling
    if emphasis.markup != "*" or before is None or before.type != "text":
        return False
    return bool(re.search(r"[A-Za-z0-9)\]]$", before.content))


def _code(node: SyntaxTreeNode) -> tuple[Role, str]:
    is_command = node.markup == "`" and re.match(r"\.[a-z]", node.content)
    return ("command" if is_command else "quote"), node.content


def _link(node: SyntaxTreeNode, role: Role) -> Line:
    """Return a link. Its address follows it in words, for a screen on which nothing is clicked."""
    address, words = str(node.attrs["href"]), _words(node)
    if not re.fullmatch(_LINKED_ADDRESS, address):
        return _parts(node.children, role)
    marked: Line = [("target", address), ("link", words or address)]
    if words and node.markup != "autolink" and words != address:
        marked += line(f" ({address})", "address")
    return marked
