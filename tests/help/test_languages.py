import pytest

from moorepl import Session
from moorepl.dialects import DIALECTS
from moorepl.help.languages import SETUP, languages
from moorepl.values.literals import brief
from tests.help.test_help import NarrowScreen
from tests.running import piped
from tests.tools.language_pages import PAGE, document


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=DIALECTS)
@pytest.mark.parametrize("name", languages())
def test_the_moo_side_gives_its_answer(name, dialect):
    for phrase in languages()[name].phrases:
        if "->" in phrase.moo and not dialect.maps:
            continue
        session = Session(dialect.name, output=lambda _text: None)
        value = session.evaluate(f"{SETUP} {phrase.moo}")
        assert ("" if value is None else brief(value)) == phrase.answer, phrase.moo


@pytest.mark.parametrize("name", ["python", "javascript", "lua"])
def test_a_page_is_one_screen_with_the_traps(name):
    page = piped(f".help {name}")
    lines = page.splitlines()
    assert len(lines) <= 21 and max(map(len, lines)) < 80  # the prompt takes 3 of 24 lines
    for trap in ("count from 1", "ignore case", "on integers", "never changes in place"):
        assert trap in page


def test_a_narrow_screen_has_moo_below_the_other_language():
    page = piped(".help python", screen=NarrowScreen())
    assert "\nPython: l[-1]\n  MOO: l[$] => 7\n" in page
    assert max(map(len, page.splitlines())) < 40


def test_the_docs_are_fresh():
    assert PAGE.read_text(encoding="utf-8") == document(), (
        "run python -m tests.tools.language_pages"
    )
