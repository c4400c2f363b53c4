"""The editor's history, as prompt_toolkit wants it."""

from collections.abc import AsyncGenerator, Iterable

from prompt_toolkit.history import History


class EditorHistory(History):
    def __init__(self, entries: list[str]) -> None:
        super().__init__()
        self._entries = entries

    def get_strings(self) -> list[str]:
        return self._entries

    def load_history_strings(self) -> Iterable[str]:
        return reversed(self._entries)

    async def load(self) -> AsyncGenerator[str, None]:
        """Anew for each prompt."""
        for entry in self.load_history_strings():
            yield entry

    def store_string(self, string: str) -> None:
        """Left to the editor: here, a complaint would be drawn over."""
