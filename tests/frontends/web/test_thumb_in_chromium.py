"""Using the page by thumb, on a phone that Chromium emulates. The tests share one visit."""

import pytest
from playwright.sync_api import expect

from tests.frontends.web.driving import Visitor

pytestmark = pytest.mark.xdist_group("browser")

PHONE = {"viewport": {"width": 360, "height": 640}, "has_touch": True, "is_mobile": True}
# A tap as Safari reports it, which does not count them. The second comes when the first has run.
TWO_UNCOUNTED_TAPS = """async (button) => {
  const { x, y } = button.getBoundingClientRect();
  const tap = (offset) => new MouseEvent("click", { detail: 1, clientX: x + offset, clientY: y });
  const [first, second, before] = [tap(0), tap(5), inputsRun];
  button.dispatchEvent(first);
  while (inputsRun === before) await new Promise((resolve) => setTimeout(resolve, 10));
  button.dispatchEvent(second);
}"""
BETWEEN_TAPS = 450  # milliseconds, after which a tap in the same place is a new one


@pytest.fixture(scope="module")
def regular(browser, host):
    permissions = ["clipboard-read", "clipboard-write"]
    with browser.new_context(permissions=permissions, **PHONE) as context:
        visitor = Visitor(context)
        visitor.visit(f"{host}moo/")
        yield visitor


@pytest.fixture
def pupil(regular):
    """At an empty field, with no progress."""
    regular.field.fill("")
    regular.enter(".tutorial reset")
    return regular


def double_click(pupil, button):
    button.dblclick()


def double_tap(pupil, button):
    button.evaluate(TWO_UNCOUNTED_TAPS)


def press_while_busy(pupil, button):
    """Press, and press again later, both before the shell has got to the first."""
    pupil.keys.type("suspend(2);\n")
    pupil.await_true("document.body.dataset.state === 'running'")
    button.evaluate("button => { button.click(); button.click(); }")


@pytest.mark.parametrize(
    ("name", "press"),
    [
        *(("Skip", press) for press in (double_click, double_tap, press_while_busy)),
        ("Hint", double_tap),
        ("Leave", double_tap),
        ("Run .skip", double_click),
    ],
)
def test_a_double_tap_acts_once(pupil, name, press):
    pupil.enter(".tutorial 2")
    pupil.page.wait_for_timeout(BETWEEN_TAPS)
    command = "moo> ." + name.lower().removeprefix("run .")
    echoes = pupil.log.locator(".echo", has_text=command)
    before = echoes.count()
    press(pupil, pupil.button(name).last)
    pupil.keys.type(f'"after {before} {name}"\n')  # this waits for whatever the taps have started
    pupil.see(f'=> "after {before} {name}"')
    assert echoes.count() == before + 1


def test_two_taps_with_a_pause_act_twice(pupil):
    pupil.enter(".tutorial 2")
    for _ in range(2):
        pupil.page.wait_for_timeout(BETWEEN_TAPS)
        pupil.hears(pupil.button("Skip").tap)
    expect(pupil.page.locator("#exercise")).to_contain_text("3/")


@pytest.mark.parametrize("way", ["Skip", "Run .skip", "typed"])
def test_skipping_drops_a_half_typed_block(pupil, way):
    pupil.enter(".tutorial 2")
    pupil.keys.type("if (1)\nx = 1;\n")
    pupil.holds("if (1)\n  x = 1;\n  ")
    pupil.page.wait_for_timeout(BETWEEN_TAPS)
    if way == "typed":
        pupil.enter(".skip")
    else:
        pupil.hears(pupil.button(way).last.tap)
    expect(pupil.page.locator("#exercise")).to_contain_text("2/")
    pupil.holds("")


def test_the_lessons_bar_fits_in_one_row_and_leaves(pupil):
    pupil.enter(".tutorial 1")  # which has the longest title
    boxes = [pupil.button(name).bounding_box() for name in ("Hint", "Skip", "Leave")]
    assert len({box["y"] for box in boxes}) == 1
    assert all(box["x"] + box["width"] <= 360 and box["height"] >= 40 for box in boxes)
    pupil.page.wait_for_timeout(BETWEEN_TAPS)
    assert "left the lesson" in pupil.hears(pupil.button("Leave").tap)[0]
    expect(pupil.button("Leave")).to_be_hidden()
    assert "#" not in pupil.page.url


def test_down_leads_back_after_an_edit(pupil):
    for code in ("501", "502"):
        pupil.enter(code)
    pupil.keys.type("50")
    for _ in range(2):
        pupil.button("Earlier input").tap()
    pupil.holds("501")
    pupil.keys.type(" + 9")
    for button, text in [
        ("Later", "502"),
        ("Earlier", "501 + 9"),
        ("Later", "502"),
        ("Later", "50"),
    ]:
        pupil.button(f"{button} input").tap()
        pupil.holds(text)


def test_down_leaves_a_new_input_alone(pupil):
    pupil.button("Earlier input").tap()
    pupil.holds(".tutorial reset")
    pupil.button("Clear").tap()
    pupil.keys.type("77")
    pupil.button("Later input").tap()
    assert pupil.enter("")[-1] == "=> 77"


@pytest.mark.parametrize(
    ("code", "missing"), [("length(x", ")"), ("if (1)\n  x = 1;", "endif"), ("1 +", "the rest")]
)
def test_run_says_at_once_what_it_waits_for(pupil, code, missing):
    pupil.field.fill(code)
    pupil.button("Run").tap()
    expect(pupil.notice).to_contain_text(f"waiting for {missing}")
    expect(pupil.notice).to_be_in_viewport()
    pupil.holds(code)
    assert "Syntax error" in pupil.hears(pupil.button("Run").tap)[0]
    expect(pupil.notice).to_be_empty()


def test_the_notice_goes_when_the_input_changes(pupil):
    pupil.field.fill('length("ab"')
    pupil.button("Run").tap()
    expect(pupil.notice).to_contain_text("waiting for )")
    pupil.keys.type(")")
    expect(pupil.notice).to_be_empty()
    assert pupil.hears(pupil.button("Run").tap) == ["=> 2"]


def test_enter_in_a_call_shows_its_signature_and_what_is_missing(pupil):
    pupil.keys.type("length(x\n")
    expect(pupil.page.locator("#guide")).to_have_text("length(value) waiting for )")


def test_the_dialects_of_a_comparison_share_one_time_limit(pupil):
    [heard] = pupil.enter(".compare suspend(2); 1")  # a wait that cannot end in time is not begun
    assert heard.count("each dialect has a third of the limit of 5 s") == 3
