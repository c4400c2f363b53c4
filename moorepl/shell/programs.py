"""Running a file or the code of -e: as one program, as one of its verbs, or as a dump to check."""

from contextlib import nullcontext

from moorepl.advice.report import heading
from moorepl.markup import line
from moorepl.reading.decoding import Unreadable
from moorepl.reading.dumps import Verb, verbs_called, verbs_in
from moorepl.reading.pieces import CodePiece, RefusedPiece
from moorepl.reading.programs import Program, code_in_file, lone_server_command, read_program
from moorepl.session import Session
from moorepl.shell.compiling import fault_in, outside_verbs
from moorepl.shell.loop import CommandError, Shell
from moorepl.shell.verbs import called_with
from moorepl.values.errors import MooException
from moorepl.values.lists import MooList
from moorepl.values.literals import shortened, to_literal
from moorepl.values.types import Value, counted, either, noun

_ARGUMENTS_LOOK_LIKE = """write a MOO list, as in --args '{21, "a"}'"""
_WIDEST_TITLE = 40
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
    with session.limits(), called_with(session, args=args):
        program = read_program(lines, session)
        _refuse_other_formats(lines, program)
        verbs = verbs_in(program.pieces)
        if verb:
            verbs = [_chosen(verb, verbs, file)]
            piece = CodePiece(0, code_in_file(verbs[0].piece, session), set())
        elif file:
            piece = program.as_input()._replace(example=None)
        else:
            piece = program.as_input()
    if program.is_dump and not verb:
        shell.last_inputs = []
        _list_verbs(shell, program, file)
        return
    given: dict[str, Value | None] = {"verb": verb.rpartition(":")[2] or None, "args": args}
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


def _refuse_other_formats(lines: list[str], program: Program) -> None:
    """Raise the error that names the text, if it is one server command or is not read at all."""
    if program.pieces and (command := lone_server_command(lines)):
        raise command.error
    kept = program.kept
    if kept and isinstance(kept[-1], RefusedPiece):
        if len(kept) == 1 and not program.is_dump:
            raise kept[-1].error
        if not kept[-1].is_server_command:
            raise kept[-1].error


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


def _list_verbs(shell: Shell, program: Program, file: str) -> None:
    """Compile every verb of a dump, run none, and list them with their faults."""
    screen, session = shell.screen, shell.session
    verbs = verbs_in(program.pieces)
    faults = [fault_in(it.piece.lines, it.piece.first_line, session) for it in verbs]
    faulty = len([fault for fault in faults if fault])
    other_faults, skipped = outside_verbs(program.pieces, session)
    shell.failures += faulty  # before any output, which a closed pipe would cut short
    for error in other_faults:
        shell.fail(error, file)
    column = min(max((len(verb.title) for verb in verbs), default=0), _WIDEST_TITLE)
    for verb, fault in zip(verbs, faults, strict=True):
        title = line(f"{verb.title:{column}}  ", "heading")
        if fault:
            first, *details = screen.described(fault, shell.advice_on(fault), file)
            screen.say([title + first, *details])
        else:
            screen.say([title + line("ok", "good")])
    if verbs:
        screen.say([line("To run one, add --verb NAME, and --args '{1, \"a\"}' if it needs them.")])
    else:
        screen.say([line("This is a dump with no verbs in it, so there is nothing to run.")])
    shell.note_dropped(skipped)
    if faulty:
        raise CommandError(f"{faulty} of {counted(len(verbs), 'verb')} did not compile")


def check_code(shell: Shell, lines: list[str], file: str) -> bool:
    """Compile a file as a server would, and show a line for each fault. Return whether none is."""
    session = shell.session
    verbs: list[Verb] = []
    try:
        with session.limits():
            program = read_program(lines, session)
        _refuse_other_formats(lines, program)
    except MooException as error:
        found: list[MooException | None] = [error]
    else:
        verbs = verbs_in(program.pieces)
        if verbs or program.is_dump:
            other_faults, skipped = outside_verbs(program.pieces, session)
            shell.note_dropped(skipped)
            found = [fault_in(it.piece.lines, it.piece.first_line, session) for it in verbs]
            found += other_faults
        else:
            found = [fault_in(lines, 0, session)]
    faults = sorted((fault for fault in found if fault), key=lambda fault: fault.line)
    shell.screen.say([line(f"{file}:{it.line}:{it.column}: {heading(it)}") for it in faults])
    if not faults:
        compiled = counted(len(verbs), "verb") if verbs or program.is_dump else "the code"
        shell.screen.remark([line(f"{file}: {compiled} compiled, as {session.dialect.name}")])
    return not faults
