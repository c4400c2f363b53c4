"""Guessing which name was meant."""

import builtins
import math
from collections.abc import Iterable

_SHORTEST_WORD, _LONGEST_WORD = 3, 40
_LEAST_LIKENESS = 0.8

# What other languages call MOO's functions.
_OTHER_NAMES = {
    "length": "len size sizeof strlen",
    "tostr": "str string tostring to_s to_string itoa",
    "toint": "int integer parseint atoi to_i intval tointeger tonum tonumber number",
    "tofloat": "float double parsefloat atof to_f",
    "toliteral": "repr inspect",
    "typeof": "type gettype class",
    "notify": "print println printf puts echo say tell write writeln alert display",
    "index": "find indexof",
    "rindex": "rfind lastindexof",
    "mapkeys": "keys",
    "mapvalues": "values",
    "random": "rand",
    "abs": "fabs absolute",
    "log": "ln",
    "max": "maximum",
    "min": "minimum",
    "suspend": "sleep wait",
}
FOREIGN_FUNCTIONS = {
    other: name for name, others in _OTHER_NAMES.items() for other in others.split()
}


def nearest(word: str, names: Iterable[str], most: int = 1) -> list[str]:
    """The names that a word could be a slip for, likeliest first."""
    from difflib import get_close_matches

    if not _SHORTEST_WORD <= len(word) <= _LONGEST_WORD:
        return []
    word = word.lower()
    known = {name.lower(): name for name in names if abs(len(name) - len(word)) <= 1}
    swaps = [word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1)]
    close = [it for it in swaps if it in known]
    close = close or get_close_matches(word, known, most, _LEAST_LIKENESS)
    return [known[name] for name in close[:most]]


def is_pythons(name: str) -> bool:
    """Such a name, as `log2` or `isqrt`, is spelt as it was meant."""
    return any(hasattr(home, name) for home in (builtins, math, str, list, dict))
