"""The lessons that `.tutorial` lists, and where the learner is among them."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress

from moorepl.markup import Line, Role, line
from moorepl.reading.decoding import Unreadable
from moorepl.shell.loop import CommandError
from moorepl.tutorial.lesson import Lesson, read_lesson
from moorepl.tutorial.progress import LessonProgress, Standing
from moorepl.values.literals import shortened

_FOLDER = os.path.join(os.path.dirname(__file__), "lessons")
_UNDER_THE_TITLE = " " * 8
_added: dict[str, str] = {}  # paths, by key


def add_lessons(paths: Iterable[str]) -> None:
    """List a teacher's lessons after the built-in ones. A faulty file raises `Unreadable`."""
    for path in map(os.path.abspath, paths):
        key = os.path.basename(path)  # so that progress does not depend on the folder
        if _added.get(key, path) != path:
            raise Unreadable(f"two lessons are called {key}")
        read_lesson(path, key)
        _added[key] = path


def _files() -> dict[str, str]:
    """Each listed lesson's file, by the key under which its progress is kept."""
    built_in = {
        name.partition("-")[2].removesuffix(".md"): os.path.join(_FOLDER, name)
        for name in sorted(os.listdir(_FOLDER))
        if name.endswith(".md")
    }
    return built_in | _added


def lessons() -> list[Lesson]:
    return [_by_key(key) for key in _files()]


def _by_key(key: str) -> Lesson:
    """The key of a lesson that is not listed is its path."""
    files = _files()
    if key in files:
        return read_lesson(files[key], key, list(files).index(key) + 1)
    return read_lesson(key, key)


def find(choice: str) -> Lesson:
    """A listed lesson by its number or name, or any other by its path."""
    files = _files()
    keys = {os.path.splitext(key)[0].lower(): key for key in files}  # a teacher's name wins
    keys |= {str(number): key for number, key in enumerate(files, 1)}
    if choice.lower() in keys:
        return _by_key(keys[choice.lower()])
    if "." not in choice and not os.path.exists(choice):
        message = f"there is no lesson {shortened(choice, 30)}"
        raise CommandError(message, why=f"Choose 1 to {len(files)}, or give a lesson's file.")
    return read_lesson(choice, os.path.abspath(choice))


def half_done(warn: Callable[[str], None]) -> str:
    """Words such as ".tutorial 3 to go on with Floats", if a lesson was left half done."""
    for key, standing in reversed(LessonProgress(warn).load().items()):
        if standing.reached and not standing.ended and (lesson := _unfinished(key, standing)):
            return f".tutorial {lesson.number or key} to go on with {lesson.title}"
    return ""


def _unfinished(key: str, standing: Standing) -> Lesson | None:
    with suppress(Unreadable):  # a teacher's file may be gone
        lesson = _by_key(key)
        if standing.reached < len(lesson.exercises):
            return lesson
    return None


def up_next(standings: dict[str, Standing], other_than: str = "") -> Lesson | None:
    """The first unfinished lesson from the last one opened; or else one with a skipped exercise."""
    keys = list(_files())
    latest = next(reversed(standings), keys[0])
    start = keys.index(latest) if latest in keys else 0
    onward = [key for key in [latest, *keys[start:], *keys[:start]] if key != other_than]
    for key in onward:
        if lesson := _unfinished(key, standings.get(key, Standing())):
            return lesson
    skipped = [key for key in keys if key != other_than and standings.get(key, Standing()).skipped]
    return _by_key(skipped[0]) if skipped else None


def advice(standings: dict[str, Standing]) -> str:
    lesson = up_next(standings)
    if lesson is None:
        return "You have done every lesson."
    reached = standings.get(lesson.key, Standing()).reached
    if reached >= len(lesson.exercises):
        return f"Type `.next` for what you skipped in {lesson.title}."
    name = f"lesson {lesson.number}, {lesson.title}" if lesson.number else lesson.title
    return f"Type `.next` to {'go on with' if reached else 'start'} {name}."


def listing(standings: dict[str, Standing], width: int) -> list[Line]:
    """Every lesson with its progress, and a mark on the one that is up next."""
    listed, here = lessons(), up_next(standings)
    column = max(len(lesson.title) for lesson in listed)
    lines: list[Line] = []
    for lesson in listed:
        mark = ">" if here and here.key == lesson.key else " "
        state = standings.get(lesson.key, Standing()).described(len(lesson.exercises))
        title = f"{mark}{lesson.number:3}  {lesson.title:{column}}  "
        role: Role = "good" if state == "done" else "hint"
        if not state:
            lines.append(line(title.rstrip()))
        elif len(title + state) <= width:
            lines.append([("", title), (role, state)])
        else:
            lines += [line(title.rstrip()), line(_UNDER_THE_TITLE + state, role)]
    return lines
