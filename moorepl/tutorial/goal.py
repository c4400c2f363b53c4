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
        self.prints = any(it.printed for it in models)
        self._gives_value = any(it.gives_value for it in models)
        # A run that raised has no program, so take one that did not, if there is one.
        self._model = max(models, key=lambda it: len(it.program))
        program, start = self._model.program, self.cases[0].variables
        reads_a_variable = bool(programs.needed_names(program) & start.keys())
        self.calculates = programs.calculates(program) or reads_a_variable
        self.givens = self._givens()
        self.variables = self._variables_that_count() if program else set()
        self.wants_value = not self.variables and (self._gives_value or not self.prints)

    def _case(self, assignments: list[str]) -> Case:
        start = effect_of("; ".join(assignments), self.session, self.session.own_variables())
        if isinstance(start.outcome, MooException):
            label = shortened(" and ".join(assignments))
            raise CommandError(f"the case {label} does not run: {start.outcome.message}")
        model = effect_of(self.exercise.answer, self.session, start.variables)
        if not isinstance(model.outcome, Result | MooError):
            raise CommandError(f"the answer does not run: {model.outcome.message}")
        return Case(assignments, start.written, start.variables, model)

    def _givens(self) -> Variables:
        """Return the starting variables that the exercise names, or that its answer only reads.

        The others are left over from an example or an earlier answer.
        """
        program = self._model.program
        assigned = self._model.changed | tree.assigned_names(program)
        used = self.exercise.names() | (programs.needed_names(program) - assigned)
        return {name: value for name, value in self.cases[0].variables.items() if name in used}

    def _variables_that_count(self) -> set[str]:
        """Return the variables that the exercise asks to set.

        In general, they are those that the model answer changes and the exercise names.
        """
        program = self._model.program
        changed = set().union(*(case.model.changed for case in self.cases))
        changed -= programs.loop_names(program)
        named = changed & self.exercise.names()

        if self._gives_value:
            # A given that changes on the way to the value is a helper, unless it is that value.
            helpers = set(self.givens)
            if isinstance(self._model.last, tree.Variable):
                helpers.discard(self._model.last.name)
            return named - helpers

        # The variables in the test of a `while` are helpers, if anything else is asked for.
        others = named - programs.names_in_while_tests(program)
        if others or self.prints:
            return others
        # If the task names no variable either, all that the answer changes must be meant.
        return named or changed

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
