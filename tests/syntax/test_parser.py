import re

import pytest

from moorepl import MooSyntaxError, Session
from moorepl.dialects import MANUAL
from moorepl.syntax import tree
from moorepl.syntax.parser import parse
from tests.recorded import CASES, recorded

VERB = """
"A verb as a real database has them.";
{who, ?what = $nothing, @rest} = args;
if (caller != this && !$perm_utils:controls(caller_perms(), who))
  return E_PERM;
endif
fork task (5)
  for item in (who.contents)
    item.(what).names[1][2..$] = who:("tell_" + verb)(@rest);
  endfor
endfork
ok && {?a, b} = $lookup(`who.name ! E_PROPNF, E_INVIND => ""');
return pass(@args);
"""


def failure(code):
    with pytest.raises(MooSyntaxError) as caught:
        parse(code, MANUAL)
    return caught.value


def test_nodes_keep_their_spans():
    source = "x = (1 + 2) * y[3]"
    parts = [source[slice(*node.span)] for node in tree.walk(parse(source, MANUAL))]
    assert parts == [source, "x", "(1 + 2) * y[3]", "1 + 2", "1", "2", "y[3]", "y", "3"]


@pytest.mark.parametrize(
    "code", ["1 +", "{1,", "f(", "if (x)", "try x;", "/* a", "`x ! ANY", "a ? b"]
)
def test_unfinished(code):
    assert failure(code).unfinished


@pytest.mark.parametrize("code", ["1 + )", "{1 2", '"open', "endif", "1 = 2", "if x"])
def test_wrong(code):
    assert not failure(code).unfinished


@pytest.mark.parametrize("dialect", ["manual", "toaststunt", "lambdamoo"])
def test_verb_code_compiles(dialect):
    assert Session(dialect).evaluate(f"if (0) {VERB} endif") is None


def test_no_message_has_a_name_from_the_grammar():
    messages = set()
    for _, dialect, code, answer in recorded(CASES / "syntax.jsonl"):
        if answer == "syntax error":
            with pytest.raises(MooSyntaxError) as caught:
                Session(dialect).evaluate(code)
            messages.add(caught.value.message)
    assert len(messages) > 15
    assert [text for text in messages if re.search(r"NAME|LITERAL|END|__|PAR|SQB", text)] == []


def test_programs_of_one_shape_differ_only_in_layout():
    def shape_of(code):
        return tree.shape(parse(code, MANUAL))

    assert shape_of("x = (1 + 2);;") == shape_of("x=1+2")
    others = [
        "{1, {2}}",
        "{{1, 2}}",
        "{{1}, 2}",
        "{{1}, 2.0}",
        "if (1) 1; endif 2",
        "if (1) 1; 2; endif",
    ]
    assert len({*map(shape_of, others)}) == len(others)
