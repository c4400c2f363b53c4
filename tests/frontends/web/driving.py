"""Driving a site in a real Chromium, which reaches nothing but loopback."""

import re
import shutil
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer
from threading import Thread

from playwright.sync_api import expect, sync_playwright

from moorepl.frontends.web.runtime import CDN, PYODIDE

PATIENCE = 120_000  # milliseconds; only a failure waits for so long
_BROWSERS = ("chromium", "chromium-browser", "google-chrome")
_NO_NETWORK = [
    "--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-quic",
    "--disable-sync",
    "--no-first-run",
]
# `announced` has the text of each addition to a live region, which a screen reader would speak.
_WATCH = """window.inputsRun = 0;
window.announced = [];
new MutationObserver((changes) => {
  for (const { target, oldValue, addedNodes } of changes) {
    if (oldValue === "running") inputsRun += 1;
    if (!target.closest?.("[aria-live], [role=log]")) continue;
    for (const node of addedNodes) announced.push(node.textContent.trim());
  }
}).observe(document, {
  subtree: true, childList: true, attributeFilter: ["data-state"], attributeOldValue: true,
})"""
IS_UNCOVERED = """it => {
  const { left, top, bottom } = it.getBoundingClientRect();
  return [top + 3, bottom - 3].every((y) => it.contains(document.elementFromPoint(left + 20, y)));
}"""

expect.set_options(timeout=PATIENCE)


def find_chromium():
    return next(filter(None, map(shutil.which, _BROWSERS)), None)


@contextmanager
def chromium(*flags, **options):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(
            executable_path=find_chromium(), args=[*_NO_NETWORK, *flags], **options
        )
        try:
            yield browser
        finally:
            browser.close()


class Handler(SimpleHTTPRequestHandler):
    def __init__(self, added, *arguments, **options):
        self._added = added
        super().__init__(*arguments, **options)

    def log_message(self, *_):
        pass

    def end_headers(self):
        for name, value in self._added.items():
            self.send_header(name, value)
        super().end_headers()

    def handle(self):
        with suppress(ConnectionError):  # a page may leave before its files have come
            super().handle()


@contextmanager
def serving(folder, headers=None, handler_class=Handler):
    """The address of a static host for the folder, which sends these headers too."""
    handler = partial(handler_class, headers or {}, directory=folder)
    with ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        Thread(target=server.serve_forever, args=[0.05], daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/"
        finally:
            server.shutdown()


class Visitor:
    """A person at one tab of a browser's profile."""

    def __init__(self, context):
        context.set_default_timeout(PATIENCE)
        self.context = context
        self.page = page = context.new_page()
        page.add_init_script(_WATCH)
        self.keys = page.keyboard
        self.field = page.get_by_role("textbox", name="MOO code", exact=True)
        self.log = page.get_by_role("region", name="Transcript")
        self.notice = page.get_by_role("status")
        self.outside = []  # every address asked for that is not the host's

    def play_the_cdn(self, files):
        """This also turns off the browser's cache."""

        def answer(route):
            self.outside.append(route.request.url)
            content = files.get(route.request.url.removeprefix(f"{CDN}{PYODIDE}/"))
            if content is None:
                route.abort()
            else:  # like some hosts, this one has never heard of modules or WebAssembly
                headers = {"Access-Control-Allow-Origin": "*"}
                route.fulfill(body=content, content_type="text/plain", headers=headers)

        self.context.route(re.compile(r"^https?://(?!127\.0\.0\.1:)"), answer)

    def visit(self, address):
        self.page.goto(address)
        self.await_start()

    def await_start(self):
        """A start ends by following the link, which counts as an input."""
        self.await_true("inputsRun > 0 || document.body?.dataset.state === 'failed'")
        assert self.page.evaluate("inputsRun"), self.notice.inner_text()

    def await_true(self, condition):
        self.page.wait_for_function(f"() => {condition}")

    def await_uncovered(self, locator):
        """Wait until an element is on the screen, with nothing drawn over it."""
        self.page.wait_for_function(IS_UNCOVERED, arg=locator.element_handle())

    def button(self, name):
        return self.page.get_by_role("button", name=name, exact=True)

    def see(self, text):
        expect(self.log).to_contain_text(text)

    def reload(self):
        self.page.reload()
        self.await_start()

    def holds(self, text):
        expect(self.field).to_have_value(text)

    def hears(self, action, inputs=1):
        """What the page announces when the action has run so many inputs."""
        before = self.page.evaluate("announced = [], inputsRun")
        action()
        self.await_true(f"inputsRun >= {before + inputs}")
        return self.page.evaluate("announced")

    def enter(self, code, answer=""):
        heard = self.hears(lambda: self.keys.type(f"{code}\n"))
        assert answer in "\n".join(heard)
        return heard

    def paste(self, text):
        self.page.evaluate("text => navigator.clipboard.writeText(text)", text)
        self.keys.press("Control+v")
