"""Lays out the list of lessons that `.tutorial` shows."""

from moorepl.markup import Line, Role, button, line
from moorepl.tutorial import course
from moorepl.tutorial.lesson import Lesson
from moorepl.tutorial.progress import CourseProgress, LessonProgress

_UNDER_THE_TITLE = " " * 8


def listing(progress: CourseProgress, width: int) -> list[Line]:
    """Return a row for each lesson, with its progress. The next lesson has a mark."""
    lessons, next_key = course.lessons(), course.next_key(progress)
    title_width = max(len(lesson.title) for lesson in lessons)
    rows: list[Line] = []
    for lesson in lessons:
        rows += _rows(lesson, progress.get(lesson.key), lesson.key == next_key, title_width, width)
    return rows


def _rows(
    lesson: Lesson, progress: LessonProgress | None, is_next: bool, title_width: int, width: int
) -> list[Line]:
    """Return a lesson's row in the list. On a narrow screen, its progress needs a second row."""
    state = progress.described() if progress else ""
    role: Role = "good" if progress and progress.is_done else "hint"
    title = f"{'>' if is_next else ' '}{lesson.number:3}  {lesson.title:{title_width}}  "
    first, more = line(title.rstrip()), []
    if state and len(title + state) <= width:
        first = [("", title), (role, state)]
    elif state:
        more = [line(_UNDER_THE_TITLE + state, role)]
    spoken = [f"Lesson {lesson.number}", lesson.title, state, "up next" if is_next else ""]
    first.append(("spoken", ", ".join(filter(None, spoken))))
    return [button(first, lesson.command), *more]
