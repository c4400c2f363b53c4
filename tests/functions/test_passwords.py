"""Chance, costs and missing libraries. The servers' hashes are in cases/passwords.jsonl."""

import sys

import pytest

from moorepl import MooAbort, Session
from moorepl.functions.engines import password_hashes

BCRYPT = 'crypt("a", "$2a${}$abcdefghijklmnopqrstuv")'
VERIFY = 'argon2_verify("$argon2id$v=19$m={},t={},p=1$c2FsdHNhbHQ$AAAAAAAAAAA", "a")'


@pytest.mark.parametrize("code", ['crypt("moo")', 'crypt("moo", "x")'])
def test_a_salt_that_is_left_out_is_random(code):
    session = Session()
    results = [session.run(code) for _ in range(8)]
    assert all(result.varied for result in results)
    assert len({result.value for result in results}) > 1
    again = session.run(f'crypt("moo", "{results[0].value[:2]}")')
    assert (again.value, again.varied) == (results[0].value, False)


@pytest.mark.parametrize(
    ("code", "limit"),
    [
        (BCRYPT.format(31), "time"),
        ('crypt("a", "$6$rounds=999999999$abc")', "time"),
        ('argon2("a", "saltsalt", 2000000000)', "time"),
        ('argon2("a", "saltsalt", 100000, 800, 100)', "time"),
        ('argon2("a", "saltsalt", 1, 2000000)', "memory"),
        ('argon2("a", "saltsalt", 1, -1)', "memory"),
        (VERIFY.format(8, 4_000_000_000), "time"),
        (VERIFY.format(2_000_000, 1), "memory"),
    ],
)
def test_a_cost_beyond_a_limit_is_refused(code, limit):
    with pytest.raises(MooAbort, match=f"{limit} limit"):
        Session(seconds=600).evaluate(code)


def test_the_estimate_allows_for_memory_beyond_the_cache(monkeypatch):
    clock = [0.0]

    def slower_when_large(_password, _salt, rounds, kilobytes, _threads):
        clock[0] += rounds * kilobytes * (1e-6 if kilobytes <= 2048 else 3.9e-6)
        return b""

    monkeypatch.setattr(password_hashes, "_argon2_hash", slower_when_large)
    monkeypatch.setattr(password_hashes, "perf_counter", lambda: clock[0])
    with pytest.raises(MooAbort, match="time limit"):
        Session(seconds=3).evaluate('argon2("a", "saltsalt", 1, 1000000, 1)')
    assert Session(seconds=20).evaluate('argon2("a", "saltsalt", 1, 1000000, 1)') == ""


@pytest.mark.parametrize("code", [BCRYPT.format(12), 'argon2("a", "saltsalt", 900, 512)'])
def test_a_trial_refuses_what_an_input_could_afford(code):
    assert Session().trial(code, 0.02).outcome.kind in ("time", "size")


@pytest.mark.parametrize(
    ("platform", "advice"), [("emscripten", "installed moorepl"), ("linux", r"\[passwords\]")]
)
@pytest.mark.parametrize(
    "code", ['crypt("a")', BCRYPT.format("04"), 'argon2("a", "saltsalt")', VERIFY.format(8, 1)]
)
def test_without_the_extra(monkeypatch, code, platform, advice):
    for name in ("passlib.hash", "bcrypt", "argon2.low_level", "argon2.exceptions"):
        monkeypatch.setitem(sys.modules, name, None)
    monkeypatch.setattr(sys, "platform", platform)
    with pytest.raises(MooAbort, match=advice):
        Session().evaluate(code)
    assert Session().evaluate('salt("", "ab")') == "VW"


def test_a_rare_scheme_is_not_passed_off_as_a_bad_salt():
    with pytest.raises(MooAbort, match="needs a server"):
        Session().evaluate('crypt("a", "$y$j9T$abcd")')
