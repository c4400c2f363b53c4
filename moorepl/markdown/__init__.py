"""Reads Markdown with markdown-it-py, and lays it out for a screen.

A document becomes a flat list of blocks, and each block knows the list items and quotations
that it stands in. Only parser.py, rules.py and inline.py import the library.
"""

from moorepl.markdown.blocks import Document


def read_markdown(lines: list[str], label: str = "") -> Document:
    """Read a Markdown file's lines. A line that matches the pattern `label` starts a paragraph."""
    from moorepl.markdown.parser import parse  # the library would slow down every start

    return parse(lines, label)
