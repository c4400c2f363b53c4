"""Running a file or the code of -e: as one program, as one of its verbs, or as a dump to check."""

from moorepl.markup import Line, line
from moorepl.reading.decoding import Unreadable
from moorepl.reading.dumps import Verb, verbs_called, verbs_in
from moorepl.reading.examples import split_example
from moorepl.reading.kinds import kind_of
from moorepl.reading.tidying import program_of
from moorepl.session import Session
from moorepl.shell.loop import CommandError, Shell
from moorepl.shell.skipping import refuse_foreign
from moorepl.shell.verbs import called_with
from moorepl.values.errors import MooException, MooSyntaxError
from moorepl.values.lists import MooList
from moorepl.values.literals import shortened
from moorepl.values.types import counted, either, noun

_ARGUMENTS_LOOK_LIKE = """write a MOO list, as in --args '{21, "a"}'"""
_WIDEST_TITLE = 40
_MOST_NAMED = 8


def arguments_in(code: str, session: Session) -> MooList:
    """The value of --args."""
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
    """Without a `file` it is the code of -e, which may end in an example's answer."""
    session, example = shell.session, None
    with session.limits():
        kind = kind_of(lines, session, is_file=True)
        refuse_foreign("\n".join(lines), kind)
        verbs = verbs_in(lines, session.dialect) if kind in ("verb", "dump") else []
    if kind == "dump" and not verb:
        _check(shell, verbs, file)
        return
    with session.limits():
        if verb:
            code, dropped = _chosen(verb, verbs, file).source(session), list[str]()
        else:
            code, dropped = program_of(
                _with_verbs_bare(lines, verbs, session), kind, session.dialect
            )
        if not file:
            code, example = split_example(code, session.dialect)
    with called_with(session, verb=verb.rpartition(":")[2] or None, args=args):
        shell.evaluate(code, file, example)
    shell.note_dropped(dropped, kind)


def _with_verbs_bare(lines: list[str], verbs: list[Verb], session: Session) -> list[str]:
    """A file of one verb is a program: the verb's code, with any that stands around it."""
    for verb in verbs:
        bare = verb.source(session).split("\n")
        lines = lines[: verb.first_line] + bare[verb.first_line :] + lines[len(bare) :]
    return lines


def _chosen(choice: str, verbs: list[Verb], file: str) -> Verb:
    found = verbs_called(choice, verbs)
    if len(found) == 1:
        return found[0]
    titles = list(dict.fromkeys(verb.title for verb in found or verbs))
    if len(titles) > _MOST_NAMED:
        titles[_MOST_NAMED:] = [f"one of {len(titles) - _MOST_NAMED} more"]
    why = f"choose {either(titles)}" if titles else "it has no @program block"
    problem = "several objects with a verb" if found else "no verb"
    raise Unreadable(f"{file or 'the code'} has {problem} {shortened(choice, 30)}; {why}")


def _compile(verb: Verb, session: Session) -> None:
    with session.limits():
        try:
            session.check("\n".join(verb.lines))  # most are MOO as they stand, and reading is slow
        except MooSyntaxError:
            session.check(verb.source(session))


def _check(shell: Shell, verbs: list[Verb], file: str) -> None:
    """Compile every verb of a dump, and run none."""
    screen, faulty = shell.screen, 0
    column = min(max((len(verb.title) for verb in verbs), default=0), _WIDEST_TITLE)
    for verb in verbs:
        title: Line = line(f"{verb.title:{column}}  ", "heading")
        try:
            _compile(verb, shell.session)
        except MooException as error:
            faulty += 1
            heading, *details = screen.described(error, shell.advice_on(error), file)
            screen.say([title + heading, *details])
        else:
            screen.say([title + line("ok", "good")])
    if verbs:
        screen.say([line("To run one, add --verb NAME, and --args '{1, \"a\"}' if it needs them.")])
    else:
        screen.say([line("This is a dump with no verbs in it, so there is nothing to run.")])
    if faulty:
        raise CommandError(f"{faulty} of {counted(len(verbs), 'verb')} did not compile")
