"""Records which exercises the learner has done or skipped, and which one is open."""

from collections.abc import Callable
from enum import StrEnum
from typing import Any, NamedTuple

from moorepl.shell.storage import RecordStore
from moorepl.tutorial.identity import reworded

_FORMAT = 3
_MOST_EXERCISES = 10_000  # in one lesson of an older format, whose count could be any number


class State(StrEnum):
    NEW = "new"
    SKIPPED = "skipped"
    DONE = "done"


# The open exercise shows what the learner is going through, and so which later ones to ask.
_ASKED_AFTER = {
    State.NEW: {State.NEW},
    State.SKIPPED: {State.NEW, State.SKIPPED},
    State.DONE: set(State),  # the learner is doing the whole lesson again
}


class Outline(NamedTuple):
    """What the progress needs to know about one version of a lesson."""

    title: str
    checksum: str  # of the file
    exercises: list[str]  # their identities, in order


class LessonProgress(NamedTuple):
    """The learner's progress in one lesson. identity.py says how an exercise is known."""

    exercises: dict[str, State]  # by identity, in the lesson's order
    open: str = ""  # the exercise to go on with; "" before the first and after the last
    removed: tuple[str, ...] = ()  # were done, but have left the lesson, and may come back
    # These two let the greeting name the lesson without reading it.
    title: str = ""
    checksum: str = ""

    def fitted_to(self, outline: Outline) -> "LessonProgress":
        """Return the same progress, for this version of the lesson."""
        present = [it for it in outline.exercises if it not in self.removed]
        renamed = reworded(list(self.exercises), present)
        # In the older formats, an exercise is known by its number.
        renamed |= {str(number): it for number, it in enumerate(outline.exercises, 1)}
        known = dict.fromkeys(self.removed, State.DONE)
        known |= {renamed.get(old, old): state for old, state in self.exercises.items()}
        exercises = {it: known.pop(it, State.NEW) for it in outline.exercises}
        still_open = renamed.get(self.open, self.open)
        return LessonProgress(
            exercises,
            open=still_open if still_open in exercises else "",
            removed=tuple(it for it, state in known.items() if state is State.DONE),
            title=outline.title,
            checksum=outline.checksum,
        )

    def after(self, exercise: str, state: State, now_open: str) -> "LessonProgress":
        """Return the progress after an exercise. One that was done stays done if it is skipped."""
        if self.exercises[exercise] is State.DONE:
            state = State.DONE
        return self._replace(exercises=self.exercises | {exercise: state}, open=now_open)

    def having(self, state: State) -> list[str]:
        return [identity for identity, it in self.exercises.items() if it is state]

    def to_ask(self) -> list[str]:
        """Return the exercises to ask, in order.

        If none is open, they are the new ones, or else the skipped ones, or else all. If one is
        open, it comes first, and any that a teacher has added before it come last.
        """
        order = list(self.exercises)
        if not self.open:
            return self.having(State.NEW) or self.having(State.SKIPPED) or order
        index, wanted = order.index(self.open), _ASKED_AFTER[self.exercises[self.open]]
        onward = [it for it in order[index:] if self.exercises[it] in wanted]
        return onward + [it for it in order[:index] if self.exercises[it] is State.NEW]

    @property
    def is_done(self) -> bool:
        """Whether every exercise is done. A lesson that has none is done once it is opened."""
        return len(self.having(State.DONE)) == len(self.exercises)

    def described(self) -> str:
        """Return words such as "2 of 3 done", or "" if nothing is done or skipped."""
        if self.is_done:
            return "done"
        done, skipped = len(self.having(State.DONE)), len(self.having(State.SKIPPED))
        if skipped:
            return f"{done} of {len(self.exercises)} done, {skipped} skipped"
        return f"{done} of {len(self.exercises)} done" if done else ""


# By each lesson's key. The lesson that was open most recently comes last.
CourseProgress = dict[str, LessonProgress]


class ProgressStore(RecordStore[CourseProgress]):
    """Reads and writes the file of the learner's progress.

    Format 3 is {"format": 3, "lessons": {key: the fields of a LessonProgress}}.

    Format 2 is {"format": 2, "lessons": {key: how many are done or skipped}, "skipped": {key:
    [numbers]}}, and format 1 has only "lessons". From these, an exercise's number serves as its
    identity until the lesson is next read.
    """

    def __init__(self, warn: Callable[[str], None]) -> None:
        super().__init__("tutorial.json", "your progress", warn)

    def _empty(self) -> CourseProgress:
        return {}

    def _from_record(self, record: Any) -> CourseProgress:
        lessons = record["lessons"].items()
        if record.get("format") == _FORMAT:
            return {key: _from_fields(fields) for key, fields in lessons}
        skipped = record.get("skipped", {})
        return {key: _from_count(int(count), skipped.get(key, [])) for key, count in lessons}

    def _to_record(self, content: CourseProgress) -> dict[str, object]:
        return {"format": _FORMAT, "lessons": {key: it._asdict() for key, it in content.items()}}

    def update(
        self,
        key: str,
        outline: Outline,
        change: Callable[[LessonProgress], LessonProgress] = lambda it: it,
    ) -> None:
        """Change one lesson's progress, and make that the most recent lesson."""

        def updated(progress: CourseProgress) -> CourseProgress:
            others = dict(progress)
            earlier = others.pop(key, LessonProgress({}))
            return others | {key: change(earlier.fitted_to(outline))}

        self.change(updated)


def _from_fields(fields: dict[str, Any]) -> LessonProgress:
    exercises = {identity: State(state) for identity, state in fields["exercises"].items()}
    return LessonProgress(
        exercises,
        open=fields["open"] if fields["open"] in exercises else "",
        removed=tuple(map(str, fields["removed"])),
        title=str(fields["title"]),
        checksum=str(fields["checksum"]),
    )


def _from_count(count: int, skipped: list[int]) -> LessonProgress:
    numbers = range(1, min(count, _MOST_EXERCISES) + 1)
    return LessonProgress(
        {str(it): State.SKIPPED if it in skipped else State.DONE for it in numbers}
    )
