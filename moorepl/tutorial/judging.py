"""Whether an input does what an exercise asks, and what to tell the learner if it does not."""

from time import monotonic
from typing import Literal

from moorepl.session import Outcome, Session
from moorepl.syntax import tree
from moorepl.syntax.tokens import tokenize
from moorepl.tutorial.effects import Effect, Variables, time_limit
from moorepl.tutorial.goal import Goal
from moorepl.tutorial.routes import Attempt, Route
from moorepl.values.errors import MooAbort, MooSyntaxError
from moorepl.values.literals import brief

Ruling = Literal["Right.", "Go on.", "Not yet."]
_LOOKING_FUNCTIONS = ("typeof", "length")
_MOST_ROUTES = 8


class Judge:
    """Nobody can tell a step from a false start, so an answer may begin at any input."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal
        self._routes = [Route(goal)]  # the first has all the inputs, as the screen does
        self._tips_given: set[str] = set()

    def judge(self, code: str, before: Session, outcome: Outcome) -> tuple[Ruling, str]:
        own = before.own_variables()
        is_moved = bool(self.goal.moved_givens(own))
        if isinstance(outcome, MooSyntaxError) or (isinstance(outcome, MooAbort) and not is_moved):
            return "Not yet.", ""  # the error has said it all
        tried = self._try(code, own, is_moved)
        if not tried[-1].shortfall:
            is_unseen = is_moved and not tried[0].is_near
            return "Right.", "That works on the givens as they were." if is_unseen else ""
        attempt = next((it for it in tried if it.is_near), tried[0])
        if self._is_no_attempt(code, attempt.effect):
            return "Go on.", "`.task` shows what is asked."
        tip = self._tip(code, attempt, own)
        if tip in self._tips_given:
            return "Not yet.", str(attempt.shortfall)
        self._tips_given.add(tip)
        return "Not yet.", f"{attempt.shortfall} {tip}"

    def _try(self, code: str, own: Variables, is_moved: bool) -> list[Attempt]:
        """Take the input on each route and a new one, within one time limit, until one is right."""
        del self._routes[1:-_MOST_ROUTES]
        whole, alone = self._routes[0], Route(self.goal)
        whole.variables = [own, *(own | variables for variables in whole.variables[1:])]
        self._routes.append(alone)
        began, seconds, tried = monotonic(), time_limit(self.goal.session), []
        for route in self._routes:
            # A changed given can make a right loop endless, so leave time to try the input alone.
            share = seconds / 2 if is_moved and route is not alone else seconds
            tried.append(route.take(code, began + share))
            if not tried[-1].shortfall:
                break
        return tried

    def _is_no_attempt(self, code: str, effect: Effect) -> bool:
        """Whether this is a look at a given, or an input from the lesson's text."""
        node = effect.last if len(effect.program) == 1 else None
        if isinstance(node, tree.Call) and node.name.lower() in _LOOKING_FUNCTIONS:
            node = node.arguments[0]
        if isinstance(node, tree.Variable) and node.name in self.goal.givens:
            return True
        shown = self.goal.exercise.examples() + self.goal.exercise.setup
        return "".join(code.split()) in ["".join(text.split()) for text in shown]

    def _tip(self, code: str, attempt: Attempt, own: Variables) -> str:
        givens, effect = self.goal.givens, attempt.effect
        is_bare_value = effect.gives_value and not effect.computes(own)
        has_names = any(token.text.lower() in own for token in tokenize(code))
        if self.goal.computes and not has_names and (attempt.is_near or is_bare_value):
            names = ", ".join(f"`{name}`" for name in givens)
            return f"Use the givens' names: {names}." if names else "Let MOO work it out for you."
        may_be_step = effect.program and not attempt.is_near and not effect.outcome.varied
        step = "If it is a step, go on: your variables are kept. " if may_be_step else ""
        if moved := self.goal.moved_givens(effect.variables):
            lines = " and ".join(f"`{name} = {brief(givens[name])}`" for name in moved)
            return f"{step}To start again, type {lines}."
        return f"{step}If not, try `.hint`." if step else ""
