import re

import pytest

from moorepl.frontends.prompt_screen import PromptScreen
from moorepl.markdown.parser import read_markdown
from moorepl.reading.transcripts import exchanges
from tests.running import ROOT, command, piped
from tests.tools.function_reference import PAGE, reference

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
LESSONS = sorted(ROOT.glob("moorepl/tutorial/lessons/*.md"))


def blocks_of(page):
    return read_markdown(page.read_text(encoding="utf-8").splitlines()).blocks


WITH_TRANSCRIPTS = [page for page in PAGES if any(map(exchanges, blocks_of(page)))]


def test_transcripts_pass_the_check():
    assert len(WITH_TRANSCRIPTS) > 3 and len(LESSONS) > 9
    status, out, _ = command("--check", *WITH_TRANSCRIPTS, *LESSONS)
    assert status == 0 and "warning:" not in out, out


@pytest.mark.parametrize("page", WITH_TRANSCRIPTS, ids=lambda page: page.name)
def test_transcripts_show_every_line_as_it_is(page):
    """--check passes over hints and what commands print."""
    found = [exchange for block in blocks_of(page) for exchange in exchanges(block)]
    typed = [line for exchange in found for line in exchange.typed.split("\n")]
    shown = [line for exchange in found for line in exchange.shown]
    assert piped(*typed, screen=PromptScreen()).splitlines() == shown


def test_the_function_reference_is_fresh():
    assert PAGE.read_text(encoding="utf-8") == reference(), (
        "run python -m tests.tools.function_reference"
    )


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./]+)(?:#[\w-]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_ci_runs_the_readmes_test_command():
    line = (ROOT / ".ci" / "run").read_text().splitlines()[-1]
    assert "pytest" in line and line in (ROOT / "README.md").read_text(encoding="utf-8")
