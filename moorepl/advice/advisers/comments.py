"""Comments that start with `//`, `#` or `--`, as they do in other languages."""

from collections.abc import Iterator

from moorepl.advice.fix import Fix, fix
from moorepl.advice.scene import Scene
from moorepl.advice.source_code import Edit
from moorepl.syntax.tokens import KEYWORDS, LITERALS

_HINT = "A comment goes between `/*` and `*/`."


def certain(scene: Scene) -> Iterator[Fix]:
    """Each `//` or `#` that can only start a comment, anywhere in the input.

    These are mended first, as their words would confuse the other advisers.
    """
    edits = []
    skipped_to = 0
    for index, token in enumerate(scene.tokens):
        if token.start < skipped_to:
            continue
        if _is_certain(scene, index):
            edits.append(_as_moo(scene, index))
            skipped_to = scene.rest_of_line(index).end
        elif _could_open_foreign_text(scene, index):
            skipped_to = scene.rest_of_line(index).end
    if edits:
        first_span, _ = edits[0]
        yield Fix(_HINT, (scene.edited(*edits),), place=scene.place_if_later(first_span))


def likely(scene: Scene) -> Iterator[Fix]:
    """A comment's mark on the failing line, for which the table has found no other meaning."""
    for index in range(scene.first_on_line(scene.here), scene.here + 1):
        pair = scene.between(index, index + 2)
        # Dashes that touch a name, as in `n-- ` or `--n`, are no comment.
        are_dashes = pair == "--" and scene.gap(index + 2) and (scene.gap(index) or index == 0)
        if are_dashes or pair == "//" or scene.word(index) == "#":
            yield fix(_HINT, scene.edited(_as_moo(scene, index)))
            return


def _as_moo(scene: Scene, index: int) -> Edit:
    span = scene.rest_of_line(index)
    words = scene.source[slice(*span)].lstrip("/#-").strip().replace("*/", "* /")
    return span, f"/* {words} */"


def _could_open_foreign_text(scene: Scene, index: int) -> bool:
    """Whether this is another language's quote, after which a mark may be part of a string."""
    is_a_quote = scene.kind(index) in ("'", "`") or not scene.word(index)[0].isascii()
    return is_a_quote and index not in scene.partners


def _is_certain(scene: Scene, index: int) -> bool:
    if scene.between(index, index + 2) == "//":
        is_in_an_address = scene.kind(index - 1) == ":" and not scene.gap(index)
        return not is_in_an_address and not _could_divide(scene, index)
    if scene.word(index) == "#":  # but `#x`, `# 5` and `x[# x]` are objects or lengths
        is_before_a_word = scene.gap(index + 1) and scene.kind(index + 1) in ("NAME", *KEYWORDS)
        return bool(is_before_a_word) and scene.kind(index - 1) not in ("(", "[")
    return False


def _could_divide(scene: Scene, index: int) -> bool:
    """Whether a `//` could be Python's division: a value is before it, and code is after it."""
    line = scene.rest_of_line(index)
    # In `if (a + b) // 2 > c:`, the parentheses only look like the end of the block's first line.
    is_in_a_test = scene.kind(index + 2) == "INTEGER" and ":" in scene.source[slice(*line)]
    if "\n" in scene.gap(index) or not (scene.follows_value(index) or is_in_a_test):
        return False
    rest = range(index + 2, scene.index_at(line.end))
    return bool(rest) and not any(_is_prose(scene, later) for later in rest)


def _is_prose(scene: Scene, index: int) -> bool:
    """Whether a token follows a value with no operator between them, as words in a sentence do."""
    if scene.operator_at(index) or not scene.gap(index):
        return False
    return scene.kind(index) in ("NAME", "OPEN_STRING", *LITERALS) and scene.follows_value(index)
