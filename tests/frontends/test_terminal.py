"""The installed shell in a real pseudo-terminal."""

import json
import re
from pathlib import Path

import pytest

from tests.running import command

UP, RIGHT, ALT_ENTER, ESCAPE = "\x1b[A", "\x1b[C", "\x1b\r", "\x1b"
CTRL_C, CTRL_D, CTRL_E, CTRL_R, CTRL_U = "\x03", "\x04", "\x05", "\x12", "\x15"


def paste(text):
    return f"\x1b[200~{text}\x1b[201~"


def results(shell):
    return [line[3:] for line in shell.lines if line.startswith("=> ")]


def wait_for_input(shell, *lines):
    shell.wait_until(lambda: shell.lines[-len(lines) :] == list(lines))


def cancel(shell):
    shell.send(CTRL_C)
    wait_for_input(shell, "moo>")
    shell.clear()


def script(name, code):
    path = Path(name).absolute()
    path.write_text(f"#!/bin/sh\n{code}\n")
    path.chmod(0o755)
    return str(path)


def history():
    lines = Path("state/moorepl/history.jsonl").read_text().splitlines()
    return [json.loads(line) for line in lines]


def test_the_main_job(start):
    shell = start()
    assert shell.lines[0].endswith("(manual dialect). Type .help, or .tutorial to learn MOO.")
    shell.enter("13 + (x = 17)", "=> 30")
    shell.enter("{X, typeof(x) == int}", "=> {17, 1}")
    shell.enter("{}[1]", "E_RANGE")
    shell.enter("x", "=> 17")
    shell.send('tostr(45, "text")', '"text")')
    colours = [shell.cell(text).fg for text in ("tostr", "45,", '"text")')]
    assert len({*colours, "default"}) == 4 and shell.cell("30").fg == colours[1]
    assert not re.search(r"\[[\d;]*[34]8;[25];", shell.raw)  # only the terminal's own colours
    shell.enter("", '=> "45text"')
    shell.send(CTRL_D)
    assert shell.exit_status() == 0


def test_preview(start):
    shell = start("--seconds", "0")
    shell.enter("x = 40", "=> 40")
    shell.preview("x = x + 2", "=> 42")
    assert shell.cell("=> 42").fg == "brightblack"
    shell.send(CTRL_C)
    shell.enter("{x, _}", "=> {40, 40}")
    assert "42" not in "".join(shell.rows)
    shell.preview('notify(player, "a" + "b"); s = "c"; for i in [1..9] s = s + s; endfor s', "=> ")
    assert shell.footer[0] == '=> "' + "c" * 72 + "..." and "ab" not in shell.rows
    cancel(shell)
    doubling = 's = "a"; while (1) s = s + s; endwhile'
    for code in ("1 / 0", "{1, -2}", "random(9) + 1", "while (1) endwhile", doubling):
        shell.preview("x + 1", "=> 41")
        shell.send(CTRL_U + code)
        shell.wait_until(lambda code=code: shell.rows[-3:] == [f"moo> {code}", "", "[manual]"])
        shell.send(CTRL_U)
    # tmux copies the screen to its scrollback when it is erased from the first cell.
    assert shell.raw.count("\x1b[J") == shell.raw.count("\x1b[C\x1b[J") > 0


def test_blocks(start):
    shell = start()
    shell.enter(f"total = 10{ALT_ENTER}- 3", "=> 7")
    shell.enter(UP, "=> 7\nmoo> total = 10\n...> - 3\n=> 7")
    shell.clear()
    shell.enter("if (1)\rreturn {1 +\r2};\rendif", "=> {3}")
    typed = ["moo> if (1)", "...>   return {1 +", "...>     2};", "...> endif"]
    assert shell.lines[:4] == typed
    shell.enter('"open', "no closing")
    shell.send("while (0)\r" + CTRL_D)
    assert shell.exit_status() == 0

    shell = start()
    shell.send(UP, "while (0)")
    shell.send(UP, '"open')
    shell.send(UP, "endif")
    wait_for_input(shell, *typed)
    shell.send(UP * 3 + CTRL_E + "\rreturn 4;")  # Enter on a line that is not the last opens one
    shell.wait_until(lambda: shell.rows[1:6] == [typed[0], "...>   return 4;", *typed[1:]])
    assert not results(shell)


@pytest.mark.parametrize("arguments", [(), ("--plain",)])
def test_ways_out_of_an_open_block(start, arguments):
    shell = start("--seconds", "0", *arguments)
    shell.enter("MyList = 7", "=> 7")
    shell.send("x = {8,\r", "...>")
    shell.send(".vars\r", "MyList  INT")
    wait_for_input(shell, "...>")
    shell.enter("9}", "=> {8, 9}")

    shell.send("if (x)\r")
    wait_for_input(shell, "moo> if (x)", "...>")
    shell.send("\r")
    wait_for_input(shell, "...>", "...>")
    shell.enter("", "Syntax error: expected a statement")
    pasted = "if (x)\n\n\nreturn 5;\nendif\n"
    shell.send(pasted if arguments else paste(pasted), "=> 5")
    wait_for_input(shell, "=> 5", "moo>")

    shell.send("mylist = {8,\r")
    wait_for_input(shell, "moo> mylist = {8,", "...>")
    shell.send(CTRL_C)
    wait_for_input(shell, "moo>")
    shell.send('notify(player, "run" + "ning"); while (1) endwhile\r', "running")
    shell.send(CTRL_C, "interrupted")
    wait_for_input(shell, "moo>")
    shell.enter("mylist + 2", "=> 9")

    shell.enter("strsub?", "strsub(subject, what, with")
    shell.enter(".tutorial 1", "Exercise 1")
    shell.send("{1,\r")
    wait_for_input(shell, "moo> {1,", "...>")
    shell.send(".hint\r", "Hint")
    wait_for_input(shell, "...>")
    shell.send(".quit\r")
    assert shell.exit_status() == 0


def test_pastes(start):
    shell = start()
    for text, expected in [
        ("x = 5;\r\ny = 6;\r\nreturn x * y;", ["30"]),
        ("moo> x = 5\n=> 5\nmoo> x + 1\n=> 6", ["5", "6"]),
        ("@program #1:t\nx = 1;\nreturn x + 1;\n.", ["2"]),
        ("x = 5\n-7 / 7", ["5", "-1"]),
    ]:
        shell.enter(paste(text), f"\n=> {expected[-1]}\nmoo>")
        assert results(shell) == expected
        shell.clear()
    assert history()[-2:] == ["x = 5", "-7 / 7"]  # recalled together, they would be one input
    shell.send(paste('6 *\tlength("\t")\n'))  # it ends its line, and so runs
    wait_for_input(shell, 'moo> 6 * length("    ")', "=> 6", "moo>")


def test_completion_signature_and_brackets(start):
    shell = start()
    shell.enter('MyMap = ["colour" -> "a `red` one", "size" -> 2]', "=> [")
    shell.send("mym\t[\t", 'STR "a `red` one"')
    shell.send("s\t")
    wait_for_input(shell, 'moo> MyMap["size"]')
    shell.send(CTRL_U + "append\t", "moo> listappend")
    cancel(shell)
    shell.send("STRS\t", "moo> strsub")
    shell.send('("a", ')
    shell.wait_until(lambda: "strsub(subject, what, with [, case_matters])" in shell.footer)
    shell.wait_until(lambda: shell.cell("what").underscore and not shell.cell("subject").underscore)
    shell.send("{1}")
    shell.wait_until(lambda: "{1}" in shell.lines[0] and shell.cell("{").reverse)
    shell.send(", to\t", "Convert a value to a float.")


def test_suggestions_and_searches(start):
    shell = start("--no-preview", VISUAL=script("editor", 'echo "6 * 7" > "$1"'))
    shell.enter("123 + 456", "=> 579")
    shell.send("12")
    wait_for_input(shell, "moo> 123 + 456")
    shell.send(RIGHT + " + 1")
    shell.wait_until(lambda: shell.rows[-3:] == ["moo> 123 + 456 + 1", "", "[manual]"])
    shell.enter("", "=> 580")
    assert shell.raw.count("580") == 1
    shell.enter("herd = {7, 8}", "=> {7, 8}")
    shell.send("herd[-1]\r", "try: herd[$]")
    wait_for_input(shell, "moo> herd[$]")
    shell.wait_until(lambda: shell.cell("herd[$]").fg == "brightblack")
    shell.enter(RIGHT, "=> 8")
    shell.send(CTRL_R + "+ 1\r")
    wait_for_input(shell, "moo> 123 + 456 + 1")
    cancel(shell)
    shell.enter("12" + UP + UP, "=> 579")
    shell.send("\x18\x05", "=> 42")


def test_status_and_the_kept_dialect(start):
    shell = start("--vi", columns=40)
    shell.wait_until(lambda: shell.footer == ["[manual] [insert]"])
    shell.send(f"123{ESCAPE}0x", "[manual] [normal]")
    shell.enter("", "=> 23")
    shell.enter(".dialect toaststunt --keep", "will start in")
    shell.enter(".tutorial 1", "Exercise 1")
    shell.wait_until(lambda: re.fullmatch(r"\[\w+\] \[insert\] \[Val.* 1/\d\]", shell.rows[-1]))
    assert "".join(shell.rows).count("[insert]") == 1

    shell = start()
    shell.wait_until(lambda: shell.footer == ["[toaststunt]"])
    shell.enter("try NoSuch; except e (ANY) return e[2]; endtry", '"Variable not found: NoSuch"')
    assert command("-e", "$maxint")[1] == "2147483647\n"


def test_forty_columns(start):
    shell = start(TERM="xterm-256color", rows=70)
    shell.clear()
    code = 'strsub("the quick brown fox jumps over a dog", "quick", "slow", '
    shell.send(code, "case_matters])")
    shell.narrow(40)
    shell.wait_until(lambda: shell.footer == ["strsub(..., case_matters])", "[manual]"])
    assert shell.lines == ["moo> " + code[:35], "     " + code[35:].rstrip()]
    cancel(shell)
    shell.enter("l = {}; for i in [1..30] l = {@l, i}; endfor l", "30}")
    shown = shell.lines[2:-1]
    assert len(shown) > 2 and " ".join(" ".join(shown).split()[1:]) == str(set(range(1, 31)))

    shell.clear()
    shell.enter('{10, 20, 30, 40, 50, 60, 70, 80, 90, 100, 110}[77] + length("abcdef")', "E_RANGE")
    carets = next(place for place, line in enumerate(shell.lines) if "^" in line)
    column = shell.lines[carets].index("^^^^")
    assert shell.lines[carets - 1][column:].startswith("[77]")

    for asked, word in [
        (".help", ".tutorial"),
        (".help lists", "listappend"),
        ('.compare {-7 % 3, "a string that is much too long for one line"}', "lambdamoo"),
    ]:
        shell.clear()
        shell.enter(asked, word)
        answer = shell.lines[2:]
        assert max(map(len, answer)) < 40  # so the terminal has broken no word


def test_a_long_result_fits_and_can_be_paged(start):
    shell = start(rows=12, PAGER=script("my pager", 'cat > "$1"').join("''") + " $HOME;x")
    code = "l = {}; for i in [1..900] l = {@l, i}; endfor l"
    shell.enter(code, "more items not shown; see .page")
    shell.wait_until(lambda: shell.footer and f"moo> {code}" in shell.rows)
    shell.enter(".page", "moo> .page\nmoo>")
    paged = Path("$HOME;x").read_text()  # no shell has read the command
    assert paged.split() == ["=>", *str(set(range(1, 901))).split()]
    script("my pager", "exit 3")
    shell.enter("{1, 2}", "=> {1, 2}")
    shell.enter(".page", "3\n=> {1, 2}")
    Path("my pager").unlink()
    shell.enter("{3}", "=> {3}")
    shell.enter(".page", "directory\n=> {3}")


@pytest.mark.parametrize(("arguments", "term"), [(("--plain",), "xterm"), ((), "dumb")])
def test_plain_mode(start, arguments, term):
    shell = start(*arguments, TERM=term)
    shell.enter("{1,\r2}[3]", "at `[3]` in `2}[3]`")
    shell.enter("n = 20", "=> 20")
    shell.enter("n = n + 1", "=> 21")
    assert "\x1b" not in shell.raw
    shell.enter(UP, "=> 22")  # libedit moves the cursor with an escape code to recall a line
    after_recall = len(shell.raw)
    assert results(shell) == ["20", "21", "22"] and shell.raw.count("=> 22") == 1
    shell.send("{1,\r")
    wait_for_input(shell, "moo> {1,", "...>")
    shell.send(CTRL_D)
    assert shell.exit_status() == 0 and "\x1b" not in shell.raw[after_recall:]
    assert "^" not in shell.raw.replace("^D", "")  # no carets; libedit echoes Ctrl-D


def test_plain_mode_when_the_console_cannot_be_opened(start):
    Path("sitecustomize.py").write_text(
        "import prompt_toolkit.output.defaults as o\n"
        "def no(): raise OSError\no.create_output = no\n"
    )
    shell = start(PYTHONPATH=str(Path.cwd()))
    shell.enter("1 + 2", "=> 3")
    assert "\x1b" not in shell.raw


def test_no_color_and_a_home_that_cannot_be_written(start):
    Path("file").touch()
    shell = start(NO_COLOR="1", XDG_STATE_HOME=str(Path("file").absolute()))
    shell.enter("1 + 2", "=> 3")
    shell.enter('tostr(1, "a") + 1', "hint:")
    assert "".join(shell.lines).count("note: ") == 1
    cells = [cell for row in shell.screen.buffer.values() for cell in row.values()]
    assert {cell.fg for cell in cells} == {"default"}


def test_skip_drops_a_half_typed_block_in_plain_mode(start):
    shell = start("--plain")
    shell.enter(".tutorial 1", "Exercise 1")
    shell.send("if (1)\r", "...>")
    shell.enter(".skip", "Exercise 2")
    shell.enter("6 * 7", "=> 42")
