"""On the web page, each name in a list of pages is a button that shows its page."""

import pytest

from moorepl.advice.recipes import core_verbs, recipes
from moorepl.commands import all_commands
from moorepl.commands.help import command_help
from moorepl.dialects import MANUAL
from moorepl.frontends.web.buttons import can_be_button
from moorepl.frontends.web.screen import PageScreen
from moorepl.functions.registry import FUNCTIONS
from moorepl.help.function_pages import function_page
from moorepl.help.pages import function_groups, page_named
from moorepl.help.topics import all_topics
from tests.running import piped


def buttons_of(typed):
    """The commands that the buttons in an answer run."""
    rows = []
    piped(typed, screen=PageScreen(lambda _kind, more: rows.extend(more), "https://moo.example/"))
    parts = [part for row in rows for part in row["parts"]]
    return [part[-1] for part in parts if part[0] in ("name", "command")]


def test_see_also():
    for name in FUNCTIONS:
        wanted = {f".help {other}" for other in function_page(name).see_also}
        assert wanted <= set(buttons_of(f".help {name}"))


@pytest.mark.parametrize(
    ("page", "names"),
    [
        ("functions", list(FUNCTIONS)),
        ("topics", [topic.names[0] for topic in all_topics()]),
        ("recipes", [recipe.name for recipe in recipes()]),
        ("$list_utils", [verb for verb in core_verbs() if verb.startswith("$list_utils")]),
        *((group, list(names)) for group, names in function_groups().items()),
    ],
)
def test_a_list_of_pages(page, names):
    assert {f".help {name}" for name in names} <= set(buttons_of(f".help {page}"))
    assert [name for name in names if not page_named(name, MANUAL, 79, command_help())] == []


def test_a_commands_button_runs_it_only_if_that_is_safe():
    buttons = buttons_of(".help")
    assert all(map(can_be_button, buttons))
    for name, command in all_commands().items():
        assert command.in_lessons_only or {f".{name}", f".help .{name}"} & set(buttons)
    assert ".vars" in buttons and ".reset" not in buttons
