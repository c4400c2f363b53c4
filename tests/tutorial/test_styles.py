"""Lessons in the styles of public courses work as meant, or a warning says why not.

The files in styles/, and what each one means, are model-written from docs/teaching.md alone.
"""

from pathlib import Path

import pytest

from moorepl.cli import main
from moorepl.tutorial.loading import read_lesson
from tests.running import piped

FOLDER = Path(__file__).parent / "styles"
# For each exercise that opens: its hints, its further cases, a wrong answer and a right one.
EXERCISES = {
    "quotations": [
        (1, 1, "weight_g = weight_kg * 100", "weight_g = 1000 * weight_kg;"),
        (0, 1, "left = right; right = left;", "{left, right} = {right, left}"),
    ],
    "panels": [
        (1, 1, "first + last", 'tostr(first, " ", last)'),
        (2, 1, "word[5]", "word[length(word)]"),
    ],
    "subheadings": [
        (
            2,
            2,
            "remainder = cookies / campers",
            "remainder = cookies - cookies / campers * campers",
        ),
        (2, 2, "num % 2", "num % 2 ? 0 | 1"),
    ],
    "numbered": [(2, 1, "elapsed - 40", "-elapsed + 40"), (2, 1, "layers + 3", "layers + layers")],
    "emoji": [
        (1, 2, "coins > price", "!(coins < price)"),
        (
            1,
            1,
            'player:tell("Still standing!")',
            'player:tell(health > 0 ? "Still standing!" | "Game over")',
        ),
    ],
    "book": [(1, 1, "{@v, item}", "v = listappend(v, item)"), (0, 0, "E_TYPE", "e_range")],
    "folds": [
        (
            1,
            1,
            'for i in [1..count] player:tell(i); player:tell("Blast off!"); endfor',
            "k = 1; while (k <= count) player:tell(k); k = k + 1; endwhile"
            ' player:tell("Blast off!");',
        )
    ],
    "boxes": [
        (0, 1, 'player:tell("Welcome, Wren!")', 'player:tell("Welcome, " + name + "!")'),
        (1, 1, 'strsub(desc, "bright", "dark")', 'strsub(desc, "dark", "bright", 1)'),
    ],
    "handout": [(0, 0, "{7, 8}", "{6,7}"), (1, 1, "L[2..4]", "listdelete(L, 1)")],
    "wiki": [(1, 1, "bag[$]", "n = length(bag); return n;")],
}
# What does not work as meant: the start of its line, and words of the warning about that line.
SLIPS = [
    ("numbered", "Hint: You can reuse", "## Exercise heading"),
    ("book", '<span class="caption">Listing 8-2', "shown inside the task"),
    ("folds", "moo> for p in", "write the whole answer as one input"),
    ("boxes", '??? tip "Hint"', "not Markdown"),
    ("handout", "Problem 3", "not an exercise"),
    ("wiki", "HINT - same", "## Exercise heading"),
    ("wiki", "**Exercise 3**", "not an exercise"),
]


@pytest.mark.parametrize("name", EXERCISES)
def test_the_exercises_work(name):
    path = str(FOLDER / f"{name}.md")
    assert main(["--check", path]) == 0
    exercises, typed = read_lesson(path, name).exercises, []
    for index, (hints, cases, wrong, right) in enumerate(EXERCISES[name]):
        assert (len(exercises[index].hints), len(exercises[index].cases)) == (hints, cases)
        for answer, passed in [(wrong, index), (right, index + 1)]:
            shown = piped(".tutorial reset", f".tutorial {path}", *typed, answer)
            assert shown.count("Right.") == passed
        typed.append(right)


@pytest.mark.parametrize(("name", "start", "words"), SLIPS)
def test_a_slip_gets_a_warning(capsys, name, start, words):
    path = FOLDER / f"{name}.md"
    rows = path.read_text(encoding="utf-8").splitlines()
    (number,) = [number for number, text in enumerate(rows, 1) if text.startswith(start)]
    main(["--check", str(path)])
    (said,) = [it for it in capsys.readouterr().out.splitlines() if f":{number}: warning:" in it]
    assert words in said
