"""Gives each input of an exercise its verdict. feedback.py has the sentences that go with it.

An input is tried in every case in two ways: *alone*, from the starting values, and *after* the
learner's earlier inputs, as on their screen. It is right if either way works in all the cases.
Earlier inputs contribute only variables. Printed lines, the error and the value must all come
from the newest input.
"""

from enum import Enum, auto
from typing import NamedTuple

from moorepl.session import Outcome, Session
from moorepl.syntax import tree
from moorepl.tutorial import feedback, programs
from moorepl.tutorial.attempts import Attempt, Workspace
from moorepl.tutorial.effects import Effect
from moorepl.tutorial.feedback import Feedback
from moorepl.tutorial.goal import Goal
from moorepl.values.errors import MooAbort, MooSyntaxError

_LOOKING_FUNCTIONS = ("typeof", "length")


class Verdict(Enum):
    RIGHT = auto()
    NO_ATTEMPT = auto()  # a look at a variable, or a copy of an example or a `given` line
    SO_FAR = auto()  # the input only sets variables, so it may be a step or a wrong answer
    NOT_YET = auto()


class Ruling(NamedTuple):
    verdict: Verdict
    sentences: list[str]


class Judge:
    """Judges the inputs of one exercise. To forget the earlier inputs, make a new judge."""

    def __init__(self, goal: Goal) -> None:
        self.goal = goal
        self._after_earlier_inputs = Workspace(goal)

    def judge(self, code: str, outcome: Outcome, before: Session, now: Session) -> Ruling:
        """Judge an input that has just run. The sessions are the learner's, before and after it."""
        if isinstance(outcome, MooSyntaxError):
            ruling = Ruling(Verdict.NOT_YET, [])  # the error's report has said why
        elif isinstance(outcome, MooAbort):
            ruling = self._judge_stopped_input(code, before)
        else:
            ruling = self._judge_finished_input(code, before, now)
        sentences = ruling.sentences + feedback.other_dialect(self.goal, before)
        if ruling.verdict is not Verdict.RIGHT:
            sentences += feedback.offer_to_reset(self.goal, now)
        return Ruling(ruling.verdict, sentences)

    def _judge_stopped_input(self, code: str, before: Session) -> Ruling:
        """A changed given can make a right loop endless, so only then is the input tried alone."""
        changed = self.goal.changed_givens(before.own_variables())
        if changed and Workspace(self.goal).run(code).is_right:
            return Ruling(Verdict.RIGHT, feedback.checked_alone(self.goal, changed))
        return Ruling(Verdict.NOT_YET, [])

    def _judge_finished_input(self, code: str, before: Session, now: Session) -> Ruling:
        goal, screen = self.goal, before.own_variables()
        changed = goal.changed_givens(screen)
        alone = Workspace(goal).run(code)
        self._after_earlier_inputs.follow(screen)
        after = self._after_earlier_inputs.run(code)

        if alone.is_right or after.is_right:
            is_right_on_screen = after.fits_first_case
            sentences = [] if is_right_on_screen else feedback.checked_alone(goal, changed)
            return Ruling(Verdict.RIGHT, sentences)

        words = Feedback(goal, code, alone, after, changed)
        if self._is_from_the_text(code):
            return Ruling(Verdict.NO_ATTEMPT, [feedback.SEE_THE_TASK])
        if name := _variable_looked_at(after.effect):
            return Ruling(Verdict.NO_ATTEMPT, words.on_a_look(name))
        if names := _variables_only_set(after):
            return Ruling(Verdict.SO_FAR, words.on_a_step(names, now))
        return Ruling(Verdict.NOT_YET, words.on_a_miss())

    def _is_from_the_text(self, code: str) -> bool:
        """Whether the input repeats an example before the exercise, or one of its `given` lines."""
        exercise = self.goal.exercise
        in_the_text = [programs.compact(text) for text in exercise.examples() + exercise.setup]
        return programs.compact(code) in in_the_text


def _variable_looked_at(effect: Effect) -> str:
    """Return "x" if the whole input is `x`, `typeof(x)` or `length(x)`, and else ""."""
    if len(effect.program) != 1:
        return ""
    node = effect.program[0]
    if isinstance(node, tree.Call) and node.name.lower() in _LOOKING_FUNCTIONS:
        node = node.arguments[0]
    if isinstance(node, tree.Variable) and node.name in effect.variables:
        return node.name
    return ""


def _variables_only_set(attempt: Attempt) -> list[str]:
    """Return the variables that an input set, unless it also failed, printed or gave a value."""
    effect = attempt.effect
    if not effect.succeeded or effect.printed or effect.gives_value:
        return []
    return sorted(effect.written - programs.loop_names(effect.program))


def why_the_model_answer_fails(goal: Goal) -> str:
    """Return what a learner who typed the model answer would be told, or "" if it passes."""
    code = goal.exercise.answer
    attempt = Workspace(goal).run(code)
    if attempt.is_right:
        return ""
    return " ".join(Feedback(goal, code, attempt, attempt, changed=[]).on_a_miss())
