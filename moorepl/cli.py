"""The `moorepl` command: its flags, which front end runs, and the exit status."""

import argparse
import errno
import gc
import io
import os
import sys
from collections.abc import Iterator
from contextlib import suppress
from typing import NoReturn, TextIO

from moorepl import __version__
from moorepl.commands import run_command
from moorepl.dialects import DIALECTS, MANUAL
from moorepl.files import reason
from moorepl.frontends.streams import JsonScreen, StreamScreen
from moorepl.markup import line, printable
from moorepl.reading.decoding import Unreadable, read_file, read_lines, read_whole, repaired
from moorepl.reading.lines import split_lines
from moorepl.reading.patterns import DOT_COMMAND
from moorepl.session import Session
from moorepl.shell.loop import Quit, Shell
from moorepl.shell.programs import arguments_in, run_program
from moorepl.values.limits import DEFAULT_SECONDS

OK, CODE_FAILED, WRONG_CALL, INTERRUPTED = 0, 1, 2, 130
_OBJECTS_BETWEEN_COLLECTIONS = 20_000
_MARKDOWN_ENDINGS = (".md", ".markdown")
_PIPE = "the input"
_PADDING = "\0"  # no argument can hold it; without it, argparse would drop the code "--"


def _seconds(text: str) -> float:
    with suppress(ValueError):
        if float(text) >= 0:
            return float(text)
    raise argparse.ArgumentTypeError(f"{text!r} is not a number of seconds, or 0 for no limit")


class _Parser(argparse.ArgumentParser):
    def error(self, message: str) -> NoReturn:
        super().error(printable(message))  # it quotes the user's arguments


def _parser() -> _Parser:
    parser = _Parser(
        prog="moorepl",
        description="A shell for MOO values. Given no code, it prompts or reads a pipe.",
        epilog="Exit status: 0; 1 if MOO code failed; 2 for a wrong call or an unreadable file.",
        allow_abbrev=False,
        # Each flag makes a formatter, and one without a width imports shutil, which is slow.
        formatter_class=lambda prog: argparse.HelpFormatter(prog, width=80),
    )
    add, add_task = parser.add_argument, parser.add_mutually_exclusive_group().add_argument
    add_task("file", nargs="?", metavar="FILE", help="run this file, or check a dump's verbs")
    add_task(
        "-e", dest="code", action="append", metavar="CODE", help="run CODE and print its result"
    )
    add_task(
        "--check",
        nargs="+",
        action="extend",
        metavar="FILE",
        help="test the moo> examples in Markdown, or compile MOO code as a server would",
    )
    add_task("--site", metavar="DIR", help="write the shell as a static web site")
    add("--verb", metavar="NAME", default="", help="run this verb of a dump; NAME or OBJ:NAME")
    add("--args", metavar="LIST", help="""set args, as in --args '{21, "a"}'""")
    add("--dialect", type=str.lower, choices=DIALECTS, help="default: manual")
    add(
        "--seconds",
        type=_seconds,
        default=DEFAULT_SECONDS,
        help="the time limit for each input; 0 for none (default: %(default)s)",
    )
    add("--json", action="store_true", help="print a line of JSON for each input")
    add("--plain", action="store_true", help="no colour or redrawing; suits screen readers")
    add("--no-notes", dest="notes", action="store_false", help="no notes on surprising results")
    add("--no-preview", dest="preview", action="store_false", help="no answer while you type")
    add("--vi", action="store_true", help="edit with vi keys")
    add("--lessons", nargs="+", action="extend", metavar="FILE.md", help="add these to the site")
    add("--offline", action="store_true", help="copy all that the site needs into it, with npm")
    add("--version", action="version", version=f"moorepl {__version__}")
    parser.formatter_class = argparse.HelpFormatter
    return parser


def _with_code_attached(arguments: list[str]) -> Iterator[str]:
    """Join -e to its code, or argparse would take `-e -x` for two flags."""
    rest = iter(arguments)
    for argument in rest:
        code = next(rest, None) if argument == "-e" else None
        yield argument if code is None else f"-e={code}{_PADDING}"


def _options(arguments: list[str]) -> argparse.Namespace:
    parser = _parser()
    options = parser.parse_args(list(_with_code_attached(arguments)))
    if options.site is None and (options.lessons or options.offline):
        parser.error("--lessons and --offline go with --site DIR")
    if options.site is not None and (options.dialect or options.seconds != DEFAULT_SECONDS):
        parser.error("a site takes no --dialect or --seconds; a link can end in #dialect=NAME")
    if (options.site or options.check) and (options.verb or options.args):
        parser.error("--verb and --args go with a FILE, -e or a pipe")
    return options


def main(arguments: list[str] | None = None) -> int:
    # Imports make many objects and no garbage, and searching them took a tenth of a start.
    gc.freeze()
    gc.set_threshold(_OBJECTS_BETWEEN_COLLECTIONS)
    for name in ("stdout", "stderr"):
        stream = getattr(sys, name)
        if stream is None:  # it was closed before we started
            setattr(sys, name, io.StringIO())
        elif isinstance(stream, io.TextIOWrapper):
            stream.reconfigure(errors="backslashreplace")
    options = _options(sys.argv[1:] if arguments is None else arguments)
    try:
        return _run(options)
    except Unreadable as problem:
        return _complain(str(problem))
    except KeyboardInterrupt:
        return INTERRUPTED
    except OSError as error:
        _discard_output(sys.stdout)
        return OK if _is_closed_pipe(error) else _complain(reason(error))
    except Exception as error:
        if isinstance(error.__cause__, KeyboardInterrupt):  # it came while a class was being made
            return INTERRUPTED
        return _complain(f"this is a bug in moorepl: {error!r:.200}")


def _is_closed_pipe(error: OSError) -> bool:
    on_windows = sys.platform == "win32" and error.errno == errno.EINVAL
    return on_windows or isinstance(error, BrokenPipeError)


def _discard_output(*streams: TextIO) -> None:
    """Send all further output of these streams nowhere, with what Python has yet to flush."""
    for stream in streams:
        with suppress(OSError):
            os.dup2(os.open(os.devnull, os.O_WRONLY), stream.fileno())


def _complain(text: str) -> int:
    with suppress(OSError):
        print(printable(f"moorepl: {text}"), file=sys.stderr)
    return WRONG_CALL


def _run(options: argparse.Namespace) -> int:
    if options.site is not None:
        return _write_site(options)
    session = Session(options.dialect or MANUAL.name, options.seconds)
    session.time_setting = "--seconds"
    is_json = options.json and not options.check
    screen = JsonScreen() if is_json else StreamScreen(spoken=options.plain)
    shell = Shell(session, screen, run_command)
    shell.notes.enabled = options.notes
    if options.check:
        return _check(options.check, shell)
    if options.args is not None:
        session.variables["args"] = arguments_in(options.args, session)
    try:
        _run_code(shell, options)
    except Quit:
        pass
    except OSError as error:
        if not _is_closed_pipe(error):
            raise
        _discard_output(sys.stdout, sys.stderr)
    return CODE_FAILED if shell.failures else OK


def _run_code(shell: Shell, options: argparse.Namespace) -> None:
    """Run the code of -e, a file, the prompt or a pipe."""
    if options.code:
        for code in (repaired(it.removesuffix(_PADDING)) for it in options.code):
            if DOT_COMMAND.match(code):
                shell.submit(code)
            else:
                _run_program(shell, split_lines(code), "", options.verb)
    elif options.file not in (None, "-"):
        _run_program(shell, read_file(options.file), options.file, options.verb)
    elif sys.stdin and sys.stdin.isatty() and not options.json:
        _converse(shell, options)
    elif sys.stdin:
        _read_pipe(shell, options.verb)


def _run_program(shell: Shell, lines: list[str], file: str, verb: str) -> None:
    with shell.one_input():
        run_program(shell, lines, file, verb)


def _read_pipe(shell: Shell, verb: str) -> None:
    with open(sys.stdin.fileno(), "rb", closefd=False) as stream:
        assert isinstance(stream, io.BufferedReader)
        if verb:
            _run_program(shell, read_whole(stream, _PIPE), _PIPE, verb)
        else:
            shell.run_lines(read_lines(stream, _PIPE))


def _converse(shell: Shell, options: argparse.Namespace) -> None:
    from moorepl.frontends.interactive import converse
    from moorepl.shell.storage import Settings

    if options.verb:
        raise Unreadable("--verb needs a dump to take it from; name the FILE too")
    if not options.dialect and (kept := Settings(shell.screen.note).kept_dialect()):
        shell.session = shell.session.in_dialect(DIALECTS[kept])
    try:
        converse(shell, options.plain, options.vi, options.preview)
    finally:
        shell.failures = 0  # a slip at the prompt is no reason for an exit status


def _check(paths: list[str], shell: Shell) -> int:
    """Check every file, even if nobody reads the reports any more, and return the worst status."""
    status = OK
    for path in paths:
        try:
            _check_file(path, shell)
        except Unreadable as problem:
            status = _complain(str(problem))
        except OSError as error:
            if not _is_closed_pipe(error):
                raise
            _discard_output(sys.stdout, sys.stderr)
    return max(status, CODE_FAILED if shell.failures else OK)


def _check_file(path: str, shell: Shell) -> None:
    """Check a file as Markdown if it is named so or has examples, and otherwise as MOO code.

    Either check counts a failure in the shell before it writes anything.
    """
    from moorepl.reading.transcripts import has_examples
    from moorepl.shell.checking import check_code

    lines = read_file(path)
    if path.lower().endswith(_MARKDOWN_ENDINGS) or has_examples(lines):
        from moorepl.tutorial.checking import check

        check(lines, path, shell)
    else:
        check_code(shell, lines, path)


def _write_site(options: argparse.Namespace) -> int:
    from moorepl.frontends.web.site import FaultyLesson, write_site

    try:
        said = write_site(options.site, options.lessons or [], options.offline)
    except FaultyLesson as problem:
        _complain(str(problem))
        return CODE_FAILED
    StreamScreen().say([line(text) for text in said])
    return OK
