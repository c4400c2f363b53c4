import contextlib
import io
from pathlib import Path

import pytest

from moorepl import Session
from moorepl.cli import main
from moorepl.commands import run_command
from moorepl.reading.decoding import read_file
from moorepl.shell.loop import Shell
from moorepl.shell.screen import Screen
from moorepl.tutorial import checking


def check(block, language="moo", text="Text"):
    Path("a.md").write_text(f"{text}\n\n```{language}\n{block}\n```\n")
    with contextlib.redirect_stdout(io.StringIO()) as out:
        return main(["--check", "a.md"]), out.getvalue()


@pytest.mark.parametrize(
    "block",
    [
        "moo> x = 5\nmoo> {x,\n...>  2}\n=> {5,\n    2}",
        "moo> if (1)\n  return 2;\nendif\n=> 2",
        "moo> {}[1]\nE_RANGE: Range error\n  {}[1]\n    ^^^",
        "moo> 1 +\nSyntax error: whatever",
        'moo> notify(player, "hi")\nhi\n=> 1',
        "moo> .dialect toaststunt\nmoo> -7 % 3\n=> 2",
    ],
)
def test_sound(block):
    assert check(block) == (0, "a.md: 1 answer checked\n")


@pytest.mark.parametrize(
    ("block", "expected", "actual"),
    [
        ("moo> 1 + 1\n=> 3", "=> 3", "=> 2"),
        ('moo> "a"\n=> "A"', '=> "A"', '=> "a"'),
        ("moo> 1 / 0\nE_TYPE: Type mismatch", "E_TYPE", "E_DIV"),
        ("moo> 1 / 0\n=> E_DIV", "=> E_DIV", "E_DIV"),
        ("moo> 1 / 0", "no error", "E_DIV"),
        ("moo> if (0) endif\n=> 0", "=> 0", "no result"),
    ],
)
def test_mismatch(block, expected, actual):
    status, out = check(block)
    assert status == 1 and out.startswith("a.md:4: ")
    assert out.endswith(f"\n  expected: {expected}\n  actual:   {actual}\n")


def test_nothing_to_check():
    for status, out in (check("moo> 1\n=> 1", "text"), check("moo> 1")):
        assert status == 1 and "nothing to check" in out


def test_missing_file(capsys):
    assert main(["--check", "gone.md"]) == 2 and "gone.md" in capsys.readouterr().err


def check_case(case, given=2):
    return check(
        f"moo> n = {given}\n=> {given}\nmoo> 8 / n", text=f"## Exercise: Divide\nAlso: {case}"
    )


def test_a_sound_case():
    assert check_case("`n = 4`") == (0, "a.md: 1 answer checked, and 1 further case\n")


@pytest.mark.parametrize(
    ("case", "fault"),
    [
        ("`n = `", "it does not run: Syntax error"),
        ("`n = four`", "it does not run: E_VARNF"),
        ("`m = 4`", "m is not one of the givens"),
        ("`n = 4`, `n = 8`", "it sets a variable twice"),
        ("`n = 0`", "the answer fails on it: E_DIV"),
    ],
)
def test_a_faulty_case(case, fault):
    status, out = check_case(case)
    assert status == 1 and out.startswith("a.md:2: Also: ") and f"\n  {fault}" in out


def test_an_exercise_heading_alone_does_not_make_a_lesson():
    assert check("moo> 1\n=> 1", text="## Exercises\n\nNone.\n\n## Other")[0] == 0


def warnings(text):
    """Each as "line: words". They never change the status."""
    Path("a.md").write_text(text + "\n\n# End\n\n```moo\nmoo> 1\n=> 1\n```\n")
    with contextlib.redirect_stdout(io.StringIO()) as out:
        assert main(["--check", "a.md"]) == 0
    *said, summary = out.getvalue().splitlines()
    assert "checked" in summary
    return [text.removeprefix("a.md:").replace(" warning:", "") for text in said]


def lesson(task="Double `n`.", answer="n * 2", after=""):
    return f"## Exercise\n\n{task}\n\n```moo\nmoo> n = 2\nmoo> {answer}\n```\n\n{after}"


@pytest.mark.parametrize(
    ("task", "number"),
    [
        ("Double it.\n\nAlso: n = 4", 5),
        ('Double it.\nalso: n = "a few words", m = {1}.', 4),
        ("Also: n = 4 and m = 5", 3),
        ("Also: `n = 4`, m = 5", 3),
        ("Double it. Also: `n = 4`", 3),
        ("Double it,\nplease. Also: `n = 4` and `m = 5`.", 4),
        ("Double it. Also: n = -4", 3),
        ("Double it.\nHint: Use `*`. Also: `n = 4`", 4),
        ("Also: `n = 4`\nDouble it.", 3),
        ("Also: `n = 0` (a special case)", 3),
        ("Also try: `n = 4`", 3),
        ("Also `n = 4`", 3),
        ("Also:\n\n```\nn = 4\n```", 3),
        ("Also:\n\n- `n = 4`\n- `n = 0` gives 0", 3),
    ],
)
def test_a_case_that_is_never_tried(task, number):
    (said,) = warnings(lesson(task))
    assert said.startswith(f"{number}: this case is never tried")


@pytest.mark.parametrize(
    "task",
    [
        "Double it.\nAlso: `n = 4`",
        "Also: mind the case.",
        "Also:\n\n- mind the case",
        "Also: `n == 1`.",
        "Also set `m = 1`.",
        "Also: n = 0 is allowed.",
        "See also: `n = 4`",
        "```text\nAlso: n = 4\n```",
    ],
)
def test_other_text_with_also(task):
    assert warnings(lesson(task)) == []


@pytest.mark.parametrize("answer", ["random(n)", "time() + n", "n > 2 ? random(n) | 0"])
def test_a_model_answer_by_chance(answer):
    (said,) = warnings(lesson("Roll.\nAlso: `n = 4`", answer))
    assert said.startswith("8: the model answer uses chance or the clock")


def test_a_model_answer_that_the_judge_would_refuse(monkeypatch):
    monkeypatch.setattr(checking, "why_the_model_answer_fails", lambda goal: "Too slow.")
    assert warnings(lesson()) == ["7: a learner who types the model answer is told: Too slow."]


def test_a_failure_is_counted_before_its_report_is_written():
    class Closed(Screen):
        def say(self, lines):
            raise BrokenPipeError

    Path("a.md").write_text("```moo\nmoo> 1\n=> 2\n```\n")
    shell = Shell(Session(), Closed(), run_command)
    with pytest.raises(BrokenPipeError):
        checking.check(read_file("a.md"), "a.md", shell)
    assert shell.failures == 1


def test_chance_in_a_given_or_an_example_is_sound():
    assert warnings("```moo\nmoo> time()\n```\n" + lesson(answer="n = random(6)\nmoo> n * 2")) == []


def test_closing_text_without_a_heading():
    (said,) = warnings(lesson(after="Hint: Try.\n\nWell done.\n\nGoodbye."))
    assert said.startswith("12: this text is shown inside the task above")


@pytest.mark.parametrize(
    "text",
    [
        lesson(after="## Recap\n\nWell done."),
        lesson(after="Hint: Try.\n\nAlso: `n = 4`"),
        lesson(task="", after="Double `n`."),
    ],
)
def test_other_text_after_an_answer(text):
    assert warnings(text) == []


@pytest.mark.parametrize(
    ("block", "actual", "shown"),
    [
        ('player:tell("Hi")\nHo\n=> 0', '"Hi"', '"Ho"'),
        ("player:tell_lines({1, 2})\n1", '"2"', "no line"),
        ("if (0) player:tell(1); endif\n1", "no line", '"1"'),
        ("player:tell(1); 1 / 0\n2\nE_DIV: Division by zero", '"1"', '"2"'),
    ],
)
def test_printed_lines_that_differ(block, actual, shown):
    said = f"2: this prints {actual} where the transcript has {shown}"
    assert warnings(f"```moo\nmoo> {block}\n```") == [said]


@pytest.mark.parametrize(
    "block",
    [
        'player:tell("Hi")\n=> 0',
        'player:tell("Hi ", chr(7))\nHi ~07 \n\n// a comment',
        "player:tell_lines({1, 2, 3})\n1\n...",
        "if (x = 1) endif\nnote: anything\n      at all",
        "r = random(99999)\nmoo> player:tell(r)\n0\nmoo> player:tell(time())\n0",
        "x = 1\nmoo> .vars\nanything",
        ".tutorial 1\nmoo> rows * 7\nNot yet.",
    ],
)
def test_other_lines_under_an_input(block):
    assert warnings(f"```moo\nmoo> {block}\n```") == []
