"""One bracket, separator or end word that is missing, stray or wrong.

Each single edit that makes the input grammatical is a possible repair. The least odd repairs are
run, and one is offered only if all of them that run do the same.
"""

from collections.abc import Iterator
from itertools import chain, islice
from typing import NamedTuple

from moorepl.advice.fix import Fix, fix, guess
from moorepl.advice.flow import count_oddities
from moorepl.advice.scene import Scene, mark_name
from moorepl.advice.source_code import on_one_line
from moorepl.markup import quoted
from moorepl.session import Result
from moorepl.syntax import tree
from moorepl.syntax.progress import Progress, terminal_of
from moorepl.syntax.tokens import BLOCKS, CLOSERS, KEYWORDS, tokenize
from moorepl.values.errors import MooAbort
from moorepl.values.literals import brief
from moorepl.values.types import either

_MARKS = (*"()[]{}`',;", *BLOCKS.values())
_REACH = 100  # tokens before the failure; further back, only the starts of statements are edited
_COMPARED = 2_000  # characters of a value
_MOST_NAMED = 3
_LONGEST_NAMED = 150


class Change(NamedTuple):
    """A change at one token. An insertion has no `old` text, and a deletion has no `new` text."""

    at: int  # the index of the token
    old: str
    new: str


class Repair(NamedTuple):
    source: str
    hint: str
    is_certain: bool = False  # it only closes what is open, at the point where the parser stopped


def unpaired_bracket(scene: Scene) -> Iterator[Fix]:
    """A bracket with no partner is no language's habit, so then the repair is tried early."""
    if _has_an_unpaired_bracket(scene):
        yield from _repair(scene)


def other_mark(scene: Scene) -> Iterator[Fix]:
    """If the brackets are paired, the repair is tried after other languages' habits."""
    if not _has_an_unpaired_bracket(scene):
        yield from _repair(scene)


def _has_an_unpaired_bracket(scene: Scene) -> bool:
    return any(
        token.kind in "()[]{}" and index not in scene.partners
        for index, token in enumerate(scene.tokens)
    )


def _repair(scene: Scene) -> Iterator[Fix]:
    """The one repair of the input, or a hint that names its several readings."""
    repairs = _least_odd_repairs(scene)
    running = _distinct_running(scene, repairs + _joining(scene) if repairs else [])
    if scene.trials.are_spent:
        return
    likely = running or repairs
    if len(likely) == 1:
        source, hint, is_certain = likely[0]
        yield (fix if running or is_certain else guess)(hint, source)
    elif running:
        readings = either([quoted(on_one_line(each.source)) for each in likely[:_MOST_NAMED]])
        if len(readings) <= _LONGEST_NAMED:
            yield fix(f"This could mean {readings}.")
        yield from unbalanced(scene)
        yield fix("A bracket or a separator is wrong, here or earlier.")


def _distinct_running(scene: Scene, repairs: list[Repair]) -> list[Repair]:
    """The repairs that run. Of those that print, give and assign the same, only the first stays."""
    by_effect: dict[object, Repair] = {}
    for each in repairs:
        if scene.trials.are_spent:
            break
        outcome, printed, variables = scene.trials.run(each.source)
        if isinstance(outcome, Result):
            values = [it for it in (outcome.value, *variables.values()) if it is not None]
            effect = (tuple(printed), *(brief(value, _COMPARED) for value in values))
            by_effect.setdefault(effect, each)
        elif isinstance(outcome, MooAbort):  # it may yet be right
            by_effect[each] = each
    return list(by_effect.values())


def _joining(scene: Scene) -> list[Repair]:
    """Between two strings in a call, a `+` may be missing just as well as a comma."""
    is_in_a_call = scene.unclosed and scene.kind(scene.unclosed[-1]) == "("
    if is_in_a_call and scene.has_kinds(scene.here - 1, "STRING STRING"):
        mended = scene.edited((scene.span(scene.here, scene.here), "+ "))
        return [Repair(mended, "To join strings, write `+` between them.")]
    return []


def _least_odd_repairs(scene: Scene) -> list[Repair]:
    """A repair for each of the least odd programs that one change can make."""
    programs: dict[object, tuple[int, Repair]] = {}
    # The nearest to the failure go first, and there a replacement goes last.
    for change in sorted(_changes(scene), key=lambda it: (-it.at, bool(it.old and it.new))):
        if scene.trials.are_spent:
            return []
        each = _repair_by(scene, change)
        program = scene.trials.parse(each.source)
        if program and not scene.empties_a_block(each.source):
            oddities = count_oddities(program) + _makes_a_parenthesis_needless(scene, change)
            programs.setdefault(tree.shape(program), (oddities, each))
    least = min((oddities for oddities, _ in programs.values()), default=0)
    return [each for oddities, each in programs.values() if oddities == least]


def _makes_a_parenthesis_needless(scene: Scene, change: Change) -> bool:
    """People forget to close a parenthesis far more often than they open one for nothing."""
    at, old, new = change
    if (old, new) == ("(", ""):
        return True
    holds_one_token = scene.kind(at - 2) == "(" and scene.kind(at - 3) not in ("NAME", *KEYWORDS)
    return new == ")" and (holds_one_token or scene.kind(at - 1) == "(")


def _repair_by(scene: Scene, change: Change) -> Repair:
    at, old, new = change
    if old:
        action = f"Write {mark_name(new, 'a ')} in place of the" if new else "Take out the stray"
        source = scene.edited((scene.token(at).span, new))
        return Repair(source, f"{action} {mark_name(old)}{scene.on_line(at)}.")
    source = scene.edited(scene.insertion(at, new))
    if scene.unclosed and CLOSERS[scene.kind(scene.unclosed[-1])] in new.split():
        return Repair(source, scene.how_to_close(scene.unclosed[-1]), is_certain=at == scene.here)
    return Repair(source, f"Add the missing {mark_name(new)}.")


def _changes(scene: Scene) -> Iterator[Change]:
    """The single changes that make the input grammatical."""
    terminals = [terminal_of(token) for token in scene.tokens]
    progress = Progress(scene.dialect)
    if len(terminals) < 2 or progress.could_end_with(terminals):
        return  # there is nothing to go by, or nothing that punctuation can mend
    for index, terminal in enumerate([*terminals, ""]):
        if index >= scene.here - _REACH or scene.starts_statement(index):
            for change in _plausible_changes(scene, index):
                new = map(terminal_of, tokenize(change.new))
                rest = islice(terminals, index + 1 if change.old else index, None)
                if progress.could_end_with(chain(new, rest)):
                    yield change
        if scene.trials.are_spent or not progress.advance(terminal):
            return


def _plausible_changes(scene: Scene, index: int) -> Iterator[Change]:
    """The changes at one token that are worth checking against the grammar."""
    marks = [*_MARKS, "->"] if "->" in scene.words else [*_MARKS]
    insertions = marks[:]
    if scene.unclosed and not scene.kind(scene.here):  # closing all that is open is one change
        closers = " ".join(CLOSERS[scene.kind(opener)] for opener in reversed(scene.unclosed))
        insertions += [closers, closers.replace("end", "; end", 1)]
    for mark in insertions:
        if _is_plausible(scene, index, index, mark):
            yield Change(index, "", mark)
    kind, text, _ = scene.token(index)
    if kind in _MARKS:
        for mark in marks:
            if _is_plausible(scene, index, index + 1, mark):
                yield Change(index, kind, mark)
        yield Change(index, kind, "")
    elif kind == "NAME" and text.lower() not in scene.variables:
        for cut in range(1, len(text)):  # a lost bracket joins two words, as in `lengthx)`
            if text[cut:].lower() in scene.variables or text[cut:].isdigit():
                yield Change(index, text, f"{text[:cut]}({text[cut:]}")
                yield Change(index, text, f"{text[:cut]}[{text[cut:]}")


def _is_plausible(scene: Scene, first: int, stop: int, mark: str) -> bool:
    """Whether a mark could be meant in place of the tokens from `first` up to `stop`.

    Only a separator is in doubt, as between two values an operator may be what is missing.
    """
    is_at_a_break = scene.kind(stop) in ("", *KEYWORDS - {"in"}) or "\n" in scene.gap(stop)
    if mark[0] not in ",;" or is_at_a_break:
        return True
    if first == stop and scene.word(first - 1)[-1:].isalnum() and not scene.gap(stop):  # as in 2x
        return False
    if mark == ",":
        return True
    start = scene.statement_start(first - 1)
    return _is_a_statement(scene, start, first) and _starts_a_statement(scene, stop, start)


def _is_a_statement(scene: Scene, first: int, stop: int) -> bool:
    """Whether these tokens assign, call or return, and do not end in an unknown word."""
    is_unknown = scene.kind(stop - 1) == "NAME" and scene.word(stop - 1) not in scene.variables
    if is_unknown and scene.kind(stop - 2) != ".":
        return False
    return any(
        scene.kind(index) in ("=", "return") or scene.has_kinds(index, "NAME (")
        for index in range(first, stop)
    )


def _starts_a_statement(scene: Scene, index: int, previous_start: int) -> bool:
    """Whether the code from here assigns, calls, or uses what the previous statement assigned."""
    if scene.kind(index) not in ("NAME", "{", "`"):
        return False
    assigns = "=" in (scene.kind(index + 1), scene.kind(scene.after(index + 1)))
    calls = scene.kind(index + 1) in ("(", ":")
    later_words = map(scene.word, range(index, len(scene.tokens)))
    return assigns or calls or scene.word(previous_start) in later_words


def semicolon(scene: Scene) -> Iterator[Fix]:
    """A `;` that is plainly missing, in an input that has further mistakes."""
    is_missing = scene.kind(scene.here) and ";" in scene.expected and "if" not in scene.expected
    if is_missing and _is_plausible(scene, scene.here, scene.here, ";"):
        source, hint, _ = _repair_by(scene, Change(scene.here, "", ";"))
        yield fix(hint, source)


def unbalanced(scene: Scene) -> Iterator[Fix]:
    """A hint, with no mended code, on a bracket or block that does not balance."""
    found = scene.kind(scene.here)
    if not scene.unclosed:
        if found in CLOSERS.values() and found != "'":
            yield fix(f"This `{found}` has nothing to close.")
        return
    opener = scene.unclosed[-1]
    is_overdue = scene.kind(opener) not in BLOCKS or found in ("", ";", *CLOSERS.values())
    if is_overdue and opener not in scene.partners:
        yield fix(scene.how_to_close(opener))
