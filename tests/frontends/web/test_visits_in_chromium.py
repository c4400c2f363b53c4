"""Coming to the page in a real browser: loading, links, storage, and the ways of hosts."""

import json
import re
import shutil
from pathlib import Path

import pytest
from playwright.sync_api import expect

from moorepl.frontends.web.site import write_site
from moorepl.tutorial import course
from tests.frontends.web.driving import Visitor, serving
from tests.running import ROOT

pytestmark = pytest.mark.xdist_group("browser")

BLOCK_STORAGE = """Object.defineProperty(window, "localStorage", {
  get() { throw new DOMException("blocked", "SecurityError"); },
})"""
[POLICY] = re.findall("default-src .*", (ROOT / "docs/browser.md").read_text(encoding="utf-8"))


def test_what_commit_ea91e63_stored(newcomer, host):
    stored = json.loads((ROOT / "tests/released/ea91e63/browser_storage.json").read_text())
    newcomer.page.goto(f"{host}moo/moorepl-site.txt")
    newcomer.page.evaluate("stored => Object.assign(localStorage, stored)", stored)
    newcomer.visit(f"{host}moo/")
    newcomer.see("(toaststunt dialect)")
    for _ in range(6):
        newcomer.button("Earlier input").click()
    newcomer.holds("if (1)\n  return 6 * 7;\nendif")
    newcomer.button("Earlier input").click()
    newcomer.holds('herd = {"Daisy", "caf\u00e9"}')
    newcomer.field.fill("")
    newcomer.enter(".tutorial", "1 of 3 done, 1 skipped")
    stored["moorepl /moo/ file history.jsonl"] += '".tutorial"\n'
    now, progress = (
        newcomer.page.evaluate("({ ...localStorage })"),
        "moorepl /moo/ file tutorial.json",
    )
    assert json.loads(now[progress])["format"] == 3
    assert now == stored | {progress: now[progress]}
    newcomer.enter(".next", "Exercise 3 of 3")


def test_two_tabs_keep_each_others_work(newcomer, host):
    one, other = newcomer, Visitor(newcomer.context)
    for tab in (one, other):
        tab.page.goto(f"{host}moo/#lesson=1")
    for tab in (one, other):
        tab.await_start()
    answers = [exercise.answer for exercise in course.find("1").exercises]
    for answer in answers:
        one.enter(answer, "Right.")
    one.enter(".dialect lambdamoo --keep", "from now on")
    other.await_true("localStorage['moorepl /moo/ file settings.json']")
    other.enter(answers[0], "Right.")
    other.enter(".leave")
    # The lesson stays done, and the second tab keeps its place in it.
    assert "types, done, up next\n" in other.enter(".tutorial")[0]
    stored = other.page.evaluate("({ ...localStorage })")
    history = list(map(json.loads, stored["moorepl /moo/ file history.jsonl"].splitlines()))
    assert history == [*answers, ".dialect lambdamoo --keep", answers[0], ".leave", ".tutorial"]
    assert "lambdamoo" in stored["moorepl /moo/ file settings.json"]


def test_a_reload_stays_in_the_lesson_and_asks_no_other_host(newcomer, host):
    newcomer.play_the_cdn({})
    newcomer.page.goto(f"{host}moo/moorepl-site.txt")
    newcomer.page.evaluate("localStorage['moorepl / file settings.json'] = 'of another site'")
    newcomer.visit(f"{host}moo/index.html#lesson=week one")
    newcomer.enter("6 * 7", "Multiply 7 by 8")
    newcomer.enter(".next", "Values and their types")
    newcomer.reload()
    newcomer.see("Values and their types")
    assert not re.search("Multiply|damaged", newcomer.log.inner_text()) and not newcomer.outside


def test_a_built_in_lesson_is_not_mistaken_for_a_teachers_of_the_same_name(newcomer, host):
    built_in = {lesson.key: lesson for lesson in course.lessons()}
    newcomer.visit(f"{host}moo/#lesson=lists")
    newcomer.see("Multiply 6 by 7")  # the link keeps its meaning
    for key in ("lists", "loops"):
        newcomer.enter(f".tutorial {built_in[key].number}")
        status = newcomer.page.locator("#exercise").inner_text()
        newcomer.reload()
        assert newcomer.page.locator("#exercise").inner_text() == status
        assert "Multiply 6 by 7" not in newcomer.log.inner_text()


def test_typing_while_it_loads_with_a_link_and_blocked_storage(newcomer, host):
    held = []
    newcomer.context.add_init_script(BLOCK_STORAGE)
    newcomer.context.route("**/moorepl.zip?*", lambda route: held.append(route))
    newcomer.page.goto(f"{host}moo/#dialect=toaststunt&code=ran = 1")
    expect(newcomer.notice).to_contain_text("You can type")
    newcomer.field.press_sequentially("\n-7 % 3\nran")
    newcomer.holds("\n-7 % 3\nran")
    while not held:
        newcomer.page.evaluate("0")
    held[0].continue_()
    newcomer.await_true("inputsRun === 2")
    newcomer.see("=> 2")
    newcomer.see("storage is blocked")
    newcomer.enter("", "E_VARNF")
    newcomer.button("from the link: ran = 1").click()
    newcomer.holds("ran = 1")
    newcomer.field.fill("")
    [heard] = newcomer.enter(".dialect toaststunt --keep", "cannot save your settings")
    assert "from now on" not in heard
    newcomer.page.set_viewport_size({"width": 360, "height": 640})
    newcomer.enter(".tutorial 1", "cannot save your progress")
    newcomer.await_uncovered(newcomer.log.get_by_role("heading", name="Values and their types"))


def test_a_cached_page_finds_a_new_lesson_under_the_documented_policy(newcomer, sites):
    shutil.copytree(sites / "moo", "site")
    Path("new.md").write_text((sites / "week one.md").read_text().replace("Our class", "Week two"))
    write_site("later", ["new.md"], offline=False)
    headers = {"Cache-Control": "max-age=600", "Content-Security-Policy": POLICY}
    with serving(Path("site").absolute(), headers) as host:
        newcomer.visit(host)
        for file in Path("later").iterdir():  # as --offline would, without the wait for npm
            content = file.read_bytes().replace(b"https://cdn.jsdelivr.net/npm/", b"runtime/")
            Path("site", file.name).write_bytes(content)
        later = Visitor(newcomer.context)
        later.page.goto(f"{host}#lesson=new", wait_until="commit")
        later.see("Week two")
        assert later.page.evaluate("performance.getEntriesByType('navigation')[0].type") == "reload"
        assert "reload" in newcomer.hears(lambda: newcomer.page.goto(f"{host}#lesson=new"))[0]


def failure_at(visitor, address):
    visitor.page.goto(address)
    expect(visitor.button("Try again")).to_be_visible()
    return visitor.notice.inner_text()


@pytest.mark.parametrize(
    ("name", "content", "complaint"),
    [
        ("pyodide.asm.wasm", b"other", "is not the file"),
        ("python_stdlib.zip", None, "did not load"),
    ],
)
def test_a_changed_or_missing_file_is_named(newcomer, host, cdn, name, content, complaint):
    newcomer.play_the_cdn(cdn | {name: content})
    said = failure_at(newcomer, f"{host}our class/cdn/")
    assert f"{name} {complaint}" in said and "reload" in said


@pytest.mark.parametrize(
    ("allowed", "cause"), [("blob:", "blob: addresses"), ("'wasm-unsafe-eval'", "WebAssembly")]
)
def test_what_a_policy_forbids_is_named(newcomer, sites, allowed, cause):
    with serving(sites, {"Content-Security-Policy": POLICY.replace(allowed, "")}) as host:
        assert f"policy forbids {cause}" in failure_at(newcomer, f"{host}moo/")


def test_missing_webassembly_is_named(newcomer, host, sites):
    worker = "delete self.WebAssembly;\n" + (sites / "moo/worker.js").read_text()
    newcomer.context.route(
        "**/worker.js?*", lambda route: route.fulfill(body=worker, content_type="text/javascript")
    )
    assert "has no WebAssembly" in failure_at(newcomer, f"{host}moo/")


def test_a_page_opened_from_a_disk_says_what_it_needs(newcomer, sites):
    newcomer.page.goto((sites / "moo/index.html").as_uri())
    expect(newcomer.notice).to_contain_text("needs a web server")
