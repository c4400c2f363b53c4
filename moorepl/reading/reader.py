"""The one reader for files, `-e`, pastes and pipes. It takes lines and gives pieces.

It follows three rules.

1. Every line goes into one piece, so that the shell can run it, check it, or say that it did not.
2. A line that is MOO as it stands is left as it is, unless as MOO it could only fail: `1: f();`,
   or `moo> 1` with no variable `moo`. Otherwise a prompt or a line number counts only where a
   statement could start, or if an earlier line of the same input had one too.
3. It may wait for more lines, but not after correct code. No decision depends on whether they
   have arrived.

Each `State` has a method, which deals with the next line. It returns a piece if that line
completes one, and it may choose another state.
"""

from collections.abc import Callable, Iterable, Iterator
from enum import Enum, auto

from moorepl.reading import lookahead, patterns, refusals
from moorepl.reading.commands import TAKE_CODE, command_in
from moorepl.reading.context import TextContext
from moorepl.reading.gathering import OpenInput, with_plain_spaces
from moorepl.reading.kinds import Kind, kind_of, parses_by_accident, without_marks
from moorepl.reading.lines import Lines
from moorepl.reading.pieces import CodePiece, CommandPiece, DroppedPiece, Piece, Reason, VerbPiece
from moorepl.reading.prose import is_skipped_in_a_dump, parsed
from moorepl.reading.replies import ActualOutput, AwaitedAnswer, PossibleOutput, ShellReply
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.values.errors import MooAbort


class State(Enum):
    START = auto()  # between inputs
    CODE = auto()  # in an input that needs more lines
    VERB = auto()  # between `@program` and its dot
    SERVER_REPLY = auto()  # after an eval at a server's `>` prompt
    END = auto()


class Reader:
    """Cuts lines into pieces.

    `is_program` is for a file or `-e`, whose pieces of code will be joined. Such a text has no
    commands of moorepl's, and a statement may go on after a line at which it could have ended.
    `is_dump` is for a text that is known to be a dump from its first line on.
    `printed` returns the lines that the last piece of code has printed, if each piece is run
    before the next is read.
    """

    def __init__(
        self,
        lines: Iterable[str],
        session: Session,
        *,
        is_program: bool = False,
        is_dump: bool = False,
        printed: Callable[[], list[str]] | None = None,
    ) -> None:
        self.context = TextContext(session, is_program, is_dump)
        self.is_unfinished = False  # the lines ran out in the middle of an input or a verb
        self._state = State.START
        self._lines = Lines(lines)
        # The input or verb that is being gathered. Between inputs, it is still the last one.
        self._input = OpenInput(0, self._new_progress(), set())
        self._printed = printed
        self._is_apart = False  # the next input does not go on from the code before it
        # What may stand under the last input, in a log or a transcript.
        self._output: ActualOutput | PossibleOutput | None = None
        self._answer: AwaitedAnswer | None = None
        self._shell_reply: ShellReply | None = None
        self._read_ahead_to = 0  # the line up to which no dump was found
        self._methods = {
            State.START: self._at_start,
            State.CODE: self._in_code,
            State.VERB: self._in_verb,
            State.SERVER_REPLY: self._at_server_reply,
        }

    def __iter__(self) -> Iterator[Piece]:
        return iter(self.next_piece, None)

    def next_piece(self) -> Piece | None:
        """Return the next piece, or None at the end. No line is read before it is needed."""
        piece = None
        while piece is None and self._state is not State.END:
            line = self._lines.peek()
            try:
                piece = self._at_end() if line is None else self._methods[self._state](line)
            except MooAbort:  # the input is too large or too slow to read, so it is given up
                self._state = State.START
                raise
        return piece

    def _at_end(self) -> Piece | None:
        piece = None
        self.is_unfinished = self._state in (State.CODE, State.VERB)
        if self._state is State.CODE:
            piece = self._end_input(self._input.as_piece())
        elif self._state is State.VERB:
            piece = self._end_verb()
        self._state = State.END
        return piece

    def _new_progress(self) -> Progress:
        return Progress(self.context.session.dialect)

    # Between inputs

    def _at_start(self, line: str) -> Piece | None:
        context, number = self.context, self._lines.number
        if self._shell_reply and self._shell_reply.takes(line, self._lines):
            return DroppedPiece(number, self._take(1), Reason.SHELL_REPLY)
        self._shell_reply = None
        if self._output and self._output.takes(line):
            return DroppedPiece(number, self._take(1), Reason.PRINTED)
        self._lines.take()
        if not patterns.is_blank_or_remark(line):
            context.evidence.lines += 1
        line, marks = without_marks(line, context)
        if patterns.SHELL_PROMPT in marks:
            context.is_transcript = True
        if not context.is_program and (command := command_in(line, context.session, number)):
            return self._start_command(command, marks)
        line = with_plain_spaces(line)
        if context.is_program and self._goes_on_from_last_statement(line, marks):
            self._is_apart = False
            return self._start_code(line, OpenInput(number, self._input.progress, marks))
        # Most inputs are one correct line. Its tree is passed on, so that it is parsed only once.
        if not context.is_program and not context.is_transcript:
            tree = parsed(line, context.session)
            if tree and not parses_by_accident(line, tree, context.session):
                self._input = OpenInput(number, self._new_progress(), marks)
                self._input.add_unparsed(line)
                return self._end_input(CodePiece(number, line, marks, None, tree))
        return self._start_by_kind(line, number, marks)

    def _start_by_kind(self, line: str, number: int, marks: patterns.Marks) -> Piece | None:
        context = self.context
        kind = kind_of(line, marks, context, self._lines)
        if kind not in (Kind.LAYOUT, Kind.CODE):
            self._close_last_input()
        match kind:
            case Kind.DATABASE:
                self._state = State.END
                return refusals.database(number, line)
            case Kind.OBJDEF:
                self._state = State.END
                return refusals.objdef(number, line)
            case Kind.LAYOUT | Kind.FENCE:
                if patterns.DUMP_END.match(line):
                    context.is_in_dump = False
                return DroppedPiece(number, [line], Reason.LAYOUT)
            case Kind.LIST_COMMAND:
                context.count_command()
                return DroppedPiece(number, [line], Reason.LAYOUT)
            case Kind.SHELL_REPLY:
                self._shell_reply = ShellReply(line, context.session)
                return DroppedPiece(number, [line], Reason.SHELL_REPLY)
            case Kind.SERVER_REPLY:
                return DroppedPiece(number, [line], Reason.SERVER_REPLY)
            case Kind.COMMAND_IN_LOG:
                context.is_log = True
                if patterns.COMMAND_WITH_ARGUMENT.match(line):
                    context.evidence.has_preface = True
                reply = lookahead.reply_to_command(self._lines.ahead(), context.session)
                return DroppedPiece(number, [line, *self._take(len(reply))], Reason.SERVER_REPLY)
            case Kind.SERVER_COMMAND:
                if patterns.COMMAND_WITH_ARGUMENT.match(line):
                    context.count_command()
                    self._read_ahead_for_dump()
                return self._unless_skipped(refusals.server_command(number, line), [line])
            case Kind.VERB_START:
                context.count_verb()
                self._input = OpenInput(number, self._new_progress(), marks)
                self._input.add_unparsed(line)
                self._state = State.VERB
                return None
            case Kind.CODE:
                return self._start_code(line, OpenInput(number, self._new_progress(), marks))

    def _close_last_input(self) -> None:
        """Let no later line go on from the last input, or be its reply."""
        self._input.progress = self._new_progress()
        self._is_apart = True
        self._output = self._answer = None

    def _goes_on_from_last_statement(self, line: str, marks: patterns.Marks) -> bool:
        """Whether the line belongs to the statement before it, as `+ 2;` does after `x = 1`."""
        has_prompt = bool(marks - {patterns.LINE_NUMBER})
        if has_prompt or not line.strip() or patterns.BARE_EVAL.match(line):
            return False
        if self.context.is_log and patterns.SERVER_PROMPT.match(line):  # `>look` compares nothing
            return False
        if self._answer and self._answer.is_coming(self._lines):
            return False
        progress = self._input.progress
        return not progress.is_empty and not progress.is_statements and progress.accepts(line)

    def _take(self, count: int) -> list[str]:
        return [self._lines.take() for _ in range(count)]

    # Dumps

    def _read_ahead_for_dump(self) -> None:
        """Read on from a server's command, until the text proves to be a dump or ends."""
        if self.context.is_dump or self._lines.number < self._read_ahead_to:
            return
        scout = Reader(self._lines.ahead(), self.context.session)
        scout.context = self.context.as_if_dump()
        evidence = scout.context.evidence
        for _ in scout:
            if evidence.proves_a_dump:
                break
        self._read_ahead_to = self._lines.number + scout._lines.number
        if evidence.is_dump:
            self.context.start_dump()

    def _unless_skipped(self, piece: Piece, lines: list[str]) -> Piece:
        """Return the piece, or drop its lines if they stand between the verbs of a piped dump."""
        context = self.context
        if context.is_program or not context.is_in_dump:
            return piece
        if is_skipped_in_a_dump(piece, context.session):
            return DroppedPiece(piece.first_line, lines, Reason.DUMP)
        return piece

    # Code

    def _start_command(self, command: CommandPiece, marks: patterns.Marks) -> Piece | None:
        self.context.evidence.has_code = True
        self._output = None
        dotted = patterns.DOT_COMMAND.match(command.text)
        if not dotted or command.name.lower() not in TAKE_CODE:
            return command
        self._input = OpenInput(command.first_line, self._new_progress(), marks)
        self._input.command = command
        self._input.add(with_plain_spaces(command.text), start=dotted.end())
        return self._after_line_of_code()

    def _start_code(self, line: str, new_input: OpenInput) -> Piece | None:
        context = self.context
        self._input = new_input
        new_input.add(line)
        may_be_prose = context.is_in_dump and not new_input.marks
        if may_be_prose and new_input.progress.needs_more and patterns.UNFINISHED_PROSE.match(line):
            piece = self._end_input(new_input.as_piece())
            self._close_last_input()
            return piece
        return self._after_line_of_code()

    def _in_code(self, line: str) -> Piece | None:
        line = self._input.tidied(line)
        reason = None
        if self._input.progress.is_between_statements:
            if patterns.first_match(patterns.ANSWER_LINES, line):
                reason = Reason.SERVER_REPLY
            elif patterns.first_match(patterns.HEADINGS, line):
                reason = Reason.LAYOUT
        if reason:
            self._input.add_unparsed("")
            return DroppedPiece(self._lines.number, self._take(1), reason)
        if self._input.is_interrupted_by(line) and not self._is_end_of_block_ahead():
            return self._end_input(self._input.as_piece())
        self._lines.take()
        self._input.add(line)
        return self._after_line_of_code()

    def _is_end_of_block_ahead(self) -> bool:
        """Whether the open block ends further on, so that the next line is a slip inside it."""
        return lookahead.rest_of_broken_block(self._input.text + "\n", self._lines.ahead()) > 0

    def _after_line_of_code(self) -> Piece | None:
        """Go on with the input if it needs more, and otherwise end it."""
        gathered = self._input
        if gathered.progress.needs_more:
            self._state = State.CODE
            return None
        if gathered.progress.is_empty and not gathered.command:  # it is only a comment
            self._state = State.START
            return DroppedPiece(gathered.first_line, gathered.lines, Reason.LAYOUT)
        if not gathered.progress.is_whole:
            count = lookahead.rest_of_broken_block(gathered.text, self._lines.ahead())
            for line in self._take(count):
                gathered.add_unparsed(gathered.tidied(line))
        return self._end_input(gathered.as_piece())

    def _end_input(self, piece: CodePiece | CommandPiece) -> Piece:
        """Choose the state that follows an input, and return its piece."""
        self._state = State.START
        if isinstance(piece, CommandPiece):
            return piece
        if self._is_before_answer(piece):
            return self._drop_before_answer(piece)
        context = self.context
        if context.is_program:
            context.remember_names(piece.text)
            piece = piece._replace(is_apart=self._is_apart or piece.is_prompted)
        context.count_input(piece)
        kept = self._unless_skipped(piece, self._input.lines)
        self._is_apart = piece.is_prompted
        self._output = None
        if piece.is_prompted:
            self._expect_reply(piece, will_run=kept is piece)
        return kept

    # Replies

    def _expect_reply(self, piece: CodePiece, will_run: bool) -> None:
        if self._printed and will_run:
            self._output = ActualOutput(self._printed)
        elif not self._printed:
            self._output = PossibleOutput(piece.code, self.context.session)
        self._answer = None
        if piece.is_eval:
            self.context.is_log = True
            self._answer = AwaitedAnswer()
            if patterns.SERVER_PROMPT_BEFORE_EVAL in piece.marks:
                self._state = State.SERVER_REPLY

    def _at_server_reply(self, _line: str) -> Piece | None:
        """Drop all up to the eval's answer or traceback, if one comes before the next prompt."""
        self._state = State.START
        reply = lookahead.reply_to_eval(self._lines.ahead())
        # The lines are no reply if they are valid code, whose arrow is that of `x ! ANY => 0'.
        if not reply or self._new_progress().accepts("\n".join(reply)):
            return None
        self._close_last_input()
        return DroppedPiece(self._lines.number, self._take(len(reply)), Reason.SERVER_REPLY)

    def _is_before_answer(self, piece: CodePiece) -> bool:
        """Whether an input is really chat or output, which stands between an eval and its answer.

        A pipe cannot wait after correct code, so there it runs. In a file, only statements do.
        """
        if self._answer is None or piece.is_prompted or piece.tree:
            return False
        progress = self._input.progress
        if progress.is_statements or (progress.is_whole and not self.context.is_program):
            return False
        if not progress.is_whole and self._has_taken_answer():
            return True
        return self._answer.is_coming(self._lines)

    def _has_taken_answer(self) -> bool:
        """Whether the answer has gone into the input, as it does after a line such as `Done.`"""
        return bool(patterns.ANSWER.match(self._input.lines[-1]))

    def _drop_before_answer(self, piece: CodePiece) -> Piece:
        if self._has_taken_answer():
            self._close_last_input()
        return DroppedPiece(piece.first_line, self._input.lines, Reason.SERVER_REPLY)

    # Verbs

    def _in_verb(self, line: str) -> Piece | None:
        """A verb ends at its dot, or where another starts outside a comment."""
        if patterns.VERB_START.match(line):
            code = "\n".join([*self._input.lines[1:], line])
            if not self._new_progress().accepts(code):
                return self._end_verb()
        self._lines.take()
        unmarked = patterns.without_any_marks(line)
        end = None if patterns.REMARK.match(unmarked) else patterns.VERB_END.match(unmarked)
        if not end:
            self._input.add_unparsed(line)
            return None
        self._input.add_unparsed(line[: end.end("code")] if end["code"] else "")
        return self._end_verb()

    def _end_verb(self) -> Piece:
        self._state = State.START
        heading, *code = self._input.lines
        title = patterns.VERB_START.compiled.sub(r"\g<title>", heading)
        return VerbPiece(self._input.first_line, title, ["", *code])
