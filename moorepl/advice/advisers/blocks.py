"""Blocks that are written as another language writes them."""

import re
from collections.abc import Iterator

from moorepl.advice.names import nearest
from moorepl.advice.scene import Fix, Scene, fix, guess
from moorepl.functions.registry import exists
from moorepl.syntax.tokens import BLOCKS, KEYWORDS, MIDDLES, still_open

_OTHER_CLOSERS = ("end", "fi", "done", "next", "wend")
_OTHER_MIDDLES = (*MIDDLES, "elif", "elsif", "catch")


def braces(scene: Scene) -> Iterator[Fix]:
    """Braces round the statements of a block."""
    for place in range(scene.here + 1):
        if scene.kind(place) != "{" or not scene.starts_body(place):
            continue
        closing = scene.partners.get(place, len(scene.tokens))
        blocks = [at for at in still_open(scene.tokens[:place]) if scene.kind(at) in BLOCKS]
        is_block = scene.kind(closing) or not scene.kind(place + 1) or "\n" in scene.gap(place + 1)
        if not (blocks and is_block) or scene.kind(closing + 1) in ("=", "["):
            continue
        closer = BLOCKS[scene.kind(blocks[-1])]
        edits = [(scene.at(place).span, "")]
        if (scene.kind(closing + 1), scene.kind(closing + 2)) == ("else", "if"):
            edits.append((scene.span(closing, closing + 3), "elseif"))
        elif scene.kind(closing):
            goes_on = scene.word(closing + 1) in _OTHER_MIDDLES
            edits.append((scene.at(closing).span, "" if goes_on else closer))
        if scene.kind(closing - 1) not in (";", "{", "}"):
            edits.append(scene.insertion(closing, ";"))
        yield fix(f"A block takes no braces; it ends with `{closer}`.", scene.edited(*edits))
        return


def keywords(scene: Scene) -> Iterator[Fix]:
    """A keyword that is misspelt, or is another language's."""
    innermost = scene.kind(scene.opened[-1]) if scene.opened else ""
    for place in (scene.here, scene.here - 1, scene.statement_start(scene.here)):
        word, span = scene.word(place), scene.at(place).span
        if scene.kind(place) != "NAME" or word in scene.own_names or exists(word, scene.dialect):
            continue
        if word in _OTHER_CLOSERS and innermost in BLOCKS:
            if scene.kind(place + 1) == innermost and "\n" not in scene.gap(place + 1):
                span = scene.span(place, place + 2)
            closer = BLOCKS[innermost]
            yield fix(f"This block ends with `{closer}`.", scene.edited((span, closer)))
        elif scene.starts_statement(place):
            for keyword in nearest(word, KEYWORDS - {"in", "any"}):
                yield guess(f"Did you mean `{keyword}`?", scene.edited((span, keyword)), of="slip")


def unended(scene: Scene) -> Iterator[Fix]:
    """A block with no end word, where an `else if` or the indentation tells what was meant."""
    words = [token.kind for token in scene.tokens]
    lacking = [block for block, end in BLOCKS.items() if words.count(block) > words.count(end)]
    if not lacking or scene.kind(scene.here) not in ("", *MIDDLES, *BLOCKS.values()):
        return
    for place in range(1, scene.here + 1):
        if "if" in lacking and re.fullmatch("else +if", scene.between(place, place + 2)):
            hint = "Write `elseif`, as `else if` opens a second `if`, which needs its own `endif`."
            yield fix(hint, scene.edited((scene.span(place, place + 2), "elseif")), of="slip")
        if _indent(scene, place) >= _indent(scene, place - 1):
            continue
        opening = next(reversed(still_open(scene.tokens[:place])), place)
        block = scene.kind(opening)
        step = _indent(scene, place) - _indent(scene, opening)
        goes_on = step == 0 and scene.word(place) in (BLOCKS.get(block), *_OTHER_MIDDLES)
        if block in lacking and opening < place and step <= 0 and not goes_on:
            closer = BLOCKS[block] if scene.starts_statement(place) else f"; {BLOCKS[block]}"
            yield fix(
                scene.how_to_close(opening), scene.edited(scene.insertion(place, closer)), of="slip"
            )


def _indent(scene: Scene, place: int) -> int:
    """Of the line with this token. The end of the input stands level with its start."""
    start = scene.at(place).start
    line = scene.source[scene.source.rfind("\n", 0, start) + 1 : start + 1]
    return len(line) - len(line.lstrip()) if scene.kind(place) else _indent(scene, 0)
