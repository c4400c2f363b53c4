import json
import time

import pytest

from moorepl import MooAbort, Session, to_literal
from tests.recorded import CASES, answer

SERVERS = json.loads((CASES / "function_info.json").read_text())


@pytest.mark.parametrize(
    ("dialect", "ticks"), [("manual", 30_000), ("toaststunt", 60_000), ("lambdamoo", 30_000)]
)
def test_ticks_start_from_the_servers_default(dialect, ticks):
    assert Session(dialect, seconds=0).evaluate("ticks_left()") == ticks


@pytest.mark.parametrize("dialect", ["manual", "toaststunt", "lambdamoo"])
def test_counts_and_types_are_the_servers(dialect):
    expected = SERVERS.get(dialect) or SERVERS["lambdamoo"] | SERVERS["toaststunt"]
    for name, info in expected.items():
        _, fewest, most, types = Session(dialect).evaluate(f'function_info("{name}")')
        assert [fewest, most, list(types)] == info, name


def test_a_server_function_cannot_be_caught():
    with pytest.raises(MooAbort, match="needs a server"):
        Session().evaluate('`call_function("create", #1) ! ANY\'')


def test_ctime_follows_tz(monkeypatch):
    with monkeypatch.context() as patch:
        patch.setenv("TZ", "EST5")
        assert answer("ctime(0)") == '"Wed Dec 31 19:00:00 1969 EST"'
        patch.setenv("TZ", "UTC0")
        assert answer("ctime(-86400 * 360)") == '"Mon Jan  6 00:00:00 1969 UTC"'
        assert answer("ctime($maxint)[21..30]", "toaststunt") == '"2146059811"'
    time.tzset()


def test_a_hash_that_openssl_lacks(monkeypatch):
    def refuse(*arguments, **options):
        raise ValueError("unsupported hash type")

    monkeypatch.setattr("hashlib.new", refuse)
    with pytest.raises(MooAbort, match="ripemd160 needs an OpenSSL"):
        Session().evaluate('string_hash("a", "RIPEMD160")')
    monkeypatch.setattr("sys.platform", "emscripten")
    with pytest.raises(MooAbort, match="ripemd160 needs the installed moorepl"):
        Session().evaluate('string_hash("a", "RIPEMD160")')


def test_a_long_list_sorts_across_blocks():
    code = "l = {}; for i in [1..45000] l = {@l, i * 7919 % 45007}; endfor sort(l)"
    expected = sorted(number * 7919 % 45007 for number in range(1, 45001))
    assert list(Session(seconds=0).evaluate(code)) == expected


def test_random_covers_its_range():
    code = "m = []; for i in [1..300] m[random(3)] = 1; endfor mapkeys(m)"
    assert to_literal(Session().evaluate(code)) == "{1, 2, 3}"
