"""The files that last between runs, in the user's state folder: the history and settings."""

import json
import os
from abc import ABC, abstractmethod
from collections import defaultdict
from collections.abc import Callable
from contextlib import suppress
from contextvars import ContextVar
from enum import Enum
from typing import Any, Generic, TypeVar

from moorepl.dialects import DIALECTS
from moorepl.files import PRIVATE, locked, open_to_write, reason, replace_file, user_file
from moorepl.markup import protected

Content = TypeVar("Content")

# What reading JSON of the wrong shape can raise.
_DAMAGE = (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError)


class Answer(Enum):
    """What became of a file that was written. A disk always answers STORED."""

    STORED = "stored"
    REFUSED = "refused"  # the browser's storage is blocked or full
    OUTDATED = "outdated"  # not stored, because another tab has changed the file meanwhile


class Disk:
    """Where the files last. The web page has a subclass, which can answer only after the input."""

    def __init__(self) -> None:
        # For each path, the changes that are not yet known to be stored, oldest first.
        self.unsaved: dict[str, list[Callable[[Any], Any]]] = defaultdict(list)

    def confirm(self, path: str, take_answer: Callable[[Answer], None]) -> None:
        """Find out whether a file that was just written will last, and pass on the answer."""
        take_answer(Answer.STORED)


_REAL_DISK = Disk()
disk_in_use = ContextVar("disk_in_use", default=_REAL_DISK)


class StateFile:
    """A file in the user's state folder. `what` names it in a warning, as in "the history".

    The shell works without it, so a failure to read or write it only gives a warning, and only
    once.
    """

    def __init__(self, name: str, what: str, warn: Callable[[str], None]) -> None:
        self.path = user_file("state", name) or ""  # nothing is stored for a user without a home
        self._what = what
        self._warn = warn
        self._warnings: set[str] = set()

    def _warn_once(self, text: str) -> None:
        if text not in self._warnings:
            self._warnings.add(text)
            self._warn(text)

    def _warn_of_error(self, action: str, error: OSError) -> None:
        self._warn_once(f"cannot {action} {self._what} in {protected(self.path)}: {reason(error)}")

    def _read(self) -> bytes:
        """Return the file's content, or nothing if it is missing. Other errors are raised."""
        try:
            with open(self.path, "rb") as file:
                return file.read()
        except (FileNotFoundError, NotADirectoryError):
            return b""

    def _confirm(self, path: str, then: Callable[[], None], again: Callable[[], None]) -> None:
        """After a write, call `then` if it was really stored, or `again` if it must be repeated."""

        def take_answer(answer: Answer) -> None:
            if answer is Answer.STORED:
                then()
            elif answer is Answer.OUTDATED:
                again()
            else:
                why = "the browser's storage is blocked or full"
                self._warn_once(f"cannot save {self._what}, as {why}")

        disk_in_use.get().confirm(path, take_answer)

    def _mend(self, content: bytes, intact: str) -> None:
        """Keep a damaged file's content under another name, and leave only its intact part."""
        backup = f"{self.path}.damaged"
        damaged = f"the file of {self._what} was damaged"
        try:
            with open_to_write(backup, "ab") as file:
                file.write(content)
            replace_file(self.path, intact.encode())
        except OSError as error:
            self._warn_once(f"{damaged}, and cannot be mended: {reason(error)}")
            return
        kept = f"{damaged}; the old file is kept as {protected(backup)}"
        self._confirm(backup, lambda: self._warn_once(kept), again=_do_nothing)


def _do_nothing() -> None:
    pass


class RecordStore(StateFile, ABC, Generic[Content]):
    """A file that holds one JSON record. A subclass says how the record is read and written."""

    @abstractmethod
    def _empty(self) -> Content:
        """Return the content of a file that does not exist yet."""

    @abstractmethod
    def _from_record(self, record: Any) -> Content:
        """Return what a record means. An error that its shape causes marks the file as damaged."""

    @abstractmethod
    def _to_record(self, content: Content) -> dict[str, object]:
        """Return the record to write."""

    def load(self) -> Content:
        """Read the file, and apply the changes that could not be stored in it."""
        try:
            stored = self._read()
        except OSError as error:
            self._warn_of_error("read", error)
            stored = b""
        return self._with_unsaved_changes(stored)

    def change(
        self, change: Callable[[Content], Content], then: Callable[[], None] = _do_nothing
    ) -> None:
        """Apply a change to the file as it is now. `then` is called once that is really stored.

        If it cannot be stored, the user is warned, and `then` is never called. The change still
        holds until the shell ends, and is tried again with the next one. So it may be applied
        several times, and twice must have the same effect as once.
        """
        self._unsaved.append(change)
        self._save(then)

    @property
    def _unsaved(self) -> list[Callable[[Content], Content]]:
        return disk_in_use.get().unsaved[self.path or self._what]

    def _with_unsaved_changes(self, stored: bytes) -> Content:
        content = self._empty()
        if stored:
            try:
                content = self._from_record(json.loads(stored))
            except _DAMAGE:
                self._mend(stored, "")
        for change in self._unsaved:
            content = change(content)
        return content

    def _save(self, then: Callable[[], None]) -> None:
        if not self.path:
            self._warn_once(f"cannot save {self._what}, as you have no home folder")
            return
        try:
            with locked(self.path):
                record = self._to_record(self._with_unsaved_changes(self._read()))
                replace_file(self.path, f"{json.dumps(record)}\n".encode())
        except OSError as error:
            self._warn_of_error("save", error)
            return
        written = list(self._unsaved)

        def finish() -> None:
            self._unsaved[:] = [change for change in self._unsaved if change not in written]
            then()

        self._confirm(self.path, finish, again=lambda: self._save(then))


class History(StateFile):
    """The inputs of all earlier runs.

    Format 1: a line for each input, as a JSON string, oldest first.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("history.jsonl", "the history", warn)

    def load(self) -> list[str]:
        """Return every entry, oldest first. Damaged lines are set aside, with a warning."""
        try:
            content = self._read()
        except OSError as error:
            self._warn_of_error("read", error)
            return []
        lines = [line for line in content.split(b"\n") if line.strip()]
        entries = []
        for line in lines:
            if line.startswith(b'"'):
                with suppress(ValueError):
                    entries.append(json.loads(line.decode()))
        cut_short = content and not content.endswith(b"\n")
        if len(entries) < len(lines) or cut_short:
            self._mend(content, "".join(f"{json.dumps(entry)}\n" for entry in entries))
        return entries

    def add(self, entry: str) -> None:
        """Append an entry. Shells that run at the same time can all do so."""
        if not self.path:
            return
        try:
            with open_to_write(self.path, "ab") as file:
                file.write(f"{json.dumps(entry)}\n".encode())
            if os.stat(self.path).st_mode & 0o077:  # others can use it
                os.chmod(self.path, PRIVATE)
        except OSError as error:
            self._warn_of_error("save", error)
            return
        self._confirm(self.path, _do_nothing, again=lambda: self.add(entry))


class Settings(RecordStore[str | None]):
    """The user's one setting: the name of the dialect in which the prompt starts.

    Format 1: {"format": 1, "dialect": name}.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("settings.json", "your settings", warn)

    def _empty(self) -> None:
        return None

    def _from_record(self, record: Any) -> str:
        return DIALECTS[record["dialect"]].name

    def _to_record(self, content: str | None) -> dict[str, object]:
        return {"format": 1, "dialect": content}

    def kept_dialect(self) -> str | None:
        """Return the name of the dialect that the user chose to keep, if any."""
        return self.load()

    def keep_dialect(self, name: str, then: Callable[[], None]) -> None:
        """Store the dialect in which the prompt starts. `then` is called if that works."""
        self.change(lambda _earlier: name, then)
