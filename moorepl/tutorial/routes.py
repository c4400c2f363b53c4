"""An answer in several inputs, followed through every case of an exercise."""

from time import monotonic
from typing import NamedTuple

from moorepl.shell.loop import LAST_RESULT
from moorepl.tutorial.effects import Effect, effect_of
from moorepl.tutorial.goal import Goal, Shortfall

_NO_TIME = 1e-9  # as 0 would be no limit
_TYPED_IN = Shortfall("has the right value", "it is typed in")


class Attempt(NamedTuple):
    effect: Effect  # on the givens
    shortfall: Shortfall | None
    is_near: bool  # right for the givens, at least


class Route:
    """Starts from the givens. `variables` and `_printed` have an item for each case."""

    def __init__(self, goal: Goal) -> None:
        self._goal = goal
        self.variables = [case.variables for case in goal.cases]
        self._printed: list[list[str]] = [[] for _ in goal.cases]
        self._worked_out = set(self.variables[0])  # as against those just typed in
        self._flaws: dict[str, Shortfall] = {}  # by the variables that cannot be trusted

    def take(self, code: str, deadline: float) -> Attempt:
        goal, effects = self._goal, []
        for variables, printed in zip(self.variables, self._printed, strict=True):
            effect = effect_of(code, goal.session, variables, max(deadline - monotonic(), _NO_TIME))
            if effect.value is not None:
                effect.variables[LAST_RESULT] = effect.value
            effects.append(effect._replace(printed=printed + effect.printed))
        first, shortfall = effects[0], goal.first_shortfall(effects)
        self.variables = [effect.variables for effect in effects]
        flaw, typed_in = self._trace_flaws(effects), self._trace_work(first)
        if shortfall is None or shortfall.label:
            if flaw and (not shortfall or flaw.label in ("", shortfall.label)):
                shortfall = flaw  # the cause says more than what came of it
            return Attempt(first, shortfall or typed_in, is_near=True)
        pairs = zip(goal.cases, effects, strict=True)
        if first.program and all(effect.begins(case.model) for case, effect in pairs):
            self._printed = [effect.printed for effect in effects]  # the rest may follow
        return Attempt(first, shortfall, is_near=False)

    def _trace_flaws(self, effects: list[Effect]) -> Shortfall | None:
        """What an input sets by chance, or fails to set in some case, spoils what it goes into."""
        goal, first = self._goal, effects[0]
        sources = (first.used - first.bound) | (goal.variables - first.assigned)
        inherited = [flaw for name, flaw in self._flaws.items() if name in sources]
        flaws = inherited + [it for it in map(goal.mishap, goal.cases, effects) if it]
        # What an input did before it failed in plain sight stands.
        unseen = {name for effect in effects for name in effect.changed} - first.changed
        for name in first.assigned | {LAST_RESULT} if first.program else unseen:
            self._flaws.pop(name, None)
            if flaws:
                self._flaws[name] = flaws[0]._replace(subject="an earlier input")
        return inherited[0] if inherited else None

    def _trace_work(self, effect: Effect) -> Shortfall | None:
        """Where the model answer works its result out, so must the route."""
        goal = self._goal
        computed = not effect.program or effect.computes(self._worked_out)
        if computed:
            self._worked_out |= effect.assigned | {LAST_RESULT}
        else:
            self._worked_out -= effect.assigned | {LAST_RESULT}
            # To type a given's first value again is to start afresh with it, in every case.
            for name in effect.assigned & goal.givens.keys() - goal.moved_givens(effect.variables):
                self._worked_out.add(name)
                for case, variables in zip(goal.cases, self.variables, strict=True):
                    variables[name] = case.variables[name]
        if goal.variables:
            computed = bool(goal.variables & self._worked_out)
        return _TYPED_IN if goal.computes and not computed else None
