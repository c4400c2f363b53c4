"""`.help`, `.explain` and `.compare`."""

from collections.abc import Iterator

from moorepl.advice.recipes import recipes
from moorepl.commands.registry import Command, all_commands, command
from moorepl.functions.registry import FUNCTIONS
from moorepl.help.answers import help_on
from moorepl.help.compare import compare
from moorepl.help.explain import explain
from moorepl.help.languages import languages
from moorepl.help.pages import INDEX_PAGES, CommandHelp, function_groups, listing
from moorepl.help.recipe_pages import recipe_summary
from moorepl.help.topics import all_topics
from moorepl.markup import Line, folded, line, name_button, prose
from moorepl.shell.loop import Shell

_BEFORE_COMMANDS = "Type MOO code, such as `1 + 2` or `x = {1, 2}`. `_` is the last result."
_AFTER_COMMANDS = (
    "Try `.help strsub` or `.help how do I pad a string`. `?` is short for `.help`.",
    "For lists, see `.help functions`, `.help recipes` and `.help topics`.",
    "Know another language? See `.help python`, `.help javascript` or `.help lua`.",
)
_TERMINAL_KEYS = "Tab completes, Ctrl-C stops, Ctrl-D leaves. `.help keys` has more."
_PAGE_KEYS = "Tab completes. `.help keys` has more."
_INDENT = 4


def command_help() -> tuple[CommandHelp, ...]:
    """Return the name, usage and summary of every command."""
    return tuple(
        CommandHelp(f".{name}", each.usage, each.summary) for name, each in all_commands().items()
    )


def _page_offers(_typed: str) -> Iterator[tuple[str, str]]:
    """Yield the name and summary of each page, for completion."""
    for name, function in FUNCTIONS.items():
        yield name, function.summary
    for topic in all_topics():
        for name in topic.names:
            yield name, topic.summary
    for group in function_groups():
        yield group, "A group of functions."
    for recipe in recipes():
        yield recipe.name, recipe_summary(recipe)
    for name, language in languages().items():
        yield name, language.summary
    yield from INDEX_PAGES.items()


def _fitted(shell: Shell, lines: list[Line]) -> list[Line]:
    """Break the lines that are wider than the screen."""
    columns = shell.screen.columns
    if columns is None:
        return lines
    fitted: list[Line] = []
    for marked in lines:
        fitted += folded(marked, columns - 1, " " * _hanging_indent(marked, columns))
    return fitted


def _hanging_indent(marked: Line, columns: int) -> int:
    """Return how far to indent the rest of a broken line. A table's row stays in its column."""
    if len(marked) > 1:
        role, label = marked[0]
        if role == "heading" and len(label) < columns // 2:
            return len(label)
    return _INDENT


def _usage(each: Command) -> Line:
    """A command's name is a button. It runs the command if that is safe, or else shows its help."""
    name, space, arguments = each.usage.partition(" ")
    is_safe = not each.needs_argument and not each.destroys
    return name_button(name, name if is_safe else f".help {name}") + line(space + arguments)


def _overview(shell: Shell) -> list[Line]:
    usable = [each for _, each in sorted(all_commands().items()) if each.is_usable(shell)]
    lines = prose(_BEFORE_COMMANDS, shell.screen.width)
    lines += listing([(_usage(each), each.summary) for each in usable], shell.screen.width)
    for sentence in (*_AFTER_COMMANDS, _PAGE_KEYS if shell.screen.address else _TERMINAL_KEYS):
        lines += prose(sentence, shell.screen.width)
    return lines


@command(".help [QUESTION]", "explain a name, or find the page for a question", _page_offers)
def _help(shell: Shell, question: str) -> None:
    dialect, width = shell.session.dialect, shell.screen.width
    in_browser = bool(shell.screen.address)
    if question:
        lines = help_on(question, dialect, width, command_help(), in_browser)
    else:
        lines = _overview(shell)
    shell.screen.help_page(_fitted(shell, lines))


@command(".explain CODE", "show how code groups and each step it takes")
def _explain(shell: Shell, code: str) -> None:
    lines, error = explain(code, shell.session)
    shell.screen.say(_fitted(shell, lines))
    if error:
        shell.screen.say(shell.screen.described(error, shell.advice_on(error)))


@command(".compare CODE", "show the answer of each dialect")
def _compare(shell: Shell, code: str) -> None:
    shell.screen.say(_fitted(shell, compare(code, shell.session)))
