"""Takes a learner through a lesson, at the ordinary prompt."""

from moorepl.dialects import MANUAL
from moorepl.markdown.rendering import rendered
from moorepl.markup import Line, folded, line, message, prose
from moorepl.session import Outcome, Session
from moorepl.shell.loop import CommandError, Shell
from moorepl.tutorial import course
from moorepl.tutorial.goal import Goal
from moorepl.tutorial.judging import Judge, Verdict
from moorepl.tutorial.lesson import Exercise, Lesson
from moorepl.tutorial.preparing import Model
from moorepl.tutorial.progress import CourseProgress, LessonProgress, ProgressStore, State
from moorepl.values.literals import brief, shortened

_LONGEST_STATUS_TITLE = 20
_VERDICTS: dict[Verdict, Line] = {
    Verdict.RIGHT: line("Right.", "good"),
    Verdict.NO_ATTEMPT: line("Go on.", "hint"),
    Verdict.SO_FAR: [],  # neither praise nor refusal
    Verdict.NOT_YET: line("Not yet.", "hint"),
}
_COMMANDS = (
    "`.hint` gives help, and `.task` shows the exercise again. "
    "`.skip` shows an answer. To stop, use `.leave`."
)
_TRIES_BETWEEN_OFFERS = 3  # of the commands


def start(shell: Shell, lesson: Lesson) -> None:
    """Open a lesson, and close the one that is open. To open that one again shows its text."""
    is_open_already = False
    if isinstance(shell.listener, Tutor):
        is_open_already = shell.listener.lesson.key == lesson.key
        shell.listener.close()
    shell.listener = tutor = Tutor(shell, lesson)
    tutor.begin(with_earlier_text=is_open_already)


def _session_for_lesson(session: Session) -> Session:
    """Return a copy without the user's variables, in the dialect in which every lesson starts."""
    return session.copy(only=()).in_dialect(MANUAL)


class Tutor:
    """Shows one lesson, and answers each input.

    While the lesson is open the shell has a separate session, so the learner's variables are safe.
    """

    _judge: Judge

    def __init__(self, shell: Shell, lesson: Lesson) -> None:
        self.lesson = lesson
        self._shell, self._learners_session = shell, shell.session
        self._store = ProgressStore(shell.screen.note)
        self._outline = course.outline_of(lesson)
        self._count = len(lesson.exercises)
        self._to_ask: list[str] = []  # the identities of the exercises after the current one
        self._goals: list[Goal] = []  # from the first exercise on, as far as they were needed
        self._model = Model(lesson, _session_for_lesson(shell.session), shell.run_command)
        self._number = 0  # of the current exercise
        self._hints_given = self._tries = 0  # in that exercise

    @property
    def status(self) -> str:
        return f"{shortened(self.lesson.title, _LONGEST_STATUS_TITLE)} {self._number}/{self._count}"

    @property
    def _exercise(self) -> Exercise:
        return self.lesson.exercises[self._number - 1]

    def _say(self, text: str) -> None:
        self._shell.screen.say(prose(text, self._shell.screen.width))

    def begin(self, with_earlier_text: bool) -> None:
        """Show the first exercise to ask. A lesson that is resumed starts without its text."""
        screen, key = self._shell.screen, self.lesson.key
        course.follow_moved_file(self._store, self.lesson)
        self._to_ask = self._own_part_of(course.current_progress(self._store)).to_ask()
        screen.say([line(self.lesson.title, "heading")])
        self._shell.session = _session_for_lesson(self._learners_session)
        if not self._to_ask:  # the lesson is only text
            self._store.update(key, self._outline)
            self._end()
            return
        self._go_to_next_exercise()
        text = [block for it in self.lesson.exercises[: self._number] for block in it.reading]
        is_text_shown = with_earlier_text or self._number == 1
        if is_text_shown:
            screen.say(rendered(text, screen.width))
        self._ask()
        self._store.update(key, self._outline)  # only now, so that `.next` avoids a faulty lesson
        screen.say([line()])
        self._say(f"Type your answer. {_COMMANDS}")
        if text and not is_text_shown:
            self._say(f"To read the lesson up to here, use {self.lesson.offer()}.")

    def _own_part_of(self, progress: CourseProgress) -> LessonProgress:
        """Return the progress in this lesson. Another shell may just have deleted or changed it."""
        return progress.get(self.lesson.key, LessonProgress({})).fitted_to(self._outline)

    def _go_to_next_exercise(self) -> None:
        self._number = self._outline.exercises.index(self._to_ask.pop(0)) + 1

    def _end(self) -> None:
        """Show the end of the lesson, and close it."""
        screen = self._shell.screen
        screen.say([*rendered(self.lesson.ending, screen.width), line()])
        self.close()
        progress = course.current_progress(self._store)
        sentences = ["That is the end of this lesson."]
        own = self._own_part_of(progress)
        if not own.is_done and own.described():
            sentences.append(f"Your exercises: {own.described()}.")
        if self.lesson.number:
            sentences.append(course.offer_next(progress))
        self._say(" ".join(sentences))

    def _goal(self) -> Goal:
        """Return the current exercise's goal. It may need variables from the earlier exercises."""
        while len(self._goals) < self._number:
            self._goals.append(self._prepare(len(self._goals) + 1))
        return self._goals[self._number - 1]

    def _prepare(self, number: int) -> Goal:
        """Run an exercise's examples and setup, and return its goal."""
        exercise = self.lesson.exercises[number - 1]
        try:
            return self._model.goal_of(exercise)
        except KeyboardInterrupt:
            self.close()
            raise
        except CommandError as error:
            self.close()
            why = "The lesson's file has a mistake. `moorepl --check FILE` finds it."
            raise CommandError(f"in exercise {number}, {error.message}", why=why) from None

    def _ask(self) -> None:
        """Give the learner the current exercise's starting variables, and show its task."""
        goal = self._goal()
        self._judge = Judge(goal)
        self._hints_given = self._tries = 0
        self._set_starting_values(goal)
        self._shell.screen.say([line()])
        self.show_task()

    def _set_starting_values(self, goal: Goal) -> None:
        session = self._shell.session = self._shell.session.in_dialect(goal.session.dialect)
        for name in goal.variables:  # or an earlier input might have done the work
            session.variables.pop(name, None)
        session.variables.update(goal.starting_values(goal.cases[0]))

    def show_task(self) -> None:
        """Show the exercise, its givens, and the present value of each given that has changed."""
        screen, variables = self._shell.screen, self._shell.session.variables
        lines: list[Line] = [line(f"Exercise {self._number} of {self._count}", "heading")]
        lines += rendered(self._exercise.task, screen.width)[1:]
        lines += [[("faint", "  given: "), ("code", text)] for text in self._exercise.setup]
        for name in self._judge.goal.changed_givens(variables):
            if name in variables:
                lines.append([("faint", "  now: "), ("code", f"{name} = {brief(variables[name])}")])
        screen.say(lines)

    def hear(self, code: str, before: Session, outcome: Outcome) -> None:
        """Judge an input that has just run, and go to the next exercise if it is right."""
        verdict, sentences = self._judge.judge(code, outcome, before, self._shell.session)
        label, remark = _VERDICTS[verdict], " ".join(sentences)
        marked = label + message(f" {remark}" if label and remark else remark)
        # prose() would merge the spaces in the learner's strings.
        self._shell.screen.say(folded(marked, self._shell.screen.width, indent=""))
        if verdict is Verdict.RIGHT:
            self._finish_exercise(State.DONE)
        elif verdict is not Verdict.NO_ATTEMPT:
            self._tries += 1
            if self._tries % _TRIES_BETWEEN_OFFERS == 0:
                self._say(_COMMANDS)

    def reset(self) -> None:
        """Restore the exercise's starting values and dialect, and forget the earlier inputs."""
        goal = self._judge.goal
        self._judge = Judge(goal)
        if self._shell.session.dialect is not goal.session.dialect:
            self._say(f"The dialect is {goal.session.dialect.name} again.")
        self._shell.session.reset()
        self._set_starting_values(goal)
        self._say("The exercise starts again, with its starting values.")
        self.show_task()

    def hint(self) -> None:
        """Show the next hint."""
        hints = self._exercise.hints
        if self._hints_given >= len(hints):
            none = "There are no more hints." if hints else "This exercise has no hint."
            self._say(f"{none} `.skip` shows an answer.")
            return
        screen = self._shell.screen
        screen.say(rendered(hints[self._hints_given], screen.width)[1:])
        self._hints_given += 1
        if self._hints_given < len(hints):
            self._say("`.hint` gives another hint.")

    def skip(self) -> None:
        """Show the model answer, and go to the next exercise."""
        answer = [line(f"  {text}", "code") for text in self._exercise.answer.split("\n")]
        self._shell.screen.say([line("One answer is:"), *answer])
        self._finish_exercise(State.SKIPPED)

    def _finish_exercise(self, state: State) -> None:
        """Store what became of the current exercise, and go on."""
        finished = self._outline.exercises[self._number - 1]
        now_open = self._to_ask[0] if self._to_ask else ""
        self._store.update(
            self.lesson.key, self._outline, lambda stored: stored.after(finished, state, now_open)
        )
        if not self._to_ask:
            self._end()
            return
        self._go_to_next_exercise()
        self._shell.screen.say(rendered(self._exercise.reading, self._shell.screen.width))
        self._ask()

    def leave(self) -> None:
        self.close()
        # After a page's reload, the variables from before the lesson are gone.
        variables = ", and your own variables are back" if self._shell.user_variables() else ""
        self._say(
            f"You have left the lesson{variables}. Use {self.lesson.offer()} to open it again."
        )

    def close(self) -> None:
        """Give the shell back the session that it had before the lesson."""
        self._shell.session, self._shell.listener = self._learners_session, None
