from pathlib import Path

import pytest

from tests.running import command, piped

FILES = Path(__file__).with_name("files")
DUMP, SCRIPT, OBJDEF = (str(FILES / f"{name}.moo") for name in ("dump", "script", "objdef"))
ODD = """\
A README with ( brackets and an if.
@create $feature called "Big Bell"
@verb "Big Bell":ri*ng,toll* any any any
@program "Big Bell":ri*ng
return {1, verb, @args};
.
@notedit bell
if in doubt ( /*
@program $horn:ring
return {2,
.
@PROG $horn:blow
if (1) return 3; endif .
@program $horn:blow
return 4
.
"""


def lines_of(path):
    return Path(path).read_text().splitlines()


def test_a_dump_is_compiled_and_not_run():
    status, out, err = command(DUMP)
    *verbs, advice = out.splitlines()
    assert (status, err) == (0, "") and "--verb" in advice and piped(f".load {DUMP}") == out
    assert [line.split() for line in verbs] == [
        [f"#412:{name}", "ok"] for name in ("double", "kind", "look_self")
    ]


def test_a_faulty_verb_is_placed_in_the_file():
    status, out, _ = command(SCRIPT)
    assert status == 1 and out.startswith(f"bell:ring   {SCRIPT}:9:1: Syntax error")
    assert "\nbell:count  ok\n" in out


def test_prose_and_faults_stay_out_of_other_verbs():
    Path("odd.moo").write_text(ODD)
    verdicts = [line for line in piped(".load odd.moo").splitlines() if not line.startswith(" ")]
    assert [line[15:].partition(": ")[0] for line in verdicts[:4]] == [
        "ok",
        "odd.moo:10:11",
        "ok",
        "odd.moo:15:9",  # a server needs the last ; too
    ]


@pytest.mark.parametrize(
    ("flags", "shown"),
    [
        ("--verb TOLLS", '{1, "TOLLS"}'),
        ("""--args '{"it's", 2}' --verb ri""", """{1, "ri", "it's", 2}"""),
        ('--verb "Big Bell:ring" --args {1, {2}}', '{1, "ring", 1, {2}}'),
        ("--verb blow", "4"),
        ("--verb r", "has no verb r; choose Big Bell:ring, $horn:ring"),
        ("--verb ring", "several objects with a verb ring"),
        ("--verb ri --args 5", "--args needs a list"),
        ("--verb", "is written `.load FILE [--verb NAME]"),
    ],
)
def test_loading_one_verb(flags, shown):
    Path("odd.moo").write_text(ODD)
    said = piped(f".load odd.moo {flags}", "{verb, args}")
    assert shown in said and said.endswith('\n{"", {}}\n')


def test_the_flags():
    assert command(DUMP, "--verb", "double", "--args", "{21}") == (0, "42\n", "")
    assert (
        command("--verb", "sort_of", stdin=Path(DUMP).read_text())[1] == '{"sort_of", 1, "unset"}\n'
    )
    assert command("-e", "args[2]", "--args", '{21, "a"}') == (0, '"a"\n', "")
    status, out, err = command(DUMP, "--verb", "sortof")
    assert (status, out) == (2, "") and "no verb sortof" in err


def test_a_piped_dump():
    status, out, err = command(stdin=Path(DUMP).read_text() + ";1 + 1\n")
    assert (status, out) == (1, '{"kind", 1, "unset"}\n2\n')
    headings = [line for line in err.splitlines() if not line.startswith(" ")]
    assert [line.split(":")[1] for line in headings[1:]] == ["double", "look_self"]
    assert headings[0] == "note: this is a dump, so the lines outside its verbs are skipped"


def test_a_verb_sees_the_users_variables_but_not_another_verbs():
    shown = piped("args = {21}", *lines_of(DUMP), ".vars")
    assert '\n42\n{"kind", 1, "unset"}\n' in shown and shown.endswith("\nargs  LIST   {21}\n")


def test_a_scripts_remarks_are_skipped_and_later_code_is_not():
    _, shown = piped(*lines_of(SCRIPT), "6 * 7").split("note: this is a dump")
    assert shown.count("Syntax error") == 1 and shown.endswith("\n0\n42\n")


def test_one_verb_keeps_its_variables():
    assert piped("@program a:b", "x = verb;", ".", "x") == '"b"\n"b"\n'


@pytest.mark.parametrize("line", ["@create $thing named bell", "@verb a:b tnt", "@who"])
def test_a_server_command_is_named(line):
    status, _, err = command("-e", line)
    assert status == 1 and f"{line.split()[0]} is a server command" in err


def test_one_server_command_beside_code_makes_no_dump_of_a_pipe():
    shown = piped("@create $thing", ";1 + 1", "2 + 2")
    assert "server command" in shown and shown.endswith("\n2\n4\n")


def test_what_only_looks_like_a_dump_still_runs():
    Path("a.moo").write_text(
        "list = {1};\n/*\n@create $thing\n*/\nreturn {\n@list\n,\n@list in {} ? {} | {2}};"
    )
    assert command("a.moo") == (0, "{1, 2}\n", "")


def test_a_comment_in_a_verb_starts_no_other():
    assert piped("@program a:b", "/*", "@program a:b installs this", "*/ return 1;", ".") == "1\n"


def test_objdef_gets_one_message():
    for shown in (piped(f".load {OBJDEF}"), piped(*lines_of(OBJDEF))):
        assert shown.count("error") == 1 and "mooR's objdef format" in shown
