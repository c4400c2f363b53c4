"""`.share`, and the links that the browser's shell obeys."""

import re
from textwrap import dedent
from urllib.parse import quote, unquote

from moorepl.commands.registry import command
from moorepl.markup import line
from moorepl.reading.inputs import as_one_input
from moorepl.reading.programs import with_semicolon
from moorepl.shell.loop import CommandError, Shell

# In a link written by hand, `a && b` and `1 + 2` are code: only a known name starts a new part.
_PART = re.compile(r"(?:^#?|&)(code|dialect|lesson)=")


def link_parts(fragment: str) -> dict[str, str]:
    """Return a link's code, dialect and lesson, given the text after its #."""
    _, *pieces = _PART.split(fragment)
    return {name: unquote(text) for name, text in zip(pieces[::2], pieces[1::2], strict=True)}


@command(".share", "print a link to your last input (in the browser)")
def _share(shell: Shell, _: str) -> None:
    if not shell.screen.address:
        why = "The command `moorepl --site DIR` writes a page with this shell in it."
        raise CommandError(".share works only in the browser", why=why)
    if not shell.last_inputs:
        raise CommandError(
            "there is nothing to share yet", why="Run some code, then type `.share`."
        )
    # A full stop is escaped too, as mail and chat programs leave a last one out of a link.
    code = quote(_as_one_text(shell), safe="", errors="replace").replace(".", "%2E")
    link = f"{shell.screen.address}#code={code}&dialect={shell.session.dialect.name}"
    shell.screen.say([line(link, "link")])


def _as_one_text(shell: Shell) -> str:
    """Return the last inputs as a text that does the same when it is entered."""
    *earlier, last = [dedent(code).strip("\n") for code in shell.last_inputs]
    text = "\n".join([*earlier, last])
    if earlier and as_one_input(text, shell.session, typed=True):  # as `x = 5` and `-2` would be
        return "\n".join([*map(with_semicolon, earlier), last])
    return text
