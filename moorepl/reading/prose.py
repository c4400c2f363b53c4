"""Telling prose from code, where a text is known to have both: in a dump, and in a log.

A line is correct code, or prose, or neither. Only prose is ever skipped without a note.
"""

from moorepl.functions.registry import exists
from moorepl.reading import patterns
from moorepl.reading.commands import command_in
from moorepl.reading.pieces import CodePiece, Piece, RefusedPiece
from moorepl.session import Session
from moorepl.syntax import tree
from moorepl.syntax.parser import parse
from moorepl.syntax.progress import Progress
from moorepl.values.errors import MooException


def parsed(code: str, session: Session) -> list[tree.Node] | None:
    """Return the code's syntax tree, or None if it does not parse."""
    try:
        return parse(code, session.dialect)
    except MooException:
        return None


def is_correct_code(text: str, session: Session) -> bool:
    """Whether a text parses, and is more than a lone string or an expression with an unknown name.

    `Done` and `Version (beta)` parse, but they are not correct code in this sense.
    """
    program = parsed(text, session)
    match program:
        case None | [tree.Literal(value=str())]:
            return False
        case [statement] if isinstance(statement, tree.Expression):
            return not _has_unknown_name([statement], session)
    return True


def _has_unknown_name(program: list[tree.Node], session: Session) -> bool:
    nodes = list(tree.walk(program))
    if any(isinstance(node, tree.Catch) for node in nodes):  # it may expect the E_VARNF
        return False
    assigned = tree.assigned_names(program)
    for node in nodes:
        if isinstance(node, tree.Variable) and node.name not in assigned:
            if node.name not in session:
                return True
        elif isinstance(node, tree.Call) and not exists(node.name.lower(), session.dialect):
            return True
    return False


def is_prose(line: str, session: Session) -> bool:
    """Whether a line is text for people, and could not be code, even with a slip in it."""
    if patterns.first_match(patterns.SIGNS_OF_PROSE, line):
        return not is_correct_code(line, session)
    if patterns.first_match(patterns.SIGNS_OF_CODE, line):
        return False
    return bool(patterns.WORDS.match(line)) and not is_correct_code(line, session)


def is_block(piece: Piece) -> bool:
    """Whether a piece goes from a keyword such as `if` to its `endif`, which no prose does."""
    if not isinstance(piece, CodePiece) or not patterns.STATEMENT_START.match(piece.text):
        return False
    return bool(patterns.BLOCK_END.match(piece.text.rpartition("\n")[2]))


def could_start_an_input(line: str, session: Session) -> bool:
    """Whether a line is a command of moorepl's, or correct code, or the start of some."""
    progress = Progress(session.dialect)
    progress.feed(line)
    return progress.needs_more or bool(command_in(line, session)) or is_correct_code(line, session)


def is_not_code(piece: Piece, session: Session) -> bool:
    """Whether a piece is a server's command or prose."""
    if isinstance(piece, RefusedPiece):
        return piece.is_server_command
    if not isinstance(piece, CodePiece) or piece.is_eval or piece.is_marked_as_code:
        return False
    return all(is_prose(line, session) for line in piece.text.split("\n") if line.strip())


def is_skipped_in_a_dump(piece: Piece, session: Session) -> bool:
    """Whether a piece is one of the things that a dump has between its verbs.

    Correct code and blocks are not, as a pipe may go on with ordinary inputs after a dump.
    """
    if isinstance(piece, RefusedPiece):
        return piece.is_server_command
    if not isinstance(piece, CodePiece) or piece.is_marked_as_code:
        return False
    return piece.is_eval or not (is_block(piece) or is_correct_code(piece.text, session))
