"""Mending an input, one mistake at a time.

The advisers propose fixes for the first failure. Each is tried, and the first that gets past the
failure is taken. If the input then fails in another way, the advisers are asked about that.
"""

from typing import NamedTuple

from moorepl.advice.advisers import advisers_for
from moorepl.advice.fix import Fix
from moorepl.advice.scene import Scene, scene_of
from moorepl.advice.source_code import on_one_line
from moorepl.advice.trials import Trials
from moorepl.session import Outcome, Result
from moorepl.values.errors import MooError, MooException, MooSyntaxError

# The most in an input that is shown whole.
_SHORT_LINES = 4
_SHORT_LENGTH = 120


class Mending(NamedTuple):
    """How far an input has been mended."""

    source: str
    outcome: Outcome  # of running that source
    fixes: tuple[Fix, ...] = ()  # one for each mistake
    guesser: object = None  # the adviser or row that has guessed at its syntax, if one has


def mend(error: MooException, trials: Trials) -> Mending:
    # Most verbs need a server or arguments to run, so a long input need only come to compile.
    must_run = not (isinstance(error, MooSyntaxError) and is_long(error.source))
    return _mend_further(Mending(error.source, error), trials, must_run)


def is_long(source: str) -> bool:
    """Whether an input is too much to show whole under its error."""
    lines = source.rstrip().count("\n") + 1
    return lines > _SHORT_LINES or (lines > 1 and len(on_one_line(source)) > _SHORT_LENGTH)


def _is_done(outcome: Outcome, must_run: bool) -> bool:
    if must_run:
        return isinstance(outcome, Result)
    return not isinstance(outcome, MooSyntaxError)


def _mend_further(so_far: Mending, trials: Trials, must_run: bool) -> Mending:
    error = so_far.outcome
    if isinstance(error, Result) or _is_done(error, must_run):
        return so_far
    scene = scene_of(error, trials)
    for adviser in advisers_for(scene):
        for fix in adviser(scene):
            fixes = (*so_far.fixes, _worded(fix, scene, so_far.fixes))
            if not fix.sources:
                return so_far._replace(fixes=fixes)
            guesser = so_far.guesser
            if fix.is_guess and isinstance(error, MooSyntaxError):
                guesser = fix.row or adviser
                if so_far.guesser not in (None, guesser):
                    continue  # two different guesses could make anything run
            if step := _try_sources(fix, scene):
                mending = _mend_further(Mending(*step, fixes, guesser), trials, must_run)
                # Only a run can tell whether a guess from the table is right.
                is_confirmed = _is_done(mending.outcome, must_run or fix.row is not None)
                if is_confirmed or not fix.is_guess:
                    return mending
    return so_far


def _worded(fix: Fix, scene: Scene, earlier: tuple[Fix, ...]) -> Fix:
    """The fix with its hint, and with its place if it is not for the reported mistake."""
    for_reported = [each for each in earlier if not each.place]
    # A fix with no hint turns the mistake into a call, and leaves the words to that call's fix.
    is_that_call = scene.node is not None and not any(each.hint for each in for_reported)
    is_elsewhere = for_reported and not is_that_call
    place = fix.place or (scene.place(*fix.sources[:1]) if is_elsewhere else "")
    return fix._replace(hint=fix.hint or scene.error.why, place=place)


def _try_sources(fix: Fix, scene: Scene) -> tuple[str, Outcome] | None:
    """The first of a fix's sources that runs, or else the first that gets past the failure."""
    second_best = None
    for source in fix.sources:
        is_the_same = source.split() == scene.source.split()
        if is_the_same or scene.trials.are_spent or scene.empties_a_block(source):
            continue
        outcome = scene.trials.run(source).outcome
        if isinstance(outcome, Result):
            return source, outcome
        if not second_best and _gets_past(scene.error, outcome):
            second_best = source, outcome
    return second_best


def _gets_past(old: MooException, new: MooException) -> bool:
    """Whether the new failure is another mistake, rather than the old one or the fix's own."""
    if isinstance(old, MooSyntaxError):
        return True  # the edited part may hold more mistakes, so only further mending can tell
    if isinstance(new, MooSyntaxError):
        return new.node is not None  # the fix calls an unknown function, which leads to its recipe
    if isinstance(old, MooError) and isinstance(new, MooError):
        return old.code != new.code or _failing_part(old) != _failing_part(new)
    return False


def _failing_part(error: MooError) -> tuple[type, int, int]:
    """The failing node's type, and the lengths of the source before it and after it.

    An edit inside that node changes none of these.
    """
    start, end = error.node.span if error.node else error.span
    return type(error.node), start, len(error.source) - end
