"""Strings with the wrong quotes, or with a quote missing, and other languages' format strings."""

import re
from collections.abc import Iterator

from moorepl.advice.fix import Fix, fix, guess
from moorepl.advice.scene import Scene
from moorepl.advice.source_code import SourceCode
from moorepl.values.errors import Span

# These two read one token of another language, from where a MOO token starts.
# A quote between two letters is an apostrophe.
_SINGLE_QUOTED = re.compile(r"'((?:[^'\\\n]|\\.|(?<=\w)'(?=\w))*)'(?!\w)")
_WITH_FIELDS = re.compile(r'[fF]"(?P<python>(?:[^"\\\n]|\\.)+)"|`(?P<javascript>.*?\$\{.*?)`')
# A field in the text of an f-string or a template string: its code, and its decimal places.
# It has no index but a quoted key, as a position there would count from 0 with no warning.
_FIELD = re.compile(r"\$?\{((?:[^{}:\[]|\[(?=['\\]))+)(?::\.(\d+)f)?\}")
_MOST_ENDS = 8  # positions that are tried for a missing quote


def _double_quoted(text: str) -> str:
    """A MOO string for the text between another language's quotes."""
    return '"' + re.sub(r'(?<!\\)"', r'\\"', text.replace("\\'", "'")) + '"'


def single_quotes(scene: Scene) -> Iterator[Fix]:
    """Strings in single quotes. They are mended first, as their text confuses other advisers."""
    hint = "Strings take double quotes."
    edits = []
    end = 0  # of the last string that was found
    for index, token in enumerate(scene.tokens):
        if token.start < end or not _could_open_a_string(scene, index):
            continue
        if found := _SINGLE_QUOTED.match(scene.source, token.start):
            edits.append((Span(*found.span()), _double_quoted(found[1])))
            end = found.end()
            if '"' in found[1]:
                break  # the tokens after it are wrong, so the rest is left for the next round
    if edits:
        first_span, _ = edits[0]
        yield Fix(hint, (scene.edited(*edits),), place=scene.place_if_later(first_span))
    if _could_open_a_string(scene, scene.here):  # as in 'moo"
        yield guess(hint, scene.edited((scene.token(scene.here).span, '"')))


def _could_open_a_string(scene: Scene, index: int) -> bool:
    """Whether this is a single quote that is no part of a catch, not even of a broken one."""
    if scene.kind(index) != "'" or index in scene.partners:
        return False
    if scene.follows_value(index) and not scene.gap(index) and scene.word(index - 1) != "f":
        return False
    for later in range(index + 1, len(scene.tokens)):
        if scene.kind(later) == "'":
            break
        if scene.kind(later) == "!" and scene.kind(later + 1) in ("ERROR", "any"):
            return False
    return True


def missing_quote(scene: Scene) -> Iterator[Fix]:
    """A line with an odd number of quotes. The string that lacks one need not be its last."""
    first = scene.first_on_line(scene.here)
    last = scene.index_at(scene.rest_of_line(first).end) - 1
    if scene.kind(last) != "OPEN_STRING":
        return
    unended = scene.token(last)
    text = unended.text.rstrip()
    shortest = text.rstrip(")]};")
    if shortest.endswith('\\"'):
        yield fix("A backslash in a string is written twice.")
    if scene.kind(last - 1) in ("NAME", "INTEGER") and not scene.gap(last):
        start = last - 1
        while scene.has_kinds(start - 1, "NAME NAME"):
            start -= 1
        mended = _with_quote(scene, scene.token(start).start)
        yield guess('A string starts with `"`.', mended)
    ends = []
    for token in scene.tokens[first : last + 1]:
        if token.kind in ("STRING", "OPEN_STRING"):
            ends += [token.start + 1 + end for end in _where_code_resumes(scene, token.text[1:])]
    ends += range(unended.start + len(shortest), unended.start + len(text) + 1)
    hint = 'A string ends with `"`.'
    yield guess(hint, *(_with_quote(scene, end) for end in ends[:_MOST_ENDS]))
    yield fix(hint)


def _where_code_resumes(scene: Scene, text: str) -> Iterator[int]:
    """The positions in a string's text from which it reads as code, such as `, name`."""
    code = SourceCode(text)
    for index, token in enumerate(code.tokens):
        name = index + 2 if code.kind(index + 1) == "$" else index + 1
        is_used = code.word(name) in scene.variables or code.kind(name + 1) in ("(", ":", "=")
        if token.kind in (",", ";", "+") and code.kind(name) == "NAME" and is_used:
            before = text[: token.start].removesuffix(" " if token.kind == "+" else "")
            yield from range(len(before.rstrip(")]")), len(before) + 1)


def _with_quote(scene: Scene, position: int) -> str:
    """The source with a double quote at a position, in place of a single quote just before it."""
    return scene.source[:position].removesuffix("'") + '"' + scene.source[position:]


def unquoted_words(scene: Scene) -> Iterator[Fix]:
    """Words that were meant as a string, as in `player:tell(Hello there!)`."""
    first = stop = scene.here
    while _is_plain_word(scene, first - 1):
        first -= 1
    while _is_plain_word(scene, stop) or scene.kind(stop) in ("!", "?", "."):
        stop += 1
    while scene.kind(first) == ",":
        first += 1
    words = [token for token in scene.tokens[first:stop] if token.text.isalpha()]
    if len(words) > 1 and scene.kind(stop) in ("", ";", ")"):
        mended = scene.edited((scene.span(first, stop), f'"{scene.between(first, stop)}"'))
        yield guess("Text goes in double quotes.", mended)


def _is_plain_word(scene: Scene, index: int) -> bool:
    """Whether a token could be part of a sentence. A keyword or a variable is taken as code."""
    return scene.kind(index) in ("NAME", ",", "'") and scene.word(index) not in scene.own_names


def fields(scene: Scene) -> Iterator[Fix]:
    """Python's `f"{n} cows"`, or JavaScript's template string, anywhere in the input."""
    hint = 'MOO strings have no fields, so join the parts, as in `tostr("n = ", n)`.'
    for token in scene.tokens:
        if found := _WITH_FIELDS.match(scene.source, token.start):
            text = found["python"] or _double_quoted(found["javascript"])[1:-1]
            call = _as_tostr(text)
            span = Span(*found.span())
            sources = (scene.edited((span, call)),) if call else ()
            yield Fix(hint, sources, place=scene.place_if_later(span))


def _as_tostr(text: str) -> str:
    """A call that joins a string's text and its fields, or nothing if a field is not plain."""
    first, *rest = _FIELD.split(text)
    arguments = [f'"{first}"']
    for code, places, after in zip(rest[::3], rest[1::3], rest[2::3], strict=True):
        code = code.replace('\\"', '"')
        arguments += [f"floatstr({code}, {places})" if places else code, f'"{after}"']
    if "{" in _FIELD.sub("", text):
        return ""
    return "tostr(" + ", ".join(argument for argument in arguments if argument != '""') + ")"
