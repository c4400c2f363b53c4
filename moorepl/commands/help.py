"""`.help`, `.explain` and `.compare`."""

from collections.abc import Iterator

from moorepl.commands.registry import all_commands, command
from moorepl.dialects import MANUAL
from moorepl.functions.registry import FUNCTIONS
from moorepl.help.compare import compare
from moorepl.help.explain import explain
from moorepl.help.pages import function_groups, help_page, table
from moorepl.help.search import search
from moorepl.help.topics import summary_of, topics
from moorepl.markup import Line, folded, prose
from moorepl.shell.loop import Shell
from moorepl.values.literals import shortened

_BEFORE_COMMANDS = "Type MOO code, such as `1 + 2` or `x = {1, 2}`. `_` is the last result."
_AFTER_COMMANDS = (
    "Try `.help strsub`, `strsub?`, `.help E_RANGE` or `.help join a list`.",
    "`.help functions` and `.help topics` list the pages.",
)
_TERMINAL_KEYS = "Tab completes, Ctrl-C stops, Ctrl-D leaves. `.help keys` has more."
_PAGE_KEYS = "Tab completes. `.help keys` has more."


def _page_offers(_typed: str) -> Iterator[tuple[str, str]]:
    for name, function in FUNCTIONS.items():
        yield name, summary_of(function.description)
    for topic in topics().values():
        for name in topic.names:
            yield name, topic.summary
    for group in function_groups(MANUAL):
        yield group, "A group of functions."
    yield "functions", "All the functions."
    yield "topics", "All the other pages."


def _say(shell: Shell, lines: list[Line]) -> None:
    """On a terminal, a long line goes on under its label, or else indented."""
    columns = shell.screen.columns
    if columns is None:
        shell.screen.say(lines)
        return
    fitted: list[Line] = []
    for marked in lines:
        role, start = marked[0]
        has_label = role == "heading" and len(marked) > 1 and len(start) < columns // 2
        fitted += folded(marked, columns - 1, " " * (len(start) if has_label else 4))
    shell.screen.say(fitted)


def _overview(shell: Shell) -> list[Line]:
    usable = [each for _, each in sorted(all_commands().items()) if each.is_usable(shell)]
    lines = prose(_BEFORE_COMMANDS, shell.screen.width)
    lines += table({each.usage: each.summary for each in usable})
    for sentence in (*_AFTER_COMMANDS, _PAGE_KEYS if shell.screen.address else _TERMINAL_KEYS):
        lines += prose(sentence, shell.screen.width)
    return lines


def _page(shell: Shell, query: str) -> list[Line]:
    dialect, width = shell.session.dialect, shell.screen.width
    if shell.screen.address and query.lower() == "keys":
        query = "browser"
    page = help_page(query, dialect, width)
    named = all_commands().get(query.lower().removeprefix("."))
    if named and not page:
        page = table({named.usage: named.summary})
    nothing = f"There is no help on {shortened(query, 30)}. `.help topics` lists what there is."
    return page or search(query, dialect, width) or prose(nothing, width)


@command(".help [NAME]", "explain a function, error, operator or task", _page_offers)
def _help(shell: Shell, query: str) -> None:
    _say(shell, _page(shell, query) if query else _overview(shell))


@command(".explain CODE", "show how code groups and each step it takes")
def _explain(shell: Shell, code: str) -> None:
    lines, error = explain(code, shell.session)
    _say(shell, lines)
    if error:
        shell.screen.say(shell.screen.described(error, shell.advice_on(error)))


@command(".compare CODE", "show the answer of each dialect")
def _compare(shell: Shell, code: str) -> None:
    _say(shell, compare(code, shell.session))
