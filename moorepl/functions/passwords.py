"""Functions that hash passwords."""

from moorepl.functions.chance import generator
from moorepl.functions.registry import BOTH, Context, builtin, invalid
from moorepl.values.maps import EMPTY_MAP
from moorepl.values.scalars import Err
from moorepl.values.types import Value

_EXTRA = " It needs moorepl's passwords extra."
_UNSIGNED = 1 << 32  # the server keeps Argon2's costs in 32 bits


@builtin(
    "crypt(text: STR [, salt: STR])",
    "A password's one-way hash, which starts with its salt. A salt of two characters chooses DES, "
    'and is random if left out. One that starts "$1$", "$5$", "$6$" or "$2a$" chooses MD5, '
    'SHA-256, SHA-512 or bcrypt. A salt that none of them takes gives "*0".' + _EXTRA,
    'crypt("foobar", "J3") => "J3fSFQfgkp26w"',
    'crypt("foobar", "$1$abcdefgh") => "$1$abcdefgh$XKLM7NXX5Exa9ZWJkF9li1"',
    on=BOTH,
    errors="E_INVARG for a malformed salt, except on LambdaMOO.",
)
def crypt(context: Context, text: str, salt: str = "") -> Value:
    from moorepl.functions.engines import password_hashes, salts

    if len(salt) < 2:
        context.has_varied = True
        salt = "".join(generator(context.is_trial).choices(salts.ALPHABET, k=2))
    if not context.dialect.own_bcrypt or salts.scheme_of(salt, "Invalid salt")[0] != salts.BCRYPT:
        return password_hashes.system_crypt(text, salt)
    if hashed := password_hashes.bcrypt(text, salt):
        return hashed
    raise invalid('A bcrypt salt is a prefix such as "$2a$05$" and 22 characters; see salt().')


@builtin(
    "salt(prefix: STR, bytes: STR)",
    'A salt for crypt(), made from a binary string of random bytes. The prefix is "" for DES, '
    '"$1$" for MD5, "$5$" or "$6$" for SHA, perhaps with "rounds=9000$", or "$2a$08$" for bcrypt.',
    'salt("$1$", "abcdefgh") => "$1$V7qMYJaN"',
    'length(salt("$2a$08$", random_bytes(16))) => 29',
    errors="E_INVARG for an unknown prefix, a malformed binary string, or too few bytes.",
)
def make_salt(prefix: str, binary: str) -> Value:
    from moorepl.functions.engines import salts

    return salts.make_salt(prefix, binary)


@builtin(
    "argon2(password: STR, salt: STR [, rounds: INT [, kilobytes: INT [, threads: INT]]])",
    "A password's Argon2id hash. The salt has at least 8 characters, and the costs are 3, 4096 "
    'and 1 unless given. If these are unfit, the result is a map with a "message".' + _EXTRA,
    'argon2("moo", "saltsalt", 1, 8)[1..29] => "$argon2id$v=19$m=8,t=1,p=1$c2"',
    'argon2("moo", "salt")["message"] => "Salt is too short"',
)
def argon2(
    password: str, salt: str, rounds: int = 3, kilobytes: int = 4096, threads: int = 1
) -> Value:
    from moorepl.functions.engines import password_hashes

    costs = (cost % _UNSIGNED for cost in (rounds, kilobytes, threads))
    try:
        return password_hashes.argon2(password, salt, *costs)
    except ValueError as error:
        return EMPTY_MAP.with_entry("error", Err.E_INVIND).with_entry("message", str(error))


@builtin(
    "argon2_verify(hash: STR, password: STR)",
    "Whether a hash from argon2() was made from this password: 1 or 0." + _EXTRA,
    'argon2_verify(argon2("moo", "saltsalt", 1, 8), "moo") => 1',
    'argon2_verify(argon2("moo", "saltsalt", 1, 8), "Moo") => 0',
)
def argon2_verify(hashed: str, password: str) -> Value:
    from moorepl.functions.engines import password_hashes

    return int(password_hashes.argon2_verify(hashed, password))
