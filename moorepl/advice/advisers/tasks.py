"""A call that stands for an everyday task, such as `sum(items)`, and the recipe for that task.

A recipe that is one expression can replace any call. One with several statements is filled in
only where that moves no code: for a whole statement, or for the whole right side of one.
A recipe that could give another answer than the call, for these arguments, is only pointed to.
"""

from collections.abc import Iterator
from itertools import count

from moorepl.advice.fix import Fix, fix
from moorepl.advice.flow import blocks_in
from moorepl.advice.recipes import Recipe, recipes_called, steps_and_answer
from moorepl.advice.scene import Scene
from moorepl.advice.source_code import SourceCode
from moorepl.advice.splicing import filled, must_run_once, replaced
from moorepl.functions.registry import exists
from moorepl.markup import quoted
from moorepl.syntax import tree
from moorepl.syntax.tree import Node
from moorepl.values.errors import Span


def recipes_for(scene: Scene, call: tree.Call) -> Iterator[Fix]:
    """A fix from each recipe that has the call's name and suits its arguments."""
    arguments = [scene.code_of(argument) for argument in call.arguments]
    named = recipes_called(call.name)
    fixes = []
    for recipe in named:
        fixes += _fixes_from(scene, call, recipe, arguments)
        if recipe.either_order and not fixes:
            fixes += _fixes_from(scene, call, recipe, arguments[::-1])
    if len(fixes) > 1:  # the best is one that runs to the end
        yield from (each._replace(is_guess=True) for each in fixes if each.sources)
    yield from fixes[:1]
    if named and not exists(call.name.lower(), scene.dialect):
        yield fix(f"To {named[0].task}, see `.help {named[0].name}`.")


def _fixes_from(scene: Scene, call: tree.Call, recipe: Recipe, arguments: list[str]) -> list[Fix]:
    """The recipe's fix for these arguments, or nothing if it does not suit them."""
    parts = dict(zip(recipe.given, arguments, strict=False))
    forms = [form for form in recipe.forms if len(recipe.parameters(form)) == len(arguments)]
    forms = [form for form in forms if all(exists(it, scene.dialect) for it in _functions(form))]
    if not forms or not _suits(scene, call, recipe, parts):
        return []
    difference = f"; {recipe.difference}." if recipe.difference else "."
    if recipe.same_if and not scene.value_at(call.span.start, filled(recipe.same_if, parts)):
        return [fix(f"To {recipe.task}, see `.help {recipe.name}`{difference}")]
    statement = _statement_of(scene, call)
    is_in_place = call.name.lower() in recipe.in_place.split()
    has_steps = bool(steps_and_answer(forms[0])[0])
    cannot_be_filled = statement is None or any(map(must_run_once, arguments))
    if (is_in_place and statement is None) or (has_steps and cannot_be_filled):
        example = quoted(recipe.example(scene.dialect)[0])
        return [fix(f"In MOO it takes statements to {recipe.task}, as in {example}.")]
    if is_in_place and statement == call and _is_assignable(call.arguments[0]):
        forms = [f"{next(iter(parts))} = {form}" for form in forms]
    sources = (_filled_in(scene, call, statement or call, form, parts) for form in forms)
    how = f"use the statements that `.help {recipe.name}` shows" if has_steps else recipe.how
    hint = f"To {recipe.task}, {how}{difference}"
    return [Fix(hint, tuple(filter(None, sources)), states_difference=bool(recipe.difference))]


def _filled_in(scene: Scene, call: Node, statement: Node, form: str, parts: dict[str, str]) -> str:
    """The source with a form's answer in place of the call, and its steps before the statement."""
    steps, answer = steps_and_answer(form)
    if not steps:
        return replaced(scene, call.span, answer, parts)
    parts = _unused_names(scene, steps) | parts
    start = scene.source[statement.span.start : call.span.start]  # such as `x = `
    span = Span(statement.span.start, call.span.end)
    return scene.edited((span, filled(steps, parts) + start + filled(answer, parts)))


def _statement_of(scene: Scene, call: tree.Call) -> Node | None:
    """The statement of which the call is the whole, or the whole right side, if there is one."""
    parent = scene.parent_of(call)
    is_right_side = isinstance(parent, tree.Assign | tree.Scatter) and parent.value == call
    statement = parent if is_right_side or isinstance(parent, tree.Return) else call
    blocks = [scene.program, *blocks_in(scene.nodes)]
    return statement if any(statement in block for block in blocks) else None


def _is_assignable(node: Node) -> bool:
    return isinstance(node, tree.Variable | tree.Index | tree.Property)


def _functions(form: str) -> list[str]:
    """The names of the functions that a form calls."""
    code = SourceCode(form)
    return [code.word(at) for at in range(len(code.tokens)) if code.has_kinds(at, "NAME (")]


def _suits(scene: Scene, call: tree.Call, recipe: Recipe, parts: dict[str, str]) -> bool:
    """False if the recipe is for other values. With some it would run, and mean nothing."""
    first, sample = next(iter(recipe.given.items()))
    # Other languages have [] for an empty list and {} for an empty map, so both may be either.
    same_type = f'typeof({first}) == typeof({sample}) || toliteral({first}) in {{"[]", "{{}}"}}'
    return scene.value_at(call.span.start, filled(recipe.when or same_type, parts)) != 0


def _unused_names(scene: Scene, steps: str) -> dict[str, str]:
    """Another name for each of a recipe's variables whose name the user has taken."""
    renamed = {}
    for name in SourceCode(steps).words & scene.own_names:
        numbered = (f"{name}{number}" for number in count(2))
        renamed[name] = next(it for it in numbered if it not in scene.own_names)
    return renamed
