"""Closures for literals, variables, lists, maps, indexing and calls."""

import math
from collections.abc import Callable
from functools import lru_cache, partial
from itertools import islice
from time import monotonic

from moorepl.dialects import DIALECTS, Dialect, only_in
from moorepl.evaluator.compiler import Code, Compiler, compiles
from moorepl.evaluator.predefined import predefined
from moorepl.functions.registry import bind, elsewhere, exists
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooError, MooException, MooSyntaxError, Span
from moorepl.values.indexing import KEY_TYPES, edge, get_index, get_range, missing_key, require_key
from moorepl.values.limits import before_walk, current_budget, tick
from moorepl.values.lists import EMPTY_LIST, MooList, list_of
from moorepl.values.literals import shortened
from moorepl.values.maps import EMPTY_MAP, MooMap
from moorepl.values.scalars import ERRORS, NOTHING, Err, Obj
from moorepl.values.types import LIST, Value, wrong_type

_LONGEST_NAME = 30  # in a message
_MOST_BLAMED = 10  # of a call's arguments


@compiles(tree.Literal)
def literal(compiler: Compiler, node: tree.Literal) -> Code:
    value, operators = node.value, compiler.context.operators
    if isinstance(value, Obj):
        return lambda: Obj(operators.wrap(value.number))
    if type(value) is int and not operators.minint <= value <= operators.maxint:
        return partial(operators.wrap, value)
    return lambda: value


@compiles(tree.Variable)
def variable(compiler: Compiler, node: tree.Variable) -> Code:
    variables, name = compiler.variables, node.name

    def run() -> Value:
        try:
            return variables[name]
        except KeyError:
            raise _unset(compiler.spellings[name]).blame(node) from None

    return run


def _unset(spelling: str) -> MooError:
    name = spelling.lower()

    def has_it(dialect: Dialect) -> bool:
        if name in ERRORS:
            return ERRORS[name].number < dialect.error_count
        return name in predefined(dialect)

    if any(map(has_it, DIALECTS.values())):
        why = f"The name `{spelling}` is {only_in(has_it)}."
    else:
        shown = shortened(spelling, _LONGEST_NAME)
        why = f"The name `{shown}` has no value yet; assign one to it first."
    return MooError(Err.E_VARNF, why).elaborated(f": {spelling}", list_of(NOTHING, spelling))


def sequence(compiler: Compiler, items: list[Node]) -> Callable[[], MooList]:
    """The list that items make, some of which may be spliced in with @."""
    parts = [
        (item, compiler.compile(item.value if isinstance(item, tree.Splice) else item))
        for item in items
    ]

    def run() -> MooList:
        result = EMPTY_LIST
        loose: list[Value] = []
        for item, code in parts:
            value = code()
            if type(item) is not tree.Splice:
                loose.append(value)
                continue
            if not isinstance(value, MooList):
                raise wrong_type("The value after @", "a list", value, LIST).blame(item, value)
            if loose:
                result = result.joined(MooList(loose))
                loose = []
            result = result.joined(value)
        return result.joined(MooList(loose)) if loose else result

    return run


@compiles(tree.ListDisplay)
def list_display(compiler: Compiler, node: tree.ListDisplay) -> Code:
    items = sequence(compiler, node.items)

    def run() -> Value:
        try:
            return items()
        except MooException as error:
            error.blame(node)
            raise

    return run


@compiles(tree.MapDisplay)
def map_display(compiler: Compiler, node: tree.MapDisplay) -> Code:
    compiler.require(lambda dialect: dialect.maps, "maps, written with [ ], are", node)
    pairs = [
        (pair, compiler.compile(pair.key), compiler.compile(pair.value)) for pair in node.pairs
    ]

    def run() -> Value:
        result = EMPTY_MAP
        for pair, key_code, value_code in pairs:
            value, key = value_code(), key_code()  # in the server's order
            try:
                require_key(key, *KEY_TYPES)
                result = result.with_entry(key, value)
            except MooException as error:
                error.blame(pair.key)
                raise
        return result

    return run


@compiles(tree.Edge)
def edge_of_holder(compiler: Compiler, node: tree.Edge) -> Code:
    symbol = "$" if node.last else "^"
    if not compiler.holders:
        message = f"{symbol} stands for a position only inside an index, as in x[{symbol}]"
        raise MooSyntaxError(message, node.span, f"Illegal context for `{symbol}' expression.")
    compiler.require(lambda dialect: node.last or dialect.first_index, "^ as a position is", node)
    cell = compiler.holders[-1]

    def run() -> Value:
        try:
            return edge(cell[0], node.last)
        except MooError as error:
            error.blame(node, cell[0])
            raise

    return run


def index_keys(compiler: Compiler, node: tree.Index) -> Callable[[Value], list[Value]]:
    """What stands between the brackets, given the value that `$` and `^` refer to."""
    cell: list[Value] = [0]
    compiler.holders.append(cell)
    codes = [compiler.compile(key) for key in node.keys]
    compiler.holders.pop()

    first, is_range = codes[0], len(codes) == 2
    edges = [isinstance(key, tree.Edge) for key in node.keys]

    def run(holder: Value) -> list[Value]:
        cell[0] = holder
        try:
            if isinstance(holder, MooMap) and not holder:
                return for_empty_map(holder)
            return [first(), codes[1]()] if is_range else [first()]
        finally:
            cell[0] = 0  # holding on to a string would stop it from growing in place

    def for_empty_map(holder: MooMap) -> list[Value]:
        """On the server its edge is a non-value that sorts just below the floats."""
        if edges == [True]:
            raise missing_key(holder, 0).blame(node, holder, span=node.brackets)
        return [
            -math.inf if at_edge else code() for at_edge, code in zip(edges, codes, strict=True)
        ]

    return run


@compiles(tree.Index)
def index(compiler: Compiler, node: tree.Index) -> Code:
    holder_code, keys_in = compiler.compile(node.holder), index_keys(compiler, node)
    get: Callable[..., Value] = get_index if len(node.keys) == 1 else get_range

    def run() -> Value:
        holder = holder_code()
        keys = keys_in(holder)
        try:
            return get(holder, *keys)
        except MooException as error:
            error.blame(node, holder, *keys, span=node.brackets)
            raise

    return run


@compiles(tree.Call)
def call(compiler: Compiler, node: tree.Call) -> Code:
    name = node.name.lower()
    if not exists(name, compiler.dialect):
        message = elsewhere(name) or f"there is no function {shortened(node.name, _LONGEST_NAME)}()"
        span = Span(node.span.start, node.span.start + len(name))
        error = MooSyntaxError(message, span, f"Unknown built-in function: {node.name}")
        error.node = node
        raise error
    if any(isinstance(argument, tree.Splice) for argument in node.arguments):
        return _spliced_call(compiler, node)
    function = bind(name, compiler.context, len(node.arguments))
    codes = [compiler.compile(argument) for argument in node.arguments]
    budget = current_budget()

    def with_one_argument() -> Value:
        argument = codes[0]()
        try:
            if monotonic() > budget.next_check:  # tick(), without the time of a call
                budget.check()
            return function(argument)
        except MooException as error:
            error.blame(node, argument)
            raise

    def run() -> Value:
        arguments = []
        for code in codes:  # quicker than a comprehension
            arguments.append(code())
        try:
            if monotonic() > budget.next_check:
                budget.check()
            return function(*arguments)
        except MooException as error:
            error.blame(node, *arguments[:_MOST_BLAMED])
            raise

    return with_one_argument if len(codes) == 1 else run


def _spliced_call(compiler: Compiler, node: tree.Call) -> Code:
    """A call with @, whose count of arguments is known only when it runs."""
    gather = sequence(compiler, node.arguments)
    function_for = lru_cache(partial(bind, node.name.lower(), compiler.context))

    def run() -> Value:
        arguments = gather()
        try:
            tick()
            before_walk(arguments.size)
            return function_for(arguments.size)(*arguments)
        except MooException as error:
            error.blame(node, *islice(arguments, _MOST_BLAMED))
            raise

    return run
