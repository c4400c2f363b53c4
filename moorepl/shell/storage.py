"""What lasts between runs, in the user's state folder: history, and progress in lessons."""

import json
import os
from collections.abc import Callable
from contextlib import suppress

from platformdirs import user_state_dir

from moorepl.files import PRIVATE, open_to_write, reason, replace_file


class _Store:
    """A file that the shell can do without. Its first trouble is told, and no more."""

    def __init__(self, name: str, warn: Callable[[str], None]) -> None:
        self.path = os.path.join(user_state_dir("moorepl", appauthor=False), name)
        self._warn = warn
        self._has_warned = False

    def _complain(self, text: str) -> None:
        if not self._has_warned:
            self._has_warned = True
            self._warn(text)

    def _read(self, what: str) -> bytes:
        try:
            with open(self.path, "rb") as file:
                return file.read()
        except FileNotFoundError:
            return b""
        except OSError as error:
            self._complain(f"cannot read {what} in {self.path}: {reason(error)}")
            return b""

    def _mend(self, what: str, content: bytes, sound: str) -> None:
        """Keep a damaged file under another name, and go on with the sound part of it."""
        self._complain(f"{what} was damaged; the old file is kept as {self.path}.damaged")
        with suppress(OSError):
            with open_to_write(f"{self.path}.damaged", "ab") as file:
                file.write(content)
            replace_file(self.path, sound.encode())


class History(_Store):
    """Format 1: a line for each input, as a JSON string, oldest first."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("history.jsonl", warn)

    def load(self) -> list[str]:
        content = self._read("the history")
        lines = [line for line in content.split(b"\n") if line.strip()]
        entries = []
        for line in lines:
            with suppress(ValueError):
                entries += [json.loads(line.decode())] if line.startswith(b'"') else []
        if len(entries) < len(lines) or content[-1:] not in b"\n":
            self._mend("the history", content, "".join(f"{json.dumps(it)}\n" for it in entries))
        return entries

    def add(self, entry: str) -> None:
        try:
            with open_to_write(self.path, "ab") as file:
                file.write(f"{json.dumps(entry)}\n".encode())
            if os.stat(self.path).st_mode & 0o077:
                os.chmod(self.path, PRIVATE)
        except OSError as error:
            self._complain(f"cannot save the history in {self.path}: {reason(error)}")


class LessonProgress(_Store):
    """Format 1: {"format": 1, "lessons": {a lesson's name or path: exercises done}}."""

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("tutorial.json", warn)

    def load(self) -> dict[str, int]:
        content = self._read("your progress")
        try:
            lessons = json.loads(content)["lessons"] if content else {}
            return {key: max(int(done), 0) for key, done in lessons.items()}
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            self._mend("the record of your progress", content, "")
            return {}

    def record(self, key: str, done: int) -> None:
        lessons = self.load()
        lessons[key] = max(done, lessons.get(key, 0))
        text = json.dumps({"format": 1, "lessons": lessons}) + "\n"
        try:
            replace_file(self.path, text.encode())
        except OSError as error:
            self._complain(f"cannot save your progress in {self.path}: {reason(error)}")
