"""Draws docs/browser.png from the real page: python -m tests.tools.page_picture"""

import tempfile

from playwright.sync_api import expect

from moorepl.frontends.web.site import write_site
from tests.frontends.web.driving import Visitor, chromium, serving
from tests.running import ROOT

WINDOW = {"viewport": {"width": 860, "height": 680}, "device_scale_factor": 1.5}


def draw(visitor):
    for code in ('pets = {"cat", "owl", "yak"}', "pets[0]", ".explain length(pets) * 7 / 2"):
        visitor.enter(code)
    visitor.keys.type('strsub(pets[1], "c", "b")')
    visitor.keys.press("ArrowLeft")
    expect(visitor.page.locator("#aid")).to_contain_text('=> "bat" strsub(')
    visitor.page.screenshot(path=ROOT / "docs" / "browser.png")


if __name__ == "__main__":
    with tempfile.TemporaryDirectory() as folder:
        write_site(folder, [], offline=True)
        with serving(folder) as host, chromium() as browser:
            visitor = Visitor(browser.new_context(color_scheme="dark", **WINDOW))
            visitor.visit(host)
            draw(visitor)
