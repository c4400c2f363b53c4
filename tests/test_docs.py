import re

import pytest

from tests.function_reference import PAGE, reference
from tests.running import ROOT, command

PAGES = [ROOT / "README.md", *sorted(ROOT.glob("docs/*.md"))]
LESSONS = sorted(ROOT.glob("moorepl/teaching/lessons/*.md"))


def test_transcripts_are_true():
    paths = [path for path in PAGES + LESSONS if "\n```moo\n" in path.read_text(encoding="utf-8")]
    assert len(paths) > len(LESSONS) + 3
    status, out, _ = command("--check", *paths)
    assert status == 0, out


def test_the_function_reference_is_fresh():
    assert PAGE.read_text(encoding="utf-8") == reference(), "run python -m tests.function_reference"


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.name)
def test_links_lead_somewhere(page):
    targets = re.findall(r"\]\(([\w./]+)(?:#[\w-]*)?\)", page.read_text(encoding="utf-8"))
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_ci_runs_the_readmes_test_command():
    line = (ROOT / ".ci" / "run").read_text().splitlines()[-1]
    assert "pytest" in line and line in (ROOT / "README.md").read_text(encoding="utf-8")
