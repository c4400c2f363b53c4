"""Characters and numbers that are written as they are elsewhere."""

import re
from collections.abc import Iterator

from moorepl.advice.fix import Fix, fix
from moorepl.advice.scene import Scene
from moorepl.syntax.lexemes import DASHES, DOUBLE_QUOTES, SINGLE_QUOTES

_LOOK_ALIKES = str.maketrans(
    dict.fromkeys(DOUBLE_QUOTES, '"')
    | dict.fromkeys(SINGLE_QUOTES, "'")
    | dict.fromkeys(DASHES, "-")
    | {"\u00d7": "*", "\u00b7": "*", "\u00f7": "/", "\u2026": "..", "\u00a0": " ", "\u2192": "->"}
    | {"\u2264": "<=", "\u2265": ">=", "\u2260": "!=", "\u00b2": " ^ 2", "\u00b3": " ^ 3"}
    | {"\u03c0": "pi", "\u221a": "sqrt "}
)


def look_alikes(scene: Scene) -> Iterator[Fix]:
    """What word processors and mathematics put in place of MOO's own characters."""
    if not scene.source[scene.position :][:1].isascii():
        yield fix("", scene.source.translate(_LOOK_ALIKES))


def numbers(scene: Scene) -> Iterator[Fix]:
    """A number such as `1,000`, `0x1F` or `3x4`, which MOO reads as several tokens."""
    first, stop = scene.here - 1, scene.here + 1
    if scene.kind(first) != "INTEGER":
        return
    while scene.kind(stop) == "INTEGER" or scene.has_kinds(stop, ", INTEGER"):
        stop += 1
    span, written = scene.span(first, stop), scene.between(first, stop).lower()
    if re.fullmatch("[0-9]{1,3}([, _][0-9]{3})+", written):
        digits = "".join(filter(str.isdigit, written))
        yield fix("Numbers take no separators.", scene.edited((span, digits)))
    elif re.fullmatch("0x[0-9a-f]{1,16}|0b[01]{1,64}", written):
        yield fix("Numbers are written in decimal.", scene.edited((span, str(int(written, 0)))))
    elif re.fullmatch("[0-9]+x[0-9]+", written):
        yield fix("To multiply, write `*`.", scene.edited((span, written.replace("x", " * "))))
