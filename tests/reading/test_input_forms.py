"""Text as people save it gives the same result as the clean text, however it arrives."""

from pathlib import Path

import pytest

from tests.running import command, piped

LINES = [
    'words = {"a  b", "// kept", " 1: kept"};',
    "if (length(words) > 1)",
    "  total = length({",
    "    @args, @words});",
    "endif",
    "return {total, words};",
]
CLEAN = "\n".join(LINES) + "\n"
RESULT = '{3, {"a  b", "// kept", " 1: kept"}}\n'
DUMP = f'@verb #1:"t" this none this\n@args #1:t any\n@chmod #1:t rxd\n@program #1:t\n{CLEAN}.\n'
FORMS = {
    "UTF-8 with a mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 big-endian": f"\ufeff{CLEAN}".encode("utf-16-be"),
    "UTF-16 without a mark": CLEAN.encode("utf-16-le"),
    "Windows-1252": f"/* caf\u00e9 \u201c */\n{CLEAN}".replace(" = ", "\u00a0=\u00a0").encode(
        "cp1252"
    ),
    "CRLF": CLEAN.replace("\n", "\r\n").encode(),
    "CR": CLEAN.replace("\n", "\r").encode(),
    "no-break spaces": CLEAN.replace(" = ", "\u00a0=\u202f").encode(),
    "capitals": (LINES[0] + "\n" + "\n".join(LINES[1:]).upper()).encode(),
    "no final newline": CLEAN.rstrip().encode(),
    "#! line": f"#!/usr/bin/env moorepl\n{CLEAN}".encode(),
    "// comments": CLEAN.replace("endif", "  // it's \"done\nendif").encode(),
    "// inside a comment": f"/* see\n// this */\n{CLEAN}".encode(),
    "numbered": "".join(f"{n:2}:  {line}\n" for n, line in enumerate(LINES, 1)).encode(),
    "listing": ("#1:t   this none this\n" + "".join(f" 1:  {line}\n" for line in LINES)).encode(),
}


@pytest.mark.parametrize("name", FORMS)
def test_form(name):
    Path("form.moo").write_bytes(FORMS[name])
    assert command("form.moo") == (0, RESULT, "")
    assert command(stdin=FORMS[name]) == (0, piped(*LINES), "")
    assert piped(".load form.moo", "total") == RESULT + "3\n"


def test_a_dumped_verb_is_one_input():
    Path("dump.moo").write_text(DUMP)
    assert command("dump.moo") == command(stdin=DUMP) == (0, RESULT, "")
    assert piped(".load dump.moo") == RESULT


def test_a_copied_transcript():
    copied = ["moo> x = {1,", "...>  2}", "=> {1,", "    2}", "moo> x[3]", "E_RANGE: Range error"]
    assert piped(*copied, "  x[3]", "   ^^^", "moo> x[1]") == piped("x = {1, 2}", "x[3]", "x[1]")


@pytest.mark.parametrize("place", ["line 2, column 1: ", "a b.moo:2:1: ", "a, line 2, column 1: "])
def test_a_copied_error_with_its_place(place):
    copied = ["moo> 1", f"{place}E_DIV: Division by zero", "  2 / 0}", "  ^^^^^", "moo> 3"]
    assert piped(*copied) == "1\n3\n"


def test_an_arrow_that_continues_a_catch_is_kept():
    assert piped("`1 / 0 ! ANY", "=> 5'") == "5\n"


def test_errors_are_placed_as_an_editor_shows_them():
    Path("a.moo").write_bytes(
        b"#!moorepl\r\n@program a:b\r\n 1:  x = 1;\r\n 2:  y = x / 0;\r\n.\r\n"
    )
    status, _, err = command("a.moo")
    assert status == 1 and err.startswith("a.moo:4:10: E_DIV")


@pytest.mark.parametrize(
    ("content", "status", "cause"),
    [
        ("x = \u201ca\u201d;".encode(), 1, "curly quote"),
        ('x = "a\u201d;'.encode("cp1252"), 1, "curly quote"),
        ("5 \u2212 3".encode(), 1, "typographic minus"),
        ('"caf\u00e9"'.encode("cp1252"), 1, "accented letter"),
        ('"a\u00a0b"'.encode(), 1, "no-break space"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\rIHDR\0\0\0\1", 2, "binary"),
        (b"1;\n" * 2_000_000, 2, "too large"),
    ],
    ids=lambda part: part if isinstance(part, str) else "",
)
def test_what_is_ambiguous_names_its_cause(content, status, cause):
    Path("odd.moo").write_bytes(content)
    found, out, err = command("odd.moo")
    assert (found, out) == (status, "") and cause in err and "odd.moo" in err


def test_a_pasted_block_with_a_slip_stays_one_input():
    shown = piped("n = 0", "for i in {1, 2}", "", "n = n + i;", "endfor", "n")
    assert shown.count("Syntax error") == 1 and shown.endswith("\n0\n")
    assert "try: for i in ({1, 2})\n" in shown


def test_a_block_that_never_ends_swallows_nothing():
    assert piped("for i in {1, 2}", "6 * 7").endswith("\n42\n")
