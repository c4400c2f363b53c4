"""Values as a Python program meets them."""

import copy
import enum
import pickle
from collections import OrderedDict
from collections.abc import Mapping, Sequence

import pytest
from hypothesis import given, settings

from moorepl import Err, MooList, MooMap, Obj, Session, from_python, to_literal, to_python
from moorepl.dialects import MANUAL
from tests.strategies import BYTES, values
from tests.values.typed_client import describe

SHARED = "x = {1}; for i in [1..60] x = {x, x}; endfor x"
DEEP = "x = 1; for i in [1..999] x = {[1 -> x]}; endfor x"


def moo(code):
    return Session().evaluate(code)


def test_a_list_is_a_sequence():
    value = moo('{10, "a", {2}, 10}')
    assert isinstance(value, Sequence) and isinstance(value[1:], MooList)
    assert (value[0], value[-3], value[1:3], value[::-2]) == (10, "a", ["a", [2]], [10, "a"])
    assert (value.index(10, 1), value.count(10), list(reversed(value))[1]) == (3, 2, [2])
    assert [2] in value and "A" not in value and 10.0 not in value
    match value:
        case [first, _, [inner], _]:
            assert (first, inner) == (10, 2)
        case _:
            pytest.fail("a list matches a sequence pattern")
    for place in (4, -5):
        with pytest.raises(IndexError):
            value[place]
    with pytest.raises(TypeError):
        value["0"]
    with pytest.raises(ValueError):
        value.index("A")


def test_a_map_is_a_mapping():
    value = moo('["b" -> 0, 1 -> {}, #2 -> E_DIV]')
    assert isinstance(value, Mapping)
    assert list(value) == [1, Obj(2), "b"] and list(value.values()) == [[], Err.E_DIV, 0]
    assert dict(value) == {1: [], Obj(2): Err.E_DIV, "b": 0}
    assert value.keys() == {1, Obj(2), "b"} and ("b", 0) in value.items()
    assert (value["b"], value.get("b", 5), value.get("c", 5)) == (0, 0, 5)
    for absent in ("B", 1.0, True, None, [], "\u20ac"):
        assert absent not in value
        with pytest.raises(KeyError):
            value[absent]


@pytest.mark.parametrize(
    ("code", "plain"),
    [
        ("{}", []),
        ("[]", {}),
        ('{1, {"a", [2.5 -> {}, 1 -> #1]}}', [1, ["a", {2.5: [], 1: Obj(1)}]]),
    ],
)
def test_equal_content(code, plain):
    assert moo(code) == moo(code) == plain and plain == moo(code)
    assert hash(moo(code)) == hash(from_python(plain))
    assert to_python(moo(code)) == plain and type(to_python(moo(code))) is type(plain)


@pytest.mark.parametrize(
    ("code", "other"),
    [
        ('{"a"}', ["A"]),
        ("{1}", [1.0]),
        ("{1}", [True]),
        ("{1}", [1, 1]),
        ("{#1}", [1]),
        ("{{}}", [{}]),
        ("{0.1 + 0.2}", [0.3]),
        ('["a" -> 1]', {"A": 1}),
        ("[1 -> 1]", {1.0: 1}),
        ("[1 -> 2]", [1, 2]),
    ],
)
def test_python_minds_case_and_type(code, other):
    assert moo(code) != other and other != moo(code) and moo(code) != from_python(other)


def test_what_is_no_value_is_unequal():
    cycle = []
    cycle.append(cycle)
    assert moo("{{1}}") != cycle and moo("{1}") != (1,) and moo("[1 -> 1]") != {None: 1}


def test_moo_keeps_its_own_equality():
    code = '{{"a"} == {"A"}, {"a"} in {{"A"}}, {1} == {true}, {1} == {1.0}, 1 in {1.0, true}}'
    assert moo(code) == [1, 1, 1, 0, 2]


@pytest.mark.parametrize(
    ("code", "names"),
    [("E_DIV", "number message name"), ("#1", "number"), ("{1}", "size depth"), ("[]", "size")],
)
def test_nothing_can_be_changed(code, names):
    value = moo(code)
    for name in names.split():
        with pytest.raises(AttributeError):
            setattr(value, name, 7)
    with pytest.raises(TypeError):
        value[0] = 7


@settings(max_examples=30)
@given(values(MANUAL, strings=BYTES))
def test_values_pickle_and_copy(value):
    copies = [pickle.loads(pickle.dumps(value, protocol)) for protocol in (0, 5)]
    for other in [*copies, copy.copy(value), copy.deepcopy(value)]:
        assert other == value and type(other) is type(value) and hash(other) == hash(value)


@pytest.mark.parametrize("code", [SHARED, DEEP], ids=["shared", "deep"])
def test_extreme_values(code):
    value, twin = moo(code), moo(code)
    assert value == twin and hash(value) == hash(twin) and len(repr(value)) <= 1000
    assert pickle.loads(pickle.dumps(value)) == value
    assert from_python(to_python(value)) == value


def test_to_python_gives_lists_of_their_own():
    first, second = to_python(moo("x = {0}; {x, x}"))
    first.append(1)
    assert second == [0]


def test_to_python_refuses_to_merge_keys():
    with pytest.raises(ValueError, match=r"1 and 1\.0"):
        to_python(moo("[1 -> 1, 1.0 -> 2]"))


def test_plain_values_have_literals():
    level, word = enum.IntEnum("Level", "LOW").LOW, enum.StrEnum("Word", "hi").hi
    plain = [level, word, (2.5, True), OrderedDict(k=Err.E_DIV), MooMap({Obj(1): MooList([2**40])})]
    assert to_literal(plain) == '{1, "hi", {2.5, true}, ["k" -> E_DIV], [#1 -> {1099511627776}]}'


def nested(levels):
    value = []
    for _ in range(levels):
        value = [value]
    return value


def cyclic():
    value = {"k": []}
    value["k"].append(value)
    return value


@pytest.mark.parametrize(
    ("value", "kind", "named"),
    [
        ([None], TypeError, "None"),
        ({1}, TypeError, "set"),
        (b"a", TypeError, "bytes"),
        ({(1,): 2}, TypeError, "key cannot be a tuple"),
        (float("inf"), ValueError, "inf"),
        ({float("nan"): 1}, ValueError, "nan"),
        ([2**63], ValueError, "9223372036854775808"),
        (Obj(2**63), ValueError, "#9223372036854775808"),
        ("a\u20ac", ValueError, "\u20ac"),
        ("a\0", ValueError, "x00"),
        (cyclic(), ValueError, "cycle"),
        (nested(2000), ValueError, "too deep"),
        ({"a": 1, "A": 2}, ValueError, "'a' and 'A'"),
    ],
    ids=lambda each: each if isinstance(each, str) else "",
)
def test_what_moo_cannot_hold_is_named(value, kind, named):
    for convert in (from_python, to_literal):
        with pytest.raises(kind, match=named):
            convert(value)


def test_constructors_take_only_moo_values():
    for make in (lambda: MooList([[1]]), lambda: MooMap({1: None}), lambda: Obj("1")):
        with pytest.raises(TypeError):
            make()


def test_a_maps_views_mind_type_and_case():
    table = moo('["a" -> 1, "b" -> {"c"}]')
    assert 1 in table.values() and ["c"] in table.values() and ("a", 1) in table.items()
    assert not any(it in table.values() for it in (1.0, True, ["C"]))
    assert not any(it in table.items() for it in (("a", True), ("A", 1), ("a",), "a1", ([], 1)))


def test_a_map_is_reversed_by_its_keys():
    assert list(reversed(moo('[0 -> "a", 5 -> "b"]'))) == [5, 0]


def test_a_typed_client():
    assert describe("[1 -> 2, 3 -> 4]") == (["3", "1"], (1, 2), 3)
    assert (describe("{1, 2}"), describe("1 + 1 / 0")) == (2, "1 / 0")
