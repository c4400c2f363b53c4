"""Lists the lessons, finds one by name, and chooses the one to do next."""

import os
from collections.abc import Callable, Iterable
from contextlib import suppress
from functools import cache

from moorepl.markup import protected
from moorepl.reading.decoding import Unreadable
from moorepl.shell.loop import CommandError
from moorepl.tutorial.identity import checksum, identities
from moorepl.tutorial.lesson import Lesson
from moorepl.tutorial.progress import CourseProgress, LessonProgress, Outline, ProgressStore, State
from moorepl.values.literals import shortened

_FOLDER = os.path.join(os.path.dirname(__file__), "lessons")
_added: dict[str, str] = {}  # the paths of a teacher's lessons, by key


def add_lessons(paths: Iterable[str]) -> None:
    """List a teacher's lessons after the built-in ones. They are read only when they are needed."""
    for path in map(os.path.abspath, paths):
        key = os.path.basename(path)  # so that progress does not depend on the folder
        if key in _built_in():  # a file such as "lists" must not take that lesson's place
            key += ".md"
        if _added.get(key, path) != path:
            raise Unreadable(f"two lessons are called {key}")
        _added[key] = path


@cache
def _built_in() -> dict[str, str]:
    return {
        name.partition("-")[2].removesuffix(".md"): os.path.join(_FOLDER, name)
        for name in sorted(os.listdir(_FOLDER))
        if name.endswith(".md")
    }


def _files() -> dict[str, str]:
    """Return the path of each listed lesson, by the key under which its progress is stored."""
    return _built_in() | _added


def lessons() -> list[Lesson]:
    """Read every listed lesson, in order."""
    return [by_key(key) for key in _files()]


def by_key(key: str) -> Lesson:
    """Read the lesson with this key. The key of a lesson that is not listed is its path."""
    files = _files()
    if key in files:
        return _read(files[key], key, list(files).index(key) + 1)
    return _read(key, key)


def _read(path: str, key: str, number: int = 0) -> Lesson:
    from moorepl.tutorial.loading import read_lesson  # the greeting must not wait for markdown-it

    return read_lesson(path, key, number)


def find(choice: str) -> Lesson:
    """Read a listed lesson by its number or name, or any other lesson by its path."""
    files = _files()
    keys = {os.path.splitext(key)[0].lower(): key for key in files}  # a teacher's name wins
    keys |= {str(number): key for number, key in enumerate(files, 1)}
    if choice.lower() in keys:
        return by_key(keys[choice.lower()])
    if "." not in choice and not os.path.exists(choice):
        why = f"The lessons have the numbers 1 to {len(files)}. `.tutorial` lists them."
        raise CommandError(f"there is no lesson {shortened(choice, 30)}", why=why)
    return _read(choice, os.path.abspath(choice))


def _checksum(key: str) -> str:
    """Return the checksum of a lesson's file, or "" if the file is gone or cannot be read."""
    path = _files().get(key, key)
    if os.path.isabs(path) and os.path.isfile(path):
        with suppress(OSError), open(path, "rb") as file:
            return checksum(file.read())
    return ""


def outline_of(lesson: Lesson) -> Outline:
    return Outline(lesson.title, _checksum(lesson.key), identities(lesson.exercises))


def _is_up_to_date(key: str, progress: LessonProgress) -> bool:
    """Whether a lesson's file is there, and is the one that the progress was stored for."""
    return bool(progress.checksum) and progress.checksum == _checksum(key)


def _changed_lessons(progress: CourseProgress) -> list[str]:
    """Return the keys of the lessons whose files differ from those that the progress was for."""
    return [key for key, it in progress.items() if _checksum(key) not in ("", it.checksum)]


def current_progress(store: ProgressStore) -> CourseProgress:
    """Load the progress, and first fit it to each lesson that has changed since it was stored."""
    stored = store.load()
    outlines: dict[str, Outline] = {}
    for key in _changed_lessons(stored):
        with suppress(Unreadable):
            outlines[key] = outline_of(by_key(key))
    if not outlines:
        return stored

    def fitted(progress: CourseProgress) -> CourseProgress:
        still_there = outlines.keys() & progress.keys()
        return progress | {key: progress[key].fitted_to(outlines[key]) for key in still_there}

    store.change(fitted)
    return store.load()


def follow_moved_file(store: ProgressStore, lesson: Lesson) -> None:
    """Give a lesson that has no progress that of a file with the same content which is gone."""
    progress, content = store.load(), _checksum(lesson.key)
    if lesson.key in progress or not content:
        return
    gone = [key for key, it in progress.items() if it.checksum == content and not _checksum(key)]
    if gone:
        new_keys = {gone[-1]: lesson.key}
        store.change(lambda now: {new_keys.get(key, key): it for key, it in now.items()})


def next_key(progress: CourseProgress, other_than: str = "") -> str:
    """Return the key of the lesson to go on with, or "" if there is none.

    The greeting, the list and `.next` all ask this. It is the most recent lesson, if the learner
    is in the middle of it. Otherwise it is the first from there on that has something new, or else
    the first that has a skipped exercise. A lesson whose file is gone or faulty is passed over.
    """
    opened = {key: it for key, it in progress.items() if _is_up_to_date(key, it)}
    latest = list(opened)[-1:]
    listed = list(_files())
    start = next((listed.index(key) for key in reversed(opened) if key in listed), 0)
    order = [*latest, *listed[start:], *listed[:start], *reversed(opened)]

    def has(state: State, key: str) -> bool:
        return key in opened and bool(opened[key].having(state))

    half_way = [key for key in latest if opened[key].open]
    new = [key for key in order if key not in progress or has(State.NEW, key)]
    skipped = [key for key in [*listed, *opened] if has(State.SKIPPED, key)]
    return next((key for key in half_way + new + skipped if key != other_than), "")


def half_done(warn: Callable[[str], None]) -> str:
    """Return words such as "`.next` to continue Floats", or "" if there is nothing to continue.

    This is for the greeting, so it reads no lesson, which would slow the start.
    """
    progress = ProgressStore(warn).load()
    if _changed_lessons(progress):  # only reading them would tell what comes next
        return "`.next` to continue the tutorial"
    key = next_key(progress)
    if key in progress:
        return f"`.next` to continue {protected(progress[key].title)}"
    has_begun = any(key in progress for key in _files())
    return "`.next` to continue the tutorial" if key and has_begun else ""


def offer_next(progress: CourseProgress) -> str:
    """Return a sentence that says what `.next` would do."""
    key = next_key(progress)
    if not key:
        return "You have done every lesson."
    lesson = by_key(key)
    name = protected(lesson.title)
    if lesson.number:
        name = f"lesson {lesson.number}, {name}"
    if key not in progress:
        return f"Use `.next` to start {name}."
    if progress[key].open or progress[key].having(State.NEW):
        return f"Use `.next` to continue {name}."
    return f"Use `.next` to do what you skipped in {name}."
