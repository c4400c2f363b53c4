"""The folder of history, progress and settings, which is in memory. The browser keeps it."""

from pathlib import Path

from moorepl.files import user_file
from moorepl.frontends.web.screen import Post

MOST_HISTORY = 200_000  # bytes; all the sites on a host share about 5 MB


class StateFolder:
    def __init__(self, post: Post) -> None:
        self._post = post
        folder = user_file("state", "")
        assert folder  # Pyodide always has a home
        self._folder = Path(folder)
        self._folder.mkdir(parents=True, exist_ok=True)
        self._stored: dict[str, str] = {}

    def restore(self, stored: dict[str, str]) -> None:
        """Hold just these files. Another tab may have changed them since the last input."""
        for file in list(self._folder.iterdir()):
            file.unlink()
        for name, content in stored.items():
            (self._folder / name).write_bytes(content.encode(errors="replace"))
        self._stored = dict(stored)

    def keep(self) -> None:
        """Send the page each file that has changed; of the history, only the newest inputs."""
        for file in self._folder.iterdir():
            content = file.read_bytes().decode(errors="replace")
            if file.suffix == ".jsonl" and len(content) > MOST_HISTORY:
                content = content[-MOST_HISTORY:].partition("\n")[2]
            if content != self._stored.get(file.name):
                self._stored[file.name] = content
                self._post("store", file.name, content)
