"""Notes on an answer that differs from a server's, or from the one that an example gives."""

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from moorepl.dialects import (
    DIALECTS,
    LAMBDAMOO,
    LAMBDAMOO_WITH_ADDITIONS,
    MANUAL,
    TOASTSTUNT,
    Dialect,
)
from moorepl.functions.registry import FUNCTIONS, signature_of
from moorepl.markup import protected
from moorepl.reading.examples import Example
from moorepl.session import Outcome, Result, Session
from moorepl.syntax import tree
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import BRACKET_NESTING, LITERALS, tokenize, words_in
from moorepl.values.errors import MooAbort, MooError, MooSyntaxError
from moorepl.values.limits import TRIAL_SECONDS
from moorepl.values.literals import brief, shortened, visible
from moorepl.values.scalars import Err

_COMPARED = 2_000  # characters of a result, or of what is printed
_SHOWN = 60
_DIFFERING_NODES = (tree.Property, tree.VerbCall, tree.Catch, tree.TryExcept)
_DIFFERING_OPERATORS = ("%", "^", "<<", ">>")
_IN_LITERALS = {*LITERALS, "true", "false", "{", "}", "[", "]", ",", "->", "-"}
_MEANS_RAISED = r"(?i)\s*(?:\(\s*error\b|error\b|\(?\s*raised\b)"


def _first_lines(printed: list[str]) -> list[str]:
    """The start of what a run printed, which is all that is compared."""
    lines = []
    room = _COMPARED
    for line in printed:
        if room <= 0:
            break
        lines.append(line[:_COMPARED])
        room -= len(line) + 1
    return lines


class _Answer(NamedTuple):
    """How a run ended, in a form that can be compared across dialects."""

    is_raised: bool
    literal: str  # of its result or its error; empty if it has neither


def _answer_of(outcome: Outcome) -> _Answer:
    if isinstance(outcome, Result):
        return _Answer(False, "" if outcome.value is None else brief(outcome.value, _COMPARED))
    return _Answer(True, brief(outcome.code, _COMPARED) if isinstance(outcome, MooError) else "")


def _in_words(answer: _Answer) -> str:
    if answer.is_raised:
        return f"raises {answer.literal}" if answer.literal else "does not compile this"
    return f"gives {answer.literal or 'no result'}"


def _run_in(dialect: Dialect, code: str, before: Session) -> tuple[_Answer, list[str]] | None:
    """The answer and the printed lines in another dialect, or None if they cannot be compared."""
    session = before.copy(only=words_in(code))
    session.seconds = TRIAL_SECONDS  # a large variable is slow to carry over
    session = session.in_dialect(dialect)
    outcome, printed, _ = session.trial(code)
    if isinstance(outcome, MooAbort):
        raise outcome
    if session.set_aside or outcome.varied:
        return None
    return _answer_of(outcome), _first_lines(printed)


def could_differ_on_a_server(result: Result, nodes: Iterable[tree.Node]) -> bool:
    """Whether a run used anything that a server may do differently.

    Most inputs do not, and so need not be run again in the servers' dialects.
    """
    if result.wrapped or result.added_to_list:
        return True
    for node in nodes:
        if isinstance(node, _DIFFERING_NODES):
            return True
        if isinstance(node, tree.Binary) and node.symbol in _DIFFERING_OPERATORS:
            return True
        if isinstance(node, tree.Call) and not _is_the_same_everywhere(node.name.lower()):
            return True
    return False


def _is_the_same_everywhere(name: str) -> bool:
    """Whether ToastStunt has a function, and the function cannot know which dialect it is in."""
    return bool(signature_of(name, TOASTSTUNT)) and not FUNCTIONS[name].takes_context


def on_servers(
    code: str, before: Session, outcome: Outcome, shown: list[str], nodes: Iterable[tree.Node]
) -> Iterator[str]:
    """A note on the servers that would answer differently, as the default dialect is neither.

    `nodes` are those of the code, if it ran to its end.
    """
    if before.dialect != MANUAL or isinstance(outcome, MooSyntaxError) or outcome.varied:
        return
    if isinstance(outcome, Result) and not could_differ_on_a_server(outcome, nodes):
        return
    if isinstance(outcome, MooError) and outcome.node is None:
        return  # the code ran, and only showing its result failed
    our_lines = _first_lines(shown)
    ours = _answer_of(outcome), our_lines
    differing = []
    for server in (TOASTSTUNT, LAMBDAMOO):
        theirs = _run_in(server, code, before)
        if theirs is None or theirs == ours:
            continue
        if server == LAMBDAMOO and _run_in(LAMBDAMOO_WITH_ADDITIONS, code, before) != theirs:
            continue  # it only lacks one of ToastStunt's additions, which needs no note
        answer, printed = theirs
        words = _in_words(answer)
        new_lines = [line for line in printed if line not in our_lines]
        if answer == ours[0]:
            words = f"prints {visible(new_lines[0])}" if new_lines else "prints other lines"
        differing.append(f"{server.name} {protected(shortened(words, _SHOWN))}")
    if differing:
        yield f"on a server this differs: {', and '.join(differing)}"


def leading_literal(answer: str) -> str:
    """The text of the literal with which an answer starts; nothing if it starts otherwise."""
    depth = 0
    for token in tokenize(answer):
        kind = token.text.lower() if token.kind == "NAME" else token.kind
        if kind not in _IN_LITERALS:
            break
        depth += BRACKET_NESTING.get(kind, 0)
        if depth == 0 and kind != "-":
            return answer[: token.end]
    return ""


def on_example(example: Example, code: str, before: Session, outcome: Outcome) -> Iterator[str]:
    """A note on an example whose stated answer is not the real one, or looks like code."""
    literal = leading_literal(example.answer)
    if _could_be_code(example.answer, literal, code, before):
        note = f"what follows {example.mark} is read as an example's answer, and did not run"
        if example.mark == "=>":
            note += "; MOO has no arrow functions, and compares with >="
        yield note
        return
    # The stated answer is read in ToastStunt, whose 64-bit integers can hold any answer.
    said = before.copy(only=()).in_dialect(TOASTSTUNT).trial(literal).outcome
    if not isinstance(said, Result) or said.value is None:
        return
    text = brief(said.value, _COMPARED)
    says_raised = re.match(_MEANS_RAISED, example.answer[len(literal) :])
    raises = example.mark in ("error-->", "raises") or (type(said.value) is Err and says_raised)
    # Examples often write a raised error as a plain answer, so a raised one always agrees.
    agreeing = [_Answer(True, text), _Answer(bool(raises), text)]
    if _answer_of(outcome) in agreeing:
        return
    note = f"the example says {protected(shortened(text, _SHOWN))}{' is raised' if raises else ''}"
    try:
        answers = {name: _run_in(dialect, code, before) for name, dialect in DIALECTS.items()}
    except MooAbort:
        answers = {}
    if holds := [name for name, found in answers.items() if found and found[0] in agreeing]:
        note += f", which holds in {' and '.join(holds)}"
    yield f"{note}; to compare two values, write >=" if example.mark == "=>" else note


def _could_be_code(answer: str, literal: str, code: str, before: Session) -> bool:
    """Whether an answer is MOO code beyond a literal, or a function's body, as in `x => x * 2`."""
    progress = Progress(before.dialect)
    progress.feed(answer)
    rest = [token.text for token in tokenize(answer[len(literal) :]) if token.kind != ";"]
    parameter = code.rpartition("=")[2].strip("({ })")
    return bool(rest) and (progress.is_whole or (parameter.isidentifier() and parameter in rest))
