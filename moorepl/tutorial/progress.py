"""How far the learner has come in each lesson."""

import json
from collections.abc import Callable
from typing import NamedTuple

from moorepl.shell.storage import Store


class Standing(NamedTuple):
    reached: int = 0  # the exercises up to this one are done or skipped
    skipped: frozenset[int] = frozenset()
    ended: bool = False  # so the shell can start without reading the lesson

    def after(self, number: int, count: int, skipped: bool) -> "Standing":
        """With one more exercise of `count` behind. One that was done stays done."""
        # There is a gap before this exercise only if another shell has reset the progress.
        undone = self.skipped.union(range(self.reached + 1, number + 1))
        reached = max(self.reached, number)
        return Standing(reached, undone if skipped else undone - {number}, ended=reached >= count)

    def to_ask(self, count: int) -> list[int]:
        """The exercises not yet reached; or else those that were skipped; or else all."""
        numbers = list(range(1, count + 1))
        return numbers[self.reached :] or [it for it in numbers if it in self.skipped] or numbers

    def described(self, count: int) -> str:
        skipped = len([number for number in self.skipped if number <= count])
        done = min(self.reached, count) - skipped
        if skipped:
            return f"{done} of {count} done, {skipped} skipped"
        if not done:
            return ""
        return "done" if done == count else f"{done} of {count} done"


class LessonProgress(Store):
    """Format 2: {"format": 2, "lessons": {key: reached}, "skipped": {key: [...]}, "ended": [key]}.

    The lesson that was last open comes last. Format 1 is the same, with only "lessons".
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("tutorial.json", warn)
        self._unsaved: dict[str, Standing] = {}

    def load(self) -> dict[str, Standing]:
        content = self._read("your progress")
        if not content:
            return {}
        try:
            record = json.loads(content)
            skipped, ended = record.get("skipped", {}), record.get("ended", [])
            return {
                key: Standing(
                    max(int(reached), 0), frozenset(map(int, skipped.get(key, []))), key in ended
                )
                for key, reached in record["lessons"].items()
            }
        except (ValueError, LookupError, TypeError, AttributeError, OverflowError, RecursionError):
            self._mend("the record of your progress", content, "")
            return {}

    def record(self, key: str, change: Callable[[Standing], Standing] = lambda it: it) -> Standing:
        """Make a lesson the last one open. Other shells write too, so change what is stored now."""
        standings = self.load() | self._unsaved
        standing = change(standings.pop(key, Standing()))
        self._unsaved = {} if self.save(standings | {key: standing}) else {key: standing}
        return standing

    def save(self, standings: dict[str, Standing]) -> bool:
        record: dict[str, object] = {
            "format": 2,
            "lessons": {key: it.reached for key, it in standings.items()},
            "skipped": {key: sorted(it.skipped) for key, it in standings.items() if it.skipped},
            "ended": [key for key, it in standings.items() if it.ended],
        }
        return self._write("your progress", record)
