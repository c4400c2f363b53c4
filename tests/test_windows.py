"""What Windows does differently, as far as it can be emulated."""

import errno
import sys
import time

import pytest

from moorepl import Session, cli
from moorepl.frontends.pager import command_words


@pytest.mark.parametrize(
    ("platform", "command", "words"),
    [
        ("win32", r'"C:\Program Files\less.exe" -R', [r"C:\Program Files\less.exe", "-R"]),
        ("win32", r"C:\Users\O'Brien\#1\more", [r"C:\Users\O'Brien\#1\more"]),
        ("linux", r"""my\ less '-P a' "#" """, ["my less", "-P a", "#"]),
    ],
)
def test_a_commands_words(monkeypatch, platform, command, words):
    monkeypatch.setattr(sys, "platform", platform)
    assert command_words(command) == words


@pytest.mark.parametrize(("platform", "status"), [("win32", 0), ("linux", 2)])
def test_a_closed_pipe_is_an_invalid_argument(monkeypatch, platform, status):
    def run(_options):
        raise OSError(errno.EINVAL, "Invalid argument")

    for name in ("gc.freeze", "gc.set_threshold", "os.dup2"):  # main() owns its process
        monkeypatch.setattr(name, lambda *_: None)
    monkeypatch.setattr(cli, "_run", run)
    monkeypatch.setattr(sys, "platform", platform)
    assert cli.main(["-e", "1"]) == status


@pytest.mark.skipif(sys.platform == "win32", reason="the judge is another system's calendar")
@pytest.mark.parametrize("seconds", [-1, -86400 * 360, -(2**31), -(10**11), 10**12])
def test_ctime_where_the_system_has_no_date(monkeypatch, seconds):
    def localtime(when, real=time.localtime):
        if not 0 <= when < 32_535_216_000:
            raise OSError(errno.EINVAL, "Invalid argument")
        return real(when)

    monkeypatch.setenv("TZ", "EST5")
    expected = Session("toaststunt").evaluate(f"ctime({seconds})")
    monkeypatch.setattr(time, "localtime", localtime)
    assert Session("toaststunt").evaluate(f"ctime({seconds})") == expected
