"""Loading the page over a bad connection. The page's clock is moved by hand."""

from queue import Queue
from threading import Event

import pytest
from playwright.sync_api import expect

from moorepl.frontends.web import runtime
from tests.frontends.web.driving import Handler, serving

pytestmark = pytest.mark.xdist_group("browser")

SLOW_FILE = "python_stdlib.zip"
COUNT_MESSAGES = """window.messages = 0;
window.Worker = class extends Worker {
  constructor(...given) {
    super(...given);
    this.addEventListener("message", () => (messages += 1));
  }
}"""


@pytest.fixture
def orders(newcomer, sites):
    """Starts a visit. The host sends half of one file, and then obeys this queue."""
    queue, was_asked = Queue(), Event()

    class SlowHandler(Handler):
        def copyfile(self, source, target):
            if self.path.endswith(SLOW_FILE) and not was_asked.is_set():
                was_asked.set()
                target.write(source.read(1_000_000))
                while (order := queue.get()) == "a little":
                    target.write(source.read(10_000))
                if order == "hang up":
                    return
            super().copyfile(source, target)

    page, others = newcomer.page, {*runtime.PINS, "moorepl.zip"} - {SLOW_FILE}

    def is_the_last_other(request):
        others.discard(request.url.partition("?")[0].rpartition("/")[2])
        return not others

    page.clock.install()
    page.add_init_script(COUNT_MESSAGES)
    with serving(sites, handler_class=SlowHandler) as host:
        with page.expect_request_finished(is_the_last_other):
            page.goto(f"{host}moo/")
        yield queue
        queue.put("hang up")


def stall(visitor):
    for _ in range(3):  # the last bytes that were sent may still have been on their way
        visitor.page.wait_for_timeout(300)
        visitor.page.clock.run_for(21_000)
    expect(visitor.notice).to_contain_text("stalled")


def test_a_slow_download_is_left_alone_and_a_stalled_one_may_go_on(newcomer, orders):
    for _ in range(8):
        before = newcomer.page.evaluate("messages")
        orders.put("a little")
        newcomer.await_true(f"messages > {before}")
        newcomer.page.clock.run_for(10_000)
        assert newcomer.notice.inner_text().startswith("Loading")
    stall(newcomer)
    orders.put("the rest")
    expect(newcomer.button("Try again")).to_be_hidden()
    newcomer.await_start()
    newcomer.enter("6 * 7", "=> 42")


def test_a_stalled_download_can_be_tried_again(newcomer, orders):
    stall(newcomer)
    with newcomer.page.expect_event("load"):
        newcomer.button("Try again").click()
    newcomer.await_start()


def test_a_cut_connection_is_told_in_words(newcomer, orders):
    orders.put("hang up")
    expect(newcomer.button("Try again")).to_be_visible()
    assert f"{SLOW_FILE} did not load. Check your connection" in newcomer.notice.inner_text()
