"""Help pages on a phone: names are buttons, and tables stack their rows."""

import pytest
from playwright.sync_api import expect

from tests.frontends.web.driving import Visitor


@pytest.fixture(scope="module")
def phone(browser, host):
    size = {"width": 360, "height": 740}
    with browser.new_context(viewport=size, has_touch=True, is_mobile=True) as context:
        visitor = Visitor(context)
        visitor.visit(f"{host}moo/")
        yield visitor


def ask(phone, typed):
    phone.field.focus()
    phone.enter(typed)


@pytest.mark.parametrize(
    ("typed", "name", "answer"),
    [
        (".help sqrt", "cbrt", "cube root"),
        (".help functions", "strtr", "strtr("),
        (".help topics", "E_DIV", "Division by zero"),
        (".help recipes", "pad-left", "To pad a string on the left"),
        (".help", ".dialect", "follows the programmer's manuals"),
    ],
)
def test_a_tap_on_a_name_shows_its_answer(phone, typed, name, answer):
    ask(phone, typed)
    heard = phone.hears(phone.button(name).last.tap)
    assert answer in " ".join(heard)


@pytest.mark.parametrize("page", ["types", "python", "javascript"])
def test_a_table_that_does_not_fit_stacks_its_rows(phone, page):
    ask(phone, f".help {page}")
    table = phone.page.locator(".table").last
    expect(table).to_have_class("table stacked")
    first, second = (table.locator("td").nth(index).bounding_box() for index in (0, 1))
    assert second["y"] >= first["y"] + first["height"]
    assert table.evaluate("table => table.scrollWidth <= table.clientWidth")
