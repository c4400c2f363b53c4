"""What the page keeps, and what it says about that, when the storage is full or a tab reloads."""

import pytest

from moorepl.tutorial import course
from tests.frontends.web.driving import Visitor

pytestmark = pytest.mark.xdist_group("browser")

# Takes all the room that the browser gives this host, to the last character.
FILL_STORAGE = """() => {
  let filler = "";
  for (let size = 2 ** 23; size >= 1; size /= 2) {
    try {
      localStorage.setItem("filler", filler + "x".repeat(size));
      filler += "x".repeat(size);
    } catch {}
  }
}"""
PROGRESS = "localStorage['moorepl /moo/ file tutorial.json']"


def row_of(lesson, listing):
    [row] = [row for row in listing.split("\n") if row.startswith(f"Lesson {lesson.number},")]
    return row


def test_a_tab_that_met_full_storage_keeps_its_own_work_and_the_other_tabs(newcomer, host):
    one, other = newcomer, Visitor(newcomer.context)
    first, second = course.find("1"), course.find("2")
    one.page.goto(f"{host}moo/#lesson=1")
    other.page.goto(f"{host}moo/")
    for tab in (one, other):
        tab.await_start()

    one.page.evaluate(FILL_STORAGE)
    [heard] = one.enter(".dialect manual --keep", "cannot save your settings")
    assert "from now on" not in heard
    one.enter(first.exercises[0].answer, "cannot save your progress")
    assert "1 of 3 done" in row_of(first, one.enter(".tutorial")[0])

    one.page.evaluate("localStorage.removeItem('filler')")
    other.await_true("!localStorage.filler")
    other.enter(".tutorial 2")
    for exercise in second.exercises:
        other.enter(exercise.answer, "Right.")
    one.await_true(f"{PROGRESS} === {other.page.evaluate(f'JSON.stringify({PROGRESS})')}")
    [heard] = one.enter(first.exercises[1].answer, "Right.")
    assert "cannot save" not in heard

    other.await_true(f"{PROGRESS} === {one.page.evaluate(f'JSON.stringify({PROGRESS})')}")
    [listing] = other.enter(".tutorial")
    assert "2 of 3 done" in row_of(first, listing)
    assert row_of(second, listing).startswith(f"Lesson 2, {second.title}, done")


def test_a_reload_shows_the_open_exercise_and_promises_no_lost_variables(newcomer, host):
    newcomer.page.set_viewport_size({"width": 360, "height": 640})
    newcomer.visit(f"{host}moo/")
    newcomer.enter("mine = 77")
    newcomer.enter(".tutorial 1")
    newcomer.enter(course.find("1").exercises[0].answer, "Right.")
    newcomer.reload()
    heading = newcomer.log.get_by_role("heading", name="Exercise 2 of 3")
    newcomer.await_uncovered(heading)
    assert "variables are back" not in newcomer.enter(".leave", "left the lesson")[0]
    newcomer.enter("mine", "E_VARNF")
