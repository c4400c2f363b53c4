"""The names by which a link opens a lesson, as in `#lesson=lists`."""

from functools import cached_property
from pathlib import Path

from moorepl.tutorial import course
from moorepl.tutorial.lesson import Lesson

_EXACT = "id:"  # comes before a lesson's key, which no other lesson has


class LessonLinks:
    """Turns a link's name into a lesson, and a lesson into such a name."""

    @cached_property
    def _lessons(self) -> list[Lesson]:
        return course.lessons()  # reading them is slow, and a site's lessons do not change

    def command_for(self, name: str) -> str | None:
        """Return the command that opens the lesson of this name. No name lists the lessons."""
        if not name:
            return ".tutorial"
        lesson = self._named(name)
        return f".tutorial {lesson.number}" if lesson else None

    def name_of(self, lesson: Lesson) -> str:
        """Return a name that opens this very lesson, even if another has taken its usual name."""
        named = self._named(lesson.key)
        return lesson.key if named and named.key == lesson.key else _EXACT + lesson.key

    def _named(self, name: str) -> Lesson | None:
        """Find a lesson by its title, its file's name or its number. Of several, the last wins."""
        for lesson in reversed(self._lessons):
            names = (lesson.title, lesson.key, Path(lesson.key).stem, str(lesson.number))
            if name.lower() in map(str.lower, names) or name == _EXACT + lesson.key:
                return lesson
        return None
