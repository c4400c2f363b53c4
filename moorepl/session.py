"""A session: variables that last from one input to the next, in one dialect."""

from collections.abc import Callable, Iterable, Iterator
from contextlib import AbstractContextManager, contextmanager, nullcontext
from copy import copy
from itertools import islice
from math import inf
from typing import NamedTuple, Self

from moorepl.dialects import MANUAL, Dialect
from moorepl.evaluator.compiler import Observer
from moorepl.evaluator.predefined import predefined
from moorepl.evaluator.run import Run
from moorepl.syntax.parser import parse
from moorepl.syntax.tables import tables
from moorepl.syntax.tokens import is_name, tokenize, words_in
from moorepl.syntax.tree import Node
from moorepl.values.conversion import dialect_named, from_python
from moorepl.values.errors import NOWHERE, MooException, Span
from moorepl.values.limits import (
    DEFAULT_SECONDS,
    TRIAL_SECONDS,
    Budget,
    Memory,
    TrialBudget,
    current_budget,
    fits_a_trial,
    too_large_to_try,
    watch,
)
from moorepl.values.literals import visible
from moorepl.values.memory import weigh
from moorepl.values.portability import obstacle
from moorepl.values.types import Value


class Result(NamedTuple):
    """What a run gave, and the facts about it that notes need."""

    value: Value | None
    program: list[Node]
    wrapped: bool  # whether an integer overflowed on the way
    varied: bool  # whether it depended on chance or the clock
    added_to_list: bool  # whether it used `list + x`, which LambdaMOO lacks
    returned_at: int | None = None  # where in the code the `return` that ended it stands


Outcome = Result | MooException


class Trial(NamedTuple):
    """What code did when it was run on a copy of a session."""

    outcome: Outcome
    printed: list[str]
    variables: dict[str, Value]  # the user's variables that the code names, after the run


def _print(line: str) -> None:
    print(visible(line))


def _discard(_line: str) -> None:
    pass


class Session:
    """Evaluates MOO code.

    `seconds` limits each input (0 for no limit). `output` gets each line that notify() writes.
    """

    variables: dict[str, Value]
    _predefined: dict[str, Value]
    _is_trial = False

    def __init__(
        self,
        dialect: str = MANUAL.name,
        seconds: float = DEFAULT_SECONDS,
        *,
        output: Callable[[str], object] = _print,
    ) -> None:
        if not seconds >= 0:
            raise ValueError(f"seconds must be 0 (no limit) or more, not {seconds!r}")
        self.dialect = dialect_named(dialect)
        self.seconds = seconds
        self.output = output
        self.time_setting = "Session(seconds=...)"  # named when the time limit is reached
        self._extra: dict[str, Value] = {}  # see predefine()
        tables()  # a first start builds them, which must not use up an input's time
        self.reset()

    def evaluate(self, code: str) -> Value | None:
        """Run an expression or statements.

        The result is what `return` gave, else the value of a last statement that is an
        expression, else None. A failure is a MooError, a MooSyntaxError or a MooAbort.
        """
        return self.run(code).value

    def __getitem__(self, name: str) -> Value:
        """Return a variable's value. As in MOO, the case of its name does not matter."""
        if name not in self:
            raise KeyError(name)
        return self.variables[name.lower()]

    def __setitem__(self, name: str, value: object) -> None:
        if not is_name(name, self.dialect):
            raise ValueError(f"{name!r} cannot be the name of a variable")
        self.variables[name.lower()] = from_python(value, self.dialect.name)
        self._spellings.setdefault(name.lower(), name)

    def __contains__(self, name: object) -> bool:
        return isinstance(name, str) and name.lower() in self.variables

    __iter__ = None  # or Python would try session[0], session[1], ...

    def run(
        self, code: str, observer: Observer | None = None, program: list[Node] | None = None
    ) -> Result:
        """Run code. If it has been parsed already, pass its syntax tree as `program`."""
        run = Run(self.dialect, self.output, self._is_trial)
        known = len(self.variables)
        try:
            with self.limits(code):
                if program is None:
                    program = parse(code, self.dialect)
                value = run.execute(code, program, self.variables, observer)
        except MooException as error:
            error.varied = run.has_varied
            raise
        finally:
            if len(self.variables) > known and not self._is_trial:
                self._learn_spellings(code, len(self.variables) - known)
        operators = run.operators
        return Result(
            value,
            program,
            operators.has_wrapped,
            run.has_varied,
            operators.has_added_to_list,
            run.returned_at,
        )

    def check(self, code: str) -> None:
        """Compile a verb's code, with every `;` in place, and run none of it."""
        with self.limits(code):
            Run(self.dialect, _discard, is_trial=True).compile_strictly(code, {})

    def _learn_spellings(self, code: str, added: int) -> None:
        """Remember how the code writes the names of the variables that it has `added`."""
        unspelled = set(islice(reversed(self.variables), added))
        for token in tokenize(code, self.dialect):
            name = token.text.lower()
            if name in unspelled:
                self._spellings[name] = token.text
                unspelled.remove(name)
            if not unspelled:
                break

    def spelling(self, name: str) -> str:
        """Return a variable's name as the user first wrote it, given that name in lower case."""
        return self._spellings.get(name, name)

    def predefine(self, extra: dict[str, Value]) -> None:
        """Add variables that, like `player`, are always there and are not the user's own."""
        self._extra = extra
        self._predefined = self._predefined | extra
        self.variables = extra | self.variables

    @contextmanager
    def limits(self, code: str = "") -> Iterator[None]:
        """Apply the limits on time and memory to the enclosed work.

        If calls are nested, the inner work counts towards the outer limits. A failure that has no
        source or span of its own gets `code` as both.
        """
        try:
            with self._watch():
                yield
        except MooException as error:
            error.source = error.source or code
            if error.span is NOWHERE:
                indent = len(code) - len(code.lstrip())
                error.span = Span(indent, len(code.rstrip()))
            raise

    def _watch(self) -> AbstractContextManager[None]:
        if self._is_trial:
            return watch(TrialBudget(self.seconds))
        if current_budget().memory is self._memory:
            return nullcontext()
        budget = Budget(self.seconds, self._memory, self.time_setting)
        budget.scopes.append(self.variables)
        return watch(budget)

    def reset(self) -> None:
        """Forget all the user's variables."""
        self._memory = Memory(weigh)
        self._predefined = predefined(self.dialect) | self._extra
        self.variables = dict(self._predefined)
        self._spellings: dict[str, str] = {}
        self.set_aside: dict[str, Value] = {}  # variables that this dialect cannot hold

    def is_own(self, name: str) -> bool:
        """Whether the user has set this variable, whose name is in lower case."""
        return name in self.variables and self.variables[name] is not self._predefined.get(name)

    def own_variables(self) -> dict[str, Value]:
        """Return the variables that the user has set, by their names in lower case."""
        return {name: self.variables[name] for name in sorted(self.variables) if self.is_own(name)}

    def copy(self, only: Iterable[str] | None = None) -> Self:
        """Return a copy with the same dialect, time limit and output function.

        It has all the user's variables, or `only` those with these lower-case names. The two
        sessions share values, which never change, but an assignment in one leaves the other alone.
        """
        other = copy(self)
        other._memory = copy(self._memory)
        if only is None:
            other.variables = dict(self.variables)
            other.set_aside = dict(self.set_aside)
            other._spellings = dict(self._spellings)
        else:  # this must not take longer when the session has many variables
            names = [name for name in only if name in self.variables]
            other.variables = self._predefined | {name: self.variables[name] for name in names}
            other.set_aside = {}
            other._spellings = {name: self.spelling(name) for name in names}
        return other

    def in_dialect(self, dialect: Dialect) -> Self:
        """Return a copy in another dialect. It shares what `copy` shares.

        A variable whose value the dialect cannot hold exactly goes to `set_aside`. It comes back
        in a later copy whose dialect can hold it.
        """
        other = self.copy()
        other.dialect = dialect
        other._predefined = predefined(dialect) | self._extra
        other.variables = dict(other._predefined)
        other.set_aside = {}
        with self.limits():
            for name, value in (self.set_aside | self.own_variables()).items():
                if obstacle(value, dialect):
                    other.set_aside[name] = value
                else:
                    other.variables[name] = value
        return other

    def trial(
        self, code: str, seconds: float = TRIAL_SECONDS, observer: Observer | None = None
    ) -> Trial:
        """Run code on a copy of the session, and return what it gave, printed and assigned.

        Nothing is shown, suspend() does not wait, and the sequence of random() does not move.
        Code that is too long or too slow for `seconds` gives a MooAbort.
        """
        printed: list[str] = []
        other = self.copy(only=words_in(code))
        other.seconds = seconds or inf
        other.output = printed.append
        other._is_trial = True
        outcome: Outcome = too_large_to_try()
        if fits_a_trial(code, other.seconds):
            try:
                outcome = other.run(code, observer)
            except MooException as error:
                outcome = error
        return Trial(outcome, printed, other.own_variables())
