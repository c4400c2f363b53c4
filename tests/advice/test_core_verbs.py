"""A recipe that stands in for a core's verb gives that verb's answers.

The answers in cases/core_verbs.jsonl were recorded from ToastCore on ToastStunt 2.7, at the
server's emergency prompt, in UTC. The arguments are model-written. Never edit an answer.
"""

import calendar
import json
from pathlib import Path

import pytest

from moorepl import MooSyntaxError, Session, to_literal
from moorepl.advice.recipes import core_verbs
from tests.running import piped

RECORDED = Path(__file__).with_name("cases") / "core_verbs.jsonl"
CASES = [json.loads(line) for line in RECORDED.read_text().splitlines()]
# The verbs that take their arguments in another order than their recipe.
PARAMETERS = {"$list_utils:count": ["wanted", "items"]}
# The date's recipe gives three numbers, from which each of these verbs makes a text.
DATE_TEXTS = {
    "$time_utils:mmddyy": "{month:02}/{day:02}/{short_year:02}",
    "$time_utils:ddmmyy": "{day:02}/{month:02}/{short_year:02}",
    "$time_utils:mmddyyyy": "{month:02}/{day:02}/{year}",
    "$time_utils:ddmmyyyy": "{day:02}/{month:02}/{year}",
    "$time_utils:month": "{month_name}",
    "$time_utils:time_sub": "{year} {month:02} {day}",
}
# Where a recipe does less than its verb, and the words with which its page says so.
STATED_DIFFERENCES = {
    ("$math_utils:sum", "{1.5, 2.0}"): "start from `0.0`",
    ("$string_utils:words", r'"say \"a b\""'): "also reads quotes",
}


def answers_of_recipe(verb, arguments):
    """The answer of each form that takes these arguments, in each dialect that can run it."""
    recipe = core_verbs()[verb]
    values = list(Session().evaluate(f"{{{arguments}}}"))
    if verb in DATE_TEXTS:
        values = values[-1:]
    names = PARAMETERS.get(verb, list(recipe.given))[: len(values)]
    setup = f"{{{', '.join(names)}}} = {{{', '.join(map(to_literal, values))}}};"
    for form in recipe.forms:
        if set(recipe.parameters(form)) == set(names):
            for dialect in ("manual", "toaststunt", "lambdamoo"):
                try:
                    yield Session(dialect).evaluate(f"{setup} {form}")
                except MooSyntaxError:
                    assert form != recipe.forms[-1]


def as_text(verb, year, month, day):
    parts = {"short_year": year % 100, "month_name": calendar.month_name[month]}
    return DATE_TEXTS[verb].format(year=year, month=month, day=day, **parts)


def test_every_verb_with_a_recipe_has_recorded_answers():
    assert {case["verb"] for case in CASES} == set(core_verbs())


@pytest.mark.parametrize("case", CASES, ids=lambda case: f"{case['verb']}({case['arguments']})")
def test_the_recipe_gives_the_verbs_answer_or_its_page_says_why_not(case):
    verb, arguments = case["verb"], case["arguments"]
    if words := STATED_DIFFERENCES.get((verb, arguments)):
        assert words in " ".join(piped(f".help {verb}").split())
        return
    answers = list(answers_of_recipe(verb, arguments))
    if verb in DATE_TEXTS:
        answers = [as_text(verb, *answer) for answer in answers]
    assert set(map(to_literal, answers)) == {case["answer"]}
