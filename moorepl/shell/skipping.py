"""What the loop does not run: a dump's other lines, answers, and what is only named."""

import re

from moorepl.advice.notes.answers import leading_literal
from moorepl.reading import servers
from moorepl.reading.inputs import COMMAND, Input
from moorepl.reading.kinds import Kind
from moorepl.reading.tidying import blanked
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.syntax.tokens import tokenize
from moorepl.values.errors import MooError, MooSyntaxError, Span
from moorepl.values.literals import shortened
from moorepl.values.scalars import Err

_FORMATS = {
    "database": (
        "this is a server's database, which moorepl does not read",
        "On the MOO, `@dump` of an object gives a file that moorepl reads.",
    ),
    "objdef": (
        "this is mooR's objdef format, which moorepl does not read",
        "Copy out the code between one verb line and its endverb, and run that.",
    ),
}


def refuse_foreign(text: str, kind: Kind) -> None:
    """Name a text that is for a server, or in a format that is not read."""
    if kind in _FORMATS:
        message, why = _FORMATS[kind]
        error = MooSyntaxError(message, Span(0, 0))
        error.why = why
        raise error
    if kind == "command" and (name := re.search(r"(?i)@[\w#-]+|eval-d", text)):
        message = f"{shortened(name[0], 30)} is a server command, not MOO code"
        error = MooSyntaxError(message, Span(*name.span()))
        error.why = "Type it on a MOO; moorepl runs only code, such as `;1 + 2`."
        error.source = text
        raise error


def is_for_the_server(found: Input, session: Session) -> bool:
    """Whether an input in a dump is one of its commands, evals, remarks or lines of prose.

    A pipe may go on with ordinary inputs after a dump. Prose does not compile, or names
    variables that do not exist.
    """
    if COMMAND.match(found.text):
        return False
    is_remark = [it.kind for it in tokenize(found.text) if it.kind != ";"] == ["STRING"]
    if is_remark or found.kind in ("command", "log") or found.text.lstrip().startswith(";"):
        return True
    outcome = session.trial(found.text).outcome
    is_unset = isinstance(outcome, MooError) and outcome.code is Err.E_VARNF
    return is_unset or isinstance(outcome, MooSyntaxError)


def could_be_code(line: str, session: Session) -> bool:
    """Whether a line is MOO. After `=>`, a literal is only the answer that it seems to be."""
    progress, code = Progress(session.dialect), blanked(line, servers.ANSWER)
    progress.feed(code)
    return progress.is_whole and (code == line or leading_literal(code) != code)
