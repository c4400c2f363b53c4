"""Closures for statements. One that leaves its block gives a Jump; any other result is ignored."""

from collections.abc import Iterable
from itertools import count
from time import monotonic
from typing import Any

from moorepl.dialects import only_in
from moorepl.evaluator.compiler import Code, Compiler, Jump, Loop, compiles
from moorepl.functions.registry import needs_server
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooException, MooSyntaxError
from moorepl.values.limits import current_budget
from moorepl.values.lists import MooList
from moorepl.values.literals import shortened
from moorepl.values.maps import MooMap
from moorepl.values.scalars import Obj
from moorepl.values.types import INT, LIST, MAP, OBJ, STR, Value, mismatch, noun, wrong_type


def block(compiler: Compiler, statements: list[Node]) -> Code:
    """Statements in a row. Without a Jump, the result is the last one's."""
    codes = [compiler.compile(statement) for statement in statements]
    if len(codes) == 1:
        return codes[0]

    budget = current_budget()

    def run() -> object:
        outcome = None
        for code in codes:
            outcome = None  # holding on to a string would stop it from growing in place
            budget.building = 0  # the variables now hold all that was kept
            outcome = code()
            if type(outcome) is Jump:
                break
        return outcome

    return run


@compiles(tree.If)
def if_statement(compiler: Compiler, node: tree.If) -> Code:
    arms = [(compiler.compile(arm.test), block(compiler, arm.body)) for arm in node.arms]
    otherwise = block(compiler, node.otherwise)

    def run() -> object:
        for test, body in arms:
            if test():
                return body()
        return otherwise()

    return run


def _loop(compiler: Compiler, node: tree.For | tree.While, rounds: Code) -> Code:
    """Run the body once for each item of `rounds()`, which goes to the loop's variable."""
    names = [variable.name for variable in tree.assigned(node)]
    loop = Loop(*names)
    compiler.loops.append(loop)
    body = block(compiler, node.body)
    compiler.loops.pop()
    variables, budget = compiler.variables, current_budget()
    stop, go_on = loop.jumps["break"], loop.jumps["continue"]
    name = names[0] if isinstance(node, tree.For) and len(names) == 1 else None

    def run() -> Jump | None:
        try:
            for item in rounds():
                if monotonic() > budget.next_check:
                    budget.check()
                if name:
                    variables[name] = item
                budget.building = 0  # as in block()
                outcome = body()
                if type(outcome) is Jump and outcome is not go_on:
                    return None if outcome is stop else outcome
                del outcome  # as in block()
        except MooException as error:
            error.blame(node)
            raise
        return None

    return run


@compiles(tree.While)
def while_statement(compiler: Compiler, node: tree.While) -> Code:
    test, variables = compiler.compile(node.test), compiler.variables

    def rounds() -> Iterable[None]:
        while True:
            value = test()
            if node.label:
                variables[node.label.name] = value
            if not value:
                return
            yield

    return _loop(compiler, node, rounds)


@compiles(tree.For)
def for_statement(compiler: Compiler, node: tree.For) -> Code:
    with_key = len(node.variables) == 2
    compiler.require(lambda dialect: dialect.rich_loops or not with_key, "for value, key is", node)
    codes = [compiler.compile(part) for part in node.over]

    def rounds() -> Iterable[Value]:
        if len(codes) == 2:
            return _numbers(node, codes[0](), codes[1]())
        holder = codes[0]()
        items = _items(compiler, node, holder)
        return each_with_key(holder, items) if with_key else items

    def each_with_key(holder: Value, items: Iterable[Value]) -> Iterable[Value]:
        keys = holder.keys() if isinstance(holder, MooMap) else count(1)
        for item, key in zip(items, keys, strict=False):
            compiler.variables[node.variables[0].name] = item
            compiler.variables[node.variables[1].name] = key
            yield item

    return _loop(compiler, node, rounds)


def _numbers(node: tree.For, low: Any, high: Any) -> Iterable[Value]:
    if type(low) is int and type(high) is int:
        return range(low, high + 1)
    if type(low) is Obj and type(high) is Obj:
        return map(Obj, range(low.number, high.number + 1))
    why = f"A loop's range needs two integers or two objects, not {noun(low)} and {noun(high)}."
    if type(high) in (int, Obj):
        raise mismatch(why, low, INT, OBJ).blame(node.over[0])
    raise mismatch(why, high, INT, OBJ).blame(node.over[1])


def _items(compiler: Compiler, node: tree.For, holder: Value) -> Iterable[Value]:
    rich = compiler.dialect.rich_loops
    if isinstance(holder, MooMap):
        return holder.values()
    if isinstance(holder, MooList) or (isinstance(holder, str) and rich):
        return holder
    wanted = "a list, a string or a map" if rich else "a list"
    error = wrong_type("What a loop goes through", wanted, holder, STR, LIST, MAP)
    if isinstance(holder, str):
        error.why += f" A loop over a string is {only_in(lambda dialect: dialect.rich_loops)}."
    raise error.blame(node, holder, span=node.over[0].span)


@compiles(tree.Leave)
def leave(compiler: Compiler, node: tree.Leave) -> Code:
    keyword, label = node.keyword, node.label
    loops = [loop for loop in compiler.loops if label is None or label.name in loop.names]
    if loops:
        jump = loops[-1].jumps[keyword]
        return lambda: jump
    if label is None:
        says = f"No enclosing loop for `{keyword}' statement"
        raise MooSyntaxError(f"{keyword} can stand only inside a loop", node.span, says)
    name = compiler.source[slice(*label.span)]
    says = f"Invalid loop name in `{keyword}' statement: {name}"
    raise MooSyntaxError(f"no loop around this is named {shortened(name, 30)}", label.span, says)


@compiles(tree.Return)
def return_statement(compiler: Compiler, node: tree.Return) -> Code:
    start = node.span.start
    if node.value is None:
        return lambda: Jump(0, start)
    code = compiler.compile(node.value)
    return lambda: Jump(code(), start)


@compiles(tree.Fork)
def fork(compiler: Compiler, node: tree.Fork) -> Code:
    delay = compiler.compile(node.delay)
    outer_loops, compiler.loops = compiler.loops, []
    block(compiler, node.body)  # for its syntax errors
    compiler.loops = outer_loops

    def run() -> None:
        delay()
        raise needs_server("fork").blame(node)

    return run
