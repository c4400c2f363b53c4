"""Finds out what an exercise asks for, by running its model answer in each case."""

from typing import NamedTuple

from moorepl.session import Result, Session
from moorepl.shell.loop import LAST_RESULT, CommandError
from moorepl.syntax import tree
from moorepl.tutorial import programs
from moorepl.tutorial.effects import Effect, Variables, effect_of, same
from moorepl.tutorial.lesson import Exercise
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import shortened


class Case(NamedTuple):
    """One set of starting values on which an answer is tried."""

    assignments: list[str]  # from its `Also:` paragraph; the first case has none
    assigned: set[str]  # the variables that those set
    variables: Variables
    model: Effect  # what the model answer does in this case


class Goal:
    """What an answer must do. `session` has the variables that the lesson has set so far."""

    cases: list[Case]  # the first has the values that the learner sees
    givens: Variables  # the variables that the learner is meant to start from
    variables: set[str]  # those that an answer must leave as the model answer does
    prints: bool  # whether an answer must print the same lines
    wants_value: bool  # whether an answer must give the same value
    calculates: bool  # whether the model answer does more than write out a value

    def __init__(self, exercise: Exercise, session: Session) -> None:
        self.exercise, self.session = exercise, session
        self.cases = [self._case(it) for it in [[], *exercise.cases.values()]]
        models = [case.model for case in self.cases]
        model = max(models, key=lambda it: len(it.program))  # one that raised has no program
        self.program = model.program
        self.prints = any(it.printed for it in models)
        start = self.cases[0].variables
        needed = programs.needed_names(self.program)
        self.calculates = programs.calculates(self.program) or bool(needed & start.keys())
        # A variable from an example or an earlier answer is a given only if this exercise uses it.
        assigned = model.changed | tree.assigned_names(self.program)
        used = exercise.names() | (needed - assigned)
        self.givens = {name: value for name, value in start.items() if name in used}
        gives_value = any(it.gives_value for it in models)
        self.variables = self._variables_that_count(model, gives_value) if self.program else set()
        self.wants_value = not self.variables and (gives_value or not self.prints)

    def _case(self, assignments: list[str]) -> Case:
        start = effect_of("; ".join(assignments), self.session, self.session.own_variables())
        if isinstance(start.outcome, MooException):
            label = shortened(" and ".join(assignments))
            raise CommandError(f"the case {label} does not run: {start.outcome.message}")
        model = effect_of(self.exercise.answer, self.session, start.variables)
        if not isinstance(model.outcome, Result | MooError):
            raise CommandError(f"the answer does not run: {model.outcome.message}")
        return Case(assignments, start.written, start.variables, model)

    def _variables_that_count(self, model: Effect, gives_value: bool) -> set[str]:
        """Return the variables that the exercise asks to set. docs/teaching.md has the rules."""
        changed = set().union(*(case.model.changed for case in self.cases))
        changed -= programs.loop_names(self.program)
        named = changed & self.exercise.names()
        if gives_value:  # a given that changes on the way to a value is only a helper
            returned = {model.last.name} if isinstance(model.last, tree.Variable) else set()
            return (named - self.givens.keys()) | (named & returned)
        tests = [node.test for node in tree.walk(self.program) if isinstance(node, tree.While)]
        counters = {node.name for node in tree.walk(tests) if isinstance(node, tree.Variable)}
        if self.prints:
            return named - counters
        return (named - counters) or named or changed

    def starting_values(self, case: Case) -> Variables:
        """Return the variables that a learner starts with. The lesson's last result is not one."""
        variables = dict(case.variables)
        if LAST_RESULT not in self.givens:
            variables.pop(LAST_RESULT, None)
        return variables

    def changed_givens(self, variables: Variables) -> list[str]:
        """Return the givens that no longer have their starting values."""
        return [name for name, it in self.givens.items() if not same(variables.get(name), it)]

    def wanted_variables(self, case: Case) -> Variables:
        """Return the variables that count, with the values that they must have in this case."""
        after = case.model.variables
        return {name: after[name] for name in sorted(self.variables) if name in after}
