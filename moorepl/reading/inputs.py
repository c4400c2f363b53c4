"""What the prompt asks about the text that was typed or pasted there. No code runs here."""

from itertools import zip_longest

from moorepl.reading import patterns
from moorepl.reading.commands import command_in
from moorepl.reading.lines import split_lines
from moorepl.reading.pieces import CodePiece, DroppedPiece, Piece, Reason
from moorepl.reading.programs import read_program, with_semicolon
from moorepl.reading.reader import Reader
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.values.errors import MooException, MooSyntaxError
from moorepl.values.limits import MAX_SOURCE


def as_one_input(text: str, session: Session, typed: bool = False) -> CodePiece | None:
    """Return the text as a single input, or None if it should be read line by line.

    A paste is one input if it is a program that ends in `;` or a keyword such as `endif`. Text
    that was `typed` as one input may lack its last `;`.
    """
    if len(text) > MAX_SOURCE:  # it is passed on unread, to be refused when it runs
        return CodePiece(0, text, set())
    program = read_program(split_lines(text), session)
    has_replies = any(piece.reason is not Reason.LAYOUT for piece in program.dropped)
    if has_replies or program.verbs or program.is_dump:
        return None
    piece = program.as_input()
    if typed and piece.tree:
        return piece
    progress = Progress(session.dialect)
    progress.feed(piece.code)
    is_one = progress.is_whole if typed else progress.is_statements
    return piece if is_one else None


def is_unfinished(text: str, session: Session) -> bool:
    """Whether the last input in the text needs another line."""
    if len(text) > MAX_SOURCE:
        return False
    reader = Reader(split_lines(text), session)
    for _ in reader:
        pass
    return reader.is_unfinished and as_one_input(text, session) is None


def as_program_with_slip(
    lines: list[str], pieces: list[Piece], session: Session
) -> CodePiece | None:
    """Return a paste as one input, if it is plain MOO that has a syntax error. Then none runs.

    A line that is an input by itself gets a `;`, so that the error is the paste's real one.
    """
    if not all(map(_is_plain, pieces)):
        return None
    inputs = [piece for piece in pieces if isinstance(piece, CodePiece)]
    if len(inputs) < 2 or not any(_has_syntax_error(piece.text, session) for piece in inputs):
        return None
    joined = [""] * len(lines)
    for piece, following in zip_longest(inputs, inputs[1:]):
        code = piece.text.split("\n")
        if following and _lacks_semicolon(piece.text, following.text, session):
            code[-1] = with_semicolon(code[-1])
        joined[piece.first_line : piece.first_line + len(code)] = code
    kept = [code or _as_comment(line) for code, line in zip(joined, lines, strict=True)]
    return CodePiece(0, "\n".join(kept), set())


def _is_plain(piece: Piece) -> bool:
    if isinstance(piece, DroppedPiece):
        return piece.reason is Reason.LAYOUT
    return isinstance(piece, CodePiece) and not piece.is_prompted and not piece.example


def _has_syntax_error(code: str, session: Session) -> bool:
    try:
        session.check(f"{code}\n;")
    except MooException as error:
        return isinstance(error, MooSyntaxError)
    return False


def _lacks_semicolon(code: str, following: str, session: Session) -> bool:
    """Whether code is an input with no `;`, and the following code is not the rest of it."""
    progress = Progress(session.dialect)
    progress.feed(code)
    if not progress.is_whole or progress.is_statements:
        return False
    return not (progress.accepts(following) and _has_syntax_error(following, session))


def _as_comment(line: str) -> str:
    """Return what a fix keeps of a line of layout: a comment, and nothing of a fence or heading."""
    text = line.strip()
    if text.startswith("//") and "*/" not in text:
        return line.replace("//", "/*", 1).rstrip() + " */"
    return line if text.startswith("/*") and text.endswith("*/") else ""


def without_transcript(pasted: str, session: Session) -> str:
    """Return pasted text with plain line ends, and without a transcript's prompts and answers.

    This is the text that the prompt shows, and that goes into the history. A transcript that has
    printed lines or a syntax error stays whole, as it needs its prompts to be read rightly.
    """
    lines = split_lines(pasted)
    if len(pasted) > MAX_SOURCE or not any(map(patterns.SHELL_PROMPT.match, lines)):
        return "\n".join(lines)
    reader = Reader(lines, session, is_program=True)
    pieces = list(reader)
    if not reader.context.is_transcript or any(_needs_prompts(it, session) for it in pieces):
        return "\n".join(lines)
    answers: set[int] = set()
    for piece in pieces:
        if isinstance(piece, DroppedPiece) and piece.reason is Reason.SHELL_REPLY:
            answers.update(range(piece.first_line, piece.first_line + len(piece.lines)))
    kept = [_without_prompt(line) for number, line in enumerate(lines) if number not in answers]
    ending = "" if lines[-1] else "\n"
    return "\n".join(line for line in kept if line.strip()) + ending


def _needs_prompts(piece: Piece, session: Session) -> bool:
    if isinstance(piece, DroppedPiece):
        return piece.reason is Reason.PRINTED
    if not isinstance(piece, CodePiece) or command_in(piece.text, session):
        return False
    return _has_syntax_error(piece.code, session)


def _without_prompt(line: str) -> str:
    prompt = patterns.first_match((patterns.SHELL_PROMPT, patterns.CONTINUATION_PROMPT), line)
    return line[prompt.end() :] if prompt else line
