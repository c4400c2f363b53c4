"""The screens for scripts: bare literals, or JSON."""

import json
import sys
from typing import TextIO

from moorepl.advice.report import Advice
from moorepl.markup import Line, line, message, printable, text_of
from moorepl.shell.screen import Screen
from moorepl.values.errors import MooError, MooException, MooSyntaxError
from moorepl.values.literals import brief, to_literal, visible
from moorepl.values.types import Value, type_of


class StreamScreen(Screen):
    """Bare literals on standard output, and all trouble on standard error."""

    shows_advice = True

    def __init__(self, spoken: bool = False) -> None:
        self.spoken = spoken

    def write(self, lines: list[Line], stream: TextIO) -> None:
        stream.write("".join(printable(text_of(marked)) + "\n" for marked in lines))
        stream.flush()

    def result(self, value: Value | None) -> None:
        if value is not None:
            self.say([line(visible(to_literal(value)))])

    def page(self, value: Value) -> None:
        self.result(value)

    def failure(self, error: MooException, advice: Advice, file: str) -> None:
        self.write(self.described(error, advice, file), sys.stderr)

    def say(self, lines: list[Line]) -> None:
        self.write(lines, sys.stdout)

    def note(self, text: str) -> None:
        self.write([message(f"note: {text}", "hint")], sys.stderr)

    def remark(self, lines: list[Line]) -> None:
        self.write(lines, sys.stderr)

    def output(self, text: str) -> None:
        self.say([line(visible(text))])


class JsonScreen(StreamScreen):
    """One line of JSON for each input."""

    shows_advice = False

    def __init__(self) -> None:
        super().__init__()
        self._start_input()

    def _start_input(self) -> None:
        self._record: dict[str, object] = {"literal": None, "type": None}
        self._output: list[str] = []

    def result(self, value: Value | None) -> None:
        if value is not None:
            self._record = {"literal": to_literal(value), "type": type_of(value).constant}

    def failure(self, error: MooException, advice: Advice, file: str) -> None:
        position = {"line": error.line, "column": error.column}
        self._record = {"error": {"code": _code_of(error), "message": error.message, **position}}

    def say(self, lines: list[Line]) -> None:
        self._output += map(text_of, lines)

    def output(self, text: str) -> None:
        self._output.append(text)

    def end_input(self) -> None:
        if self._output:
            self._record["output"] = self._output
        text = json.dumps(self._record)
        self._start_input()
        print(text, flush=True)


def _code_of(error: MooException) -> str:
    if not isinstance(error, MooError):
        return "syntax" if isinstance(error, MooSyntaxError) else "abort"
    try:
        return to_literal(error.code)
    except MooException:  # too long to write out
        return brief(error.code)
