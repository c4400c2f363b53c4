"""One short visit in a real Firefox, driven through Marionette, its own remote control."""

import shutil

import pytest
from marionette_driver import By, Wait
from marionette_driver.keys import Keys
from marionette_driver.marionette import Marionette

from tests.frontends.web.conftest import do_without
from tests.frontends.web.driving import PATIENCE

pytestmark = pytest.mark.xdist_group("browser")

_BROWSERS = ("firefox-esr", "firefox")
_NO_NETWORK = {
    "network.dns.disabled": True,
    "network.captive-portal-service.enabled": False,
    "network.connectivity-service.enabled": False,
}


@pytest.fixture
def firefox(tmp_path):
    program = next(filter(None, map(shutil.which, _BROWSERS)), None)
    if not program:
        do_without("this test needs Firefox on the PATH")
    (tmp_path / "home").mkdir()  # Firefox does not start without one
    browser = Marionette(
        bin=program,
        app="fxdesktop",
        port=0,  # any free one
        headless=True,
        prefs=_NO_NETWORK,
        workspace=str(tmp_path),
        gecko_log=str(tmp_path / "firefox.log"),
    )
    try:
        browser.start_session()
        yield browser
    finally:
        browser.cleanup()


def see(firefox, selector, text):
    """Wait until an element shows the text."""
    element = firefox.find_element(By.CSS_SELECTOR, selector)
    wait = Wait(firefox, timeout=PATIENCE / 1000)
    wait.until(lambda _: text in element.text, message=f"{selector} does not show {text}")


def enter(firefox, code):
    firefox.find_element(By.ID, "code").send_keys(code, Keys.ENTER)


def test_an_error_its_fix_a_lesson_and_a_reload(firefox, host):
    firefox.navigate(f"{host}moo/")
    see(firefox, "#log", "(manual dialect)")

    enter(firefox, 'lenght("moo")')
    see(firefox, "#log", 'try: length("moo")')
    firefox.find_element(By.CSS_SELECTOR, ".fix button").click()
    see(firefox, "#preview", "=> 3")
    enter(firefox, "")
    see(firefox, "#log", "=> 3")

    enter(firefox, ".tutorial week one")
    see(firefox, "#log", "Multiply 6 by 7.")
    enter(firefox, "6 * 7")
    see(firefox, "#log", "Right.")
    wait = Wait(firefox, timeout=PATIENCE / 1000)
    wait.until(lambda _: firefox.find_elements(By.CSS_SELECTOR, "[data-state=ready]"))

    firefox.refresh()
    see(firefox, "#exercise", "Our class 2/2")
    assert "Right." not in firefox.find_element(By.ID, "log").text  # so it is a new page
    firefox.find_element(By.ID, "code").send_keys(Keys.ARROW_UP)
    see(firefox, "#preview", "=> 42")  # of the last input before the reload
