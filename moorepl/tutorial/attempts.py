"""Runs a learner's inputs in every case of an exercise, and finds the first case that fails."""

from enum import IntEnum
from time import monotonic
from typing import NamedTuple

from moorepl.markup import quoted
from moorepl.session import Session
from moorepl.shell.loop import LAST_RESULT
from moorepl.syntax.parser import parse
from moorepl.syntax.tree import Node
from moorepl.tutorial import programs
from moorepl.tutorial.comparing import Comparison
from moorepl.tutorial.effects import Effect, Variables, effect_of, same, time_limit
from moorepl.tutorial.goal import Goal
from moorepl.values.errors import MooException

_NO_TIME = 1e-9  # seconds; 0 would mean the whole time limit


class Origin(IntEnum):
    """Where a value came from. A value that is made from others has the highest of theirs."""

    TYPED_IN = 0  # as in `x = 42`
    CALCULATED = 1  # or given
    CHANCE = 2  # a random number, or the time


class Attempt(NamedTuple):
    """How one input did in every case."""

    effect: Effect  # in the first case, which has the values that the learner sees
    differences: list[str]  # from the goal, for each case; "" if it has none. See `Comparison`.
    is_typed_in: bool  # the learner wrote the result out, but the model answer calculates it

    @property
    def is_right(self) -> bool:
        return not any(self.differences) and not self.is_typed_in

    @property
    def fits_first_case(self) -> bool:
        return not self.differences[0]


class Workspace:
    """The variables of every case. They have their starting values until inputs change them."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal
        self._variables = [goal.starting_values(case) for case in goal.cases]
        self._origins = dict.fromkeys(self._variables[0], Origin.CALCULATED)

    def follow(self, screen: Variables) -> None:
        """Copy into every case each variable that differs between the screen and the first case.

        Such a variable was not set by an input that ran here. It may be left from an earlier
        exercise, or from a loop that was stopped.
        """
        first = self._variables[0]
        for name in screen.keys() | first.keys():
            if same(screen.get(name), first.get(name)):
                continue
            for variables in self._variables:
                if name in screen:
                    variables[name] = screen[name]
                else:
                    variables.pop(name, None)

    def run(self, code: str) -> Attempt:
        """Run an input in every case, keep the variables that it sets, and compare the results."""
        goal = self._goal
        program = _parsed(code, goal.session)
        read = programs.needed_names(program) & self._variables[0].keys()
        effects = self._run_in_each_case(code)

        origin = self._highest_origin(read)
        if programs.calculates(program):
            origin = max(origin, Origin.CALCULATED)
        if any(effect.outcome.varied for effect in effects):
            origin = Origin.CHANCE
        self._keep_variables(effects, origin)
        attempt = self._compared(effects, origin)
        if not read:
            self._restore_retyped_givens(effects[0])
        return attempt

    def _run_in_each_case(self, code: str) -> list[Effect]:
        """Return the input's effect in each case. All the cases share one time limit."""
        session = self._goal.session
        deadline = monotonic() + time_limit(session)
        effects = []
        for variables in self._variables:
            seconds = max(deadline - monotonic(), _NO_TIME)
            effects.append(effect_of(code, session, variables, seconds))
        return effects

    def _highest_origin(self, names: set[str]) -> Origin:
        origins = [self._origins[name] for name in names if name in self._origins]
        return max(origins, default=Origin.TYPED_IN)

    def _keep_variables(self, effects: list[Effect], origin: Origin) -> None:
        """Keep each case's variables for the next input. Those that were set get this origin."""
        names_by_case = []
        for variables, effect in zip(self._variables, effects, strict=True):
            variables.update(effect.variables)
            names = effect.written
            if effect.value is not None:
                variables[LAST_RESULT] = effect.value
                names.add(LAST_RESULT)
            names_by_case.append(names)
        for name in set.union(*names_by_case):
            if all(name in names for names in names_by_case):
                self._origins[name] = origin
            else:  # some case still has the old value
                self._origins[name] = max(origin, self._highest_origin({name}))

    def _compared(self, effects: list[Effect], origin: Origin) -> Attempt:
        """Compare an input's effects with the goal. `origin` is that of the input's own result."""
        goal = self._goal
        differences = [
            Comparison(goal, case, effect).difference()
            for case, effect in zip(goal.cases, effects, strict=True)
        ]
        answer_origin = self._highest_origin(goal.variables) if goal.variables else origin
        if Origin.CHANCE in (origin, answer_origin):
            differences[0] = "uses a random number or the time, so it cannot be checked"

        # If only variables are wanted, an input must not pass just for leaving them alone.
        sets_one = any(effect.written & goal.variables for effect in effects)
        if goal.variables and not goal.prints and not sets_one and not differences[0]:
            differences[0] = f"does not set {quoted(min(goal.variables))}"

        is_typed_in = goal.calculates and answer_origin is Origin.TYPED_IN
        return Attempt(effects[0], differences, is_typed_in)

    def _restore_retyped_givens(self, effect: Effect) -> None:
        """If the learner typed a given's starting value again, give each case its own again."""
        goal = self._goal
        for name in effect.written & goal.givens.keys():
            if same(effect.variables.get(name), goal.givens[name]):
                self._origins[name] = Origin.CALCULATED
                for variables, case in zip(self._variables, goal.cases, strict=True):
                    variables[name] = case.variables[name]


def _parsed(code: str, session: Session) -> list[Node]:
    try:
        with session.limits(code):
            return parse(code, session.dialect)
    except MooException:  # the learner may have chosen another dialect than the lesson's
        return []
