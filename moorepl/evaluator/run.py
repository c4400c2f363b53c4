"""One run of an input: compiles it, calls the closure, and serves its functions."""

from collections.abc import Callable
from typing import Any

from moorepl.dialects import Dialect
from moorepl.evaluator import assignment, catching  # noqa: F401 (with theirs, all the rules)
from moorepl.evaluator.compiler import Code, Compiler, Jump, Observer
from moorepl.evaluator.predefined import predefined
from moorepl.evaluator.statements import block
from moorepl.syntax.parser import parse
from moorepl.syntax.tree import Expression, Node
from moorepl.values.errors import NOWHERE, MooError, MooException, MooSyntaxError
from moorepl.values.limits import MAX_EVAL_DEPTH, check_string, current_budget, make_room, reserve
from moorepl.values.memory import weigh
from moorepl.values.operators import Operators
from moorepl.values.scalars import NOTHING, Err
from moorepl.values.stack import SHALLOW
from moorepl.values.types import Value


class Run:
    def __init__(self, dialect: Dialect, output: Callable[[str], object], is_trial: bool) -> None:
        self.dialect = dialect
        self.is_trial = is_trial
        self.has_varied = False
        self.returned_at: int | None = None  # where the `return` that ended the program stands
        self.operators = Operators(dialect)
        self._output = output
        self._open_line = ""
        self._eval_depth = 0

    def execute(
        self,
        source: str,
        program: list[Node],
        variables: dict[str, Value],
        observer: Observer | None = None,
    ) -> Value | None:
        """Compile and run the program that was parsed from `source`, and return its result."""
        try:
            code = block(Compiler(self, source, program, variables, observer), program)
            outcome = _call(code, variables)
        finally:
            if self._open_line:
                self.write("", end_line=True)
        if isinstance(outcome, Jump):
            self.returned_at = outcome.start
            return outcome.value
        ends_in_expression = program and isinstance(program[-1], Expression)
        return outcome if ends_in_expression else None

    def compile_strictly(self, source: str, variables: dict[str, Value]) -> Code:
        """Compile a program as a server would, with every `;` in place."""
        program = parse(source, self.dialect, last_semicolon_optional=False)
        return block(Compiler(self, source, program, variables), program)

    def run_nested(self, source: str) -> Value:
        """Run code for eval(): with variables of its own."""
        make_room(SHALLOW)
        self._eval_depth += 1
        try:
            variables = predefined(self.dialect) | {"caller": NOTHING}
            code = self.compile_strictly(source, variables)
            if self._eval_depth > MAX_EVAL_DEPTH:
                raise MooError(Err.E_MAXREC, f"Calls of eval() may nest {MAX_EVAL_DEPTH} deep.")
            outcome = _call(code, variables)
        except MooSyntaxError as error:
            error.source = source
            raise
        except MooException as error:
            error.span, error.node = NOWHERE, None  # the user sees the call, not this source
            raise
        finally:
            self._eval_depth -= 1
        result = outcome.value if isinstance(outcome, Jump) else 0
        reserve(weigh([result]))  # the variables that held it are gone
        return result

    def write(self, text: str, end_line: bool) -> None:
        check_string(len(self._open_line) + len(text), added=len(text))
        self._open_line += text
        if end_line:
            line, self._open_line = self._open_line, ""
            self._output(line)


def _call(code: Code, variables: dict[str, Value]) -> Any:
    """Run a program, with its variables counted towards the memory limit."""
    budget = current_budget()
    interrupted = budget.building  # by the statement that called eval(), if one did
    budget.waiting += interrupted
    budget.building = 0
    budget.scopes.append(variables)
    try:
        return code()
    finally:
        budget.scopes.pop()
        budget.waiting -= interrupted
        budget.building = interrupted
