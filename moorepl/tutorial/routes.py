"""An answer in several inputs, followed through every case of an exercise."""

from time import monotonic
from typing import NamedTuple

from moorepl.shell.loop import LAST_RESULT
from moorepl.tutorial.effects import Effect, effect_of
from moorepl.tutorial.goal import Goal, Shortfall

_NO_TIME = 1e-9  # as 0 would be no limit


class Attempt(NamedTuple):
    effect: Effect  # on the givens
    shortfall: Shortfall | None

    @property
    def is_near(self) -> bool:
        """Whether it is right for the givens, at least."""
        return self.shortfall is None or bool(self.shortfall.label)


class Route:
    """Starts from the givens. `variables` and `_printed` have an item for each case."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal
        self.variables = [case.variables for case in goal.cases]
        self._printed: list[list[str]] = [[] for _ in goal.cases]
        self._flaws: dict[str, Shortfall] = {}  # by the variables that cannot be trusted

    def take(self, code: str, deadline: float) -> Attempt:
        goal, effects = self._goal, []
        for variables, printed in zip(self.variables, self._printed, strict=True):
            effect = effect_of(code, goal.session, variables, max(deadline - monotonic(), _NO_TIME))
            if effect.value is not None:
                effect.variables[LAST_RESULT] = effect.value
            effects.append(effect._replace(printed=printed + effect.printed))
        first, flaw = effects[0], self._trace_flaws(effects)
        attempt = Attempt(first, goal.first_shortfall(effects))
        self.variables = [effect.variables for effect in effects]
        self._follow_retyped_givens(first)
        if attempt.is_near:
            return Attempt(first, flaw or attempt.shortfall)
        pairs = zip(goal.cases, effects, strict=True)
        if first.program and all(effect.begins(case.model) for case, effect in pairs):
            self._printed = [effect.printed for effect in effects]  # the rest may follow
        return attempt

    def _trace_flaws(self, effects: list[Effect]) -> Shortfall | None:
        """What an input sets by chance, or fails to set in some case, spoils what it goes into."""
        goal, first = self._goal, effects[0]
        sources = (first.used - first.bound) | (goal.variables - first.assigned)
        inherited = [flaw for name, flaw in self._flaws.items() if name in sources]
        mishaps = [it for it in map(goal.mishap, goal.cases, effects) if it and first.program]
        for name in first.assigned | {LAST_RESULT}:
            self._flaws.pop(name, None)
            if flaws := inherited + mishaps:
                self._flaws[name] = flaws[0]._replace(subject="an earlier input")
        return inherited[0] if inherited else None

    def _follow_retyped_givens(self, effect: Effect) -> None:
        """To type a given's first value again is to start afresh with it, in every case."""
        goal = self._goal
        if effect.program and not effect.computes(effect.used):
            for name in effect.assigned & goal.givens.keys() - goal.moved_givens(effect.variables):
                for case, variables in zip(goal.cases, self.variables, strict=True):
                    variables[name] = case.variables[name]
