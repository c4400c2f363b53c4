"""`.help NAME`: the page that has exactly this name."""

import re
from collections.abc import Iterable, Mapping
from typing import NamedTuple

from moorepl.advice.recipes import core_verbs, recipe_named, recipes
from moorepl.dialects import MANUAL, Dialect
from moorepl.functions.registry import FUNCTIONS, available, exists
from moorepl.help.examples import Answer, answer_in, render_example
from moorepl.help.function_pages import render_function_page
from moorepl.help.languages import language_page, languages
from moorepl.help.recipe_pages import core_verb_summaries, recipe_page
from moorepl.help.topics import Topic, all_topics, topics
from moorepl.help.types_page import types_page
from moorepl.markup import Line, folded, joined, line, message, name_button, prose
from moorepl.table import table

# The pages that are made from other pages or tables, with their summaries.
INDEX_PAGES = {
    "functions": "All the built-in functions.",
    "recipes": "How to do common tasks.",
    "topics": "All the other pages.",
    "types": "A table of the types of value.",
}

_GROUP_COLUMN = 12
_INDENT = "  "


class CommandHelp(NamedTuple):
    """What help knows about a dot command."""

    name: str  # ".load"
    usage: str  # ".load FILE"
    summary: str


def page_named(
    name: str, dialect: Dialect, width: int, commands: Iterable[CommandHelp]
) -> list[Line]:
    """Return the page of this name, or no lines if there is none."""
    name = name.lower().removesuffix("()")
    lines = _main_page(name, dialect, width)
    groups = function_groups(dialect)
    if name in groups:  # a type or a function may have the same name
        lines += [line(f"Functions in the group {name}:"), *_page_list(groups[name], width)]
    if lines:
        return lines
    named = [it for it in commands if it.name in (name, f".{name}")]
    return listing([(line(it.usage, "heading"), it.summary) for it in named], width)


def _main_page(name: str, dialect: Dialect, width: int) -> list[Line]:
    if name in FUNCTIONS:
        return render_function_page(name, dialect, width)
    if name in topics():
        return _topic_page(topics()[name], dialect, width)
    if recipe := recipe_named(name):
        return recipe_page(recipe, dialect, width)
    if name in languages():
        return language_page(languages()[name], width)
    if name == "types":
        return types_page(dialect, width)
    if name == "functions":
        advice = "To see what each does, name a group, as in `.help strings`."
        return _names_by_group(function_groups(dialect), width) + prose(advice, width)
    if name == "topics":
        return _names_by_group(_topic_groups(), width)
    if name == "recipes":
        advice = "To see one, give its name, as in `.help join`."
        return _page_list({it.name: it.task for it in recipes()}, width) + prose(advice, width)
    if name in core_verbs():
        warning = f"{name} needs a server, but plain MOO can do the same task."
        return prose(warning, width) + recipe_page(core_verbs()[name], dialect, width)
    if core_object := re.fullmatch(r"(\$\w+_utils)(?::\w*)?", name):
        return _core_object_page(core_object[1], width)
    if exists(name, MANUAL):
        return prose(f"{name}() needs a server, so moorepl cannot run it.", width)
    return []


def listing(entries: Iterable[tuple[Line, str]], width: int) -> list[Line]:
    """Return an indented table of names and their summaries."""
    rows = [[name, message(summary)] for name, summary in entries]
    return [line(_INDENT) + row for row in table(rows, width - len(_INDENT))]


def _page_list(summaries: Mapping[str, str], width: int, prefix: str = "") -> list[Line]:
    """Return a table in which each name is a button for the page `prefix + name`."""
    buttons = [name_button(name, f".help {prefix}{name}") for name in summaries]
    return listing(zip(buttons, summaries.values(), strict=True), width)


def function_groups(dialect: Dialect = MANUAL) -> dict[str, dict[str, str]]:
    """Return, for each group, the names and summaries of its functions."""
    groups: dict[str, dict[str, str]] = {}
    for name, function in sorted(available(dialect).items()):
        groups.setdefault(function.group, {})[name] = function.summary
    return dict(sorted(groups.items()))


def _topic_page(topic: Topic, dialect: Dialect, width: int) -> list[Line]:
    lines = [line("  ".join(topic.names), "heading")]
    for paragraph in topic.paragraphs:
        lines += prose(paragraph, width, rest="  " if paragraph.startswith("- ") else "")
    if examples := _topic_examples(topic, dialect, width):
        lines += [line("Examples:"), *examples]
    elif examples := _topic_examples(topic, MANUAL, width):
        lines += [line("Examples, in the manual dialect:"), *examples]
    return lines


def _topic_examples(topic: Topic, dialect: Dialect, width: int) -> list[Line]:
    """Return the examples that are valid code in the dialect, each with its answer there."""
    lines = []
    for example in topic.examples:
        if answer_in(dialect, example.code) != Answer("syntax error"):
            lines += render_example(example, dialect, others=[], width=width)
    return lines


def _core_object_page(name: str, width: int) -> list[Line]:
    """Return the page of an object such as $string_utils, with its verbs that have a recipe."""
    verbs = core_verb_summaries(name)
    text = "This object belongs to a core, so its verbs need a server."
    if verbs:
        text += f" Plain MOO can do the tasks below. For example, see `.help {name}{min(verbs)}`."
    return [line(name, "heading"), *prose(text, width), *_page_list(verbs, width, prefix=name)]


def _names_by_group(groups: Mapping[str, Iterable[str]], width: int) -> list[Line]:
    lines = []
    for group, names in groups.items():
        label = line(f"{group}:".ljust(_GROUP_COLUMN))
        buttons = joined([name_button(name, f".help {name}") for name in names], " ")
        lines += folded(label + buttons, width, " " * _GROUP_COLUMN, unbroken=_GROUP_COLUMN)
    return lines


def _topic_groups() -> dict[str, list[str]]:
    groups = {"tables": ["types", "functions", "recipes"], "languages": list(languages())}
    for topic in all_topics():
        groups.setdefault(topic.group.lower(), []).append(topic.names[0])
    return groups
