import pytest

from moorepl import Session
from moorepl.advice.recipes import core_verbs, recipe_named, recipes
from moorepl.dialects import DIALECTS
from moorepl.values.literals import brief

ANSWERS = {
    "join": '"a, b"',
    "words": '{"a", "b"}',
    "split": '{"a", "b"}',
    "split-at-text": '{"a", "b"}',
    "characters": '{"a", "b", "c"}',
    "uppercase": '"MOO"',
    "lowercase": '"moo"',
    "trim": '"a b"',
    "repeat-string": '"ababab"',
    "replace": '"ba"',
    "contains-text": "1",
    "starts-with": "1",
    "ends-with": "1",
    "count-text": "2",
    "append": "{1, 2, 3}",
    "join-lists": "{1, 2, 3}",
    "remove-item": '{"b"}',
    "pop": "2",
    "contains-item": "2",
    "count-item": "2",
    "sum": "6",
    "average": "1.5",
    "sort-list": "{1, 2, 3}",
    "reverse-list": "{3, 2, 1}",
    "number-list": "{1, 2, 3}",
    "repeat-list": "{0, 0, 0}",
    "random-item": "7",
    "copy": "{1, 2}",
    "has-key": "1",
    "get-or-default": "0",
    "round-number": "2.57",
    "random-number": "5",
    "capitalize": '"Moo cow"',
    "pad": '"moo   "',
    "pad-left": '"   42"',
    "center": '" moo  "',
    "is-number": "1",
    "english-list": '"red, green, and blue"',
    "remove-duplicates": "{1, 2, 3}",
    "assoc": '{"cow", 4}',
    "assoc-position": "2",
    "date": "{2001, 9, 9}",
}


@pytest.mark.parametrize("dialect", DIALECTS.values(), ids=DIALECTS)
def test_each_example_gives_its_answer(dialect):
    for recipe in recipes():
        code, answer = recipe.example(dialect)
        assert brief(Session(dialect.name).evaluate(code)) == answer == ANSWERS[recipe.name]


@pytest.mark.parametrize(
    ("name", "setup", "answer"),
    [
        ("split", 'text = ",a,,b"; separator = ","', '{"", "a", "", "b"}'),
        ("capitalize", 'text = ""', '""'),
        ("capitalize", 'text = "7 mOO"', '"7 mOO"'),
        ("pad", 'text = "moocow"; width = 3', '"moocow"'),
        ("center", 'text = "moo"; width = 7', '"  moo  "'),
        ("is-number", 'text = " +7 "', "1"),
        ("is-number", 'text = "7a"', "0"),
        ("is-number", 'text = ""', "0"),
        ("english-list", "items = {}", '"nothing"'),
        ("english-list", "items = {1}", '"1"'),
        ("english-list", "items = {1, 2}", '"1 and 2"'),
        ("remove-duplicates", 'items = {"a", "b", "A"}', '{"a", "b"}'),
        ("assoc", 'key = "x"; pairs = {{"a", 1}}', "{}"),
        ("assoc", 'key = "a"; pairs = {{"a", 1}, {"a", 2}}', '{"a", 1}'),
        ("date", "moment = 1009278000", "{2001, 12, 25}"),
    ],
)
def test_the_form_for_lambdamoo_on_other_values(name, setup, answer):
    form = recipe_named(name).forms[-1]
    assert brief(Session("lambdamoo").evaluate(f"{setup}; {form}")) == answer


def test_core_verbs_name_the_built_in():
    assert "explode(text)" in core_verbs()["$string_utils:explode"].forms
