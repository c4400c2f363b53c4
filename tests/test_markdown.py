"""How a teacher's Markdown is shown."""

import random
import subprocess
import sys

import pytest

from moorepl.markdown.parser import read_markdown
from moorepl.markdown.rendering import rendered
from moorepl.markup import printable, text_of, without_backquotes
from tests.running import Terminal, command, piped


def lines_of(text, width=79):
    return rendered(read_markdown(text.split("\n")).blocks, width)[1:]


def shown(text, width=79):
    return "\n".join(printable(text_of(row)).rstrip() for row in lines_of(text, width))


def parts_with(role, text):
    return [part for row in lines_of(text) for it, part in row if it == role]


@pytest.mark.parametrize(
    ("written", "expected"),
    [
        ("## #0 and objects", "#0 and objects"),
        ("#0 is an object", "#0 is an object"),
        ("---\ntitle: x\n---\nText", "Text"),
        ("+ a\n+ b", "- a\n- b"),
        ("1) a\n1) b", "1. a\n2. b"),
        ("- a\n  - b\n\n    c\n- d", "- a\n  - b\n\n    c\n- d"),
        ("1. a\n   ```moo\nmoo> 1\n   ```\n2. b", "1. a\n\n     moo> 1\n\n2. b"),
        ("> a\n>\n> - b\n\nc", "│ a\n│\n│ - b\n\nc"),
        ("> [!NOTE]\n> a", "│ Note: a"),
        ("| a | b |\n| - | - |\n| **cow** | `1 \\| 2` |", "a    b\ncow  1 | 2"),
        ("**a** _b_ &amp; \\*c\\*", "a b & *c*"),
        ("2*3*4 and a * b * c", "2*3*4 and a * b * c"),
        ("a  \nb<br>c\nd", "a\nb\nc d"),
        ("[Manual](https://example.org/a)", "Manual (https://example.org/a)"),
        ("[Manual][m] <https://example.org>\n\n[m]: other.md", "Manual https://example.org"),
        ("![A *brown* cow](cow.png)", "[Image: A brown cow]"),
        ("a <!-- b --> c\n\n<!-- d --> e", "a c\n\ne"),
        ("@dig <name> <script>x</script>", "@dig <name> <script>x</script>"),
        ("Text\n\n    if (x)\n      y;\n\nMore", "Text\n\n  if (x)\n    y;\n\nMore"),
        ("👩‍💻 👨‍👩‍👧 ❤️‍🔥 🏳️‍🌈", "👩‍💻 👨‍👩‍👧 ❤️‍🔥 🏳️‍🌈"),
        ("5\u00a0km soft\u00adly", "5 km softly"),
        ("a\x1b[2Jb &#x202e; c\u200dd", "a~1B[2Jb <U+202E> c<U+200D>d"),
    ],
)
def test_what_is_shown(written, expected):
    assert shown(written) == expected


def test_rows_wrap_inside_their_containers():
    assert shown("> 1. one two three four", 16) == "│ 1. one two\n│    three four"


def test_a_table_stacks_on_a_narrow_screen():
    written = "| Name | Meaning |\n| - | - |\n| E_DIV | Division by zero |"
    assert shown(written, 20) == "Name: E_DIV\n  Meaning: Division\n    by zero"


def test_code_in_a_table_keeps_the_columns_straight_where_backquotes_are_hidden():
    written = "| `a` | b |\n| - | - |\n| `1` + `2` | one |\n| x | two |"
    rows = [text_of(without_backquotes(row)) for row in lines_of(written, 79)]
    assert rows == ["a      b", "1 + 2  one", "x      two"]


def test_the_roles():
    text = "**a** *b* `c` `.help` ``.next``"
    roles = ("strong", "emphasis", "quote", "command")
    assert [parts_with(it, text) for it in roles] == [["a"], ["b"], ["c", ".next"], [".help"]]


@pytest.mark.parametrize("address", ["http://a.org", "HTTPS://a.org/b", "mailto:a@a.org"])
def test_a_link(address):
    assert parts_with("target", f"[words]({address})") == [address]


@pytest.mark.parametrize(
    "address",
    ["javascript:f()", "java&#115;cript:f", "data:text/html,x", "file:///a", "//a", "b.md"],
)
def test_no_other_address_becomes_a_link(address):
    assert lines_of(f"[words]({address})") == [[("", "words")]]


def test_no_word_is_lost_among_any_marks():
    marks = ["", "", "- ", "> ", "  ", "    ", "1. ", "## ", "```\n", "~~~\n", "\n", "---\n", "**"]
    chance = random.Random(1)
    for _ in range(500):
        words = [f"w{number}" for number in range(8)]
        text = "\n".join("".join(chance.choices(marks, k=2)) + word for word in words)
        assert all(word in shown(text) for word in words), text


def test_the_library_is_imported_only_for_a_lesson():
    piped(".tutorial 1", ".skip")  # so that the greeting offers to continue
    listing = {"PYTHONPROFILEIMPORTTIME": "1"}
    assert "markdown_it" not in command("-e", "1 + 2", env=listing)[2]
    page = [sys.executable, "-X", "importtime", "-c", "import moorepl.frontends.web.tab"]
    assert "markdown_it" not in subprocess.check_output(page, stderr=subprocess.STDOUT, text=True)
    terminal = Terminal(**listing)
    assert "to continue" in terminal.raw and "markdown_it" not in terminal.raw
    terminal.send(".next\r")
    terminal.wait_until(lambda: "markdown_it" in terminal.raw)
    terminal.child.close(force=True)
