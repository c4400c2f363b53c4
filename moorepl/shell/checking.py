"""Compiling a file and showing its faults: for a dump, and for `--check` on MOO code."""

from moorepl.advice.report import heading
from moorepl.markup import line
from moorepl.reading.dumps import verbs_in
from moorepl.reading.pieces import CodePiece, DroppedPiece, Reason
from moorepl.reading.programs import Program, read_program, refuse_other_formats
from moorepl.reading.prose import is_block
from moorepl.shell.compiling import fault_in
from moorepl.shell.loop import CommandError, Shell
from moorepl.values.errors import MooException
from moorepl.values.types import counted

_WIDEST_TITLE = 40


def list_verbs(shell: Shell, program: Program, file: str) -> None:
    """Compile every verb of a dump, run none, and list them with their faults."""
    screen = shell.screen
    verbs = verbs_in(program.pieces)
    faults = _fault_of_each_verb(shell, program)
    faulty = len([fault for fault in faults if fault])
    shell.failures += faulty  # before any output, which a closed pipe would cut short
    broken_blocks, skipped = _outside_the_verbs(shell, program)
    shell.note_dropped(skipped)
    for error in broken_blocks:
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
    if faulty:
        raise CommandError(f"{faulty} of {counted(len(verbs), 'verb')} did not compile")


def check_code(shell: Shell, lines: list[str], file: str) -> None:
    """Compile a file as a server would, and count and show each fault."""
    session = shell.session
    try:
        with session.limits():
            program = read_program(lines, session)
        refuse_other_formats(lines, program)
    except MooException as error:
        shell.failures += 1
        _show_faults(shell, [error], file)
        return
    if program.verbs or program.is_dump:
        broken_blocks, skipped = _outside_the_verbs(shell, program)
        found = [*_fault_of_each_verb(shell, program), *broken_blocks]
        checked = counted(len(program.verbs), "verb")
    else:
        found, skipped = [fault_in(lines, 0, session)], []
        checked = counted(len([text for text in lines if text.strip()]), "line")
    faults = [fault for fault in found if fault]
    shell.failures += len(faults)  # before any output, which a closed pipe would cut short
    shell.note_dropped(skipped)
    if faults:
        _show_faults(shell, faults, file)
        return
    shell.screen.remark([line(f"{file}: compiled {checked} in the {session.dialect.name} dialect")])


def _show_faults(shell: Shell, faults: list[MooException], file: str) -> None:
    in_order = sorted(faults, key=lambda fault: fault.line)
    shell.screen.say([line(f"{file}:{it.line}:{it.column}: {heading(it)}") for it in in_order])


def _fault_of_each_verb(shell: Shell, program: Program) -> list[MooException | None]:
    return [fault_in(verb.lines, verb.first_line, shell.session) for verb in program.verbs]


def _outside_the_verbs(
    shell: Shell, program: Program
) -> tuple[list[MooException], list[DroppedPiece]]:
    """Return the faults of the blocks outside the verbs, and all the other lines there."""
    faults, skipped = [], []
    for piece in program.pieces:
        if isinstance(piece, DroppedPiece):
            skipped.append(piece)
        elif isinstance(piece, CodePiece):
            lines = piece.text.split("\n")
            if is_block(piece) and (fault := fault_in(lines, piece.first_line, shell.session)):
                faults.append(fault)
            else:
                skipped.append(DroppedPiece(piece.first_line, lines, Reason.DUMP))
    return faults, skipped
