"""Every control key in a real pseudo-terminal. None may leave a mode that the screen hides."""

import re
import sys

import pytest

from moorepl.frontends.pager import command_words

CTRL_SPACE, CTRL_C, CTRL_D, CTRL_R, ESCAPE = "\x00", "\x03", "\x04", "\x12", "\x1b"
CONTROL_KEYS = [chr(code) for code in range(32) if chr(code) != ESCAPE]  # which is Alt, too
# The keys that start a mode, and how the screen names it.
EMACS_MODES = {CTRL_R: "I-search backward:", "\x13": "I-search:"}
VI_MODES = EMACS_MODES | {"\x0f": "[normal]"}


def start_afresh(shell):
    """The number is one that no earlier screen had, so all that was sent has been read."""
    number = str(len(shell.raw))
    shell.send(f"{CTRL_C}{CTRL_C}\x0c{number}")
    shell.wait_until(lambda: shell.lines == [f"moo> {number}"])
    shell.send(f"{CTRL_C}\x0c")
    shell.wait_until(lambda: shell.lines == ["moo>"])


@pytest.mark.parametrize(("arguments", "modes"), [((), EMACS_MODES), (("--vi",), VI_MODES)])
@pytest.mark.parametrize("text", ["", "12 "])
def test_text_and_enter_work_after_each_control_key(start, arguments, modes, text):
    shell = start("--no-preview", *arguments, rows=24, columns=40)
    for key in CONTROL_KEYS:
        if key in modes:
            shell.send(text + key, modes[key])
        elif text or key != CTRL_D:  # which would leave
            shell.send(f"{text}{key}+77", "+77")
            start_afresh(shell)
            shell.send(f"{text}{key}\r", "\nmoo>")
        start_afresh(shell)


@pytest.mark.parametrize("text", ["", "12 "])
def test_vi_can_insert_again_after_each_control_key(start, text):
    shell = start("--no-preview", "--vi", rows=24, columns=40)
    for key in CONTROL_KEYS:
        if key == CTRL_D and not text:
            continue
        shell.send(f"{text}{ESCAPE}${key}A+77")
        shell.wait_until(lambda: re.search(r"\+77|\[visual\]", "\n".join(shell.rows)))
        start_afresh(shell)


@pytest.mark.parametrize("arguments", [(), ("--vi",)])
def test_ctrl_space_completes(start, arguments):
    shell = start(*arguments)
    shell.enter(f'strsu{CTRL_SPACE}("a", "a", "b")', '=> "b"')
    shell.send(f"to{CTRL_SPACE}", "Convert a value to a float.")
    shell.enter(f"{CTRL_SPACE}(1)", "=> 1.0")
    shell.send(f"{CTRL_R}str{CTRL_SPACE}sub\r")
    shell.wait_until(lambda: shell.lines[-1].startswith("moo> strsub("))


@pytest.mark.parametrize(
    ("platform", "editor", "words"),
    [
        ("win32", r"C:\Tools\ed.exe -w", [r"C:\Tools\ed.exe", "-w"]),
        ("win32", r'"C:\Program Files\ed.exe"', [r"C:\Program Files\ed.exe"]),
        ("linux", "'my ed' -w", ["my ed", "-w"]),
    ],
)
def test_a_command_is_split_as_its_system_would(monkeypatch, platform, editor, words):
    monkeypatch.setattr(sys, "platform", platform)
    assert command_words(editor) == words


@pytest.mark.parametrize(
    ("editor", "arguments", "keys", "why"),
    [
        ("no-such-editor -w", [], "\x18\x05", "no such file"),
        ("no-such-editor", ["--vi"], f"{ESCAPE}v", "no such file"),
        ("'open", [], "\x18\x05", "no closing quotation"),
        ("false", [], "\x18\x05", "it ended with status 1"),
    ],
)
def test_an_editor_that_cannot_be_run_is_named(start, editor, arguments, keys, why):
    shell = start(*arguments, columns=120, VISUAL="", EDITOR=editor)
    shell.send(f"6 * 7{keys}", "note: cannot use the editor")
    shell.wait_until(lambda: shell.lines[-1] == "moo> 6 * 7")
    assert f"{editor}: {why}" in "\n".join(shell.rows).lower()
    shell.enter("", "=> 42")


def test_an_open_call_shows_its_signature_and_what_it_waits_for(start):
    shell = start()
    shell.send("length(x\r", "waiting for )")
    assert shell.footer[0].startswith("length(")
