"""Hashes, and hashes signed with a key (HMAC)."""

from moorepl.functions.encodings import from_binary
from moorepl.functions.registry import Context, builtin, invalid, lacking
from moorepl.values.limits import before_step
from moorepl.values.literals import brief, to_literal
from moorepl.values.ordering import fold
from moorepl.values.types import Value, either

_HASHES = ["md5", "sha1", "sha224", "sha256", "sha384", "sha512", "ripemd160"]
_HMACS = ["sha1", "sha256"]
_UNKNOWN = "E_INVARG for an unknown algorithm."
_UNKNOWN_OR_MALFORMED = "E_INVARG for an unknown algorithm or a malformed binary string."


def _algorithm(name: str, known: list[str]) -> str:
    if fold(name) not in known:
        raise invalid(f"The algorithm is {either(known)}, not {brief(name)}.")
    return fold(name)


def _spelled(digest: bytes, binary: Value) -> str:
    return ("~" + digest.hex("~") if binary else digest.hex()).upper()


def _hash(context: Context, data: bytes, name: str | None = None, binary: Value = 0) -> str:
    import hashlib

    before_step(len(data))
    name = context.dialect.default_hash if name is None else _algorithm(name, _HASHES)
    try:
        return _spelled(hashlib.new(name, data, usedforsecurity=False).digest(), binary)
    except ValueError:
        remedy = "Try a Python built with OpenSSL 3.0.7 or later."
        raise lacking(name, "an OpenSSL that has it", remedy) from None


def _hmac(data: bytes, key: str, name: str = "sha256", binary: Value = 0) -> str:
    import hmac

    before_step(len(data))
    return _spelled(hmac.digest(from_binary(key), data, _algorithm(name, _HMACS)), binary)


@builtin(
    "string_hash(text: STR [, algorithm: STR [, binary]])",
    f"A string's hash, in hex or as a binary string. The algorithm is {either(_HASHES)}. "
    "The default is sha256, but LambdaMOO has only md5.",
    'string_hash("moo", "md5") => "B7D192A44E0DA16CD180EBE85EFB7C8F"',
    'string_hash("moo") == string_hash("Moo") => 0',
    lambdamoo="string_hash(text: STR)",
    errors=_UNKNOWN,
)
def string_hash(context: Context, text: str, name: str | None = None, binary: Value = 0) -> Value:
    return _hash(context, text.encode("latin-1"), name, binary)


@builtin(
    "binary_hash(bytes: STR [, algorithm: STR [, binary]])",
    "The hash of the bytes that a binary string stands for. It works as string_hash() does.",
    'binary_hash("~41") == string_hash("A") => 1',
    lambdamoo="binary_hash(bytes: STR)",
    errors=_UNKNOWN_OR_MALFORMED,
)
def binary_hash(context: Context, text: str, name: str | None = None, binary: Value = 0) -> Value:
    return _hash(context, from_binary(text), name, binary)


@builtin(
    "value_hash(value [, algorithm: STR [, binary]])",
    "The hash of a value's literal. It works as string_hash() does.",
    'value_hash({1, 2}) == string_hash("{1, 2}") => 1',
    lambdamoo="value_hash(value)",
    errors=_UNKNOWN,
)
def value_hash(context: Context, value: Value, name: str | None = None, binary: Value = 0) -> Value:
    return string_hash(context, to_literal(value), name, binary)


@builtin(
    "string_hmac(text: STR, key: STR [, algorithm: STR [, binary]])",
    "A string's hash, signed with a key. The key is a binary string, and the algorithm is "
    "sha256 (the default) or sha1.",
    'length(string_hmac("moo", "secret", "sha1")) => 40',
    errors=_UNKNOWN_OR_MALFORMED,
)
def string_hmac(text: str, key: str, name: str = "sha256", binary: Value = 0) -> Value:
    return _hmac(text.encode("latin-1"), key, name, binary)


@builtin(
    "binary_hmac(bytes: STR, key: STR [, algorithm: STR [, binary]])",
    "The signed hash of the bytes that a binary string stands for. It works as string_hmac() does.",
    'binary_hmac("~41", "key") == string_hmac("A", "key") => 1',
    errors=_UNKNOWN_OR_MALFORMED,
)
def binary_hmac(text: str, key: str, name: str = "sha256", binary: Value = 0) -> Value:
    return _hmac(from_binary(text), key, name, binary)


@builtin(
    "value_hmac(value, key: STR [, algorithm: STR [, binary]])",
    "The signed hash of a value's literal. It works as string_hmac() does.",
    'value_hmac({1, 2}, "key") == string_hmac("{1, 2}", "key") => 1',
    errors=_UNKNOWN_OR_MALFORMED,
)
def value_hmac(value: Value, key: str, name: str = "sha256", binary: Value = 0) -> Value:
    return string_hmac(to_literal(value), key, name, binary)
