"""How everyday tasks are done in MOO: the table in recipes.toml, for hints and for help."""

import tomllib
from functools import cache
from pathlib import Path
from typing import NamedTuple

from moorepl.dialects import Dialect
from moorepl.session import Result, Session
from moorepl.syntax.tokens import BLOCKS, tokenize
from moorepl.values.literals import brief


class Recipe(NamedTuple):
    name: str  # "sum", as in `.help sum`
    task: str  # "sum a list"
    given: dict[str, str]  # each parameter, in order, with a sample value
    forms: list[str]  # code that ends in the answer; the first that suits a call and dialect serves
    says: str = ""  # what the code does not show, in a sentence
    calls: str = ""  # what other languages and the cores call it, in lower case
    when: str = ""  # a test of the arguments; without it, the first must have its sample's type
    in_place: str = ""  # more such names, of calls that change their first argument
    either_order: bool = False  # whether languages disagree on the order of its two arguments
    how: str = ""  # if a form is one expression: how its hint goes on after "To sum a list, "
    difference: str = ""  # how its answer can differ from those calls'; this ends the hint
    same_if: str = ""  # if it can differ: a test of the arguments, for which it does not
    without_maps: str = ""  # for a task about maps: a whole example that uses a list of pairs

    @property
    def names(self) -> list[str]:
        return [*self.calls.split(), *self.in_place.split()]

    def parameters(self, form: str) -> list[str]:
        """The parameters that a form uses."""
        names = {token.text for token in tokenize(form)}
        return [name for name in self.given if name in names]

    def example(self, dialect: Dialect) -> tuple[str, str]:
        """Returns one line of code that does the task in the dialect, and its answer."""
        candidates = [self._with_samples(form) for form in self.forms]
        if self.without_maps:
            candidates.append(self.without_maps)
        for code in candidates:
            outcome = Session(dialect.name).trial(code, seconds=0).outcome
            if isinstance(outcome, Result) and outcome.value is not None:
                return code, brief(outcome.value)
        raise LookupError(f"the recipe {self.name} has no form for {dialect.name}")

    def _with_samples(self, form: str) -> str:
        """Returns a form with assignments of the sample values before it."""
        parameters = self.parameters(form)
        assignments = "".join(f"{name} = {self.given[name]}; " for name in parameters)
        steps, answer = steps_and_answer(form)
        if self.in_place:
            answer = f"{parameters[0]} = {answer}"
        return assignments + steps + answer


def steps_and_answer(form: str) -> tuple[str, str]:
    """The statements of a form, and the expression that ends it."""
    ends = [token.end + 1 for token in tokenize(form) if token.kind in (";", *BLOCKS.values())]
    cut = max(ends, default=0)
    return form[:cut], form[cut:]


@cache
def recipes() -> list[Recipe]:
    table = tomllib.loads(Path(__file__).with_suffix(".toml").read_text(encoding="ascii"))
    return [Recipe(name, **fields) for name, fields in table.items()]


def recipe_named(name: str) -> Recipe | None:
    """Returns the recipe that `.help NAME` shows, if there is one."""
    return next((recipe for recipe in recipes() if recipe.name == name), None)


def recipes_called(name: str) -> list[Recipe]:
    """The recipes for another language's function, or for a verb such as $list_utils:reverse."""
    return [recipe for recipe in recipes() if name.lower() in recipe.names]


def core_verbs() -> dict[str, Recipe]:
    """The cores' utility verbs that have a recipe, by names such as $list_utils:reverse."""
    names = [name for recipe in recipes() for name in recipe.names if name.startswith("$")]
    return {name: recipes_called(name)[0] for name in sorted(names)}
