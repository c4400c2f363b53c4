"""Mending an input, slip by slip. Advisers only propose; here each proposal is tried."""

import re
from typing import Any, NamedTuple

from moorepl.advice.advisers import fixes
from moorepl.advice.notes.in_text import surprises_in_text
from moorepl.advice.scene import Fix, Scene, Trials
from moorepl.advice.text import Text
from moorepl.evaluator.compiler import Code
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.syntax.tokens import tokenize
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError, MooException, MooSyntaxError, Span
from moorepl.values.limits import fits_a_trial
from moorepl.values.nesting import Collection

_SHORT_LINES, _SHORT_LENGTH = 4, 120  # the most in an input that is offered whole
_MOST_SLIPS = 20  # in one input


class Doubt(MooException):
    """Mended code runs, but seldom means what it says."""


class Mending(NamedTuple):
    """How far an input has been mended."""

    source: str
    failure: MooException | None  # what is still wrong with it
    hints: tuple[str, ...] = ()  # one for each slip
    guess: str = ""  # the hint of a guess at its syntax; guess upon guess could mean anything

    def is_done(self, must_run: bool) -> bool:
        return self.failure is None or not (must_run or isinstance(self.failure, MooSyntaxError))


def mend(error: MooException, before: Session) -> Mending:
    start = Mending(error.source, error)
    if not fits_a_trial(error.source):
        return start
    # Most verbs need a server or arguments to run, so a long input need only come to compile.
    must_run = not (isinstance(error, MooSyntaxError) and is_long(error.source))
    return _mend(start, Trials(error.source, before), must_run)


def is_long(source: str) -> bool:
    """Whether an input is too much to offer whole, on one line."""
    rows = [row.strip() for row in source.rstrip().split("\n")]
    return len(rows) > _SHORT_LINES or (len(rows) > 1 and len(" ".join(rows)) > _SHORT_LENGTH)


def _mend(so_far: Mending, trials: Trials, must_run: bool) -> Mending:
    """Take the first fix that gets past the failure, and go on to the next slip."""
    error = so_far.failure
    if error is None or so_far.is_done(must_run) or len(so_far.hints) == _MOST_SLIPS:
        return so_far
    for fix in fixes(Scene(error, trials)):
        if trials.are_spent:
            break
        hints, guess = (*so_far.hints, fix.hint), so_far.guess
        if not fix.sources:
            return so_far._replace(hints=hints)
        if fix.is_guess and isinstance(error, MooSyntaxError):
            if guess not in ("", fix.hint):
                continue
            guess = fix.hint
        if step := _best_step(fix, error, trials):
            mending = _mend(step._replace(hints=hints, guess=guess), trials, must_run)
            if mending.is_done(must_run) or not fix.is_guess:
                return mending
    return so_far


def _best_step(fix: Fix, error: MooException, trials: Trials) -> Mending | None:
    """Of a fix's sources that get past the error, the first that runs, or compiles, or any."""
    past = []
    for source in fix.sources:
        if _words(source) == _words(error.source) or trials.are_spent:
            continue
        outcome = trials.run(source)
        if isinstance(outcome, Result):
            doubt = _doubt(source, outcome, trials)
            return Mending(_with_lists_shown(source, outcome, trials), doubt)
        if _is_raised_on_purpose(outcome):
            return Mending(source, None)
        if _is_past(error, outcome):
            past.append(Mending(source, outcome))
    return min(past, key=lambda step: _does_not_parse(step.failure), default=None)


def _does_not_parse(error: MooException | None) -> bool:
    return isinstance(error, MooSyntaxError) and error.node is None


def _words(source: str) -> list[str]:
    return [token.text for token in tokenize(source)]


def _is_raised_on_purpose(error: MooException) -> bool:
    is_raise = isinstance(error.node, tree.Call) and error.node.name.lower() == "raise"
    return is_raise and isinstance(error, MooError) and not error.why


def _is_past(old: MooException, new: MooException) -> bool:
    if isinstance(old, MooSyntaxError):
        return True  # the edit may hold further slips, so only the rest of the mending can tell
    if isinstance(new, MooSyntaxError):
        return new.node is not None  # another language's function, for an idiom to replace
    return isinstance(new, MooError) and _identity(old) != _identity(new)


def _identity(error: MooException) -> tuple[object, ...]:
    """What failed, how and where, in terms that an edit inside the failing part does not change."""
    start, end = error.node.span if error.node else Span(0, 0)
    return type(error.node), error.label, start, len(error.source) - end


def _doubt(source: str, result: Result, trials: Trials) -> Doubt | None:
    for surprise in surprises_in_text(source, result.program, trials.before):
        if not surprise.rule.startswith("constant"):  # a variable may well be called `list`
            return Doubt(surprise.text)
    return None


def _with_lists_shown(source: str, result: Result, trials: Trials) -> str:
    """Code that runs, with toliteral() wherever it would show a list only as "{list}"."""
    shown = [text for text in (*trials.printed, result.value) if isinstance(text, str)]
    if not any("{list}" in text or "[map]" in text for text in shown):
        return source
    collections = set()

    def watched(node: Node, code: Code) -> Code:
        def run() -> Any:
            value = code()
            if isinstance(value, Collection):
                collections.add(node.span)
            return value

        return run

    trials.run(source, watched)
    joins = re.compile(r"(?i)tostr\(|\w+:tell\(")
    calls = [it for it in tree.walk(result.program) if isinstance(it, tree.Call | tree.VerbCall)]
    calls = [call for call in calls if joins.match(source, call.span.start)]
    spans = collections & {argument.span for call in calls for argument in call.arguments}
    return Text(source).edited(*((span, f"toliteral({source[slice(*span)]})") for span in spans))
