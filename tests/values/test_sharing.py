"""Values never change under another name: the session against a model that copies everything."""

import copy
import random

import pytest

from moorepl import Session, to_literal


def literal(value):
    if isinstance(value, list):
        return "{" + ", ".join(map(literal, value)) + "}"
    if isinstance(value, dict):
        return "[" + ", ".join(f"{key} -> {literal(value[key])}" for key in sorted(value)) + "]"
    return f'"{value}"' if isinstance(value, str) else str(value)


def step(chance, model):
    """Change the model in one random way, and return the MOO code that does the same."""
    kind = chance.choice("lms")
    name, other = kind + chance.choice("123"), kind + chance.choice("123")
    value, number = copy.deepcopy(model[name]), chance.randrange(200)
    inner = "s" + chance.choice("123")
    count = chance.choice([1, 1, 2, 70, 300])
    if chance.random() < 0.25:
        code, value = f"{name} = {other};", copy.deepcopy(model[other])
    elif kind == "s":
        code = f'{name} = {name} + "{number}" + {other}[1..1];'
        value += str(number) + model[other][0]
    elif kind == "m" and value and chance.random() < 0.4:
        keys = sorted(value)[chance.randrange(len(value)) :][:count]
        code = f"{name} = mapdelete({name}, {literal(keys)});"
        value = {key: item for key, item in value.items() if key not in keys}
    elif kind == "m":
        code = f"for i in [1..{count}] {name}[i * {number} % 1009] = {{i, {inner}}}; endfor"
        value |= {i * number % 1009: [i, model[inner]] for i in range(1, count + 1)}
    else:
        place = chance.randrange(len(value))
        code, value = chance.choice(
            [
                (
                    f"for i in [1..{count}] {name} = {{@{name}, {{i}}}}; endfor",
                    value + [[i] for i in range(1, count + 1)],
                ),
                (f"{name} = {{@{name}, @{other}}};", value + model[other]),
                (f"{name} = {name}[{place + 1}..$];", value[place:]),
                (
                    f"{name}[{place + 1}][1] = {inner};",
                    [*value[:place], [model[inner]], *value[place + 1 :]],
                ),
            ]
        )
    model[name] = value
    return code


@pytest.mark.parametrize("seed", range(12))
def test_session_agrees_with_a_copying_model(seed):
    chance, session = random.Random(seed), Session()
    model = {
        kind + n: start for kind, start in zip("lms", ([[0]], {}, "a"), strict=True) for n in "123"
    }
    session.evaluate("".join(f"{name} = {literal(value)};" for name, value in model.items()))
    handed_out = []
    for _ in range(80):
        session.evaluate(step(chance, model))
        name = chance.choice(list(model))
        handed_out.append((session.evaluate(name), literal(model[name])))
    for name, value in model.items():
        assert to_literal(session.evaluate(name)) == literal(value)
        assert session.evaluate(f"length({name})") == len(value)
    assert [to_literal(value) for value, _ in handed_out] == [text for _, text in handed_out]


def test_a_list_grows_through_every_level_of_its_tree():
    code = "l = {}; for i in [1..5000] l = {@l, i}; endfor k = l; l[4097] = 0; {k, l}"
    before, after = Session().evaluate(code)
    assert list(before) == list(range(1, 5001))
    assert list(after) == [0 if number == 4097 else number for number in range(1, 5001)]


@pytest.mark.parametrize(
    ("code", "result"),
    [
        ('s = "a"; `s = s + "b" + 1 ! ANY\'; s', '"a"'),
        ('s = "a"; s = s + (s = "b") + s; s', '"abb"'),
        ('s = "a" + "b"; t = s; s = s + "c"; {s, t}', '{"abc", "ab"}'),
    ],
)
def test_growing_a_string_in_place_does_not_show(code, result):
    assert to_literal(Session().evaluate(code)) == result
