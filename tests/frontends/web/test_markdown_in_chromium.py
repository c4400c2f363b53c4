"""How a lesson's Markdown and a help page's tables look in a real browser."""

import pytest
from playwright.sync_api import expect

from moorepl.frontends.web.site import write_site
from tests.frontends.web.driving import Visitor

pytestmark = pytest.mark.xdist_group("browser")

LESSON = """# Cows 👩‍🌾

## #0 and `typeof`

**Bold**, *slanted*, [the manual](https://example.org/moo), [no link](javascript:void(0)),
![a cow](cow.png) and <img src=x onerror="window.ran = 1">.

1) An item that is long enough to need a second row on a phone.
   + A nested one, which is also long enough to need a second row.

> A quotation that is long enough to need a second row on a phone.
>
> It goes on.

| Error | Its usual message | Example |
| - | - | - |
| `E_DIV` | Division by zero | `1 / 0` |
| `E_RANGE` | Range error, of an index | `"moo"[4]` |

| A | B |
| - | - |
| 1 | 2 |

## 💻 Exercise 1: Double `n`

**Hint:** Use

- `*`, or
- `+`.

```moo
moo> n = 21
moo> n * 2
=> 42
```
"""
DESKTOP, PHONE = {"width": 1100, "height": 800}, {"width": 360, "height": 640}
OVERFLOWS = "log => log.scrollWidth > log.clientWidth"


@pytest.fixture(scope="module")
def pupil(browser, sites, host, cdn):
    (sites / "cows.md").write_text(LESSON, encoding="utf-8")
    write_site(str(sites / "cows"), [str(sites / "cows.md")], offline=False)
    with browser.new_context(viewport=DESKTOP, has_touch=True) as context:
        visitor = Visitor(context)
        visitor.play_the_cdn(cdn)
        visitor.visit(f"{host}cows/#lesson=cows.md")
        yield visitor


def test_the_teachers_text_is_styled_and_stays_text(pupil):
    log = pupil.log
    expect(log.get_by_role("heading", name="Cows 👩‍🌾")).to_be_visible()
    expect(log.get_by_role("heading", name="#0 and typeof")).to_be_visible()
    expect(log.locator("strong").first).to_have_text("Bold")
    expect(log.locator("em")).to_have_text("slanted")
    expect(log.get_by_role("link")).to_have_text("the manual")
    expect(log.get_by_role("link")).to_have_attribute("href", "https://example.org/moo")
    pupil.see('the manual, no link, [Image: a cow] and <img src=x onerror="window.ran = 1">.')
    assert log.locator("img").count() == 0


def test_a_table_stacks_only_while_it_does_not_fit(pupil):
    label = pupil.log.get_by_text("Example:").first
    expect(pupil.log.get_by_role("columnheader", name="Example")).to_be_visible()
    pupil.page.set_viewport_size(PHONE)
    expect(label).to_be_visible()
    expect(pupil.log.get_by_role("columnheader")).to_have_text(["A", "B"])
    assert not pupil.log.evaluate(OVERFLOWS)
    pupil.page.set_viewport_size(DESKTOP)
    expect(label).to_be_hidden()


@pytest.mark.parametrize("page", ["types", "python", "javascript", "functions", "recipes"])
def test_a_help_page_fits_a_phone(pupil, page):
    pupil.page.set_viewport_size(PHONE)
    pupil.enter(f".help {page}")
    assert not pupil.log.evaluate(OVERFLOWS)


def test_a_name_is_a_button(pupil):
    pupil.enter(".help functions")
    [heard] = pupil.hears(pupil.button("strsub").last.tap)
    assert heard.startswith("strsub(")


@pytest.mark.parametrize("size", [DESKTOP, PHONE])
def test_axe_finds_nothing(axe, pupil, size):
    pupil.page.set_viewport_size(size)
    pupil.page.evaluate(axe)
    assert pupil.page.evaluate("axe.run({ resultTypes: ['violations'] })")["violations"] == []
