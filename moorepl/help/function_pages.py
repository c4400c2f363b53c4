"""The help page of each built-in function.

A function's signature and one-line summary are declared beside its code. The rest of its page is a
table in help/functions/GROUP.toml, where GROUP is the name of the function's module:

    [listinsert]
    about = "What the summary leaves out. Say here if it ignores case."    (optional)
    returns = "a new list."
    examples = '''
        listinsert({1, 2}, 0) => {0, 1, 2}
    '''
    arguments.list = "the list to add to."                        (one for each parameter)
    defaults.position = "1"                                       (one for each optional one)
    details = '''                                                 (optional)
    A paragraph about a fine point. The indented lines after it are its examples.
        listinsert({1, 2}, 0, 9) => {1, 2, 0}
    '''
    see_also = ["listappend", "@"]                                (names that `.help` knows)

help/examples.py explains how an example is written.
"""

import re
import tomllib
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from moorepl.dialects import DIALECTS, MANUAL, Dialect
from moorepl.functions.registry import FUNCTIONS, Function, Parameter, Signature
from moorepl.help.examples import HelpExample, read_example, render_example
from moorepl.markup import Line, folded, joined, line, message, name_button, prose

PAGES_FOLDER = Path(__file__).parent / "functions"


class FinePoint(NamedTuple):
    text: str
    examples: list[HelpExample]


class FunctionPage(NamedTuple):
    summary: str
    about: str
    returns: str  # what follows the word "Returns"
    examples: list[HelpExample]  # the common cases, which are shown first
    arguments: dict[str, str]  # each parameter's meaning
    defaults: dict[str, str]
    fine_points: list[FinePoint]
    see_also: list[str]

    @property
    def text(self) -> str:
        """All of the page's prose, for searching."""
        fine_points = [point.text for point in self.fine_points]
        parts = [self.summary, self.about, self.returns, *self.arguments.values(), *fine_points]
        return " ".join(" ".join(parts).split())


def _read_fine_points(details: str) -> list[FinePoint]:
    """Read paragraphs. Each one ends at a blank line, or after its indented examples."""
    points = []
    for text, examples in re.findall(r"(?m)((?:^\S.*\n)+)((?:^ .*\n)*)", details):
        points.append(FinePoint(text.strip(), [read_example(row) for row in examples.splitlines()]))
    return points


def _read_page(function: Function, table: dict[str, Any]) -> FunctionPage:
    return FunctionPage(
        summary=function.summary,
        about=table.get("about", ""),
        returns=table["returns"],
        examples=[read_example(row) for row in table["examples"].splitlines()],
        arguments=table.get("arguments", {}),
        defaults=table.get("defaults", {}),
        fine_points=_read_fine_points(table.get("details", "")),
        see_also=table["see_also"],
    )


@cache
def _pages_of_group(group: str) -> dict[str, FunctionPage]:
    tables = tomllib.loads((PAGES_FOLDER / f"{group}.toml").read_text(encoding="ascii"))
    return {name: _read_page(FUNCTIONS[name], table) for name, table in tables.items()}


def function_page(name: str) -> FunctionPage:
    """Return one function's page. Only its group's file is read."""
    return _pages_of_group(FUNCTIONS[name].group)[name]


def function_pages() -> dict[str, FunctionPage]:
    """Return every function's page, by the function's name."""
    return {name: function_page(name) for name in FUNCTIONS}


def dialects_with(function: Function) -> list[Dialect]:
    return [dialect for dialect in DIALECTS.values() if function.signature(dialect)]


def signature_in(function: Function, dialect: Dialect) -> Signature:
    """Return a function's signature in a dialect that is known to have the function."""
    signature = function.signature(dialect)
    assert signature
    return signature


def dialect_notes(function: Function, dialect: Dialect) -> list[str]:
    """Return a sentence for each dialect that lacks the function, or has another signature."""
    notes = []
    for other in DIALECTS.values():
        if not function.signature(other):
            notes.append(f"The {other.name} dialect does not have this function.")
    for text, names in _other_signatures(function, dialect).items():
        notes.append(f"The call in {' and '.join(names)}: `{text}`")
    return notes


def _other_signatures(function: Function, dialect: Dialect) -> dict[str, list[str]]:
    """Return the signatures that differ from this dialect's, with the dialects that have each."""
    others: dict[str, list[str]] = {}
    for other in dialects_with(function):
        text = signature_in(function, other).text
        if text != signature_in(function, dialect).text:
            others.setdefault(text, []).append(other.name)
    return others


def argument_notes(function: Function, dialect: Dialect) -> list[str]:
    """Return each argument's type, meaning and default, also for those that the dialect lacks."""
    page = function_page(function.name)
    in_dialect = {each.name: each for each in signature_in(function, dialect).parameters}
    notes = []
    for parameter in signature_in(function, MANUAL).parameters:
        name = parameter.name
        if name in in_dialect:
            note = f"`{name}`{_type_note(in_dialect[name])}: {page.arguments[name]}"
        else:
            note = f"`{name}` (not in {dialect.name}): {page.arguments[name]}"
        if name in page.defaults:
            note += f" Default: {page.defaults[name]}."
        notes.append(note)
    return notes


def _type_note(parameter: Parameter) -> str:
    if parameter.accepts.is_any_type:
        return ""
    return f" ({parameter.accepts.noun})"


def _see_also(page: FunctionPage) -> Line:
    """Other pages are named by their command, so that nobody takes them for functions."""
    names = [
        name_button(name, f".help {name}") if name in FUNCTIONS else message(f"`.help {name}`")
        for name in page.see_also
    ]
    return line("See also: ") + joined(names, ", ")


def render_function_page(name: str, dialect: Dialect, width: int) -> list[Line]:
    """Return the lines of a function's page, as a user of the dialect sees it."""
    function, page = FUNCTIONS[name], function_page(name)
    if function.signature(dialect):
        warning, notes = "", dialect_notes(function, dialect)
    else:
        warning = f"Your dialect, {dialect.name}, does not have it. This page is for {MANUAL.name}."
        notes = []
        dialect = MANUAL  # which has every function
    others = [other for other in dialects_with(function) if other != dialect]

    def render_examples(examples: list[HelpExample]) -> list[Line]:
        return [row for each in examples for row in render_example(each, dialect, others, width)]

    lines = folded(line(signature_in(function, dialect).text, "heading"), width, "    ")
    lines += prose(f"{page.summary} {page.about}", width)
    lines += prose(f"Returns {page.returns}", width)
    if warning:
        lines += prose(warning, width, role="hint")
    lines += render_examples(page.examples)
    for note in notes:
        lines += prose(note, width)

    if page.arguments:
        lines += [line(), line("Arguments:")]
        for note in argument_notes(function, dialect):
            lines += prose(note, width, first="  ", rest="    ")
    if page.fine_points:
        lines.append(line())
        for point in page.fine_points:
            lines += prose(point.text, width)
            lines += render_examples(point.examples) or [line()]
    if lines[-1] != line():
        lines.append(line())
    return lines + folded(_see_also(page), width, "  ")
