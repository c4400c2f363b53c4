"""`moorepl --check`: runs the transcripts in Markdown files, and compares the answers."""

import math
from collections.abc import Iterator
from contextlib import suppress
from typing import NamedTuple

from moorepl.markdown.blocks import Warnings
from moorepl.markup import line
from moorepl.reading.patterns import DOT_COMMAND
from moorepl.reading.pieces import CommandPiece
from moorepl.reading.transcripts import Exchange
from moorepl.session import Session
from moorepl.shell.loop import LAST_RESULT, CommandError, Quit, Shell
from moorepl.syntax import tree
from moorepl.syntax.tokens import words_in
from moorepl.tutorial.effects import effect_of
from moorepl.tutorial.examples import Recorder, mismatch, misprint
from moorepl.tutorial.goal import Goal
from moorepl.tutorial.judging import why_the_model_answer_fails
from moorepl.tutorial.lesson import Exercise, Lesson
from moorepl.tutorial.loading import lesson_in
from moorepl.tutorial.preparing import COMMANDS_THAT_RUN, Model
from moorepl.values.errors import MooError, MooException
from moorepl.values.literals import shortened
from moorepl.values.types import counted

_NO_ANSWER = "no fenced moo block has a moo> input with its answer"
_BY_CHANCE = "the model answer uses chance or the clock, and no learner's answer that does can pass"
_DOES_NOTHING = "the model answer gives no value, prints nothing and sets no variable"
_NOT_LOADED = "a lesson loads no file, as the learner may not have it; put its code in the lesson"
_COMMANDS_THAT_USE_FILES = ("load", "save", "tutorial", "next")


class Problem(NamedTuple):
    line: int
    code: str
    details: list[str]
    spoils_an_exercise: bool  # its model answer does not do what the lesson says


class Findings(NamedTuple):
    path: str
    lesson: Lesson
    problems: list[Problem]
    warnings: Warnings

    @property
    def answers(self) -> int:
        """How many results and errors were compared. A lesson that shows none still has answers."""
        shown = [exchange for exchange in self.lesson.inputs if exchange.expected()]
        return len(shown or self.lesson.exercises)

    @property
    def passed(self) -> bool:
        """Whether the file passed, which it may with warnings."""
        return bool(self.answers) and not self.problems


def check(lines: list[str], path: str, shell: Shell) -> bool:
    """Check one file's lines and show a report. Return whether it passed."""
    lesson = lesson_in(lines, path, path)
    findings = examined(path, lesson, shell, as_a_lesson=bool(lesson.exercises))
    if not findings.passed:
        shell.failures += 1  # before the report, which nobody may be reading
    show(findings, shell)
    return findings.passed


def examined(path: str, lesson: Lesson, home: Shell, as_a_lesson: bool) -> Findings:
    """Run a file's inputs in order, either as the tutor does or with all their commands."""
    checker = _Checker(lesson, home, as_a_lesson)
    for exercise in lesson.exercises:
        checker.check_exercise(exercise)
    checker.run_up_to(math.inf)
    return Findings(path, lesson, checker.problems, checker.warnings | lesson.warnings)


def show(findings: Findings, shell: Shell) -> None:
    if findings.lesson.exercises:
        shell.screen.remark([line(text) for text in _understood(findings)])
    shell.screen.say([line(text) for text in _report(findings)])


def _understood(findings: Findings) -> Iterator[str]:
    """Yield lines that say how a lesson was read."""
    path, lesson = findings.path, findings.lesson
    yield f'{path}: the lesson "{lesson.title}" has {counted(len(lesson.exercises), "exercise")}'
    for number, exercise in enumerate(lesson.exercises, 1):
        givens = counted(sum(not DOT_COMMAND.match(text) for text in exercise.setup), "given")
        cases = counted(len(exercise.cases), "further case")
        hints = counted(len(exercise.hints), "hint")
        yield f"{path}:{exercise.line}: exercise {number} has {givens}, {cases} and {hints}"
        for index, text in enumerate(exercise.answer.split("\n")):
            yield f"  {'' if index else 'model answer:':13} {text}"


def _report(findings: Findings) -> Iterator[str]:
    path = findings.path
    for number, text in sorted(findings.warnings.items()):
        yield f"{path}:{number}: warning: {text}"
    for problem in findings.problems:
        yield f"{path}:{problem.line}: {problem.code}"
        yield from (f"  {text}" for text in problem.details)
    if findings.passed:
        cases = sum(len(exercise.cases) for exercise in findings.lesson.exercises)
        more = f", and {counted(cases, 'further case')}" if cases else ""
        yield f"{path}: {counted(findings.answers, 'answer')} checked{more}"
    elif not findings.problems:
        yield f"{path}: nothing to check: {_NO_ANSWER}"


class _Checker(Model):
    """Runs a file's inputs as the tutor's model does, and compares each with the transcript."""

    def __init__(self, lesson: Lesson, home: Shell, as_a_lesson: bool) -> None:
        super().__init__(lesson, home.session.copy(), home.run_command)
        if not as_a_lesson:
            self.shell.run_command = home.run_command
        self.problems: list[Problem] = []
        self.warnings: Warnings = {}
        self._answer_lines = {exercise.answer_line for exercise in lesson.exercises}
        self._by_chance: set[str] = set()  # the variables that depend on chance or the clock
        self._line = 0  # of the input that is running

    def run(self, exchange: Exchange) -> None:
        session, self._line = self.shell.session, exchange.line
        effect = effect_of(exchange.typed, session, session.own_variables())
        wrong_line = ""
        if effect.outcome.varied or self._by_chance & words_in(exchange.typed):
            self._by_chance |= effect.changed | {LAST_RESULT}
        elif not self.shell.listener:
            wrong_line = misprint(exchange.shown, effect)
        self.shell.screen = recorder = Recorder()
        with suppress(Quit):
            super().run(exchange)
        details = mismatch(exchange, recorder)
        is_answer = exchange.line in self._answer_lines
        if wrong_line and is_answer and effect.printed:
            details.append(wrong_line)
        elif wrong_line:
            self.warnings[exchange.line] = wrong_line
        if details:
            self.problems.append(Problem(exchange.line, _brief(exchange.typed), details, is_answer))

    def run_command(self, shell: Shell, command: CommandPiece) -> bool:
        """Also try the commands that the tutor only shows, in a shell that is then thrown away."""
        name = command.name.lower()
        if name == "load":
            self.warnings[self._line] = _NOT_LOADED
        if name in (*_COMMANDS_THAT_USE_FILES, *COMMANDS_THAT_RUN):
            return super().run_command(shell, command)
        spare = Shell(shell.session.copy(), shell.screen, self._run_command)
        return self._run_command(spare, command)

    def check_exercise(self, exercise: Exercise) -> None:
        """Run the inputs up to and including a model answer, and try that in each case."""
        count = len(self.problems)
        goal, fault = None, ""
        try:
            goal = self.goal_of(exercise)
        except CommandError as error:
            fault = error.message
        for number, assignments in exercise.cases.items():
            if problem := _problem_in_case(number, assignments, exercise, self.shell.session):
                self.problems.append(problem)
        self.run_up_to(exercise.answer_line + 1)
        if any(problem.spoils_an_exercise for problem in self.problems[count:]):
            return
        if goal is None:
            code = _brief(exercise.answer)
            self.problems.append(Problem(exercise.answer_line, code, [fault], True))
        elif doubt := _doubt_about(goal):
            self.warnings[exercise.answer_line] = doubt


def _brief(code: str) -> str:
    return shortened(code.partition("\n")[0])


def _doubt_about(goal: Goal) -> str:
    """Say why learners could not pass an exercise as its teacher expects, or return ""."""
    models = [case.model for case in goal.cases]
    if any(model.outcome.varied for model in models):
        return _BY_CHANCE
    if all(it.succeeded and it.value is None and not (it.printed or it.changed) for it in models):
        return _DOES_NOTHING
    if remark := why_the_model_answer_fails(goal):
        return f"a learner who types the model answer is told: {remark}"
    return ""


def _problem_in_case(
    number: int, assignments: list[str], exercise: Exercise, session: Session
) -> Problem | None:
    code = "; ".join(assignments)

    def problem(fault: str, spoils_the_exercise: bool) -> Problem:
        return Problem(number, f"Also: {shortened(code)}", [fault], spoils_the_exercise)

    givens = session.own_variables()
    case = effect_of(code, session, givens)
    if isinstance(case.outcome, MooException):
        return problem(f"it does not run: {case.outcome}", True)
    assigned = case.changed | tree.assigned_names(case.program)
    if unknown := assigned - givens.keys():
        return problem(f"{min(unknown)} is not one of the givens", False)
    targets = [it for node in tree.walk(case.program) for it in tree.assigned(node)]
    if len(targets) > len(assigned):
        return problem("it sets a variable twice; give each case a paragraph of its own", False)
    outcome = effect_of(exercise.answer, session, case.variables).outcome
    usual = effect_of(exercise.answer, session, givens).outcome
    if isinstance(outcome, MooException) and not isinstance(usual, MooError):
        return problem(f"the answer fails on it: {outcome}", True)
    return None
