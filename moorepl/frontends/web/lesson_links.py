"""The names by which a link opens a lesson, as in `#lesson=lists`."""

from pathlib import Path

from moorepl.tutorial import course
from moorepl.tutorial.lesson import Lesson

_EXACT = "id:"  # comes before a lesson's key, which no other lesson has


def lesson_command(name: str) -> str | None:
    """Return the command that opens the lesson of this name. No name at all lists the lessons."""
    if not name:
        return ".tutorial"
    lesson = _lesson_named(name)
    return f".tutorial {lesson.number}" if lesson else None


def name_in_links(lesson: Lesson) -> str:
    """Return a name that opens this very lesson, even if another one has taken its usual name."""
    named = _lesson_named(lesson.key)
    return lesson.key if named and named.key == lesson.key else _EXACT + lesson.key


def _lesson_named(name: str) -> Lesson | None:
    """Find a lesson by its title, its file's name or its number. If several fit, the last wins."""
    for lesson in reversed(course.lessons()):
        names = (lesson.title, lesson.key, Path(lesson.key).stem, str(lesson.number))
        if name.lower() in map(str.lower, names) or name == _EXACT + lesson.key:
            return lesson
    return None
