"""Runs a learner's inputs in every case of an exercise, and finds the first case that fails."""

from enum import IntEnum
from time import monotonic
from typing import NamedTuple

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
    # Each of these keeps an input from passing, even if it has no difference.
    uses_chance: bool  # itself, or through a variable
    is_typed_in: bool  # the learner wrote the result out, but the model answer calculates it
    is_idle: bool  # the exercise only asks to set variables, and the input sets none of them

    @property
    def is_right(self) -> bool:
        return self.fits_first_case and not any(self.differences) and not self.is_typed_in

    @property
    def fits_first_case(self) -> bool:
        """Whether the input does what is asked, for the values that the learner sees."""
        return not (self.differences[0] or self.uses_chance or self.is_idle)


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

        origin = self._origin_of_result(program, read, effects)
        self._keep_variables(effects, origin)

        # The answer is in the wanted variables, if there are any, and else it is the result.
        answer_origin = self._highest_origin(goal.variables) if goal.variables else origin
        wants_only_variables = bool(goal.variables) and not goal.prints
        sets_one = any(effect.written & goal.variables for effect in effects)
        if not read:
            self._restore_retyped_givens(effects[0])
        cases = zip(goal.cases, effects, strict=True)
        return Attempt(
            effect=effects[0],
            differences=[Comparison(goal, case, effect).difference() for case, effect in cases],
            uses_chance=Origin.CHANCE in (origin, answer_origin),
            is_typed_in=goal.calculates and answer_origin is Origin.TYPED_IN,
            is_idle=wants_only_variables and not sets_one,
        )

    def _run_in_each_case(self, code: str) -> list[Effect]:
        """Return the input's effect in each case. All the cases share one time limit."""
        session = self._goal.session
        deadline = monotonic() + time_limit(session)
        effects = []
        for variables in self._variables:
            seconds = max(deadline - monotonic(), _NO_TIME)
            effects.append(effect_of(code, session, variables, seconds))
        return effects

    def _origin_of_result(
        self, program: list[Node], read: set[str], effects: list[Effect]
    ) -> Origin:
        """Return the origin of all that an input makes. `read` has the variables that it reads."""
        if any(effect.outcome.varied for effect in effects):
            return Origin.CHANCE
        own = Origin.CALCULATED if programs.calculates(program) else Origin.TYPED_IN
        return max(own, self._highest_origin(read))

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
