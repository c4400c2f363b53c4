"""The folder of history, progress and settings, which is in memory. The browser keeps it."""

from collections.abc import Callable
from pathlib import Path

from moorepl.files import user_file
from moorepl.frontends.web.screen import Post
from moorepl.shell.storage import Answer, Disk

MOST_HISTORY = 200_000  # bytes; all the sites on a host share about 5 MB


class StateFolder(Disk):
    """Copies the browser's storage into files before each input, and sends back those that change.

    A worker can neither use the storage nor wait for the page. So the page says what became of
    each file in a message of its own, straight after the input.
    """

    def __init__(self, post: Post) -> None:
        super().__init__()
        self._post = post
        folder = user_file("state", "")
        assert folder  # Pyodide always has a home
        self._folder = Path(folder)
        self._folder.mkdir(parents=True, exist_ok=True)
        self._stored: dict[str, str] = {}
        self._waiting: list[tuple[str, Callable[[Answer], None]]] = []  # each with a file's name

    def restore(self, stored: dict[str, str]) -> None:
        """Hold just these files. Another tab may have changed them since the last input."""
        for file in list(self._folder.iterdir()):
            file.unlink()
        for name, content in stored.items():
            (self._folder / name).write_bytes(content.encode(errors="replace"))
        self._stored = dict(stored)

    def confirm(self, path: str, take_answer: Callable[[Answer], None]) -> None:
        self._waiting.append((Path(path).name, take_answer))

    def keep(self) -> None:
        """Send the page each file that has changed; of the history, only the newest inputs."""
        for file in self._folder.iterdir():
            content = file.read_bytes().decode(errors="replace")
            if file.suffix == ".jsonl" and len(content) > MOST_HISTORY:
                content = content[-MOST_HISTORY:].partition("\n")[2]
            earlier = self._stored.get(file.name, "")
            if content != earlier:
                self._stored[file.name] = content
                self._post("store", file.name, earlier, content)

    @property
    def awaits_answers(self) -> bool:
        return bool(self._waiting)

    def take_answers(self, answers: dict[str, str]) -> None:
        """Pass on what became of each file. One that was not sent was already stored as it is."""
        waiting, self._waiting = self._waiting, []
        for name, take_answer in waiting:
            take_answer(Answer(answers.get(name, Answer.STORED)))
