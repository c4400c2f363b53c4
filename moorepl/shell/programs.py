"""Running a file or the code of -e: as one program, as one of its verbs, or as a dump to check."""

from contextlib import nullcontext, suppress

from moorepl.reading.decoding import Unreadable
from moorepl.reading.dumps import Verb, verbs_called, verbs_in
from moorepl.reading.pieces import CodePiece
from moorepl.reading.programs import code_in_file, read_program, refuse_other_formats
from moorepl.session import Session
from moorepl.shell.loop import Shell
from moorepl.shell.verbs import called_with
from moorepl.values.errors import MooException
from moorepl.values.lists import MooList
from moorepl.values.literals import shortened, to_literal
from moorepl.values.types import Value, either, noun

_ARGUMENTS_LOOK_LIKE = """write a MOO list, as in --args '{21, "a"}'"""
_MOST_NAMED = 8


def arguments_in(code: str, session: Session) -> MooList:
    """Return the list that the code of --args gives."""
    outcome = session.trial(code, session.seconds).outcome
    if isinstance(outcome, MooException):
        raise Unreadable(f"--args failed ({outcome.message}); {_ARGUMENTS_LOOK_LIKE}")
    value = outcome.value
    if not isinstance(value, MooList):
        found = "nothing" if value is None else noun(value)
        raise Unreadable(f"--args needs a list, not {found}; {_ARGUMENTS_LOOK_LIKE}")
    return value


def run_program(
    shell: Shell, lines: list[str], file: str = "", verb: str = "", args: MooList | None = None
) -> None:
    """Run the lines as one program, or run their verb called `verb`, or check them as a dump.

    Without a `file`, they are the code of -e, which may end in an example's answer.
    """
    session = shell.session
    shell.last_inputs = []
    with session.limits(), called_with(session, args=args):
        program = read_program(lines, session)
        refuse_other_formats(lines, program)
        verbs = verbs_in(program.pieces)
        if verb:
            verbs = [_chosen(verb, verbs, file)]
            piece = CodePiece(0, code_in_file(verbs[0].piece, session), set())
        elif file:
            piece = program.as_input()._replace(example=None)
        else:
            piece = program.as_input()
    if program.is_dump and not verb:
        from moorepl.shell.checking import list_verbs

        list_verbs(shell, program, file)
        return
    given: dict[str, Value | None] = {"verb": verb.rpartition(":")[2] or None, "args": args}
    with suppress(MooException):  # `args` may be too large to write out
        shell.last_inputs = [_with_variables(piece.code, given, session)]
    is_call = bool(verb) or args is not None
    with shell.verb_variables() if is_call else nullcontext(), called_with(session, **given):
        outcome = shell.evaluate(piece, file)
    if not verb:
        shell.note_dropped(program.dropped)
    for it in verbs:
        shell.note_refusal(it.piece, outcome, it.piece.first_line)


def _with_variables(code: str, given: dict[str, Value | None], session: Session) -> str:
    """Return the code after lines that set `verb` and `args`, so that it runs anywhere as here."""
    with session.limits():
        settings = [f"{name} = {to_literal(it)};" for name, it in given.items() if it is not None]
    return "\n".join([*settings, code.strip("\n")])


def _chosen(choice: str, verbs: list[Verb], file: str) -> Verb:
    """Return the one verb that --verb names, or raise an error that lists the choices."""
    found = verbs_called(choice, verbs)
    if len(found) == 1:
        return found[0]
    titles = list(dict.fromkeys(verb.title for verb in found or verbs))
    if len(titles) > _MOST_NAMED:
        titles[_MOST_NAMED:] = [f"one of {len(titles) - _MOST_NAMED} more"]
    why = f"choose {either(titles)}" if titles else "it has no @program block"
    problem = "several objects with a verb" if found else "no verb"
    raise Unreadable(f"{file or 'the code'} has {problem} {shortened(choice, 30)}; {why}")
