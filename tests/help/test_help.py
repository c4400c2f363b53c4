import re

import pytest

from moorepl import Session
from moorepl.advice.recipes import recipes
from moorepl.commands import all_commands
from moorepl.dialects import DIALECTS, MANUAL
from moorepl.evaluator.predefined import predefined
from moorepl.frontends.streams import StreamScreen
from moorepl.help.examples import answer_in
from moorepl.help.pages import page_named
from moorepl.help.topics import all_topics
from moorepl.help.types_page import TYPE_ROWS
from moorepl.syntax.tokens import KEYWORDS
from moorepl.values.operators import BINARY
from moorepl.values.scalars import Err
from moorepl.world import system_properties
from tests.running import piped

NAMES = [
    *(error.name for error in Err),
    *predefined(MANUAL),
    *(f"${name}" for name in system_properties(MANUAL)),
    *KEYWORDS,
    *BINARY,
    *"= ? | && || ! ~ @ $ .. [ ` . :".split(),
]


def test_examples_are_true():
    examples = [example for topic in all_topics() for example in topic.examples]
    assert len(examples) > 150
    assert [it for it in examples if answer_in(MANUAL, it.code) != it.written] == []


@pytest.mark.parametrize("dialect", DIALECTS)
def test_every_name_has_a_page_with_an_example(dialect):
    for name in NAMES:
        _, found, examples = piped(f".help {name}", dialect=dialect).partition("\nExamples")
        assert found and (" => " in examples or " raises " in examples), name


def test_a_functions_page():
    page = piped(".HELP StrSub()")
    assert page.startswith("strsub(subject, what, with [, case_matters])\n")


def test_examples_follow_the_dialect():
    assert "-7 % 3 => 2" in piped(".help %", dialect="toaststunt")


class NarrowScreen(StreamScreen):
    columns = 40


@pytest.mark.parametrize(
    "typed",
    [".help", ".help strings", ".help recipes", ".help pad a string", ".compare 1 + {}[2]"],
)
def test_a_narrow_screen_gets_the_same_words(typed):
    narrow = piped(typed, screen=NarrowScreen())
    assert max(map(len, narrow.splitlines())) < 40 and narrow.split() == piped(typed).split()


def test_a_question_mark_asks_for_help():
    assert piped("strsub?", "1") == piped(".help strsub", "1")
    assert piped("x = 1", "x ?", "2 | 3") == "1\n2\n"


def test_help_alone_fits_one_screen():
    lines = piped(".help").splitlines()
    assert 10 < len(lines) < 23 and max(map(len, lines)) < 80


@pytest.mark.parametrize(
    ("query", "found"),
    [
        ("tolitteral", "Did you mean toliteral?"),
        ("len", "length("),
        ("square root", "sqrt"),
        ("create", "needs a server"),
        ("save", ".save [--force] FILE"),
        ("functions", "strsub"),
        ("topics", "E_RANGE"),
        ("join", "To join a list into a string"),
        ("uppercase", "upper"),
        ("remove item from list", "setremove"),
        ("player:tell", "Print a line"),
        ("$string_utils", ":explode"),
        ("$string_utils:explode", "explode(text)"),
        ("$quota_utils:frob", "need a server"),
        ("hashes", "string_hash"),
        ("lists", "listappend  "),
        ("zzz", 'no help on "zzz"'),
    ],
)
def test_finding_a_page(query, found):
    assert found in piped(f".help {query}")


def test_each_recipe_is_found_by_its_name():
    for recipe in recipes():
        assert piped(f".help {recipe.name}").startswith(f"To {recipe.task}\n")


@pytest.mark.parametrize("dialect", DIALECTS)
def test_a_recipe_as_it_is_laid_out_gives_its_answer(dialect):
    for recipe in recipes():
        page = piped(f".help {recipe.name}", dialect=dialect).partition("On LambdaMOO:")[0]
        shown = "\n".join(row for row in page.splitlines() if row.startswith("  "))
        code, _, answer = shown.rpartition(" => ")
        session = Session(dialect)
        assert session.evaluate(code) == session.evaluate(answer), recipe.name


def test_a_long_recipe_has_a_statement_on_each_line():
    block = '  while (length(padded) < width)\n    padded = padded + " ";\n  endwhile\n'
    assert block in piped(".help pad")


def test_a_recipe_shows_the_form_for_lambdamoo_if_that_is_another():
    assert "On LambdaMOO:" in piped(".help sort-list")
    assert "On LambdaMOO:" not in piped(".help sort-list", dialect="lambdamoo")
    assert "On LambdaMOO:" not in piped(".help sum")


def test_the_list_of_recipes_has_every_task():
    page = piped(".help recipes")
    assert [recipe.name for recipe in recipes() if recipe.task not in page] == []


def test_the_table_of_types_is_true():
    rows = [row.split("  ") for row in piped(".help types").splitlines()[1 : len(TYPE_ROWS) + 1]]
    session = Session()
    for row in rows:
        _, literal, constant, number, false = [cell.strip() for cell in row if cell]
        assert session.evaluate(constant) == int(number)
        if literal == "none":
            continue
        assert session.evaluate(f"typeof({literal})") == int(number)
        if false == "all":
            assert session.evaluate(f"!{literal}") == 1
        else:
            assert session.evaluate(f"!{false} && !!{literal} && typeof({false}) == {number}") == 1


def test_the_table_of_types_follows_the_dialect():
    assert "MAP" in piped(".help types") and "MAP" not in piped(".help types", dialect="lambdamoo")


def test_completion_offers_pages_that_exist():
    offered = {name for name, _ in all_commands()["help"].offers("")}
    assert {"types", "recipes", "python", "javascript", "lua", "pad", "strsub", "case"} <= offered
    assert [name for name in offered if not page_named(name, MANUAL, 79, [])] == []


def test_each_page_that_a_topic_points_to_exists():
    text = " ".join(paragraph for topic in all_topics() for paragraph in topic.paragraphs)
    names = re.findall(r"`\.help ([^`]+)`", text)
    assert names and [name for name in names if not page_named(name, MANUAL, 79, [])] == []


@pytest.mark.parametrize(
    ("question", "words"),
    [
        ("what is MOO", "MOO is a programming language"),
        ("What's moorepl?", "moorepl runs MOO code without a server"),
        ("what is a verb", "A verb is a program that belongs to an object"),
        ("what are verbs", "a verb is a program"),
        ("what is a list?", "The type of lists"),
        ("how do I clear the screen", "Ctrl-L clears the screen."),
        ("crypt", "another cost than 05, or a SHA salt with `rounds=`, raises E_PERM"),
        ("salt", "raises E_PERM for a salt with rounds or with another cost"),
        ("E_QUOTA", "it aborts the task, and `try` cannot catch that"),
        ("E_QUOTA", "max_concat_catchable"),
        ("toint", 'toint("nan") => -2147483648'),
        ("tofloat", 'tofloat("0x10") => 16.0'),
        ("python", "len(l) length(l) => 3"),
        ("javascript", "l.length length(l) => 3"),
    ],
)
def test_a_page_says(question, words):
    assert words in " ".join(piped(f".help {question}").split())


def test_the_table_of_types_stacks_its_rows_on_a_narrow_screen():
    page = piped(".help types", screen=NarrowScreen())
    assert page.startswith("Type: integer\n  Literal: 17\n  Constant: INT\n")
    assert max(map(len, page.splitlines())) < 40
