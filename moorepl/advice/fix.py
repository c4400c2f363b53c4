"""What an adviser proposes."""

from typing import NamedTuple


class Fix(NamedTuple):
    hint: str  # one sentence; if it is empty, the error's own reason is shown
    sources: tuple[str, ...] = ()  # versions of the whole input, mended; the likeliest is first
    is_guess: bool = False
    states_difference: bool = False  # the hint says how MOO's answer can differ, so it must be seen
    row: object = None  # the row of habits.toml that made it, if one did
    place: str = ""  # such as "At `x`", if the mistake is not the one that was reported


def fix(hint: str, *sources: str) -> Fix:
    """A fix for a certain mistake. With no sources, it explains the mistake and ends the search."""
    return Fix(hint, sources)


def guess(hint: str, *sources: str) -> Fix:
    """A fix for a possible mistake. It is shown only if the input then runs to its end."""
    return Fix(hint, sources, is_guess=True)
