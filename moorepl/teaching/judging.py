"""Whether a learner's input does what an exercise asks. Both it and the model answer are run."""

from typing import NamedTuple

from moorepl.session import Result, Session
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.equality import equal
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import brief
from moorepl.values.types import Value, noun

Outcome = Result | MooException
_WRITTEN_OUT = (
    tree.Literal,
    tree.ListDisplay,
    tree.MapDisplay,
    tree.Pair,
    tree.Return,
    tree.Assign,
)


class Goal(NamedTuple):
    outcome: Result | MooError
    changes: dict[str, Value]  # the variables that the model answer sets


def same(one: Value | None, other: Value | None) -> bool:
    """Stricter than equal(): true is not 1, at any depth that a lesson would show."""
    if one is None or other is None:
        return one is other
    alike = equal(one, other, case_matters=True)
    return alike and brief(one, 10_000) == brief(other, 10_000)


def goal_of(answer: str, session: Session) -> Goal:
    """Run the model answer."""
    before = dict(session.variables)
    try:
        outcome = session.run(answer)
    except MooError as error:
        return Goal(error, {})
    changes = {
        name: value for name, value in session.variables.items() if value is not before.get(name)
    }
    return Goal(outcome, changes)


def objection(goal: Goal, outcome: Outcome, session: Session) -> str:
    """Why an attempt falls short; nothing if it passes."""
    model = goal.outcome
    if isinstance(model, MooError):
        raised_it = isinstance(outcome, MooError) and same(outcome.code, model.code)
        return "" if raised_it else f"that does not raise {brief(model.code)}"
    if isinstance(outcome, MooException):
        return "that gave an error"
    for name, wanted in goal.changes.items():
        if name not in session.variables:
            return f"{name} has no value yet"
        if not same(session.variables[name], wanted):
            return f"{name} is {brief(session.variables[name])}"
    if not goal.changes and not same(outcome.value, model.value):
        if outcome.value is None or model.value is None:
            return "that is not the result asked for"
        if type(outcome.value) is not type(model.value):
            return f"that is {noun(outcome.value)}, and the answer is {noun(model.value)}"
        return "that is not the value asked for"
    if _computes(model.program, session) and not _computes(outcome.program, session):
        return "that is the right value, but let MOO work it out for you"
    return ""


def _computes(program: list[Node], session: Session) -> bool:
    """Whether a program does more than write a value out and perhaps name it."""
    nodes = list(tree.walk(program))
    named = {variable.name for node in nodes for variable in tree.assigned(node)}
    given = session.own_variables().keys() - named
    return any(
        node.name in given
        if isinstance(node, tree.Variable)
        else not isinstance(node, _WRITTEN_OUT)
        for node in nodes
    )
