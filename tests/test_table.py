"""A table keeps its columns apart, or else stacks its rows."""

import random

from moorepl.markup import folded, joined, line, name_button, text_of
from moorepl.table import cells_of, table

HEADINGS = ["Type", "Literal", "False"]
ROWS = [["integer", "17", "0"], ["list", "{1, 2}", "{}"]]


def shown(rows, width, headings=()):
    cells = [list(map(line, row)) for row in rows]
    return [text_of(row) for row in table(cells, width, list(map(line, headings)))]


def test_a_table_that_just_fits_has_columns():
    assert shown(ROWS, 23, HEADINGS) == [
        "Type     Literal  False",
        "integer  17       0",
        "list     {1, 2}   {}",
    ]


def test_a_table_that_does_not_fit_stacks_its_rows():
    assert shown(ROWS[:1], 22, HEADINGS) == ["Type: integer", "  Literal: 17", "  False: 0"]
    assert shown([["abs", "The size of a number."]], 20) == ["abs", "  The size of a", "  number."]


def test_the_last_column_wraps_if_it_has_room():
    assert shown([["abs", "The size of a number, without its minus sign."]], 40) == [
        "abs  The size of a number, without its",
        "     minus sign.",
    ]


def test_a_wide_character_takes_two_columns():
    assert shown([["牛", "cow"], ["ox", "ox"]], 40) == ["牛  cow", "ox  ox"]


def test_any_table_fits_and_keeps_every_word():
    chance = random.Random(1)
    for _ in range(300):
        columns, width = chance.randint(1, 5), chance.randint(19, 79)
        words = (f"w{number}" for number in range(1000))
        rows = [
            [" ".join(next(words) for _ in range(chance.randint(0, 9))) for _ in range(columns)]
            for _ in range(3)
        ]
        lines = shown(rows, width)
        assert all(len(text) <= width for text in lines)
        assert " ".join(lines).split() == " ".join(map(" ".join, rows)).split()


def test_the_cells_can_be_taken_out_again():
    row = [name_button("abs", ".help abs"), line("The size.")]
    assert [cells_of(marked) for marked in table([row], 79)] == [row]


def test_each_name_keeps_its_command_when_a_line_is_broken():
    names = joined([name_button(name, f".help {name}") for name in ("abs", "min", "max")], ", ")
    rows = folded(names, 9, "")
    assert [text_of(row) for row in rows] == ["abs, min,", "max"]
    assert rows[1][-2:] == [("target", ".help max"), ("name", "max")]
