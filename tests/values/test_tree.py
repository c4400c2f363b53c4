"""The tree against Python's lists and dicts. Narrow nodes make small trees tall."""

import random

import pytest

from moorepl import Session
from moorepl.values import tree
from moorepl.values.equality import equal, positions
from moorepl.values.lists import MooList, list_of
from moorepl.values.maps import EMPTY_MAP
from moorepl.values.scalars import Err, Obj


@pytest.fixture(params=[4, 5, 64])
def width(request, monkeypatch):
    monkeypatch.setattr(tree, "WIDTH", request.param)
    return request.param


def assert_sound(node, is_root=True):
    fewest = (2 if node.height else 0) if is_root else tree.WIDTH // 2
    assert fewest <= len(node.children) <= tree.WIDTH
    if node.height:
        for child in node.children:
            assert child.height == node.height - 1
            assert_sound(child, is_root=False)


def some_range(chance, size):
    start = chance.choice([0, size, chance.randint(0, size)])
    return start, chance.choice([start, min(start + 1, size), size, chance.randint(start, size)])


@pytest.mark.parametrize("seed", range(3))
def test_edits_agree_with_a_python_list_and_keep_the_balance(width, seed):
    chance = random.Random(seed)
    starts = [list(range(size)) for size in (0, 1, width, width + 1, 90 * width)]
    versions = [(tree.build(tuple(model)), model) for model in starts]
    for _ in range(400):
        (node, model), (other, other_model) = chance.choices(versions, k=2)
        start, stop = some_range(chance, len(model))
        node, model = chance.choice(
            [
                (tree.join(node, other), model + other_model),
                (tree.cut(node, start, stop), model[start:stop]),
                (tree.splice(node, start, stop), model[:start] + model[stop:]),
                (tree.splice(node, start, stop, other), model[:start] + other_model + model[stop:]),
            ]
        )
        assert_sound(node)
        assert (node.size, list(tree.items(node))) == (len(model), model)
        for position in chance.sample(range(len(model)), min(len(model), 3)):
            assert tree.item_at(node, position) == model[position]
        if len(model) < 150 * width:
            versions.append((node, model))


def test_a_map_agrees_with_a_python_dict(width):
    chance, moo, model = random.Random(1), EMPTY_MAP, {}
    for step in range(3000):
        key = chance.randrange(400)
        assert moo.find(key) == ((key, model[key]) if key in model else None)
        if key in model and chance.random() < step / 2000:
            moo = moo.without(key)
            del model[key]
        else:
            moo = moo.with_entry(key, step)
            model[key] = step
        if step % 100 == 0:
            assert_sound(moo.root)
            assert list(moo.items()) == sorted(model.items())


@pytest.mark.parametrize("case_matters", [False, True])
def test_a_search_finds_what_comparing_each_item_finds(case_matters):
    kinds = [0, 1, 1.0, True, False, "", "a", "A", "\xe9", "\xc9", Obj(1), Err.E_TYPE]
    kinds += ["x" * 70 + "a", "X" * 70 + "A", "x" * 70 + "b", list_of("a"), list_of("A"), EMPTY_MAP]
    chance = random.Random(2)
    items = MooList(chance.choice(kinds) if chance.random() < 0.1 else 7 for _ in range(1500))
    for wanted in [*kinds, "absent"]:
        expected = [at for at, item in enumerate(items, 1) if equal(wanted, item, case_matters)]
        assert list(positions(wanted, items, case_matters)) == expected


def test_edits_of_a_huge_list_copy_little_of_it():
    session = Session()
    session.evaluate("l = {1}; for i in [1..22] l = {@l, @l}; endfor")
    edits = "{0, @l}, l[2..$], l[1..$ - 1], listinsert(l, 0, 999999), listdelete(l, 999999)"
    # This trial refuses any step over 4 MiB, and a copy would take 64.
    results = session.trial(f"{{{edits}}}", 1).outcome.value
    assert [len(result) - 2**22 for result in results] == [1, -1, -1, 1, -1]
