"""Using the page in a real browser. Loading it is slow, so the tests share visits."""

import re
from pathlib import Path

import pytest
from playwright.sync_api import expect

from moorepl.frontends.web import runtime
from moorepl.markdown.rendering import rendered
from moorepl.markup import text_of, without_backquotes
from moorepl.tutorial import course
from tests.frontends.web.driving import IS_UNCOVERED, Visitor

pytestmark = pytest.mark.xdist_group("browser")

DROP = """([name, text]) => {
  const dataTransfer = new DataTransfer();
  dataTransfer.items.add(new File([text], name));
  document.body.dispatchEvent(new DragEvent("drop", { dataTransfer, bubbles: true }));
}"""
# Safari keeps the window's size when its keyboard opens, and changes only the visual viewport.
SAFARI_KEYBOARD = """([height, offsetTop]) => {
  for (const [name, value] of Object.entries({ height, offsetTop })) {
    if (height) Object.defineProperty(visualViewport, name, { value, configurable: true });
    else delete visualViewport[name];
  }
  visualViewport.dispatchEvent(new Event("resize"));
}"""
DESKTOP, PHONE, ZOOMED = (
    {"width": width, "height": height} for width, height in [(1100, 800), (360, 640), (320, 180)]
)


@pytest.fixture(scope="module")
def regular(browser, host, cdn):
    permissions = ["clipboard-read", "clipboard-write"]
    with browser.new_context(permissions=permissions, has_touch=True) as context:
        visitor = Visitor(context)
        visitor.play_the_cdn(cdn)
        visitor.visit(f"{host}our class/cdn/")
        yield visitor


@pytest.fixture
def visitor(regular):
    """At an empty field and in no lesson, on a visit that goes on from test to test."""
    errors = []
    regular.page.on("pageerror", lambda error: errors.append(error))
    regular.page.set_viewport_size(DESKTOP)
    regular.field.fill("")
    if regular.button("Hint").is_visible():
        regular.enter(".tutorial reset")
    yield regular
    assert not errors


class Keyboard:
    """A phone's, which composes words and sends no keys."""

    def __init__(self, visitor):
        self._send = visitor.context.new_cdp_session(visitor.page).send

    def compose(self, text, **replaced):
        caret = {"selectionStart": len(text), "selectionEnd": len(text)}
        self._send("Input.imeSetComposition", {"text": text, **caret, **replaced})

    def commit(self, text):
        self._send("Input.insertText", {"text": text})


def test_a_session(visitor):
    assert set(visitor.outside) == {f"{runtime.CDN}{runtime.PYODIDE}/{it}" for it in runtime.PINS}
    visitor.enter("x = {1, 2}", "=> {1, 2}")
    visitor.enter(".help abs", "abs(")
    visitor.enter(".dialect toaststunt", "64-bit")
    expect(visitor.page.locator("#dialect")).to_have_text("Dialect: toaststunt")
    visitor.enter('pcre_match("a", "a")', "installed moorepl")
    visitor.enter(".dialect manual", "32-bit")
    visitor.enter('"<img src=x>"', '=> "<img src=x>"')
    assert not visitor.page.locator("img").count()


def test_composition(visitor):
    phone = Keyboard(visitor)
    phone.compose("lenght")
    phone.commit("lenght")
    phone.compose("length", replacementStart=0, replacementEnd=6)
    phone.commit("length")
    phone.commit("(")
    visitor.holds("length(")
    expect(visitor.page.locator("#guide")).to_have_text("length(value)")

    visitor.field.fill("")
    phone.compose("1+2")
    phone.commit("1+2")
    visitor.field.evaluate("field => field.setSelectionRange(1, 1)")
    phone.compose("0")
    visitor.holds("10+2")
    phone.commit("0")
    assert visitor.hears(lambda: phone.commit("\n")) == ["=> 12"]
    visitor.holds("")


def test_the_word_being_composed_is_completed_and_run(visitor):
    phone = Keyboard(visitor)
    for complete in (visitor.button("Complete").tap, lambda: visitor.keys.press("Tab")):
        phone.compose("strsu")
        complete()
        visitor.holds("strsub")
        phone.compose("(")
        visitor.holds("strsub(")
        visitor.button("Clear").tap()
        visitor.holds("")
    phone.compose("player")
    assert visitor.hears(visitor.button("Run").tap) == ["=> #2"]
    visitor.holds("")


def test_dictation(visitor):
    Keyboard(visitor).commit("if (1)\nreturn 6 * 7;\nendif")
    visitor.holds("if (1)\nreturn 6 * 7;\nendif")
    assert visitor.enter("") == ["=> 42"]


def test_an_answer_is_heard_once_and_whole(visitor):
    visitor.enter("herd = {7, 8}")
    [heard] = visitor.enter("herd[0]")
    assert heard.startswith("E_RANGE") and heard.endswith("try: herd[1]")
    assert "at [0] in herd[0]" in heard and heard.count("herd[0]") == 1 and "^" not in heard
    expect(visitor.log.locator(".blamed").last).to_have_text("[0]")
    visitor.keys.press("Shift+Tab")
    expect(visitor.button("try: herd[1]")).to_be_focused()
    visitor.keys.press("Enter")
    visitor.holds("herd[1]")
    expect(visitor.page.locator("#preview")).to_have_text("=> 7")
    assert visitor.page.evaluate("announced") == [heard]  # and nothing of the preview
    assert visitor.enter("") == ["=> 7"]


def test_printed_lines_and_the_result_are_one_announcement(visitor):
    code = "for i in [1..3] player:tell(i * 11); suspend(0); endfor return 44;"
    assert visitor.enter(code) == ["11\n22\n33\n=> 44"]
    last = visitor.page.locator("#speech > *").last
    assert last.evaluate("it => [...it.childNodes].map((node) => node.nodeName)") == ["#text"]
    assert not visitor.page.locator("[role=log], #log[aria-live], #log [aria-live]").count()


def test_an_equal_answer_is_announced_as_a_different_text(visitor):
    texts = []
    for _ in range(3):
        assert visitor.enter("6 * 7") == ["=> 42"]
        texts.append(visitor.page.locator("#speech > *").last.text_content())
    assert texts[0] != texts[1] != texts[2]


def test_recalled_and_completed_text_is_announced_whole(visitor):
    visitor.enter("100 + 1")
    visitor.enter("100 + 2")
    visitor.page.evaluate("announced = []")
    for key in ("ArrowUp", "ArrowUp", "ArrowDown", "ArrowDown"):
        visitor.keys.press(key)
    visitor.holds("")
    visitor.await_true("announced.length === 4")
    visitor.keys.type("1 + strsu")
    visitor.keys.press("Tab")
    visitor.holds("1 + strsub")
    visitor.keys.type("(to")
    visitor.keys.press("Tab")
    visitor.page.locator("#offers").get_by_text("toint", exact=True).click()
    assert visitor.page.evaluate("announced") == [
        *("100 + 2", "100 + 1", "100 + 2", "The input is empty."),
        *("1 + strsub", "1 + strsub(toint"),
    ]


def test_three_lessons_by_tapping_and_typing_only_moo(visitor):
    def tap(button):
        box = button.bounding_box()
        assert box["height"] >= 40 and box["width"] >= 44
        return visitor.hears(button.tap)[0]

    visitor.enter(".tutorial reset")
    visitor.page.set_viewport_size(PHONE)
    visitor.hears(visitor.page.get_by_role("link", name="Take the tutorial").tap)
    rows = visitor.log.locator(".answer").last.get_by_role("button", name="Lesson")
    expect(rows).to_have_count(len(course.lessons()))
    start = rows.nth(1)
    for number in "234":
        lesson = course.find(number)
        assert tap(start).startswith(lesson.title)
        for exercise in lesson.exercises:
            visitor.field.fill(exercise.answer)
            assert "Right." in tap(visitor.button("Run"))
        start = visitor.button("Run .next").last


def test_an_offered_command_runs_once_and_leaves_the_input_alone(visitor):
    visitor.enter(".tutorial reset")
    visitor.enter(".tutorial")
    visitor.keys.type("{1, 2")
    visitor.keys.press("Shift+Tab")
    expect(visitor.button("Run .next").last).to_be_focused()
    assert visitor.hears(lambda: visitor.keys.press("Space"))[0].startswith("Values and their")
    expect(visitor.field).to_be_focused()
    visitor.keys.type("}")
    visitor.holds("{1, 2}")
    skip = visitor.button("Run .skip").last
    for clicks in (1, 2):  # a double click
        skip.dispatch_event("click", {"detail": clicks})
    visitor.hears(visitor.button("Hint").tap)
    visitor.await_true("announced.at(-1).startsWith('Hint')")
    expect(visitor.page.locator("#exercise")).to_contain_text("2/")


def test_typing_after_a_click_on_the_transcript_returns_to_the_field(visitor):
    visitor.enter("1111 * 1111")
    result = visitor.log.get_by_text("1234321").last
    visitor.keys.type("{}")
    visitor.keys.press("ArrowLeft")
    result.click()
    expect(visitor.field).not_to_be_focused()
    visitor.keys.type("A, ")
    visitor.holds("{A, }")
    result.dblclick()
    for key in ("Shift", "Control+c"):
        visitor.keys.press(key)
    assert visitor.page.evaluate("getSelection().toString()") == "1234321"
    visitor.keys.press("Control+v")
    visitor.holds("{A, 1234321}")


@pytest.mark.parametrize(("window", "top"), [(320, 0), (640, 0), (640, 200)])
def test_completions_are_in_sight_above_a_keyboard(visitor, window, top):
    page = visitor.page
    page.set_viewport_size({"width": 360, "height": window})
    visitor.enter(".tutorial 1")
    page.evaluate(SAFARI_KEYBOARD, [320, top])
    try:
        visitor.keys.type("1 + t")
        page.evaluate("document.getElementById('window').scrollTo(0, 0)")
        visitor.keys.press("Tab")
        expect(visitor.notice).to_contain_text("completions")
        for shown in (visitor.field, *page.locator("#offers button").all()[:3]):
            box = shown.bounding_box()
            assert top <= box["y"] and box["y"] + box["height"] <= top + 320
            assert shown.evaluate(IS_UNCOVERED)
    finally:
        page.evaluate(SAFARI_KEYBOARD, [0, 0])


def test_zooming_with_two_fingers_does_not_change_the_layout(visitor):
    visitor.page.set_viewport_size(PHONE)
    visitor.enter("1")
    send = visitor.context.new_cdp_session(visitor.page).send
    send("Emulation.setPageScaleFactor", {"pageScaleFactor": 2})
    try:
        visitor.await_true("visualViewport.height === 320")
        visitor.page.evaluate("visualViewport.dispatchEvent(new Event('resize'))")
        assert visitor.page.evaluate("document.getElementById('window').offsetHeight") == 640
    finally:
        send("Emulation.setPageScaleFactor", {"pageScaleFactor": 1})


def test_a_whole_lesson_is_heard(visitor):
    lesson = course.find("1")
    heard = visitor.enter(".tutorial 1")
    for exercise in lesson.exercises:
        [answer] = heard
        for marked in rendered(exercise.reading + exercise.task, width=10_000):
            paragraph = text_of(without_backquotes(marked))
            assert paragraph in answer.split("\n")
        heard = visitor.enter(exercise.answer, "Right.")
    assert len(heard) == 1 and "end of this lesson" in heard[0]
    expect(visitor.button("Hint")).to_be_hidden()


def test_hint_and_skip_are_a_tap_away(visitor):
    visitor.page.set_viewport_size(PHONE)
    visitor.enter(".tutorial 2")
    title, *_, task = visitor.log.locator(".answer").last.get_by_role("heading").all()
    expect(title).to_be_in_viewport()
    visitor.keys.type("half")
    expect(task).to_be_in_viewport()
    assert visitor.hears(visitor.button("Hint").tap)[0].startswith("Hint: ")
    visitor.holds("half")
    assert visitor.hears(visitor.button("Skip").tap)[0].startswith("One answer is")
    expect(visitor.page.locator("#exercise")).to_contain_text("2/")
    expect(visitor.field).to_be_focused()
    visitor.holds("")


def test_blocks_and_the_history(visitor):
    block = "if (1)\n  return {1 +\n    2};\nendif"
    assert visitor.enter("if (1)\nreturn {1 +\n2};\nendif") == ["=> {3}"]
    visitor.keys.type("total = 10")
    visitor.keys.press("Shift+Enter")
    assert visitor.enter("- 3") == ["=> 7"]
    visitor.keys.type("if")
    visitor.keys.press("ArrowUp")
    visitor.holds(block)
    visitor.keys.press("ArrowUp")  # which moves the caret, so that each line can be heard
    visitor.keys.press("End")
    visitor.keys.type("\n;")
    visitor.holds(block.replace("2};", "2};\n  ;"))
    visitor.keys.press("Control+c")
    visitor.holds("")
    visitor.keys.press("Control+z")
    visitor.holds(block.replace("2};", "2};\n  ;"))


@pytest.mark.parametrize("keys", ["Control+Enter", "Meta+Enter"])
def test_a_block_runs_from_any_of_its_lines(visitor, keys):
    visitor.field.fill("if (1)\n  return 6 * 7;\nendif")
    visitor.field.evaluate("field => field.setSelectionRange(12, 12)")  # inside a word
    assert visitor.hears(lambda: visitor.keys.press(keys)) == ["=> 42"]
    visitor.holds("")


def test_keys_wait_while_code_runs(visitor):
    typed = "suspend(1); 1\nif (1)\nreturn 2;\nendif\n3\n4"
    assert visitor.hears(lambda: visitor.keys.type(typed), 3) == ["=> 1", "=> 2", "=> 3"]
    visitor.holds("4")


def test_tab_completes_and_never_traps(visitor):
    visitor.keys.press("Tab")
    expect(visitor.button("Earlier input")).to_be_focused()
    visitor.field.focus()
    visitor.keys.type("1 + to")
    visitor.keys.press("Tab")
    expect(visitor.notice).to_contain_text("completions")
    for key in ("Tab", "Tab", "Enter"):
        visitor.keys.press(key)
    visitor.holds("1 + toint")
    visitor.keys.type("(zzz")
    visitor.keys.press("Tab")
    expect(visitor.notice).to_have_text("No completions.")
    visitor.keys.press("Tab")
    expect(visitor.button("Earlier input")).to_be_focused()


def test_the_colours_lie_under_the_text(visitor):
    visitor.page.set_viewport_size(PHONE)
    text = "{" + 'tostr(12345, "a\tb"), ' * 6 + "x" * 70 + "\n"
    visitor.field.fill(text)
    copy = visitor.page.locator("#colours")
    expect(copy.locator(".Function")).to_have_count(6)
    assert copy.text_content() == f"{text}\n"
    assert copy.bounding_box() == visitor.field.bounding_box()
    assert visitor.field.evaluate("it => it.scrollHeight - it.clientHeight") == 0
    colour = "it => getComputedStyle(it).color"
    looks = [copy.locator(look).first.evaluate(colour) for look in (".Number", ".String")]
    assert len({*looks, copy.evaluate(colour)}) == 3


def test_the_last_line_of_a_tall_input_is_in_sight(visitor):
    visitor.field.fill("if (1)" + "\n  x = 1;" * 40)
    visitor.keys.type("\nreturn")
    expect(visitor.page.locator("#colours .Keyword", has_text="return")).to_be_in_viewport()
    assert visitor.field.evaluate("it => it.scrollTop") == 0  # so it still lies over its colours


def test_pastes(visitor):
    visitor.paste("moo> x = 5\n=> 5\nmoo> -7 / 7")
    visitor.holds("x = 5\n-7 / 7")
    assert visitor.enter("") == ["=> 5\n=> -1"]
    assert visitor.hears(lambda: visitor.paste("111 * 111\r\n")) == ["=> 12321"]
    visitor.log.get_by_text("12321").last.dblclick()
    visitor.keys.press("Control+c")
    assert visitor.page.evaluate("navigator.clipboard.readText()") == "12321"


def test_saving_and_dropping(visitor):
    visitor.enter('kept = "for later"', '=> "for later"')
    with visitor.page.expect_download() as saving:
        visitor.enter(".save mine.moo", "Saved")
    assert saving.value.suggested_filename == "mine.moo"
    text = Path(saving.value.path()).read_text().replace("for later", "and back")
    assert "Loaded" in visitor.hears(lambda: visitor.page.evaluate(DROP, ["other.moo", text]))[0]
    visitor.enter("kept", '=> "and back"')


def test_saving_and_loading_in_a_lesson_say_whose_variables_they_are(visitor):
    visitor.enter(".tutorial 1")
    with visitor.page.expect_download() as saving:
        [heard] = visitor.enter(".save work.moo", "the lesson's variables, not your own")
    assert "asked the browser to download it" in heard
    text = Path(saving.value.path()).read_text()
    [heard] = visitor.hears(lambda: visitor.page.evaluate(DROP, ["work.moo", text]))
    assert "goes when you leave the lesson" in heard


def test_a_paste_with_a_slip_runs_nothing(visitor):
    program = (
        'player:tell("RAN");\nsum = 0;\nfor i in [1..4]\n  sum = sum + i\n  n = i;\nendfor\nsum;'
    )
    visitor.paste(program)
    visitor.holds(program)
    [heard] = visitor.enter("", "Syntax error")
    assert "RAN" not in heard.split("\n") and "=>" not in heard
    assert re.search("line [45]", heard)
    visitor.log.locator(".fix button").last.click()
    visitor.holds(program.replace("sum + i", "sum + i;"))
    assert visitor.enter("") == ["RAN\n=> 10"]


@pytest.mark.parametrize(
    ("way", "text", "result"),
    [
        ("paste", "x = 5\ny = 6\nx + y", "=> 11"),
        ("paste", "x = 50\n-2", "=> -2"),
        ("paste", "@program #2:half\nn = 24;\nreturn n / 2;\n.", "=> 12"),
        ("drop", "a = 6;\nreturn a + 7;\n", "=> 13"),
    ],
)
def test_a_shared_link_does_what_the_paste_or_the_file_did(visitor, way, text, result):
    visitor.enter('"an older input"')
    if way == "drop":
        [heard] = visitor.hears(lambda: visitor.page.evaluate(DROP, ["code.moo", text]))
    else:
        visitor.paste(text)
        visitor.holds(text)
        [heard] = visitor.enter("")
    assert heard.endswith(result)
    visitor.enter(".share")
    link = visitor.log.get_by_role("link").last.get_attribute("href")
    visitor.enter(".reset")
    visitor.hears(lambda: visitor.page.goto(link))
    expect(visitor.field).not_to_be_empty()
    assert visitor.enter("")[-1].endswith(result)


def test_links_within_the_page(visitor, host):
    address = f"{host}our%20class/cdn/"
    visitor.enter("20 + 22", "=> 42")
    visitor.enter(".share", f"{address}#code=20%20%2B%2022&dialect=manual")
    link = visitor.log.get_by_role("link").last
    expect(link).to_have_attribute("href", f"{address}#code=20%20%2B%2022&dialect=manual")
    visitor.page.goto(f"{address}#code=ran=1%0A")
    visitor.holds("ran=1\n")
    visitor.field.fill("")
    visitor.enter("ran", "E_VARNF")
    tutorial = visitor.page.get_by_role("link", name="Take the tutorial")
    assert "Integers" in visitor.hears(tutorial.click)[0]


def test_320_by_180(visitor):
    page = visitor.page
    page.set_viewport_size(ZOOMED)
    for code in (".help", ".tutorial 1", f'"{"x" * 200}"[0]', ".leave", "6 * 7"):
        visitor.enter(code)
        assert page.evaluate("document.getElementById('window').scrollWidth") == 320
        expect(visitor.log.locator(".answer").last.locator("> *").first).to_be_in_viewport()
        expect(visitor.field).to_be_in_viewport(ratio=1)
    answer, field = visitor.log.locator("p").last.bounding_box(), visitor.field.bounding_box()
    assert answer["y"] >= 0 and answer["y"] + answer["height"] <= field["y"]


@pytest.mark.parametrize(
    ("theme", "size"), [("light", DESKTOP), ("dark", PHONE), ("light", ZOOMED)]
)
def test_axe_finds_nothing(axe, visitor, theme, size):
    page = visitor.page
    page.set_viewport_size(size)
    page.emulate_media(color_scheme=theme)
    visitor.enter(".tutorial")
    visitor.enter(".tutorial 3")
    visitor.enter('if (1) lenght({#1, E_DIV, INT, "a"}); endif /* and */', "try: ")
    visitor.keys.type("max(1, t")
    visitor.keys.press("Tab")
    expect(visitor.notice).to_contain_text("completions")
    page.evaluate(axe)
    found = page.evaluate("axe.run({ resultTypes: ['violations'] })")
    assert found["violations"] == [] and len(found["passes"]) > 20


def test_a_runaway_leaves_the_variables_and_a_bounded_log(visitor):
    visitor.enter("kept = 41", "=> 41")
    [heard] = visitor.enter('while (1) player:tell("again"); endwhile', "time limit")
    assert "too much to show" in heard and len(heard) < 11_000
    visitor.enter('for i in [1..9000] player:tell("more"); endfor')
    assert 3000 < visitor.log.locator("p").count() <= 5000
    for code in ("{" * 700 + "}" * 700, "1" + " + 1" * 2000):
        visitor.field.fill(code)
        visitor.enter("", "too deep")
    visitor.enter("kept + 1", "=> 42")


def test_a_dead_worker_is_replaced(visitor):
    visitor.enter("12 * 12", "=> 144")
    visitor.page.workers[-1].evaluate("setTimeout(() => self.close())")
    visitor.see("stopped unexpectedly")
    visitor.keys.press("ArrowUp")
    visitor.holds("12 * 12")
    visitor.enter("", "=> 144")
