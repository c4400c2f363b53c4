"""Words what the learner is told about an input. Nothing here decides a verdict."""

from typing import NamedTuple

from moorepl.markup import protected, quoted
from moorepl.session import Session
from moorepl.syntax.tokens import words_in
from moorepl.tutorial import programs
from moorepl.tutorial.attempts import Attempt
from moorepl.tutorial.comparing import Comparison, listed, shown
from moorepl.tutorial.effects import same
from moorepl.tutorial.goal import Goal
from moorepl.values.literals import brief
from moorepl.values.types import series

SEE_THE_TASK = "`.task` shows the exercise again."
_ONE_INPUT = "One input must print them all. You can put `;` between its statements."


class Feedback(NamedTuple):
    """The sentences about an input that is right in neither of the two ways."""

    goal: Goal
    code: str
    alone: Attempt
    after: Attempt  # after the earlier inputs, as on the screen
    changed: list[str]  # the givens that the earlier inputs had changed

    def on_a_look(self, name: str) -> list[str]:
        """The learner's own variable may be meant as the answer, so say why it is not."""
        goal = self.goal
        if name in goal.givens or not goal.wants_value:
            return [SEE_THE_TASK]
        if same(self.after.effect.value, goal.cases[0].model.value):
            return self.on_a_miss()
        return [self._what_is_wanted()]

    def on_a_step(self, names: list[str], screen: Session) -> list[str]:
        """Say what these variables hold now, and what is wanted."""
        values = {screen.spelling(name): screen[name] for name in names if name in screen}
        facts = [f"{quoted(name)} is {shown(value)}" for name, value in values.items()]
        so_far = [f"So far, {series(facts)}."] if facts else []
        if self._attempt.fits_first_case:
            return so_far + self.on_a_miss()
        sentences = [*so_far, self._what_is_wanted()]
        wanted = self.goal.cases[0].model.value
        holders = [name for name, value in values.items() if same(value, wanted)]
        if self.goal.wants_value and holders and self.after.effect.value is None:
            sentences.append(f"To give that value, type `return {holders[0]};`.")
        return sentences

    def on_a_miss(self) -> list[str]:
        """Say what is wrong in the first case that fails, and what to do about it."""
        goal, attempt = self.goal, self._attempt
        if attempt.uses_chance:
            return ["That uses a random number or the time, so it cannot be checked."]
        if attempt.is_idle and not attempt.differences[0]:
            return [f"That does not set {quoted(min(goal.variables))}."]
        if not any(attempt.differences):  # so it is typed in
            result = "printed text" if goal.prints else "value"
            if goal.variables:
                result = f"value of {listed(sorted(goal.variables))}"
            advice = self._use_the_givens() if goal.givens else "Let MOO calculate it."
            return [f"The {result} is right, but you only typed it in.", advice]
        is_right_on_screen = self.after.fits_first_case and not self.changed
        if not (is_right_on_screen and goal.givens):
            return [self._first_difference(), *self._advice()]
        right = f"That is right for {'these' if len(goal.givens) > 1 else 'this'} {self._noun}"
        if self._ignores_the_givens:  # a first lesson's most common miss, which needs no case
            return [f"{right}.", self._use_the_givens()]
        return [f"{right}, but not for all.", self._first_difference(), *self._advice()]

    def _what_is_wanted(self) -> str:
        return f"The answer should {self._on_screen.wanted()}."

    def _advice(self) -> list[str]:
        sentences = [_ONE_INPUT] if self._on_screen.prints_a_part else []
        program = self.after.effect.program
        overwritten = programs.always_assigned_names(program) - programs.needed_names(program)
        overwritten -= self.goal.variables  # those are meant to be set
        if givens := sorted(overwritten & self.goal.givens.keys()):
            sentences.append(f"Your input overwrites what is given in {listed(givens)}.")
        if self._ignores_the_givens:
            sentences.append(self._use_the_givens())
        return sentences

    @property
    def _attempt(self) -> Attempt:
        """The way to describe. It is the screen's, unless the input fits the first case alone."""
        return self.alone if self.alone.fits_first_case else self.after

    @property
    def _on_screen(self) -> Comparison:
        return Comparison(self.goal, self.goal.cases[0], self.after.effect)

    def _first_difference(self) -> str:
        """Describe the first case that fails, with what is needed to repeat it."""
        index, difference = next((i, it) for i, it in enumerate(self._attempt.differences) if it)
        case = self.goal.cases[index]
        needs_earlier_inputs = difference != self.alone.differences[index]
        clauses = []
        if case.assignments:
            restored = [name for name in self.changed if name not in case.assigned]
            others = [] if needs_earlier_inputs else _starting_values(self.goal, restored)
            clauses.append(f"with {protected(' and '.join(case.assignments + others))}")
        if needs_earlier_inputs:
            clauses.append("after your earlier inputs")
        sentence = ", ".join([*clauses, f"that {difference}."])
        return sentence[0].upper() + sentence[1:]

    @property
    def _ignores_the_givens(self) -> bool:
        """Whether the input should use a given, but names none and reads no other variable."""
        goal, effect = self.goal, self.after.effect
        if not (goal.givens and goal.calculates and effect.succeeded):
            return False
        read = programs.needed_names(effect.program) & effect.variables.keys()
        return not read and not words_in(self.code) & goal.givens.keys()

    def _use_the_givens(self) -> str:
        return f"Use {listed(list(self.goal.givens))}, so that it works for any {self._noun}."

    @property
    def _noun(self) -> str:
        """What to call the givens' values: they are numbers only if they are so in every case."""
        goal = self.goal
        values = [case.variables[name] for case in goal.cases for name in goal.givens]
        noun = "number" if all(type(value) in (int, float) for value in values) else "value"
        return noun if len(goal.givens) == 1 else f"{noun}s"


def checked_alone(goal: Goal, changed: list[str]) -> list[str]:
    """Explain why an input is right, although the learner saw it go wrong."""
    if changed:
        return [
            f"This was checked with {listed(_starting_values(goal, changed))}, as at the start."
        ]
    return ["This was checked without your earlier inputs."]


def other_dialect(goal: Goal, screen: Session) -> list[str]:
    """Name the lesson's dialect, if the learner has chosen another."""
    name = goal.session.dialect.name
    return [] if screen.dialect.name == name else [f"Answers are checked with `.dialect {name}`."]


def offer_to_reset(goal: Goal, screen: Session) -> list[str]:
    """Offer `.reset`, if a given does not have its starting value."""
    if changed := goal.changed_givens(screen.own_variables()):
        return [f"If you want {listed(_starting_values(goal, changed))} back, use `.reset`."]
    return []


def _starting_values(goal: Goal, names: list[str]) -> list[str]:
    return [f"{name} = {brief(goal.givens[name])}" for name in names]
