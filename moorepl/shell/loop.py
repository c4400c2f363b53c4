"""The one loop behind every front end, the tutorial and the transcript check."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager
from typing import Protocol

from moorepl.advice.notes import Notes
from moorepl.advice.report import Advice
from moorepl.reading.commands import command_in
from moorepl.reading.decoding import Unreadable
from moorepl.reading.dumps import verb_of
from moorepl.reading.inputs import as_one_input, as_program_with_slip
from moorepl.reading.lines import split_lines
from moorepl.reading.pieces import (
    CodePiece,
    CommandPiece,
    DroppedPiece,
    Piece,
    Reason,
    RefusedPiece,
    VerbPiece,
)
from moorepl.reading.programs import lone_server_command, moved, read_program
from moorepl.reading.prose import is_not_code
from moorepl.reading.reader import Reader
from moorepl.session import Outcome, Result, Session
from moorepl.shell import dropping
from moorepl.shell.compiling import note_on_verb
from moorepl.shell.screen import Screen
from moorepl.shell.verbs import VerbVariables, called_with
from moorepl.syntax.tokens import words_in
from moorepl.values.errors import MooAbort, MooException, MooSyntaxError
from moorepl.values.limits import MAX_SOURCE
from moorepl.values.literals import shortened
from moorepl.values.types import Value
from moorepl.world import PLAYER, ROOM

LAST_RESULT = "_"
_LONGEST_BUG_REPORT = 200


class Quit(Exception):
    """The user has asked to leave."""


class CommandError(MooException):
    """A command failed."""

    label = "Error"


class Listener(Protocol):
    """Follows what the user runs, as the tutor does."""

    @property
    def status(self) -> str:
        """A few words for a front end to keep in sight."""

    def hear(self, code: str, before: Session, outcome: Outcome) -> None:
        """Called after an input's outcome is shown. `before` has the variables it started with."""


class Shell:
    """Runs inputs in a session, and shows their results, failures and notes on a screen.

    `run_command` runs a command, and returns False if its text should run as code instead.
    """

    def __init__(
        self, session: Session, screen: Screen, run_command: Callable[["Shell", CommandPiece], bool]
    ) -> None:
        self.session = session
        self.screen = screen
        self.run_command = run_command
        self.listener: Listener | None = None
        self.notes = Notes()
        self.failures = 0  # these decide the exit status
        self.last_inputs: list[str] = []  # the code that was last typed, pasted or loaded
        self.last_load = ""  # the argument of the last `.load`
        self.suggestion = ""  # the last input, mended, if it failed and a fix is known
        self._verb_variables = VerbVariables()
        self._printed: list[str] = []  # by the last input, up to MAX_SOURCE characters
        self._printed_size = 0
        session.predefine({"me": PLAYER, "here": ROOM})  # as the `;` command of a core does
        session.output = self._print

    def _print(self, text: str) -> None:
        self._printed_size += len(text) + 1
        if self._printed_size <= MAX_SOURCE:
            self._printed.append(text)
        self.screen.output(text)

    def user_variables(self) -> dict[str, Value]:
        """Return the variables that the user has set, without `_`."""
        variables = self.session.own_variables()
        return {name: value for name, value in variables.items() if name != LAST_RESULT}

    def submit(self, text: str) -> None:
        """Run a command, or else code, exactly as it is given."""
        piece = command_in(text, self.session) or CodePiece(0, text, set())
        self._remember([piece])
        self.run_piece(piece)

    def run_text(self, text: str, typed: bool = False) -> None:
        """Run what was pasted at the prompt, or `typed` there as one input."""
        lines = split_lines(text.rstrip())
        whole: Piece | None = lone_server_command(lines)
        if whole is None and (len(lines) > 1 or len(text) > MAX_SOURCE):
            whole = as_one_input(text, self.session, typed)
        if whole is None:
            reader = Reader(lines, self.session)
            pieces = list(reader)
            if not reader.context.is_dump:
                whole = as_program_with_slip(lines, pieces, self.session)
            if whole is None:
                self._remember(pieces)
                self.run_lines(lines, is_known_dump=reader.context.is_dump)
                return
        self._remember([whole])
        self.run_piece(whole)

    def _remember(self, pieces: list[Piece]) -> None:
        """Keep the code and the verbs among these pieces for `.share`, if there are any."""
        inputs = [it.code for it in pieces if isinstance(it, CodePiece | VerbPiece)]
        if inputs:
            self.last_inputs = inputs

    def run_lines(self, lines: Iterable[str], is_known_dump: bool = False) -> None:
        """Run a pipe or a paste, one input at a time."""
        reader = Reader(lines, self.session, is_dump=is_known_dump, printed=lambda: self._printed)
        context = reader.context
        # A pipe must answer `hello world` at once, so prose before a dump is reported as an error.
        reported_prose = 0
        has_named_dump = False
        while piece := self._next_piece(reader):
            is_skipped = isinstance(piece, DroppedPiece) and piece.reason is Reason.DUMP
            if context.is_dump and (is_skipped or reported_prose) and not has_named_dump:
                self.note(dropping.note_on_dump(reported_prose))
                self.failures -= reported_prose
                has_named_dump = True
            failures_before = self.failures
            self.run_piece(piece)
            has_failed = self.failures > failures_before
            if has_failed and not context.is_dump and is_not_code(piece, self.session):
                reported_prose += 1
        if context.is_dump:
            self._verb_variables.undo(self.session)

    def _next_piece(self, reader: Reader) -> Piece | None:
        """Return the reader's next piece. An input that is too large to read is reported."""
        reader.context.session = self.session  # a command may have replaced it
        while True:
            try:
                with self.session.limits():
                    return reader.next_piece()
            except MooAbort as error:
                self.fail(error)
                self.screen.end_input()

    def run_piece(self, piece: Piece) -> None:
        """Run one piece of a text, as one input."""
        if isinstance(piece, DroppedPiece):
            if piece.reason is not Reason.PRINTED:  # the reader has seen that it was printed
                self.note_dropped([piece])
            return
        self._printed, self._printed_size = [], 0
        with self.one_input():
            match piece:
                case CodePiece():
                    self.evaluate(piece)
                case CommandPiece():
                    if not self.run_command(self, piece):
                        self.evaluate(CodePiece(piece.first_line, piece.text, set()))
                case VerbPiece():
                    self._run_verb(piece)
                case RefusedPiece():
                    raise piece.error

    def note(self, text: str) -> None:
        """Show a note, unless notes are off."""
        if self.notes.enabled:
            self.screen.note(text)

    def note_dropped(self, pieces: list[DroppedPiece]) -> None:
        """Name each of these lines that could be code, and was not just printed."""
        for text in dropping.notes_on_dropped(pieces, self._printed, self.session):
            self.note(text)

    def note_refusal(self, verb: VerbPiece, outcome: Outcome, first_line: int = 0) -> None:
        """Say so if a verb that has run here is one that a server would refuse."""
        if isinstance(outcome, MooSyntaxError):  # that has been reported
            return
        if text := note_on_verb(verb, first_line, self.session):
            self.note(text)

    @contextmanager
    def one_input(self) -> Iterator[None]:
        """Report whatever goes wrong in the enclosed work, so that the shell can go on."""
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
        except Exception as error:  # a bug of ours must not cost the user their session
            bug = shortened(repr(error), _LONGEST_BUG_REPORT)
            self.fail(CommandError(f"moorepl has a bug: {bug}"))
        self.screen.end_input()

    def _run_verb(self, piece: VerbPiece) -> None:
        verb = verb_of(piece)
        with self.session.limits():
            program = read_program(piece.lines, self.session)
        with self.verb_variables(), called_with(self.session, verb=verb.name):
            outcome = self.evaluate(CodePiece(0, program.text, set()), verb.title)
        self.note_dropped([moved(it, piece.first_line) for it in program.dropped])
        self.note_refusal(piece, outcome)

    def verb_variables(self) -> AbstractContextManager[None]:
        """Run the enclosed code as a verb, which does not see the last verb's variables."""
        return self._verb_variables.of_next_verb(self.session, but=LAST_RESULT)

    def evaluate(self, piece: CodePiece, origin: str = "") -> Outcome:
        """Run code, and show its result or its failure, and any notes.

        `origin` is the name of the file or verb that the code comes from.
        """
        code, session = piece.code, self.session
        names = {LAST_RESULT, *words_in(code)}  # no other variable can change
        before = session.copy(only=names)
        self._printed, self._printed_size = [], 0
        outcome: Outcome
        try:
            with self._verb_variables.watching(code, session), session.limits(code):
                outcome = session.run(code, program=piece.tree)
                if outcome.value is not None:
                    session.variables[LAST_RESULT] = outcome.value
                self.screen.result(outcome.value)
        except MooException as error:
            outcome = error
            self.fail(error, origin, _rewound(session, names, before))
        for note in self.notes.on(code, before, outcome, self._printed, piece.example):
            self.screen.note(note)
        if isinstance(outcome, Result):
            for note in dropping.notes_after_return(piece, outcome):
                self.note(note)
        if self.listener:
            self.listener.hear(code, _rewound(session, names, before), outcome)
        return outcome

    def fail(self, error: MooException, origin: str = "", before: Session | None = None) -> None:
        """Count a failure and show it. `before` has the variables that the code started with."""
        self.failures += 1
        advice = self.advice_on(error, before) if self.screen.shows_advice else Advice()
        if not origin:  # a file is mended in an editor, not at the prompt
            self.suggestion = advice.mended
        self.screen.failure(error, advice, origin)

    def advice_on(self, error: MooException, before: Session | None = None) -> Advice:
        from moorepl.advice.hints import advise  # a run without errors starts sooner

        return advise(error, before or self.session)


def _rewound(session: Session, names: set[str], before: Session) -> Session:
    """Return a copy of the session, in which these variables are as they were `before`."""
    other = session.copy()
    for name in names:
        if name in before.variables:
            other.variables[name] = before.variables[name]
        else:
            other.variables.pop(name, None)
    return other
