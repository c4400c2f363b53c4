"""Legal code that seldom means what it says, known by its tree alone.

Each rule was run over a real core's verbs, and narrowed until it pointed at slips only.
"""

import re
from collections.abc import Callable, Iterator
from itertools import chain
from typing import Any, NamedTuple

from moorepl.advice.flow import blocks_in
from moorepl.evaluator.predefined import type_constants
from moorepl.session import Session
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.literals import shortened
from moorepl.values.scalars import Err

_LONGEST_QUOTE = 40
_ORDERINGS = ("<", "<=", ">", ">=")
_EQUALITIES = ("==", "!=")
# They look as if they changed their first argument.
_GIVE_A_CHANGED_COPY = """listappend listinsert listdelete listset setadd setremove mapdelete
    sort reverse strsub""".split()
_TYPE_WORDS = {"integer": "int", "string": "str", "object": "obj", "error": "err", "array": "list"}
_CLASSES = {"d": "[0-9]", "D": "[^0-9]", "s": "a space", "w": "%w", "W": "%W", "b": "%b", ".": "%."}


class Surprise(NamedTuple):
    rule: str
    node: Node
    text: str


class Code(NamedTuple):
    source: str
    program: list[Node]
    session: Session

    def of(self, node: Node) -> str:
        return shortened(" ".join(self.source[slice(*node.span)].split()), _LONGEST_QUOTE)

    def is_bare(self, part: Node, whole: Node) -> bool:
        """Whether a first operand has no parentheses, which would show that it is meant."""
        return part.span.start == whole.span.start

    @property
    def is_one_line(self) -> bool:
        return "\n" not in self.source.strip()


def is_call(node: Node, *names: str) -> bool:
    return isinstance(node, tree.Call) and node.name.lower() in names


def _chained_comparison(code: Code, node: tree.Binary) -> str:
    left = node.left
    if not isinstance(left, tree.Binary) or not code.is_bare(left, node):
        return ""
    if not any({node.symbol, left.symbol} <= {*kind} for kind in (_ORDERINGS, _EQUALITIES)):
        return ""
    meant = f"{code.of(left)} && {code.of(left.right)} {node.symbol} {code.of(node.right)}"
    return f"comparisons do not chain: the second gets the first one's 1 or 0; write {meant}"


def _alternatives(code: Code, node: tree.Binary) -> str:
    test, other = node.left, node.right
    if node.symbol not in ("||", "&&") or not isinstance(other, tree.Literal):
        return ""
    if not isinstance(test, tree.Binary) or test.symbol not in _EQUALITIES:
        return ""
    if not isinstance(test.right, tree.Literal) or type(test.right.value) is not type(other.value):
        return ""
    if (test.symbol, node.symbol) == ("==", "&&"):  # a way to choose a value
        return ""
    meant = f"{code.of(test.left)} in {{{code.of(test.right)}, {code.of(other)}}}"
    if test.symbol == "!=":
        meant = f"!({meant})"
    return f"the {code.of(other)} after {node.symbol} is not compared with anything; write {meant}"


def _negated_operand(code: Code, node: tree.Binary) -> str:
    left = node.left
    if not (isinstance(left, tree.Unary) and left.symbol == "!" and code.is_bare(left, node)):
        return ""
    if node.symbol not in ("in", *_EQUALITIES) or isinstance(node.right, tree.Unary):
        return ""
    meant = f"!({code.of(left.operand)} {node.symbol} {code.of(node.right)})"
    return f"! applies to {code.of(left.operand)} alone, before {node.symbol}; write {meant}"


def _negative_base(code: Code, node: tree.Binary) -> str:
    if node.symbol != "^" or not (code.is_bare(node.left, node) and code.of(node)[0] == "-"):
        return ""
    return (
        f"the minus applies before ^, unlike in mathematics; for that, write -({code.of(node)[1:]})"
    )


def _type_as_text(code: Code, node: tree.Binary) -> str:
    for call, name in ((node.left, node.right), (node.right, node.left)):
        is_text = isinstance(name, tree.Literal) and isinstance(name.value, str)
        if node.symbol in _EQUALITIES and is_call(call, "typeof") and is_text:
            word = code.of(name).strip('"').lower()
            word = _TYPE_WORDS.get(word, word)
            constant = word.upper() if word in type_constants(code.session.dialect) else "INT"
            meant = f"{code.of(call)} {node.symbol} {constant}"
            return f"typeof() gives a number, never a string; compare it with a constant: {meant}"
    return ""


def _not_found_as_minus_one(code: Code, node: tree.Binary) -> str:
    test = f"{node.symbol} {code.of(node.right)}"
    if is_call(node.left, "index", "rindex") and test in ("== -1", "!= -1", "> -1", ">= 0", "< 0"):
        return "index() gives 0 when it finds nothing, never -1, so it can be the test by itself"
    return ""


def _double_minus(code: Code, node: tree.Unary) -> str:
    inner = node.operand
    if code.of(node).startswith("--") and isinstance(inner, tree.Unary):
        name = code.of(inner.operand)
        return f"--{name} negates twice and changes nothing; write {name} = {name} - 1"
    return ""


def _escape(code: Code, node: tree.Literal) -> str:
    escaped = re.findall(r"\\(.)", code.source[slice(*node.span)])
    if letter := next((each for each in escaped if each in "nt"), ""):
        advice = "to print two lines, call player:tell() twice" if letter == "n" else "type a tab"
        return f"MOO has no escapes, so \\{letter} is just {letter}; {advice}"
    return ""


def _field(code: Code, node: tree.Literal) -> str:
    if not isinstance(node.value, str) or not code.is_one_line:  # verbs' comments have such
        return ""
    for field in re.finditer(r"(?:[$#]\{|\$|\{(?=\w+\}))(\w+)(?:[^{}]*\})?", node.value):
        name = field[1].lower()
        if code.session.is_own(name) or re.search(rf"(?i)\b{name} *=", code.source):
            return f"{field[0]} is plain text in a string; tostr() joins text and values"
    return ""


def _pattern(code: Code, node: tree.Call) -> str:
    if len(node.arguments) < 2 or not isinstance(node.arguments[1], tree.Literal):
        return ""
    written = code.source[slice(*node.arguments[1].span)]
    escaped = [letter for letter in re.findall(r"\\(.)", written) if letter in _CLASSES]
    # Doubled, it is a slip before a letter too; but \\. is how verbs match an escaped character.
    doubled = re.findall(r"\\\\([dDswWb])", written)
    if is_call(node, "match", "rmatch") and (escaped or doubled):
        letter = [*escaped, *doubled][0]
        return f"\\{letter} means nothing to match(); write {_CLASSES[letter]}. See .help patterns"
    if is_call(node, "pcre_match", "pcre_replace") and escaped:
        return f"a string drops a single backslash, so write \\\\{escaped[0]} in the pattern"
    return ""


def _assignment_as_test(code: Code, node: tree.Arm | tree.While) -> str:
    """`if (i = index(s, t))` is an idiom; `if (x = 1)` is a slip."""
    test = node.test
    if not isinstance(test, tree.Assign):
        return ""
    if re.search(r"^\w+ *=!", code.of(test)):
        return f"{code.of(test)} assigns; to compare, use !="
    is_plain = isinstance(test.value, tree.Variable) and code.is_one_line
    if isinstance(test.value, tree.Literal) or is_plain:
        return f"{code.of(test)} assigns; to compare, use =="
    return ""


def _backward_range(code: Code, node: tree.For) -> str:
    ends = [end.value for end in node.over if isinstance(end, tree.Literal)]
    numbers = [end for end in ends if type(end) is int]
    if len(numbers) == 2 and numbers[0] > numbers[1]:
        return "a range only counts up, so this loop never runs; to count down, use while"
    return ""


def _discarded(code: Code, statement: Node) -> str:
    if isinstance(statement, tree.Call) and is_call(statement, *_GIVE_A_CHANGED_COPY):
        first = statement.arguments[0] if statement.arguments else None
        if isinstance(first, tree.Variable | tree.Index | tree.Property):
            meant = f"{code.of(first)} = {code.of(statement)}"
            return f"{statement.name}() gives a new value and changes nothing; write {meant}"
    if isinstance(statement, tree.Binary) and statement.symbol == "==":
        meant = f"{code.of(statement.left)} = {code.of(statement.right)}"
        if isinstance(statement.left, tree.Variable | tree.Index | tree.Property):
            return f"== only compares, and its answer is not used; to assign, write {meant}"
    return ""


def _idle(code: Code, statement: Node) -> str:
    """A string is how a verb keeps a comment, and `0;` how it fills an empty block."""
    is_error = isinstance(statement, tree.Literal) and isinstance(statement.value, Err)
    is_look = isinstance(statement, tree.Variable) and statement in code.program
    if code.is_one_line and (is_error or is_look):
        return f"`{code.of(statement)};` does nothing, as only an input's last value is shown"
    return ""


def _changed_constants(code: Code, nodes: list[Node]) -> Iterator[Surprise]:
    """Verbs often call a variable `list` or `obj`, which is harmless until typeof() meets it."""
    tests = [it for it in nodes if isinstance(it, tree.Binary) and is_call(it.left, "typeof")]
    tested = {code.of(test.right).upper() for test in tests}
    constants = type_constants(code.session.dialect)
    for node in nodes:
        for name in (it.name.upper() for it in tree.assigned(node) if it.name in constants):
            if code.is_one_line or name in tested:
                text = f"this changes the type constant {name}, so typeof(x) == {name} will mislead"
                yield Surprise(f"constant {name}", node, text)


_RULES: dict[type, list[Callable[[Code, Any], str]]] = {
    tree.Binary: [
        _chained_comparison,
        _alternatives,
        _negated_operand,
        _negative_base,
        _type_as_text,
        _not_found_as_minus_one,
    ],
    tree.Unary: [_double_minus],
    tree.Literal: [_escape, _field],
    tree.Call: [_pattern],
    tree.Arm: [_assignment_as_test],
    tree.While: [_assignment_as_test],
    tree.For: [_backward_range],
}


def surprises_in_text(source: str, program: list[Node], session: Session) -> Iterator[Surprise]:
    code, nodes = Code(source, program, session), list(tree.walk(program))
    for node in nodes:
        for rule in _RULES.get(type(node), []):
            if text := rule(code, node):
                yield Surprise(rule.__name__, node, text)
    for statement in chain(program[:-1], *blocks_in(nodes)):
        if text := _discarded(code, statement) or _idle(code, statement):
            yield Surprise(f"discarded {type(statement).__name__}", statement, text)
    yield from _changed_constants(code, nodes)
