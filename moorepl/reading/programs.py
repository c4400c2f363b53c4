"""A whole text, such as a file, as one program: its pieces of code, joined."""

from typing import NamedTuple

from moorepl.reading import patterns, refusals
from moorepl.reading.kinds import parses_by_accident
from moorepl.reading.pieces import CodePiece, DroppedPiece, Piece, RefusedPiece, VerbPiece
from moorepl.reading.prose import parsed
from moorepl.reading.reader import Reader
from moorepl.session import Session
from moorepl.syntax.tree import Node


class Program(NamedTuple):
    """A text that has been read. Each line of code is on the same line as in the text.

    A dump is not joined. Its verbs are only compiled, unless the user chooses one to run.
    """

    text: str
    pieces: list[Piece]  # empty if the text is MOO as it stands
    tree: list[Node] | None = None  # only if the text is MOO as it stands
    is_dump: bool = False
    is_joined: bool = False  # it has several inputs, as a log or a transcript does

    @property
    def verbs(self) -> list[VerbPiece]:
        return [piece for piece in self.pieces if isinstance(piece, VerbPiece)]

    @property
    def dropped(self) -> list[DroppedPiece]:
        return [piece for piece in self.pieces if isinstance(piece, DroppedPiece)]

    @property
    def kept(self) -> list[Piece]:
        return [piece for piece in self.pieces if not isinstance(piece, DroppedPiece)]

    def as_input(self) -> CodePiece:
        """Return the program as one piece of code, which may end in an example's answer."""
        kept = self.kept
        example = None
        if kept and isinstance(kept[-1], CodePiece) and kept[-1].example:
            earlier_lines = self.text.split("\n")[: kept[-1].first_line]
            code = "\n".join([*earlier_lines, kept[-1].code])
            example = kept[-1].example._replace(code=code)
        return CodePiece(0, self.text, set(), example, self.tree, is_joined=self.is_joined)


def read_program(lines: list[str], session: Session) -> Program:
    """Read a whole text. None of it runs."""
    text = "\n".join(lines)
    tree = parsed(text, session)
    if tree is not None and not parses_by_accident(text, tree, session):
        has_evals = any(line.lstrip().startswith(";") for line in lines[1:])
        return Program(text, [], tree, is_joined=has_evals)
    reader = Reader(lines, session, is_program=True)
    pieces = list(reader)
    evidence = reader.context.evidence
    # Code with no verb beside it was meant to run, so its server commands are errors.
    if reader.context.is_dump and (evidence.verbs or not evidence.has_code):
        return Program(text, pieces, is_dump=True)
    return _joined(lines, pieces, session)


def _joined(lines: list[str], pieces: list[Piece], session: Session) -> Program:
    """Put the code of each piece on its own lines, and leave the dropped lines empty."""
    joined = [""] * len(lines)
    last_line = None  # of the code so far
    is_joined = False
    dropped_in_verbs: list[DroppedPiece] = []
    for piece in pieces:
        if isinstance(piece, DroppedPiece):
            continue
        # Without a `;` between two inputs, `moo> 5` and `moo> -2` would give 3.
        if last_line is not None and _is_apart(piece):
            joined[last_line] = with_semicolon(joined[last_line])
            is_joined = True
        if isinstance(piece, VerbPiece):
            verb = read_program(piece.lines, session)
            dropped_in_verbs += [moved(it, piece.first_line) for it in verb.dropped]
            code = verb.text.split("\n")
        else:
            code = piece.text.split("\n")
        joined[piece.first_line : piece.first_line + len(code)] = code
        last_line = piece.first_line + len(code) - 1
    return Program("\n".join(joined), [*pieces, *dropped_in_verbs], is_joined=is_joined)


def _is_apart(piece: Piece) -> bool:
    return isinstance(piece, VerbPiece) or (isinstance(piece, CodePiece) and piece.is_apart)


def with_semicolon(line: str) -> str:
    return line.rstrip().removesuffix(";") + ";"


def moved(piece: DroppedPiece, lines_down: int) -> DroppedPiece:
    return piece._replace(first_line=piece.first_line + lines_down)


def code_in_file(verb: VerbPiece, session: Session) -> str:
    """Return a verb's code on the same lines as in its file, so that errors name those lines."""
    return "\n" * verb.first_line + read_program(verb.lines, session).text


def refuse_other_formats(lines: list[str], program: Program) -> None:
    """Raise the error that names the text, if it is one server command or is not read at all."""
    if program.pieces and (command := lone_server_command(lines)):
        raise command.error
    kept = program.kept
    if kept and isinstance(kept[-1], RefusedPiece):
        if len(kept) == 1 and not program.is_dump:
            raise kept[-1].error
        if not kept[-1].is_server_command:
            raise kept[-1].error


def lone_server_command(lines: list[str]) -> RefusedPiece | None:
    """Return the piece that names a text whose only line is a command such as `@verb bell:ring`.

    In a longer text, that line would be a verb's heading.
    """
    filled = [line for line in lines if not patterns.is_blank_or_remark(line)]
    commands = (patterns.COMMAND_WITH_ARGUMENT, patterns.COMMAND_ALONE)
    if len(filled) == 1 and patterns.first_match(commands, filled[0]):
        return refusals.server_command(0, filled[0])
    return None
