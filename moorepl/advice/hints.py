"""The advice under an error: a hint of up to three sentences, and the mended input with notes."""

from collections.abc import Iterator

from moorepl.advice.backquotes import advice_on_backquotes
from moorepl.advice.flow import is_stuck
from moorepl.advice.languages import pointer_to_help, reminders
from moorepl.advice.mending import Mending, is_long, mend
from moorepl.advice.notes import Notes
from moorepl.advice.report import Advice
from moorepl.advice.scene import Scene, scene_of
from moorepl.advice.source_code import on_one_line, tidied
from moorepl.advice.trials import Trials
from moorepl.markup import quoted
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.values.errors import MooAbort, MooError, MooException, MooSyntaxError
from moorepl.values.limits import fits_a_trial
from moorepl.values.literals import shortened

_MOST_SENTENCES = 3
_LONGEST_SENTENCE = 400  # a longer one would only quote the user's code back at them
_LONGEST_QUOTE = 60
_LONGEST_QUOTED_INPUT = 200
_LONGEST_LINE = 1000
_MOST_LINES = 5
_ABORTS = {"time": "takes long to end", "server": "needs a server", "library": "needs a library"}


def advise(error: MooException, before: Session) -> Advice:
    """The advice for the shell. A bug in an adviser must not cost the user their error report."""
    try:
        return advice_on(error, before)
    except Exception:
        return Advice(error.why)


def advice_on(error: MooException, before: Session) -> Advice:
    """The advice on an error. `before` has the variables that the input started with."""
    if not fits_a_trial(error.source):
        return Advice(error.why)
    trials = Trials(error.source, before)
    scene = scene_of(error, trials)
    if advice := advice_on_backquotes(scene):
        return advice
    mending = mend(error, trials)
    offer = _offer(scene, mending)
    is_mended = bool(offer.mended)
    quote = [] if is_mended else list(_quoted_input(scene, mending))
    # One sign of a language is enough only if an adviser saw a habit that it could not mend.
    is_stuck_on_a_habit = mending.fixes and isinstance(mending.outcome, MooSyntaxError)
    pointer = pointer_to_help(scene, signs_needed=1 if is_stuck_on_a_habit else 2)
    sentences = _sentences(scene, mending) + quote + pointer

    # If there are too many sentences, keep those that say what the mended code cannot show.
    needed = [fix.hint for fix in mending.fixes if fix.states_difference or not fix.sources]
    ranked = [it for it in dict.fromkeys(pointer + needed + quote + sentences) if it in sentences]
    left_out = ranked[_MOST_SENTENCES:]
    hint = " ".join(_placed(it, mending) for it in sentences if it not in left_out)
    warnings = [sentence for sentence in left_out if sentence in needed and is_mended]
    return offer._replace(hint=hint, notes=(*offer.notes, *warnings))


def _placed(sentence: str, mending: Mending) -> str:
    """The sentence, after the place of its mistake if that is not the reported one."""
    places = [fix.place for fix in mending.fixes if fix.hint == sentence]
    return f"{places[0]}: {sentence}" if places and all(places) else sentence


def _sentences(scene: Scene, mending: Mending) -> list[str]:
    """All that there is to say about the error and each mistake, in order and without repeats."""
    # A mistake that is further on may have been mended first, but the reported one is named first.
    fixes = [fix for fix in mending.fixes if fix.hint and not fix.place][:1] + list(mending.fixes)
    hints = [fix.hint for fix in fixes if 0 < len(fix.hint) <= _LONGEST_SENTENCE]
    why = scene.error.why
    # Once an adviser knows what a name was meant for, it is no help to say that it is unknown.
    if hints and isinstance(scene.node, tree.Variable | tree.Property | tree.VerbCall):
        why = ""
    sentences = [*_stuck_loop(scene), why, *hints, *_passed_catch(scene)]
    return [sentence for sentence in dict.fromkeys(sentences) if sentence]


def _stuck_loop(scene: Scene) -> Iterator[str]:
    """After the time limit, a sentence on the innermost `while` that cannot end."""
    if isinstance(scene.error, MooAbort) and scene.error.kind == "time":
        for node in [scene.node, *scene.around(scene.error.span)]:
            if isinstance(node, tree.While) and is_stuck(node):
                test = shortened(scene.code_of(node.test), _LONGEST_QUOTE)
                yield f"Nothing in this `while` changes what it tests, {quoted(test)}."
                return


def _passed_catch(scene: Scene) -> Iterator[str]:
    """A sentence on the innermost catch or `try` that guards the failing part, and let it pass."""
    if not isinstance(scene.error, MooError):
        return
    for node in scene.around(scene.error.span):
        if isinstance(node, tree.Catch) and scene.position < node.body.span.end:
            guard, codes = "catch", node.codes
        elif isinstance(node, tree.TryExcept) and scene.position < node.handlers[0].span.start:
            guard, codes = "`except`", [code for it in node.handlers for code in it.codes]
        else:
            continue
        names = quoted(shortened(", ".join(map(scene.code_of, codes)), _LONGEST_QUOTE))
        yield f"The {guard} names only {names}, so this error passes it; `ANY` catches all."
        return


def _offer(scene: Scene, mending: Mending) -> Advice:
    """The mended input, if it can be offered. A short one must run, and a long one must parse."""
    source, outcome = mending.source, mending.outcome
    is_ungrammatical = isinstance(outcome, MooSyntaxError) and outcome.expected
    # A fix with no hint is only a step, such as from a method to a function that MOO lacks too.
    is_half_done = isinstance(outcome, MooSyntaxError) and not all(it.hint for it in mending.fixes)
    if source == scene.source or is_ungrammatical or is_half_done:
        return Advice()
    notes = _notes_on(scene, mending) if isinstance(outcome, Result) else ()
    if is_long(scene.source):
        lines = _changed_lines(scene.source, source)[:_MOST_LINES]
        return Advice("", tidied(source), tuple(lines), notes) if lines else Advice()
    if isinstance(outcome, Result) and len(source) <= _LONGEST_LINE:
        return Advice("", tidied(source), notes=notes)
    return Advice()


def _notes_on(scene: Scene, mending: Mending) -> tuple[str, ...]:
    """The notes on mended code that runs."""
    one_line = on_one_line(mending.source)  # some notes are only for a single line
    outcome, printed, _ = scene.trials.run(one_line)
    notes = Notes().on(one_line, scene.session, outcome, printed, None)
    return (*notes, *reminders(scene, mending.fixes))


def _changed_lines(typed: str, mended: str) -> list[tuple[int, str]]:
    """The number and the new code of each line that was mended."""
    changed = []
    for number, (old, new) in enumerate(zip(typed.split("\n"), mended.split("\n"), strict=False)):
        if old.strip() != new.strip() and 0 < len(new.strip()) <= _LONGEST_LINE:
            changed.append((number + 1, new.strip()))
    return changed


def _quoted_input(scene: Scene, mending: Mending) -> Iterator[str]:
    """A sentence that quotes mended code which compiles but does not run, and says why not."""
    source, failure = on_one_line(mending.source), mending.outcome
    if mending.source == scene.source or len(source) > _LONGEST_QUOTED_INPUT:
        return
    start = f"That makes it {quoted(source)}, but"
    if isinstance(failure, MooAbort):
        yield f"{start} it then {_ABORTS.get(failure.kind, 'is too large to be tried')}."
    elif isinstance(failure, MooError) and isinstance(failure.node, tree.Variable):
        yield f"{start} `{failure.source[slice(*failure.span)]}` has no value yet."
    elif isinstance(failure, MooError) and mending.fixes[-1].sources:  # or else a hint says why
        yield f"{start} it then raises {failure.label}."
