"""The shell of one browser tab. static/worker.js runs it on Pyodide, but it needs neither."""

import base64
import json
import re
from collections.abc import Callable
from contextvars import copy_context
from pathlib import Path
from urllib.parse import quote

from moorepl.commands import run_command
from moorepl.commands.share import link_parts
from moorepl.dialects import DIALECTS, MANUAL
from moorepl.editing.editor import Draft, Editor
from moorepl.files import reason
from moorepl.frontends.interactive import greet
from moorepl.frontends.web.field import Field
from moorepl.frontends.web.lesson_links import LessonLinks
from moorepl.frontends.web.screen import PageScreen, Post
from moorepl.frontends.web.storage import MOST_HISTORY, StateFolder
from moorepl.markup import printable, protected
from moorepl.reading.lines import split_lines
from moorepl.session import Session
from moorepl.shell.loop import Quit, Shell
from moorepl.shell.storage import History, Settings, disk_in_use
from moorepl.tutorial import course
from moorepl.tutorial.tutor import Tutor
from moorepl.values.literals import shortened

_LONGEST_NAME = 30  # that a complaint about a link repeats


class Tab:
    """A message, either way, is a JSON list of its kind and its values.

    `lessons` is the folder of a teacher's lessons, as the bundle lays it out.
    """

    def __init__(self, send: Callable[[str], None], lessons: str) -> None:
        self._post: Post = lambda *message: send(json.dumps(message))
        self._state = StateFolder(self._post)
        self._context = copy_context()  # in which the stores use the browser, and not a disk
        self._context.run(disk_in_use.set, self._state)
        course.add_lessons(sorted(map(str, Path(lessons).glob("*/*"))))
        self._links = LessonLinks()

    def receive(self, message: str) -> None:
        """Handle a message from the page, and send the reply last.

        A message that may change the shell comes with the files from the browser's storage.
        """
        self._context.run(self._handle, *json.loads(message))

    def _handle(self, kind: str, stored: dict[str, str] | None, *values: object) -> None:
        reply = None
        try:
            if stored is not None:
                self._state.restore(stored)
            reply = getattr(self, f"on_{kind}")(*values)
        except Quit:
            self._screen.confirm("To leave, close this tab.")
        except OSError as error:
            self._screen.note(f"a file could not be used: {reason(error)}")
        except Exception as error:  # a fault of ours must not cost the user their session
            self._screen.note(f"moorepl has a bug: {error!r:.200}")
        if stored is not None:
            self._state.keep()
            tutor = self._shell.listener
            self._post("status", self._shell.session.dialect.name, tutor and tutor.status)
        if kind in ("run", "command"):  # until then, a reload follows the link again
            self._post("address", self._link_to_here())
        self._screen.flush()
        self._post("reply", reply, self._state.awaits_answers)

    def on_stored(self, answers: dict[str, str]) -> None:
        self._state.take_answers(answers)
        self._screen.flush("postscript")

    def on_start(self, address: str, fragment: str) -> None:
        self._screen = screen = PageScreen(self._post, address)
        self._linked_dialect = link_parts(fragment).get("dialect", "").lower()
        dialect = self._linked_dialect
        if dialect not in DIALECTS:
            dialect = Settings(screen.note).kept_dialect() or MANUAL.name
        self._shell = Shell(Session(dialect), screen, run_command)
        self._shell.session.time_setting = ""  # a page has no way to raise the limit
        greet(self._shell)
        self._editor = Editor(self._shell, History(screen.note))
        self._field = Field(self._shell, self._editor)

    def on_field(self, question: str, draft: dict[str, str], *values: object) -> object:
        return getattr(self._field, f"on_{question}")(Draft(**draft), *values)

    def on_run(self, text: str) -> None:
        self._screen.echo(text)
        if len(json.dumps(text)) < MOST_HISTORY // 2:  # or it would push out all the rest
            self._editor.remember(text)
        self._state.keep()  # now, in case it kills the shell
        self._editor.run(text)
        self._editor.notice("")

    def on_file(self, name: str, encoded: str) -> None:
        name = re.sub(r"[^\w.-]", "_", name)  # nothing that .load would take for more than a name
        Path(name).write_bytes(base64.b64decode(encoded))
        self.on_command(f".load {name}")

    def on_link(self, fragment: str) -> str:
        """Choose the link's dialect and lesson, and return its code for the field.

        Anyone can write a link, so its text is only looked up or shown, and is never run.
        """
        link = link_parts(fragment)
        if "dialect" in link:
            self._linked_dialect = link["dialect"].lower()
            if self._linked_dialect != self._shell.session.dialect.name:
                is_known = self._linked_dialect in DIALECTS
                command = f".dialect {self._linked_dialect}" if is_known else None
                self._choose("dialect", link["dialect"], command)
        if "lesson" in link:
            self._choose("lesson", link["lesson"], self._links.command_for(link["lesson"]))
        return "\n".join(map(printable, split_lines(link.get("code", ""))))

    def _choose(self, what: str, name: str, command: str | None) -> None:
        """Run the command that a name in a link stands for, or say that there is none."""
        if command:
            self.on_command(command)
        else:
            shown = protected(f'"{shortened(name, _LONGEST_NAME)}"')
            asked = f"the link asks for the {what} {shown}"
            self._screen.note(f"{asked}, and there is none; if it is new, reload the page")

    def on_command(self, command: str) -> None:
        """Show a command and run it, so that the user learns how it is done."""
        self._screen.echo(command)
        self._shell.submit(command)

    def _link_to_here(self) -> str:
        """Return the link that brings a reload back to this lesson and to a link's dialect."""
        dialect, tutor = self._shell.session.dialect.name, self._shell.listener
        parts = []
        if self._linked_dialect == dialect or (tutor and self._linked_dialect in DIALECTS):
            parts.append(f"dialect={self._linked_dialect}")
        if isinstance(tutor, Tutor) and tutor.lesson.number:
            parts.append(f"lesson={quote(self._links.name_of(tutor.lesson), safe=':')}")
        return "&".join(parts)
