"""A help page that is taller than the terminal keeps its top."""

import shutil

import pytest


@pytest.fixture(autouse=True)
def without_the_users_pager(monkeypatch):
    monkeypatch.delenv("PAGER", raising=False)
    monkeypatch.delenv("LESS", raising=False)


@pytest.mark.skipif(not shutil.which("less"), reason="needs less")
def test_a_tall_page_opens_in_less_and_a_short_one_does_not(start):
    shell = start(rows=24)
    shell.enter(".help cos", "See also")
    shell.send(".help sort\r", "q goes back")
    assert shell.rows[0].startswith("sort(list") and "ESC" not in "\n".join(shell.rows)
    assert shell.cell("sort(list").bold
    shell.send("q")
    shell.wait_until(lambda: shell.lines[-1] == "moo>")
    shell.enter("6 * 7", "=> 42")


def test_another_pager_gets_plain_text(start, tmp_path):
    shell = start(rows=24, PAGER=f"tee {tmp_path / 'page'}")
    shell.enter(".help sort", "See also")
    page = (tmp_path / "page").read_text()
    assert page.startswith("sort(list") and "\x1b" not in page


def test_the_page_is_printed_if_the_pager_fails(start):
    shell = start(rows=24, PAGER="no-such-pager")
    shell.enter(".help sort", "See also")
    assert "cannot use the pager" in shell.raw
