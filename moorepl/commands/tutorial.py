"""The commands that start a lesson, and those that work inside one."""

from moorepl.commands.paths import file_offers, path_in
from moorepl.commands.registry import command
from moorepl.markup import prose, protected
from moorepl.shell.loop import Shell
from moorepl.tutorial import course
from moorepl.tutorial.listing import listing
from moorepl.tutorial.progress import ProgressStore
from moorepl.tutorial.tutor import Tutor, start


def _tutor(shell: Shell) -> Tutor:
    assert isinstance(shell.listener, Tutor)
    return shell.listener


def _say(shell: Shell, text: str) -> None:
    shell.screen.say(prose(text, shell.screen.width))


@command(".tutorial [LESSON]", "list the lessons, start one, or reset your progress", file_offers)
def _tutorial(shell: Shell, choice: str) -> None:
    if choice.lower() == "reset":
        _reset_progress(shell)
    elif choice:
        start(shell, course.find(path_in(choice)))
    else:
        _list_lessons(shell)


def _reset_progress(shell: Shell) -> None:
    if shell.listener:
        _tutor(shell).close()
    deleted = "Your progress is deleted. Use `.next` to start again."
    ProgressStore(shell.screen.note).change(lambda _earlier: {}, then=lambda: _say(shell, deleted))


def _list_lessons(shell: Shell) -> None:
    progress = course.current_progress(ProgressStore(shell.screen.note))
    shell.screen.say(listing(progress, shell.screen.width))
    if shell.listener:
        _say(shell, "You are in a lesson. Use `.task` to see the exercise, or `.leave` to stop.")
    else:
        _say(shell, course.offer_next(progress))


@command(".next", "start the next unfinished lesson")
def _next(shell: Shell, _: str) -> None:
    current = _tutor(shell).lesson if shell.listener else None
    progress = course.current_progress(ProgressStore(shell.screen.note))
    key = course.next_key(progress, other_than=current.key if current else "")
    if not key:
        _say(shell, "There is no other lesson to do. `.tutorial` lists them all.")
        return
    lesson = course.by_key(key)
    if current:
        _say(shell, f"Use {current.offer()} to go back to {protected(current.title)}.")
    start(shell, lesson)


@command(".task", "see this exercise again", in_lessons_only=True)
def _task(shell: Shell, _: str) -> None:
    _tutor(shell).show_task()


@command(".hint", "get a hint for this exercise", in_lessons_only=True)
def _hint(shell: Shell, _: str) -> None:
    _tutor(shell).hint()


@command(".skip", "see an answer to this exercise, and go on", in_lessons_only=True, destroys=True)
def _skip(shell: Shell, _: str) -> None:
    _tutor(shell).skip()


@command(".leave", "leave the lesson; you can continue it later", in_lessons_only=True)
def _leave(shell: Shell, _: str) -> None:
    _tutor(shell).leave()
