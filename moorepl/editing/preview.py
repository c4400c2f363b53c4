"""The answer to what is being typed, found without side effects and without delay."""

from moorepl.evaluator.objects import is_print
from moorepl.reading.inputs import as_one_program
from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.values.limits import fits_a_trial
from moorepl.values.literals import brief

SECONDS = 0.02


def preview(text: str, typed: bool, session: Session, width: int, seconds: float = SECONDS) -> str:
    """The start of the literal that Enter would show, where that is sure and worth showing."""
    result = tried(text, typed, session, seconds)
    if result is None or result.value is None:
        return ""
    # The 0 or 1 that a printing call gives is not what it was typed for.
    if _is_plain_literal(result.program) or is_print(result.program[-1]):
        return ""
    return brief(result.value, width)


def tried(text: str, typed: bool, session: Session, seconds: float) -> Result | None:
    """The result of one whole input, if it comes in time and would be the same again."""
    if not text or not fits_a_trial(text, seconds):
        return None
    try:
        program = as_one_program(text, session, typed)
        outcome = session.trial(program, seconds).outcome if program else None
    except Exception:  # a fault of ours: Enter will report it, and a key must not
        return None
    return outcome if isinstance(outcome, Result) and not outcome.varied else None


def _is_plain_literal(program: list[tree.Node]) -> bool:
    return all(map(_is_part_of_literal, tree.walk(program)))


def _is_part_of_literal(node: tree.Node) -> bool:
    if isinstance(node, tree.Unary):
        return node.symbol == "-" and isinstance(node.operand, tree.Literal)
    return isinstance(node, tree.Literal | tree.ListDisplay | tree.MapDisplay | tree.Pair)
