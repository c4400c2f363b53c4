"""The one loop behind every front end, the tutorial and the transcript check."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from typing import Protocol

from moorepl.advice.notes import Notes
from moorepl.advice.notes.answers import Printed
from moorepl.advice.report import Advice
from moorepl.reading.decoding import Lines, Unreadable
from moorepl.reading.dumps import Verb
from moorepl.reading.examples import Example, split_example
from moorepl.reading.inputs import Splitter, as_one_program
from moorepl.reading.kinds import Kind, kind_of
from moorepl.reading.tidying import split_lines
from moorepl.session import Outcome, Session
from moorepl.shell.screen import Screen
from moorepl.shell.skipping import could_be_code, is_for_the_server, refuse_foreign
from moorepl.shell.verbs import Leftovers, called_with
from moorepl.values.errors import MooAbort, MooException
from moorepl.values.literals import shortened
from moorepl.values.types import Value
from moorepl.world import PLAYER, ROOM

LAST_RESULT = "_"
_LONGEST_FAULT = 200


class Quit(Exception):
    """The user has asked to leave."""


class CommandError(MooException):
    label = "Error"


class Listener(Protocol):
    """Follows what the user runs, as a tutor does."""

    @property
    def status(self) -> str:
        """A few words for a front end to keep in sight."""

    def hear(self, code: str, before: Session, outcome: Outcome) -> None:
        """Called after an input's outcome is shown. `before` has the variables it started with."""


class Shell:
    """`run_command` runs an input if it is a command, and says whether it was."""

    def __init__(
        self, session: Session, screen: Screen, run_command: Callable[["Shell", str], bool]
    ) -> None:
        self.session = session
        self.screen = screen
        self.run_command = run_command
        self.listener: Listener | None = None
        self.notes = Notes()
        self.failed = False
        self.last_code = ""  # the last input that was not a command
        self.suggestion = ""  # the last input, mended, if it failed and a fix is known
        self._leftovers = Leftovers()
        self._printed = Printed()
        session.predefine({"me": PLAYER, "here": ROOM})  # as the `;` of a core does
        session.output = self._print

    def _print(self, text: str) -> None:
        self._printed.add(text)
        self.screen.output(text)

    def user_variables(self) -> dict[str, Value]:
        variables = self.session.own_variables()
        return {name: value for name, value in variables.items() if name != LAST_RESULT}

    def run_lines(self, lines: Iterable[str], later: Iterable[list[str]] = ()) -> None:
        """Run a paste, or a pipe with its `later` lines, one input at a time."""
        waiting = Lines(lines, later)
        waiting.has()
        kind = kind_of(list(waiting), self.session)
        if kind in ("database", "objdef"):
            self.submit(waiting[0], kind)
            return
        splitter, has_skipped = Splitter(waiting, in_dump=kind == "dump"), False
        while waiting.has():
            try:
                with self.session.limits():
                    found = splitter.take(self.session)
            except MooAbort as error:
                self.fail(error)
                self.screen.end_input()
                continue
            if found.verb:
                with self.one_input():
                    self._run_verb(found.verb)
            elif not found.text:
                self.note_dropped(found.dropped, found.kind)
            elif not (splitter.in_dump and is_for_the_server(found, self.session)):
                self.submit(found.text, found.kind)
            elif not has_skipped:
                has_skipped = True
                if self.notes.enabled:
                    self.screen.note("this is a dump, so the lines outside its verbs are skipped")
        if has_skipped or splitter.in_dump:
            self._leftovers.clear_from(self.session)

    def run_text(self, text: str, typed: bool = False) -> None:
        """Run what was pasted at the prompt, or `typed` there as one input."""
        lines = split_lines(text.rstrip())
        if len(lines) == 1 and kind_of(lines, self.session) == "command":
            self.submit(text, "command")
        elif program := as_one_program(text, self.session, typed):
            self.submit(program)
        else:
            self.run_lines(lines)

    def submit(self, text: str, kind: Kind = "code") -> None:
        """Run one input: a command or MOO code."""
        with self.one_input():
            if not self.run_command(self, text):
                refuse_foreign(text, kind)
                with self.session.limits(text):
                    code, example = split_example(text, self.session.dialect)
                self.last_code = code
                self.evaluate(code, example=example)

    def note_dropped(self, lines: Sequence[str], kind: Kind) -> None:
        """Say so if a line was taken for a server's, but could be code and was not just printed."""
        if kind == "transcript" or not self.notes.enabled:  # whose answers are our own
            return
        printed = {line.strip() for line in self._printed.lines}
        for line in map(str.strip, lines):
            if line not in printed and could_be_code(line, self.session):
                self.screen.note(f"`{shortened(line)}` was taken for an answer, and did not run")
                return

    @contextmanager
    def one_input(self) -> Iterator[None]:
        """Whatever goes wrong in the enclosed work is reported, and the shell goes on."""
        self.suggestion = ""
        try:
            yield
        except MooException as error:
            self.fail(error)
        except KeyboardInterrupt:
            self.screen.interrupted()
            raise  # the rest of a paste must not run either
        except (Quit, OSError, Unreadable):
            raise
        except Exception as error:  # a fault of ours must not cost the user their session
            self.fail(CommandError(f"moorepl has a bug: {shortened(repr(error), _LONGEST_FAULT)}"))
        self.screen.end_input()

    def _run_verb(self, verb: Verb) -> None:
        with self.session.limits():
            code = verb.source(self.session)
        self._leftovers.clear_from(self.session)
        before = self.session.copy()
        with called_with(self.session, verb=verb.name):
            self.evaluate(code, verb.title)
        self._leftovers.record(before, self.session, but=LAST_RESULT)

    def evaluate(self, code: str, place: str = "", example: Example | None = None) -> None:
        """Run code, and show its result or its failure, and any notes.

        `place` is the file or verb that it comes from.
        """
        mentioned = f"{code} {LAST_RESULT}"
        before = self.session.copy_for(mentioned)
        self._printed = Printed()
        outcome: Outcome
        try:
            with self.session.limits(code):
                outcome = self.session.run(code)
                if outcome.value is not None:
                    self.session.variables[LAST_RESULT] = outcome.value
                self.screen.result(outcome.value)
        except MooException as error:
            outcome = error
            self.fail(error, place, self.session.rewound(mentioned, before))
        for note in self.notes.on(code, before, outcome, self._printed, example):
            self.screen.note(note)
        if self.listener:
            self.listener.hear(code, self.session.rewound(mentioned, before), outcome)

    def fail(self, error: MooException, place: str = "", before: Session | None = None) -> None:
        self.failed = True
        advice = self.advice_on(error, before) if self.screen.shows_advice else Advice()
        if not place:  # a file is mended in an editor
            self.suggestion = advice.mended
        self.screen.failure(error, advice, place)

    def advice_on(self, error: MooException, before: Session | None = None) -> Advice:
        from moorepl.advice.hints import advise  # a run without errors starts sooner

        return advise(error, before or self.session)
