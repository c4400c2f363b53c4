"""The advice under an error: whole sentences, and the mended input if there is one."""

import re
from collections.abc import Iterator
from contextlib import suppress

from moorepl.advice.flow import is_stuck
from moorepl.advice.mending import Mending, is_long, mend
from moorepl.advice.report import Advice
from moorepl.advice.scene import Scene, Trials
from moorepl.advice.translation import finished
from moorepl.session import Session
from moorepl.syntax import tree
from moorepl.values.errors import MooAbort, MooError, MooException, MooSyntaxError
from moorepl.values.limits import fits_a_trial
from moorepl.values.literals import shortened

_MOST_HINTS = 3
_LONGEST_HINT = 200  # a longer one would only quote the user's code back at them
_LONGEST_QUOTE = 60
_LONGEST_LINE = 1000
_MOST_LINES = 5
_ABORTS = {"time": "takes long to end", "server": "needs a server", "library": "needs a library"}


def advise(error: MooException, before: Session) -> Advice:
    """Fixes are tried on `before`, which has the variables that the input started with."""
    with suppress(Exception):  # a fault in an adviser must not cost the user their own report
        if fits_a_trial(error.source):
            return advice_on(error, before)
    return Advice(error.why)


def advice_on(error: MooException, before: Session) -> Advice:
    trials = Trials(error.source, before)
    scene, mending = Scene(error, trials), mend(error, trials)
    hints = [*dict.fromkeys(it.hint for it in mending.fixes if 0 < len(it.hint) <= _LONGEST_HINT)]
    if len(hints) > _MOST_HINTS:  # the last says why the mending stopped, if it did
        hints = [*hints[: _MOST_HINTS - 1], hints[-1]]
    # Once an adviser knows what a name was meant for, that it is unknown is beside the point.
    is_about_a_name = isinstance(error.node, tree.Variable | tree.Property | tree.VerbCall)
    why = "" if hints and is_about_a_name else error.why
    hint = " ".join(filter(None, [*_stuck_loop(scene), why, *hints, *_passed_catch(scene)]))
    return Advice(hint) if mending.source == error.source else _offer(hint, mending, trials)


def _stuck_loop(scene: Scene) -> Iterator[str]:
    if isinstance(scene.error, MooAbort) and scene.error.kind == "time":
        for node in scene.around():
            if isinstance(node, tree.While) and is_stuck(node):
                test = shortened(scene.text(node.test), _LONGEST_QUOTE)
                yield f"Nothing in this `while` changes what it tests, `{test}`."
                return


def _passed_catch(scene: Scene) -> Iterator[str]:
    """What the innermost catch or `try` that guards the failing part does catch."""
    for node in scene.around() if isinstance(scene.error, MooError) else []:
        if isinstance(node, tree.Catch) and node.body.span.end > scene.position:
            guard, codes = "catch", node.codes
        elif isinstance(node, tree.TryExcept) and node.handlers[0].span.start > scene.position:
            guard, codes = "`except`", [code for it in node.handlers for code in it.codes]
        else:
            continue
        named = shortened(", ".join(map(scene.text, codes)), _LONGEST_QUOTE)
        yield f"The {guard} names only `{named}`, so this error passes it; `ANY` catches all."
        return


def _offer(hint: str, mending: Mending, trials: Trials) -> Advice:
    """The mended input as it is shown: by its lines, whole, or, if it still fails, in the hint."""
    source, failure, notes = mending.source, mending.failure, tuple[str, ...]()
    if isinstance(failure, MooSyntaxError) and failure.expected:
        return Advice(hint)
    if not is_long(trials.original):
        source = re.sub(r"\s*\n\s*([])}])?", lambda found: found[1] or " ", source.strip())
    if failure is None:
        source, notes = finished(source, trials, {fix.of for fix in mending.fixes})
    if is_long(trials.original):
        lines = _changed_lines(trials.original, source)[:_MOST_LINES]
        return Advice(hint, "" if failure else source.strip("\n"), tuple(lines), notes)
    if failure is None and len(source) <= _LONGEST_LINE:
        return Advice(hint, source, (), notes)
    is_unknown = isinstance(failure, MooSyntaxError) and failure.node  # a function
    if failure is None or is_unknown or len(source) > _LONGEST_HINT:
        return Advice(hint)
    return Advice(f"{hint} That makes it `{source}`, but {_trouble(failure)}.".lstrip())


def _trouble(failure: MooException) -> str:
    if isinstance(failure.node, tree.Variable):
        return f"`{failure.source[slice(*failure.node.span)]}` has no value yet"
    if isinstance(failure, MooError):
        return f"it then raises {failure.label}"
    if isinstance(failure, MooAbort):
        return f"it then {_ABORTS.get(failure.kind, 'is too large to be tried')}"
    return failure.message  # of a Doubt, or of the compiler


def _changed_lines(original: str, mended: str) -> list[tuple[int, str]]:
    pairs = enumerate(zip(original.split("\n"), mended.split("\n"), strict=False), start=1)
    changed = [(number, new.strip()) for number, (old, new) in pairs if old.strip() != new.strip()]
    return [(number, code) for number, code in changed if 0 < len(code) <= _LONGEST_LINE]
