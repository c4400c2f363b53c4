"""Every pair of kinds of text that a release ran still gives the same output.

pairs.jsonl was written by tests/tools/record_pairs.py from the releases; never edit it.
"""

import json
from itertools import product
from pathlib import Path

import pytest

from tests.released.corrections import CORRECTED
from tests.released.kinds import KINDS, text_of
from tests.running import run_as

RECORDED = [json.loads(it) for it in Path(__file__).with_name("pairs.jsonl").open()]


@pytest.mark.parametrize("first", [kind for kind in KINDS if kind != "broken block"])
def test_what_a_release_ran(first):
    cases = [case for case in RECORDED if case[0] == first]
    assert cases
    for _, second, way, released in cases:
        assert run_as(way, text_of(first, second)) == (0, released), (second, way)


def test_what_a_release_got_wrong():
    for (first, second, way), right in CORRECTED.items():
        assert run_as(way, text_of(first, second)) == right, (first, second, way)


def test_broken_code_fails_beside_any_text():
    for kind, way in product(KINDS, ("file", "pipe")):
        for pair in [(kind, "broken block"), ("broken block", kind)]:
            assert run_as(way, text_of(*pair))[0] == 1, (pair, way)
