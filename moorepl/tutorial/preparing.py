"""Runs a lesson's own inputs, which set up its exercises. The tutor and `--check` share this."""

import re
from collections import deque
from collections.abc import Callable

from moorepl.reading.pieces import CommandPiece
from moorepl.reading.transcripts import Exchange
from moorepl.session import Session
from moorepl.shell.loop import Shell
from moorepl.shell.screen import Screen
from moorepl.tutorial.goal import Goal
from moorepl.tutorial.lesson import Exercise, Lesson

RunCommand = Callable[[Shell, CommandPiece], bool]
COMMANDS_THAT_RUN = ("dialect", "reset")


class Model:
    """A hidden shell that runs a lesson's inputs in order, whatever the learner types."""

    def __init__(self, lesson: Lesson, session: Session, run_command: RunCommand) -> None:
        self._to_run = deque(lesson.inputs)
        self._run_command = run_command
        self.shell = Shell(session, Screen(), self.run_command)
        self.shell.notes.enabled = False

    def goal_of(self, exercise: Exercise) -> Goal:
        """Run the inputs before a model answer, and return the goal or raise `CommandError`."""
        self.run_up_to(exercise.answer_line)
        return Goal(exercise, self.shell.session.copy())

    def run_up_to(self, line: float) -> None:
        while self._to_run and self._to_run[0].line < line:
            self.run(self._to_run.popleft())

    def run(self, exchange: Exchange) -> None:
        self.shell.run_text(exchange.typed)

    def run_command(self, shell: Shell, command: CommandPiece) -> bool:
        """Run only `.dialect` and `.reset`, as a lesson must not touch the learner's files."""
        if command.name.lower() in COMMANDS_THAT_RUN:
            argument = re.sub(r"(?i)--keep", "", command.argument).strip()
            return self._run_command(shell, command._replace(argument=argument))
        return not command.is_bare
