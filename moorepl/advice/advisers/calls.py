"""Calls of functions that MOO does not have: other languages' functions, and misspelt ones."""

from collections.abc import Iterator
from dataclasses import replace

from moorepl.advice.advisers import habits
from moorepl.advice.advisers.tasks import recipes_for
from moorepl.advice.fix import Fix, fix, guess
from moorepl.advice.names import DIFFERENCES, FOREIGN_FUNCTIONS, is_pythons, nearest
from moorepl.advice.scene import Scene
from moorepl.functions.registry import available, exists
from moorepl.syntax import tree


def unknown_function(scene: Scene) -> Iterator[Fix]:
    """Ask the table, then the recipes, and then look for a function with another name."""
    if not isinstance(scene.node, tree.Call):
        return
    # What an inner call gives decides what an outer one means, so the innermost goes first.
    calls = [node for node in tree.walk([scene.node]) if isinstance(node, tree.Call)]
    call = next(it for it in reversed(calls) if not exists(it.name.lower(), scene.dialect))
    scene = replace(scene, position=call.span.start)
    place = scene.place_if_later(scene.token(scene.here).span)
    for found in _fixes_for(scene, call):
        yield found._replace(place=place)


def _fixes_for(scene: Scene, call: tree.Call) -> Iterator[Fix]:
    yield from habits.names(scene)
    yield from recipes_for(scene, call)
    yield from _other_name(scene)
    if scene.source != scene.trials.typed:  # or else the error itself says this
        yield fix(f"MOO has no function or method called `{call.name}`.")


def _other_name(scene: Scene) -> Iterator[Fix]:
    """The MOO function that has another name in other languages, or whose name is misspelt."""
    name, span = scene.word(scene.here), scene.token(scene.here).span
    meant = FOREIGN_FUNCTIONS.get(name, "")
    if meant == "notify":
        yield fix("", scene.edited((span, "print")))  # the table has the ways to print
    elif exists(meant, scene.dialect):
        difference = f", and {DIFFERENCES[meant]}" if meant in DIFFERENCES else ""
        hint = f"MOO's name for `{name}()` is `{meant}()`{difference}."
        yield Fix(hint, (scene.edited((span, meant)),), states_difference=bool(difference))
    elif not is_pythons(name):
        for meant in nearest(name, available(scene.dialect)):
            hint = f"Did you mean `{meant}()`?"
            yield guess(hint, scene.edited((span, meant)))
            yield fix(hint)
        for meant in nearest(name, FOREIGN_FUNCTIONS):  # as for `pritn`
            yield guess("", scene.edited((span, meant)))
