"""`.compare`: shows the answer that each dialect gives for the same code."""

from moorepl.advice.report import heading
from moorepl.dialects import DIALECTS, Dialect
from moorepl.evaluator.compiler import Code
from moorepl.markup import Line
from moorepl.session import Session
from moorepl.syntax import tree
from moorepl.values.errors import MooAbort, MooError, MooException
from moorepl.values.literals import brief
from moorepl.values.portability import obstacle
from moorepl.values.scalars import Err

_LONGEST_ANSWER = 500


class _CannotHold(MooAbort):
    """The code read a variable whose value the dialect cannot hold, such as a map in LambdaMOO."""


def compare(code: str, session: Session) -> list[Line]:
    """Return a line for each dialect. The code runs on copies, so no variable changes.

    The dialects share the session's time limit, in equal parts.
    """
    width = max(map(len, DIALECTS)) + 2
    return [
        [("heading", name.ljust(width)), *_answer(code, session, dialect)]
        for name, dialect in DIALECTS.items()
    ]


def _answer(code: str, session: Session, dialect: Dialect) -> Line:
    """Return the code's result or error in one dialect."""
    scratch = session.in_dialect(dialect)
    scratch.seconds = session.seconds / len(DIALECTS)
    scratch.output = lambda _text: None
    for name in scratch.set_aside:
        scratch.variables.pop(name, None)

    def guard(node: tree.Node, read: Code) -> Code:
        """Make the reading of such a variable say why it fails, in place of E_VARNF."""
        if not (isinstance(node, tree.Variable) and node.name in scratch.set_aside):
            return read

        def guarded() -> object:
            if node.name not in scratch.variables:
                what = obstacle(scratch.set_aside[node.name], dialect)
                raise _CannotHold(f"cannot hold the variable {node.name}, which has {what} in it")
            return read()

        return guarded

    try:
        value = scratch.run(code, guard if scratch.set_aside else None).value
    except _CannotHold as refusal:
        return [("hint", refusal.message)]
    except MooException as error:
        if isinstance(error, MooAbort) and error.kind == "time":
            share = f"each dialect has a third of the limit of {session.seconds:g} s"
            return [("error", f"Stopped: time limit reached ({share})")]
        if isinstance(error, MooError) and isinstance(error.code, Err):
            return [("error", f"raises {heading(error)}")]
        return [("error", heading(error))]
    return [("faint", "no result")] if value is None else [("code", brief(value, _LONGEST_ANSWER))]
