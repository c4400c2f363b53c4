"""How long the browser's first answer takes, beside Pyodide alone. Each visit is a first one."""

import shutil
import tempfile
from contextlib import closing
from pathlib import Path

from moorepl.frontends.web.runtime import PYODIDE
from moorepl.frontends.web.site import write_site
from tests.frontends.web.driving import PATIENCE, chromium, find_chromium, serving
from tests.tools.timing import best, row, timed

TARGET = 1.25
BARE_PAGE = """<script>
new Worker("bare.js", { type: "module" }).onmessage = ({ data }) => document.body.append(data);
</script><body id="log">"""
BARE_WORKER = """import { loadPyodide } from "./runtime/%s/pyodide.mjs";
postMessage((await loadPyodide()).runPython("6 * 7"));"""


def first_visit(browser, address, answer, typed=""):
    def measure():
        with closing(browser.new_context()) as context:
            page = context.new_page()

            def visit():
                page.goto(address)
                page.keyboard.type(typed)  # while it loads
                shown = "text => document.querySelector('#log').textContent.includes(text)"
                page.wait_for_function(shown, arg=answer, polling=20, timeout=PATIENCE)

            return timed(visit)

    return measure


def main():
    name = "The browser's first answer / loading Pyodide"
    if not (find_chromium() and shutil.which("npm")):
        print(f"| {name} | not measured: it needs Chromium and npm | | {TARGET} |")
        return
    with tempfile.TemporaryDirectory() as folder:
        write_site(folder, [], offline=True)
        Path(folder, "bare.html").write_text(BARE_PAGE)
        Path(folder, "bare.js").write_text(BARE_WORKER % PYODIDE)
        with serving(folder) as host, chromium() as browser:
            ours = first_visit(browser, host, "=> 42", "6 * 7\n")
            bare = first_visit(browser, f"{host}bare.html", "42")
            row(name, best(ours, bare, 5), TARGET)
