"""A host with two sites, and a browser. Module scope, as Playwright holds the event loop."""

import os
import shutil

import pytest

from moorepl.frontends.web import runtime
from moorepl.frontends.web.site import write_site
from moorepl.reading.decoding import Unreadable
from tests.frontends.web.driving import Visitor, chromium, find_chromium, serving

LESSON = """# Our class
## Exercise
Multiply 6 by 7.
```moo
moo> 6 * 7
=> 42
```
## Exercise
Multiply 7 by 8.
```moo
moo> 7 * 8
=> 56
```
"""


def do_without(reason):
    if os.environ.get("MOOREPL_NEEDS_BROWSER"):
        pytest.fail(reason)
    pytest.skip(reason)


@pytest.fixture(scope="session")
def sites(tmp_path_factory):
    """Wider in scope than the fixture that moves HOME, so npm finds its settings and cache."""
    if not shutil.which("npm"):
        do_without("the browser tests need npm on the PATH")
    folder = tmp_path_factory.mktemp("host")
    (folder / "week one.md").write_text(LESSON)
    (folder / "lists.md").write_text(LESSON.replace("Our class", "Loops"))  # both names are taken
    lessons = [str(folder / name) for name in ("lists.md", "week one.md")]
    try:
        write_site(str(folder / "moo"), lessons, offline=True)
    except Unreadable as problem:
        do_without(str(problem))
    write_site(str(folder / "our class/cdn"), [], offline=False)
    return folder


@pytest.fixture(scope="session")
def cdn(sites):
    folder = sites / "moo/runtime" / runtime.PYODIDE
    return {name: (folder / name).read_bytes() for name in runtime.PINS}


@pytest.fixture(scope="session")
def axe(sites):
    return runtime.from_npm("axe-core@4.14.1", ["axe.min.js"])["axe.min.js"].decode()


@pytest.fixture(scope="module")
def host(sites):
    with serving(sites) as address:
        yield address


@pytest.fixture(scope="module")
def browser(sites):
    if not find_chromium():
        do_without("these tests need Chromium on the PATH")
    with chromium() as launched:
        yield launched


@pytest.fixture
def newcomer(browser):
    """With a new profile, and at no page yet."""
    with browser.new_context() as context:
        yield Visitor(context)
