"""How a teacher's Markdown is read. A form with one meaning works; one with two gets a warning."""

import contextlib
import io
from pathlib import Path

import pytest

from moorepl.cli import main
from moorepl.markdown.rendering import rendered
from moorepl.markup import text_of
from moorepl.tutorial.loading import read_lesson
from tests.running import piped

TASK = "Double `n`."
BLOCK = "```moo\nmoo> n = 21\nmoo> n * 2\n=> 42\n```"
GIVEN = "```moo\nmoo> n = 21\n```"
ANSWER = "```moo\nmoo> n * 2\n=> 42\n```"
OTHER_ANSWER = "```moo\nmoo> n + n\n=> 42\n```"
EXAMPLE = "```moo\nmoo> 3 * 4\n=> 12\n```"
EXERCISE = f"## Exercise\n\n{TASK}\n\n{BLOCK}"


def read(*paragraphs):
    Path("a.md").write_text("\n\n".join(paragraphs) + "\n", encoding="utf-8")
    return read_lesson("a.md", "a")


def shown(blocks):
    return "\n".join(text_of(row) for row in rendered(blocks, 79)[1:])


def checked():
    """The exit status, standard output and standard error of --check."""
    out, err = io.StringIO(), io.StringIO()
    with contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        return main(["--check", "a.md"]), out.getvalue(), err.getvalue()


def prefixed(prefix, text):
    return "\n".join(prefix + row for row in text.split("\n"))


def doubling(*paragraphs, task=TASK):
    """Return the lesson's one exercise, once it is seen to work for --check and for a learner."""
    (exercise,) = read(*paragraphs).exercises
    assert (exercise.setup, exercise.answer) == (["n = 21"], "n * 2")
    assert shown(exercise.task) == task
    status, out, _ = checked()
    assert status == 0 and "warning" not in out
    before, _, after = piped(".tutorial a.md", "n + n").partition("Right.")
    assert "n * 2" not in before and "the end of this lesson" in after
    return exercise


@pytest.mark.parametrize(
    "heading",
    [
        "## **Exercise 1**",
        "## _Exercise 1_",
        "## 1. Exercise",
        "## 2.3) Exercise",
        "## 💻 Exercise",
        "## 👩‍💻 Exercise 1.2 ##",
        "## :computer: Exercise #1:",
        "## :material-pencil: Exercise 8-1 {#twice}",
        "## EXERCISE A",
        "## Exercise one.",
        "## Exercises",
        "Exercise 1\n----------",
        "Exercise\n========",
        "  ## Exercise",
        "      ## Exercise",
        "Some text.\n    ## Exercise",
        "## Exercises\n\nTry these.\n\n### Exercise 1",
        f"## Exercises\n\n{EXAMPLE}\n\n### Exercise 1",
        "## Exercises\n\n## Exercise 1",
    ],
)
def test_an_exercises_heading(heading):
    doubling("# Title", heading, TASK, BLOCK)


@pytest.mark.parametrize("heading", ["Exercise 1: Double n", "Exercise - Double n"])
def test_a_heading_may_be_the_whole_task(heading):
    doubling(f"## {heading}", BLOCK, task="Double n")


def test_a_title_comes_before_the_task():
    doubling("## Exercise 2: Twice", TASK, BLOCK, task=f"Twice\n\n{TASK}")


@pytest.mark.parametrize(
    "ending",
    [
        f"### Solution\n\n{BLOCK}",
        f"## Solution\n\n{BLOCK}",
        f"{GIVEN}\n\n### Model answer\n\nWe use n * 2.\n\n{ANSWER}\n\nSo n * 2 works.",
        f"**Solution.** Use n * 2.\n\n{BLOCK}",
        f"### Solutions\n\n#### The code\n\n{BLOCK}\n\n#### Why\n\nAs n * 2 is twice n.",
        f"**Solution:**\n\n{BLOCK}",
        f"<details>\n<summary>Show the answer</summary>\n{BLOCK}\n</details>",
        f"::: solution\n{BLOCK}\n:::",
        prefixed("> ", f"### Solution\n{BLOCK}"),
        f"{GIVEN}\n\n{ANSWER}",
        f"---\n\n{BLOCK}\n\n---",
        prefixed("    ", BLOCK),
        BLOCK.replace("```", "~~~"),
        BLOCK.replace("=> 42", "=> 42\nmoo>"),
        BLOCK.replace("=> 42", "=> 42\nmoo> "),
        BLOCK.replace("=> 42", "=> 42\nmoo> .quit"),
        BLOCK.replace("=> 42", "=> 42\nmoo> .vars\nmoo> quit"),
        BLOCK.replace("=> 42", "# exercise 1\n=> 42"),
        f"{BLOCK}\n\n```moo\nn * 2\n```",
    ],
)
def test_where_the_answer_stands(ending):
    doubling("## Exercise", TASK, ending)


@pytest.mark.parametrize("line", ["\n---\n", "\n    "])
def test_a_fence_or_a_rule_straight_under_the_task(line):
    doubling("## Exercise", TASK + line + BLOCK)


def test_the_words_under_a_solution_are_shown_when_the_exercise_is_over():
    lesson = read("## Exercise", TASK, "### Solution", BLOCK, "Twice is times 2.")
    assert shown(lesson.ending) == "Twice is times 2."


@pytest.mark.parametrize(
    ("written", "hints"),
    [
        ("**Hint:** Use `*`.", ["Hint: Use `*`."]),
        ("**Hint**: Use `*`.", ["Hint: Use `*`."]),
        ("💡 *Hint: Use `*`.*", ["Hint: Use `*`."]),
        ("Hint 1: Add.\nHint 2: Multiply.", ["Hint: Add.", "Hint: Multiply."]),
        ("- Hint: Add.\n- Hint: Multiply.", ["Hint: Add.", "Hint: Multiply."]),
        ("Hints:\n\n1. Add.\n2. Multiply.", ["Hint: Add.", "Hint: Multiply."]),
        ("Hint:\n- Add.\n- Multiply.", ["Hint:\n\n- Add.\n- Multiply."]),
        ("Hint: Try\n\n```text\nn * ?\n```", ["Hint: Try\n\n  n * ?"]),
        (f"Hint: Like this:\n\n{EXAMPLE}", ["Hint: Like this:\n\n  moo> 3 * 4\n  => 12"]),
        ("[Hint: Add.]", ["Hint: Add."]),
        ("Hint:\n\nAdd.", ["Hint: Add."]),
        ("> Hint: Add.\n>\n> Or not.", ["Hint: Add.\n\nOr not."]),
        ("### Hint\n\nAdd.", ["Hint: Add."]),
        (f"### Hint\n\n{EXAMPLE}", ["Hint:\n\n  moo> 3 * 4\n  => 12"]),
        ("<details><summary><b>A hint</b></summary>Add.</details>", ["Hint: Add."]),
    ],
)
@pytest.mark.parametrize("order", [1, -1])
def test_hints(written, hints, order):
    exercise = doubling("## Exercise", TASK, *[written, BLOCK][::order])
    assert [shown(hint) for hint in exercise.hints] == hints
    assert hints[0] in piped(".tutorial a.md", ".hint")


@pytest.mark.parametrize(
    "written",
    [
        "Also: `n = 4`\nAlso: `n = 0`",
        "Also:\n\n- `n = 4`\n- `n = 0`",
        "**Also:**\n1. `n = 4`\n2. `n = 0`",
        "- Also: `n = 4`\n- Also: `n = 0`",
        "Also: ``n = 4``\n\n**Also:** `` n = 0; ``.",
        "### Also\n\n* `n = 4`\n* `n = 0`",
    ],
)
def test_cases(written):
    exercise = doubling("## Exercise", TASK, written, BLOCK)
    assert list(exercise.cases.values()) == [["n = 4"], ["n = 0"]]
    assert "Not yet." in piped(".tutorial a.md", "n + 21")


def test_a_label_straight_under_a_table():
    (exercise,) = read("## Exercise", "| a |\n| - |\n| 1 |\nAlso: `n = 4`", BLOCK).exercises
    assert list(exercise.cases.values()) == [["n = 4"]]


def test_an_exercise_in_a_quotation_ends_with_it():
    doubling(prefixed("> ", EXERCISE), "Other text.", EXAMPLE)


def test_an_exercise_in_a_quotation_is_checked():
    read(prefixed("> ", EXERCISE.replace("42", "41")))
    assert checked()[:2] == (1, "a.md:7: n * 2\n  expected: => 41\n  actual:   => 42\n")


def test_an_exercise_in_a_comment_is_gone():
    exercise = doubling(f"<!--\n{EXERCISE.replace('42', '41')}\n-->", EXERCISE)
    assert exercise.reading == []


@pytest.mark.parametrize(
    ("start", "title", "text"),
    [
        ("# A `b` **c**", "A b c", ""),
        ("---\ntitle: 'Two: twice'\nlevel: 1\n---", "Two: twice", ""),
        ("---\nlayout: page\n---\n# Twice", "Twice", ""),
        ("# One\n\n# Two", "One", "Two"),
        ("## #0 and objects", "a.md", "#0 and objects"),
    ],
)
def test_the_title(start, title, text):
    lesson = read(start, EXERCISE)
    assert (lesson.title, shown(lesson.exercises[0].reading)) == (title, text)


@pytest.mark.parametrize(
    ("paragraphs", "line", "words", "answers"),
    [
        ([EXERCISE, "Another way:", OTHER_ANSWER], 11, "the one on line 7", ["n * 2"]),
        (["## Exercise: Set `n`", GIVEN, "Or:", GIVEN], 7, "the one on line 4", ["n = 21"]),
        (["## Exercise: Set", "```moo\nmoo> x = 5\nmoo> x\n```"], 4, "as a given", ["x"]),
        ([EXERCISE, "You could add.", OTHER_ANSWER], 7, "as a given", ["n + n"]),
        ([EXERCISE.replace("=> 42", "moo> n + n")], 7, "as a given", ["n + n"]),
        ([EXERCISE.replace("n * 2", "m = n * 2\nmoo> m")], 7, "as a given", ["m"]),
        ([EXERCISE, "### Solution", OTHER_ANSWER], 11, "the one on line 7", ["n * 2"]),
        (["## Task 1", TASK, "Hint: Add.", BLOCK], 1, "## Exercise 1", []),
        (["## Bonus exercise", TASK, BLOCK], 1, "## Exercise 1", []),
        (["**Exercise 1.** Double it.", BLOCK], 1, "## Exercise 1", []),
        (["##Exercise", TASK, BLOCK], 1, "## Exercise 1", []),
        (["## Twice", TASK, "Hint: Add.", BLOCK], 5, "outside any exercise", []),
        (["## Exercise", "Think.", EXERCISE], 1, "no model answer", ["n * 2"]),
        (["## Exercise", "```moo\nn * 2\n```", EXERCISE], 1, "no model answer", ["n * 2"]),
        (["## Exercise", BLOCK], 1, "no task", ["n * 2"]),
        (["## Exercise", TASK, "### More", EXAMPLE], 5, "call it Solution", ["3 * 4"]),
        (["## Exercise", f"{TASK} (Hint: add.)", BLOCK], 3, "hint is shown", ["n * 2"]),
        (["## Exercise", TASK, "Answer: add.", BLOCK], 5, "answer is shown", ["n * 2"]),
        ([EXAMPLE.removesuffix("```"), EXERCISE], 1, "not closed", ["n * 2"]),
        (["```text\nsome", EXERCISE], 1, "not closed", ["n * 2"]),
        ([EXERCISE.removesuffix("```"), EXERCISE], 5, "not closed", ["n * 2", "n * 2"]),
        ([EXERCISE, "<!-- later", EXERCISE], 11, "hides the rest", ["n * 2"]),
        (["Text <!--", EXERCISE, "## -->"], 1, "comment is shown", ["n * 2"]),
        (["```\nmoo> 1\n```", EXERCISE], 2, "never run", ["n * 2"]),
        (["<b>Bold</b>", EXERCISE], 1, "shown as you typed it", ["n * 2"]),
        (["| a |\n| - |\n| `x || y` |", EXERCISE], 1, "cuts some code", ["n * 2"]),
        (["```moo\nmoo> .load x\n```", EXERCISE], 2, "loads no file", ["n * 2"]),
        ([EXERCISE.replace("n * 2\n=> 42", "if (0) endif")], 7, "prints nothing", ["if (0) endif"]),
    ],
)
def test_a_doubt_gets_a_warning_and_the_lesson_opens(paragraphs, line, words, answers):
    assert [exercise.answer for exercise in read(*paragraphs).exercises] == answers
    status, out, _ = checked()
    assert status == 0 and out.startswith(f"a.md:{line}: warning: ")
    assert words in out.split("\n")[0]
    assert "the end of this lesson" in piped(".tutorial a.md", *answers)


def test_the_check_says_what_it_understood():
    block = "```moo\nmoo> a = 1\nmoo> b = 2\nmoo> if (a)\n...>   return b;\n...> endif\n=> 2\n```"
    read("# Twice", EXERCISE, "## Exercise: Choose", "Hint: If.", "Also: `a = 0`", block)
    assert checked() == (
        0,
        "a.md: 2 answers checked, and 1 further case\n",
        'a.md: the lesson "Twice" has 2 exercises\n'
        "a.md:3: exercise 1 has 1 given, 0 further cases and 0 hints\n"
        "  model answer: n * 2\n"
        "a.md:13: exercise 2 has 2 givens, 1 further case and 1 hint\n"
        "  model answer: if (a)\n"
        "                  return b;\n"
        "                endif\n",
    )


def test_a_lesson_may_only_print():
    read("## Exercise", "Greet.", '```moo\nmoo> player:tell("Hi")\nHi\n```')
    assert checked()[:2] == (0, "a.md: 1 answer checked\n")


def test_a_model_answer_must_print_what_the_lesson_says():
    read("## Exercise", "Greet.", '```moo\nmoo> player:tell("Hi")\nHo\n```')
    status, out, _ = checked()
    assert status == 1 and 'this prints "Hi" where the transcript has "Ho"' in out


def test_the_check_fails_where_the_tutor_could_not_go_on():
    read("## Exercise", "Break it.", "```moo\nmoo> 1 +\nSyntax error: no\n```")
    status, out, _ = checked()
    assert status == 1 and "the answer does not run" in out
    assert "the answer does not run" in piped(".tutorial a.md")


def test_a_lesson_touches_no_file_in_the_check_or_the_tutor():
    Path("n.moo").write_text("n = 21;")
    commands = "moo> .load n.moo\nmoo> .save b.moo\nmoo> .dialect lambdamoo --keep"
    read(f"```moo\n{commands}\n```", "## Exercise", TASK, ANSWER)
    status, out, _ = checked()
    assert status == 1 and "E_VARNF" in out
    piped(".tutorial a.md")
    assert not Path("b.moo").exists() and not list(Path().rglob("settings.json"))
