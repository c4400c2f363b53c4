"""Password hashes, from the libraries of the `passwords` extra.

Nothing can interrupt one, so its time is estimated first, from a cheap sample of the same work.
"""

import re
from collections.abc import Callable
from importlib import import_module
from time import monotonic, perf_counter
from typing import Any

from moorepl.functions.engines.salts import BCRYPT_ALPHABET
from moorepl.functions.registry import lacking, needs_server
from moorepl.values.limits import before_step, check_string, current_budget

# The salts that crypt(3) takes on Linux, by passlib's name for the scheme.
_SHA_SALT = r"(?:rounds=(?P<rounds>[1-9]\d{3,8})\$|(?!rounds=))(?P<salt>[^$]{0,16})"
_SALTS = {
    "bigcrypt": r"(?P<salt>[./0-9A-Za-z]{2}).{12}",  # DES on eight bytes at a time
    "des_crypt": r"(?P<salt>[./0-9A-Za-z]{2})",
    "md5_crypt": r"\$1\$(?P<salt>[^$]{0,8})",
    "sha256_crypt": r"\$5\$" + _SHA_SALT,
    "sha512_crypt": r"\$6\$" + _SHA_SALT,
}
_BCRYPT_SALT = r"\$2[abxy]\$(?P<cost>0[4-9]|[12][0-9]|3[01])\$(?P<salt>[./0-9A-Za-z]{22})"
_RARE_SALTS = r"_[./0-9A-Za-z]{8}|\$(?:3|7|y|gy|md5|sha1)[$,]"
_NEVER_IN_SALT = r"[^!-~]|[!*:;\\]"
_LONGEST_PASSWORD = 511
_BIGCRYPT_READS, _BCRYPT_READS = 128, 72  # bytes of a password
_USUAL_SHA_ROUNDS, _FEWEST_SHA_ROUNDS, _LEAST_BCRYPT_COST = 5000, 1000, 4

_ARGON2_COSTS = r"\$m=([0-9]{1,10}),t=([0-9]{1,10}),p=([0-9]{1,8})\$"
_ARGON2_HASH_BYTES, _SHORTEST_ARGON2_SALT = 32, 8
# A sample that fits the processor's cache is much quicker, so a large hash gets a larger one.
_ARGON2_SMALLEST_SAMPLE, _ARGON2_SAMPLE_SHARE = 1024, 32  # kilobytes, and one part in so many
_SECONDS_PER_THREAD = 0.0002  # for each round, which starts every thread four times


def _library(name: str) -> Any:
    try:
        return import_module(name)
    except ImportError:
        # Not by name alone: on PyPI that would be someone else's package.
        remedy = (
            "Install it with `pip install '.[passwords]'` in moorepl's checkout, "
            "or install `moorepl[passwords] @ git+URL` from its repository."
        )
        raise lacking("hashing a password", "the passwords extra", remedy) from None


def _require_time(sample: Callable[[], object], times: float, more_seconds: float = 0) -> None:
    """Stop unless there is time to do the sample's work so many times."""

    def seconds() -> float:
        start = perf_counter()
        sample()
        return perf_counter() - start

    budget = current_budget()
    estimate = min(seconds(), seconds()) * times + more_seconds  # one may have been held up
    if monotonic() + estimate > budget.deadline:
        error = budget.out_of_time()
        error.why = f"A hash of this cost could take {estimate:,.1f} seconds. {error.why}".strip()
        raise error


def system_crypt(password: str, salt: str) -> str:
    """What the C library's crypt() gives, with its "*0" for a failure."""
    before_step(len(salt))
    failure = "*1" if salt.startswith("*0") else "*0"
    if len(password) > _LONGEST_PASSWORD or re.search(_NEVER_IN_SALT, salt):
        return failure
    for scheme, pattern in _SALTS.items():
        if setting := re.match(pattern, salt):
            return _with_passlib(scheme, password.encode("latin-1"), setting)
    if re.match(_RARE_SALTS, salt):
        raise needs_server("crypt() with this kind of salt")
    return bcrypt(password, salt) or failure


def _with_passlib(scheme: str, password: bytes, setting: re.Match[str]) -> str:
    hasher = getattr(_library("passlib.hash"), scheme).using()
    if scheme in ("bigcrypt", "des_crypt"):
        return str(hasher.using(salt=setting["salt"]).hash(password[:_BIGCRYPT_READS]))
    hasher.salt_chars = None  # passlib takes fewer than the C library does
    hasher = hasher.using(salt=setting["salt"])
    if scheme != "md5_crypt":
        rounds = int(setting["rounds"] or _USUAL_SHA_ROUNDS)
        cheapest = hasher.using(rounds=_FEWEST_SHA_ROUNDS)
        _require_time(lambda: cheapest.hash(password), rounds / _FEWEST_SHA_ROUNDS)
        hasher = hasher.using(rounds=rounds)
    return f"{setting[0]}${hasher.hash(password).rpartition('$')[2]}"


def bcrypt(password: str, salt: str) -> str:
    """The hash, or nothing if the salt is not bcrypt's."""
    setting = re.match(_BCRYPT_SALT, salt)
    if not setting:
        return ""
    library, secret = _library("bcrypt"), password[:_BCRYPT_READS].encode("latin-1")
    # Only two bits of the last letter count, and the library wants the others clear.
    last = BCRYPT_ALPHABET.index(setting["salt"][-1])
    letters = setting["salt"][:-1] + BCRYPT_ALPHABET[last & 0b110000]

    def hashed(cost: int) -> str:
        return str(library.hashpw(secret, f"$2b${cost:02}${letters}".encode()).decode())

    cost = int(setting["cost"])
    _require_time(lambda: hashed(_LEAST_BCRYPT_COST), 2 ** (cost - _LEAST_BCRYPT_COST))
    return salt[:4] + hashed(cost)[4:]


def _argon2_hash(password: bytes, salt: bytes, rounds: int, kilobytes: int, threads: int) -> bytes:
    library = _library("argon2.low_level")
    costs = (rounds, kilobytes, threads)
    return bytes(library.hash_secret(password, salt, *costs, _ARGON2_HASH_BYTES, library.Type.ID))


def _require_argon2_costs(rounds: int, kilobytes: int, threads: int) -> None:
    if not rounds or not 0 < 8 * threads <= kilobytes:
        return  # the library refuses these at once
    before_step(kilobytes * 1024)
    sampled = min(kilobytes, max(_ARGON2_SMALLEST_SAMPLE, kilobytes // _ARGON2_SAMPLE_SHARE))
    for_threads = rounds * threads * _SECONDS_PER_THREAD if threads > 1 else 0
    _require_time(
        lambda: _argon2_hash(b"", b"any salt", 1, sampled, 1),
        (rounds + 1) * kilobytes / sampled,  # the first touch of the memory can cost a round
        for_threads,
    )


def argon2(password: str, salt: str, *costs: int) -> str:
    """A ValueError has the library's words for what is unfit."""
    refusal = _library("argon2.exceptions").HashingError
    before_step(len(password))
    check_string(len(salt) * 4 // 3)
    if len(salt) >= _SHORTEST_ARGON2_SALT:  # or else the library refuses at once
        _require_argon2_costs(*costs)
    try:
        return _argon2_hash(password.encode("latin-1"), salt.encode("latin-1"), *costs).decode()
    except refusal as error:
        raise ValueError(str(error)) from None


def argon2_verify(hashed: str, password: str) -> bool:
    library, refusal = _library("argon2.low_level"), _library("argon2.exceptions").Argon2Error
    before_step(len(hashed) + len(password))
    costs = re.search(_ARGON2_COSTS, hashed)
    if not costs:
        return False
    kilobytes, rounds, threads = map(int, costs.groups())
    _require_argon2_costs(rounds, kilobytes, threads)
    try:
        library.verify_secret(hashed.encode("latin-1"), password.encode("latin-1"), library.Type.ID)
    except refusal:
        return False
    return True
