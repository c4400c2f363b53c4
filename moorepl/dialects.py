"""Every way in which the dialects differ. No other code tests a dialect's name."""

from collections.abc import Callable
from typing import NamedTuple


class Dialect(NamedTuple):
    name: str
    follows: str
    servers: tuple[str, ...]  # whose functions it has; the first that has one gives its signature
    bits: int  # of integers and object numbers

    # What ToastStunt added to the language.
    maps: bool = True
    booleans: bool = True
    bit_operators: bool = True
    first_index: bool = True  # x[^]
    list_addition: bool = True  # list + x
    substring_in: bool = True  # "b" in "abc"
    rich_loops: bool = True  # over strings and maps, and `for value, key`
    waifs: bool = True  # o.:p, and the constants WAIF and ANON
    error_count: int = 19  # E_FILE, E_EXEC and E_INTRPT are the last three
    elaborate_errors: bool = True  # a caught error's message and value name types and variables
    any_byte_in_strings: bool = True  # chr() can make them

    # Where the answers differ.
    remainder_follows_divisor: bool = False  # -7 % 3 is 2
    inverted_negative_powers: bool = False  # (-1) ^ -1 is 1
    lenient_conversions: bool = False  # toint(" - 34 ") is -34 and tofloat("foo") is 0.0
    toint_checks_range: bool = True  # toint(1e99) is E_FLOAT
    underflow_is_error: bool = True  # 2.0 ^ -2000 is E_FLOAT
    undefined_power_is_invarg: bool = False  # (-8.0) ^ 0.5 is E_INVARG, not E_FLOAT
    default_hash: str = "sha256"
    own_bcrypt: bool = True  # and crypt() checks a salt before it asks the C library
    most_float_digits: int = 21  # in floatstr()
    ticks: int = 30_000  # that a command starts with, by default
    minint_is_minus_maxint: bool = False  # $minint is one above the lowest integer

    @property
    def maxint(self) -> int:
        """The highest integer, which is also the value of `$maxint`."""
        return (1 << (self.bits - 1)) - 1

    @property
    def minint(self) -> int:
        """The lowest integer, where arithmetic wraps round. `$minint` is not always this."""
        return -(1 << (self.bits - 1))

    @property
    def minint_property(self) -> int:
        """The value of `$minint`."""
        return -self.maxint if self.minint_is_minus_maxint else self.minint


MANUAL = Dialect(
    "manual",
    "the programmer's manuals",
    servers=("toaststunt", "lambdamoo"),
    bits=32,
    lenient_conversions=True,
    underflow_is_error=False,
    undefined_power_is_invarg=True,
)
TOASTSTUNT = Dialect(
    "toaststunt",
    "ToastStunt 2.7",
    servers=("toaststunt",),
    bits=64,
    remainder_follows_divisor=True,
    inverted_negative_powers=True,
    toint_checks_range=False,
    ticks=60_000,
    minint_is_minus_maxint=True,
)
# No server is so. It tells where LambdaMOO answers otherwise from where it only lacks something.
LAMBDAMOO_WITH_ADDITIONS = Dialect(
    "lambdamoo",
    "LambdaMOO 1.8",
    servers=MANUAL.servers,
    bits=32,
    list_addition=False,  # an addition too, but it looks universal
    default_hash="md5",
    own_bcrypt=False,
    most_float_digits=19,
)
LAMBDAMOO = LAMBDAMOO_WITH_ADDITIONS._replace(
    servers=("lambdamoo",),
    maps=False,
    booleans=False,
    bit_operators=False,
    first_index=False,
    substring_in=False,
    rich_loops=False,
    waifs=False,
    error_count=16,
    elaborate_errors=False,
    any_byte_in_strings=False,
)
DIALECTS = {dialect.name: dialect for dialect in (MANUAL, TOASTSTUNT, LAMBDAMOO)}


def only_in(has: Callable[[Dialect], object]) -> str:
    """Where a feature is to be had, as in "only in the manual and toaststunt dialects"."""
    names = [name for name, dialect in DIALECTS.items() if has(dialect)]
    noun = "dialects" if len(names) > 1 else "dialect"
    return f"only in the {' and '.join(names)} {noun}"
