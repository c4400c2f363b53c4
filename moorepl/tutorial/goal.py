"""What an exercise asks for, as its model answer shows it, and how other code falls short."""

from typing import NamedTuple

from moorepl.session import Result, Session
from moorepl.shell.loop import CommandError
from moorepl.syntax import tree
from moorepl.tutorial.effects import Effect, Variables, effect_of, same, time_limit
from moorepl.tutorial.lesson import Exercise
from moorepl.values.errors import MooAbort, MooError, MooException
from moorepl.values.literals import brief, shortened

_LONGEST_PRINTED = 200  # in a message


class Case(NamedTuple):
    label: str  # from its `Also:`, or nothing for the givens that the learner has
    variables: Variables
    model: Effect


class Shortfall(NamedTuple):
    """How an input misses the goal."""

    got: str
    wanted: str
    label: str = ""  # of the case
    subject: str = "that"

    def __str__(self) -> str:
        opening = f"With {self.label}" if self.label else "So far"
        return f"{opening} {self.subject} {self.got}, but {self.wanted}."


class Goal:
    """`session` has the variables that the lesson has set so far."""

    def __init__(self, exercise: Exercise, session: Session) -> None:
        self.exercise, self.session = exercise, session
        self.cases = [self._case(it) for it in [[], *exercise.cases.values()]]
        models = [case.model for case in self.cases]
        model = max(models, key=lambda it: len(it.program))  # one that raised has no program
        self.prints = any(it.printed for it in models)
        start = self.cases[0].variables
        self.computes = model.computes(start)
        # What examples and earlier answers left behind is a given only if it is put to use.
        used = exercise.names() | (model.used - model.assigned)
        self.givens = {name: value for name, value in start.items() if name in used}
        gives_value = any(it.gives_value for it in models)
        self.variables = self._asked_variables(model, gives_value) if model.program else set()
        self.wants_value = not self.variables and (gives_value or not self.prints)

    def _case(self, assignments: list[str]) -> Case:
        label = " and ".join(assignments)
        given = effect_of("; ".join(assignments), self.session, self.session.own_variables())
        if isinstance(given.outcome, MooException):
            raise CommandError(f"the case {shortened(label)} does not run: {given.outcome.message}")
        model = effect_of(self.exercise.answer, self.session, given.variables)
        if not isinstance(model.outcome, Result | MooError):
            raise CommandError(f"the answer does not run: {model.outcome.message}")
        return Case(label, given.variables, model)

    def _asked_variables(self, model: Effect, gives_value: bool) -> set[str]:
        """Those that the model answer is there to set, as against its scratch variables."""
        changed = set().union(*(case.model.changed for case in self.cases)) - model.bound
        tests = [node.test for node in tree.walk(model.program) if isinstance(node, tree.While)]
        counters = {node.name for node in tree.walk(tests) if isinstance(node, tree.Variable)}
        named = changed & self.exercise.names()
        if gives_value:  # a given that changes on the way to a value is scratch
            shown = {model.last.name} if isinstance(model.last, tree.Variable) else set()
            return (named - self.givens.keys()) | (named & shown)
        if self.prints:
            return named - counters
        return (named - counters) or named or changed

    def moved_givens(self, variables: Variables) -> list[str]:
        return [name for name, it in self.givens.items() if not same(variables.get(name), it)]

    def first_shortfall(self, effects: list[Effect]) -> Shortfall | None:
        """`effects` has one for each case."""
        for case, effect in zip(self.cases, effects, strict=True):
            if shortfall := self.mishap(case, effect) or self._difference(case.model, effect):
                return shortfall._replace(label=case.label)
        return None

    def mishap(self, case: Case, effect: Effect) -> Shortfall | None:
        """What would be as wrong in a step as in a whole answer."""
        outcome = effect.outcome
        if isinstance(outcome, MooAbort) and outcome.kind in ("time", "size"):
            limit = f"all the cases together get only {time_limit(self.session):g} s"
            return Shortfall("needs more time", limit, case.label)
        if outcome.varied:
            return Shortfall("uses chance or the clock", "an answer must not", case.label)
        if isinstance(outcome, MooException) and not effect.fails_as(case.model):
            return Shortfall(_ending(effect), self._wanted(case.model), case.label)
        return None

    def _difference(self, model: Effect, effect: Effect) -> Shortfall | None:
        prints = f"prints {_lines(effect)}"
        if self.prints and effect.printed != model.printed:
            if effect.printed and effect.begins(model):
                return Shortfall(prints, f"more lines are wanted, {len(model.printed)} in all")
            if effect.gives_value and not effect.printed:
                prints = f"{_ending(effect)} and prints nothing"
            return Shortfall(prints, f"it should print {_lines(model)}")
        if isinstance(model.outcome, MooError) and not effect.fails_as(model):
            return Shortfall(_ending(effect), self._wanted(model))
        for name in sorted(self.variables & model.variables.keys()):
            if not same(effect.variables.get(name), model.variables[name]):
                wanted = f"{name} should be {brief(model.variables[name])}"
                return Shortfall(_state(name, effect), wanted)
        if not self.wants_value or same(effect.value, model.value):
            return None
        if effect.printed and not effect.gives_value and not self.prints:
            return Shortfall(prints, "a value is wanted: `return` it instead of printing it")
        return Shortfall(_ending(effect), self._wanted(model))

    def _wanted(self, model: Effect) -> str:
        if isinstance(model.outcome, MooError):
            return f"it should raise {brief(model.outcome.code)}"
        if self.wants_value and model.value is not None:
            return f"the answer is {brief(model.value)}"
        names = sorted(self.variables & model.variables.keys())
        deeds = [f"make {name} {brief(model.variables[name])}" for name in names]
        if self.prints:
            deeds.append(f"print {_lines(model)}")
        return f"it should {' and '.join(deeds) or 'return no value'}"


def _ending(effect: Effect) -> str:
    if isinstance(effect.outcome, MooError):
        return f"raises {brief(effect.outcome.code)}"
    if isinstance(effect.outcome, MooException):
        return "does not run to its end"
    return "returns no value" if effect.value is None else f"gives {brief(effect.value)}"


def _state(name: str, effect: Effect) -> str:
    if name in effect.changed:
        return f"sets {name} to {brief(effect.variables[name])}"
    if effect.changed:
        return f"sets only {' and '.join(sorted(effect.changed))}"
    return f"does not set {name}"


def _lines(effect: Effect) -> str:
    shown = map(brief, effect.printed[:_LONGEST_PRINTED])
    return shortened(", ".join(shown), _LONGEST_PRINTED) or "nothing"
