"""A session: variables that last from one input to the next, in one dialect."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from copy import copy
from typing import NamedTuple, Self

from moorepl.dialects import DIALECTS, MANUAL, Dialect
from moorepl.evaluator.compiler import Observer
from moorepl.evaluator.predefined import predefined
from moorepl.evaluator.run import Run
from moorepl.syntax.tables import tables
from moorepl.syntax.tree import Node
from moorepl.values.errors import MooException, Span
from moorepl.values.limits import DEFAULT_SECONDS, memory_in_use, watch
from moorepl.values.literals import visible
from moorepl.values.portability import obstacle
from moorepl.values.types import Value, either


class Result(NamedTuple):
    value: Value | None
    program: list[Node]
    wrapped: bool  # whether an integer overflowed on the way


def _print(line: str) -> None:
    print(visible(line))


class Session:
    """Evaluates MOO code.

    `seconds` limits each input (0 for no limit). `output` gets each line that notify() writes.
    """

    def __init__(
        self,
        dialect: str = MANUAL.name,
        seconds: float = DEFAULT_SECONDS,
        *,
        output: Callable[[str], object] = _print,
    ) -> None:
        if dialect not in DIALECTS:
            raise ValueError(f"the dialect is {either(list(DIALECTS))}, not {dialect!r}")
        if not seconds >= 0:
            raise ValueError(f"seconds must be 0 (no limit) or more, not {seconds!r}")
        self.dialect = DIALECTS[dialect]
        self.seconds = seconds
        self.output = output
        tables()  # a first start builds them, which must not use up an input's time
        self._memory_before = memory_in_use()
        self.reset()

    def evaluate(self, code: str) -> Value | None:
        """Run an expression or statements.

        The result is what `return` gave, else the value of a last statement that is an
        expression, else None. A failure is a MooError, a MooSyntaxError or a MooAbort.
        """
        return self.run(code).value

    def run(self, code: str, observer: Observer | None = None) -> Result:
        run = Run(self.dialect, self.output)
        with self.limits(code):
            value = run.execute(code, self.variables, observer)
        return Result(value, run.program, run.operators.has_wrapped)

    @contextmanager
    def limits(self, code: str = "") -> Iterator[None]:
        """Give the enclosed work one input's time and memory, and blame its failure on `code`."""
        try:
            with watch(self.seconds, self._memory_before):
                yield
        except MooException as error:
            error.source = error.source or code
            error.span = error.span or Span(len(code) - len(code.lstrip()), len(code.rstrip()))
            raise

    def reset(self) -> None:
        self._predefined = predefined(self.dialect)
        self.variables = dict(self._predefined)
        self.set_aside: dict[str, Value] = {}  # what this dialect cannot hold

    def own_variables(self) -> dict[str, Value]:
        """The variables that the user has set, by their names in lower case."""
        return {
            name: value
            for name, value in sorted(self.variables.items())
            if value is not self._predefined.get(name)
        }

    def in_dialect(self, dialect: Dialect) -> Self:
        """A copy with the variables that the dialect can hold exactly, and the rest set aside."""
        other = copy(self)
        other.dialect = dialect
        other.reset()
        with self.limits():
            for name, value in (self.set_aside | self.own_variables()).items():
                (other.set_aside if obstacle(value, dialect) else other.variables)[name] = value
        return other

    def copy(self) -> Self:
        other = copy(self)
        other.variables = dict(self.variables)
        return other
