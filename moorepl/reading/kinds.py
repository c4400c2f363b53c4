"""Deciding what a line is, when no input is open."""

from enum import Enum, auto

from moorepl.reading import lookahead, patterns
from moorepl.reading.context import TextContext
from moorepl.reading.lines import Lines
from moorepl.session import Session
from moorepl.syntax.tree import Node, assigned_names
from moorepl.values.limits import paced

_LONGEST_MARK = 80  # characters


class Kind(Enum):
    DATABASE = auto()  # the first line of a server's database
    OBJDEF = auto()  # a line that shows the text to be in mooR's objdef format
    LAYOUT = auto()  # a blank line, a remark or a verb's heading
    FENCE = auto()
    LIST_COMMAND = auto()  # `@list`, above what it listed
    SHELL_REPLY = auto()  # the first line of a result, a note or an error in a transcript
    SERVER_REPLY = auto()  # a server's answer, or a line of its traceback
    VERB_START = auto()
    COMMAND_IN_LOG = auto()  # such as `>look`
    SERVER_COMMAND = auto()
    CODE = auto()


def without_marks(line: str, context: TextContext) -> tuple[str, patterns.Marks]:
    """Return the line with its prompts and its line number blanked out, and which it had."""
    marks: patterns.Marks = set()
    for mark in patterns.MARKS:
        found = mark.match(line)
        if not found:
            continue
        is_expected = mark is patterns.SHELL_PROMPT and context.is_transcript
        if is_expected or not context.is_moo(found):
            marks.add(mark)
            line = patterns.blanked(found)
    return line, marks


def parses_by_accident(text: str, program: list[Node], session: Session) -> bool:
    """Whether a statement is really another kind of line, such as `1: f();` or `eval -7`.

    As MOO, these could only fail, unless there is a variable called `moo` or `eval`.
    """
    variables = None
    for statement in paced(program):
        start = statement.span.start
        line = text[start : start + _LONGEST_MARK].partition("\n")[0]
        found = patterns.first_match(patterns.LOOKALIKES, line)
        if not found or text[text.rfind("\n", 0, start) + 1 : start].strip():
            continue
        if variables is None:
            variables = assigned_names(program)
        name = patterns.variable_in(found)
        if name not in variables and name not in session:
            return True
    return False


def kind_of(line: str, marks: patterns.Marks, context: TextContext, lines: Lines) -> Kind:
    """Decide what the line just taken from `lines` is. The first test that fits wins."""
    if lines.number == 1 and patterns.DATABASE.match(line):
        return Kind.DATABASE
    if _is_objdef(line, lines):
        return Kind.OBJDEF
    if _is_layout(line, context):
        return Kind.LAYOUT
    if (fence := patterns.MARKDOWN_FENCE.match(line)) and not context.is_moo(fence):
        return Kind.FENCE
    if patterns.LIST_COMMAND.match(line) and lookahead.has_more(lines.ahead()):
        return Kind.LIST_COMMAND
    if _starts_shell_reply(line, marks, context):
        return Kind.SHELL_REPLY
    if _is_answer(line, context):
        return Kind.SERVER_REPLY
    if patterns.VERB_START.match(line):
        return Kind.VERB_START
    if _is_command_in_log(line, context, lines):
        return Kind.COMMAND_IN_LOG
    command = patterns.first_match(patterns.SERVER_COMMANDS, line)
    if command and not context.is_moo(command) and patterns.LINE_NUMBER not in marks:
        return Kind.SERVER_COMMAND
    return Kind.CODE


def _is_objdef(line: str, lines: Lines) -> bool:
    if patterns.OBJDEF_OBJECT.match(line):
        return lookahead.has_objdef_field(lines.ahead())
    return bool(patterns.OBJDEF_CONSTANT.match(line))


def _is_layout(line: str, context: TextContext) -> bool:
    if patterns.is_blank_or_remark(line):
        return True
    if line.strip() == ">":
        return context.is_log
    return bool(patterns.first_match(patterns.HEADINGS, line))


def _starts_shell_reply(line: str, marks: patterns.Marks, context: TextContext) -> bool:
    if marks or not context.is_transcript:
        return False
    if failure := patterns.SHELL_FAILURE.match(line.lstrip()):
        return bool(failure["colon"])  # without it, `E_DIV` is code
    return bool(patterns.SHELL_RESULT.match(line) or patterns.SHELL_NOTE.match(line))


def _is_answer(line: str, context: TextContext) -> bool:
    if patterns.first_match(patterns.ANSWER_LINES, line):
        return True
    return context.is_log and bool(patterns.first_match(patterns.SERVER_FAILURES, line))


def _is_command_in_log(line: str, context: TextContext, lines: Lines) -> bool:
    """`>look` is a command in a text that has evals, before it or after. Elsewhere it is a slip."""
    if not patterns.PROMPTED_COMMAND.match(line) or context.is_in_dump:
        return False
    if context.is_log:
        return True
    if patterns.first_match(patterns.SERVER_COMMANDS, line):  # `>@dump` starts a dump, not a log
        return False
    return lookahead.has_prompted_eval(lines.ahead())
