"""The tokens of an input that changes at each key, and what they leave open."""

from functools import lru_cache

from moorepl.syntax.tokens import BLOCKS, CLOSERS, MIDDLES, Token, scan, still_open

INDENT = "  "
_DEEPEST_INDENT = 20


@lru_cache(maxsize=2000)
def _scan_line(line: str, in_comment: bool) -> tuple[Token, ...]:
    if not in_comment:
        return tuple(scan(line))
    comment, *rest = scan("/*" + line)
    moved = (token._replace(start=token.start - 2) for token in rest)
    return (comment._replace(text=comment.text[2:]), *moved)


def tokens_by_line(text: str) -> list[tuple[Token, ...]]:
    """Each line's tokens. A key changes one line, and only that one is scanned again."""
    lines, in_comment = [], False
    for line in text.split("\n"):
        tokens = _scan_line(line, in_comment)
        in_comment = bool(tokens) and tokens[-1].kind == "OPEN_COMMENT"
        lines.append(tokens)
    return lines


def tokens_of(text: str) -> list[Token]:
    return [token for line in tokens_by_line(text) for token in line if token.kind != "SPACE"]


def awaited(text: str) -> str:
    """What would close the innermost open bracket or block."""
    tokens = tokens_of(text)
    opened = still_open(tokens)
    return CLOSERS[tokens[opened[-1]].kind] if opened else ""


def indentation(before: str, line: str = "") -> str:
    """For a line that follows the text `before`."""
    first = next((token.kind for token in scan(line) if token.kind != "SPACE"), "")
    depth = len(still_open(tokens_of(before)))
    if depth and first in (*MIDDLES, *BLOCKS.values(), ")", "]", "}"):
        depth -= 1
    return INDENT * min(depth, _DEEPEST_INDENT)
