"""Compares what an input did in one case with what it should do, and words the difference."""

from typing import NamedTuple

from moorepl.markup import protected, quoted
from moorepl.tutorial.effects import Effect, same
from moorepl.tutorial.goal import Case, Goal
from moorepl.values.errors import MooAbort, MooError, MooException
from moorepl.values.literals import brief, shortened
from moorepl.values.types import Value, series

_LONGEST_PRINTED = 200  # characters, in a message


class Comparison(NamedTuple):
    """An input's effect in one case.

    Each difference is worded as the rest of a sentence about the input, such as
    "gives 3, but the answer is 8". It is "" if there is no difference.
    """

    goal: Goal
    case: Case
    effect: Effect

    def difference(self) -> str:
        """Return the first way in which the input falls short of the goal in this case."""
        return (
            self._failure()
            or self._printing()
            or self._error()
            or self._variable()
            or self._value()
        )

    @property
    def prints_a_part(self) -> bool:
        """Whether the input printed only the first or only the last of the wanted lines."""
        printed, wanted = self.effect.printed, self.case.model.printed
        count = len(printed)
        return 0 < count < len(wanted) and printed in (wanted[:count], wanted[-count:])

    def _failure(self) -> str:
        """The input must not fail, except with the error that the model answer raises."""
        outcome = self.effect.outcome
        if isinstance(outcome, MooAbort) and outcome.kind in ("time", "size"):
            return "takes too long"
        if self.effect.succeeded or self.effect.raises_like(self.case.model):
            return ""
        return self._wrong_ending()

    def _printing(self) -> str:
        """If the model answer prints in any case, the input must print the same lines."""
        printed, wanted = self.effect.printed, self.case.model.printed
        if not self.goal.prints or printed == wanted:
            return ""
        if self.prints_a_part:
            did = f"prints only {_lines(printed)}"
        elif self.effect.gives_value and not printed:
            did = f"{self._ending()} and prints nothing"
        else:
            did = f"prints {_lines(printed)}"
        return f"{did}, but it should print {_lines(wanted)}"

    def _error(self) -> str:
        """If the model answer raises an error, the input must raise it too."""
        model = self.case.model
        if model.succeeded or self.effect.raises_like(model):
            return ""
        return self._wrong_ending()

    def _variable(self) -> str:
        """The variables that count must end as the model answer leaves them."""
        after, written = self.effect.variables, self.effect.written
        for name, wanted in self.goal.wanted_variables(self.case).items():
            if same(after.get(name), wanted):
                continue
            variable, should = quoted(name), f"should be {shown(wanted)}"
            if name in written and name in after:
                return f"sets {variable} to {_shown_beside(after[name], wanted)}, but it {should}"
            if written:
                return f"sets {listed(sorted(written))}, but {variable} {should}"
            return f"does not set {variable}, which {should}"
        return ""

    def _value(self) -> str:
        """If a value is wanted, it must be the model answer's. An assignment's value counts."""
        effect = self.effect
        if not self.goal.wants_value or same(effect.value, self.case.model.value):
            return ""
        if effect.printed and not effect.gives_value and not self.goal.prints:
            return f"prints {_lines(effect.printed)}, but it should `return` a value"
        return self._wrong_ending()

    def _wrong_ending(self) -> str:
        """Say how the input ended, and what it should have done instead."""
        outcome, model = self.effect.outcome, self.case.model
        value = model.value
        if isinstance(model.outcome, MooError) and same(self.effect.value, model.outcome.code):
            return f"{self._ending()} as a value, but it should fail with that error"
        if not self.goal.wants_value or value is None:
            return f"{self._ending()}, but it should {self.wanted()}"
        if isinstance(outcome, MooError) and same(outcome.code, value):
            return f"{self._ending()}, but it should give {shown(value)} as a value"
        return f"{self._ending()}, but the answer is {shown(value)}"

    def _ending(self) -> str:
        """Say how the input ended."""
        outcome = self.effect.outcome
        if isinstance(outcome, MooError):
            return f"raises {shown(outcome.code)}"
        if isinstance(outcome, MooException):
            return "cannot be run"
        if outcome.value is None:
            return "gives no value"
        return f"gives {_shown_beside(outcome.value, self.case.model.value)}"

    def wanted(self) -> str:
        """Say what an answer should do in this case, as in "be 8" or "raise E_DIV"."""
        goal, model = self.goal, self.case.model
        variables = goal.wanted_variables(self.case)
        actions = []
        for name, value in variables.items():
            is_done = same(self.effect.variables.get(name), value)
            if not (is_done and goal.prints):  # then only the printing remains
                actions.append(f"set {quoted(name)} to {shown(value)}")
        if goal.prints:
            actions.append(f"print {_lines(model.printed)}")
        if isinstance(model.outcome, MooError):
            actions.append(f"raise {shown(model.outcome.code)}")
        elif goal.wants_value and model.value is not None:
            actions.append(f"{'give' if actions else 'be'} {shown(model.value)}")
        return " and ".join(actions) or "give no value"


def shown(value: Value) -> str:
    """Return a value as a message shows it."""
    return protected(brief(value))


def listed(codes: list[str]) -> str:
    """Return names or inputs as a message lists them: "`a`, `b` and `c`"."""
    return series([quoted(code) for code in codes])


def _shown_beside(value: Value, wanted: Value | None) -> str:
    """Like `shown`, but never make a wrong value look like the wanted one.

    That could happen with long values, which are cut short.
    """
    looks_right = wanted is not None and brief(value) == brief(wanted)
    return "a similar value" if looks_right and not same(value, wanted) else shown(value)


def _lines(printed: list[str]) -> str:
    literals = ", ".join(map(brief, printed[:_LONGEST_PRINTED]))
    return protected(shortened(literals, _LONGEST_PRINTED)) or "nothing"
