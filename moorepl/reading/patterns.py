"""The shapes of lines that are not MOO code. Each pattern is matched at the start of a line.

A few of these lines could also be MOO, if a variable had the name in the pattern's `variable`
group: `moo> 1` compares `moo` with 1. The reader asks whether there is such a variable.
"""

import re
from functools import cached_property


class Shape:
    """A regular expression that is compiled when it is first used, to keep a start quick."""

    def __init__(self, pattern: str) -> None:
        self._pattern = pattern

    @cached_property
    def compiled(self) -> re.Pattern[str]:
        return re.compile(self._pattern)

    def match(self, line: str, start: int = 0) -> re.Match[str] | None:
        return self.compiled.match(line, start)


Marks = set[Shape]

# Marks, which stand before code on its line.

# moo> 1 + 2
SHELL_PROMPT = Shape(r"\s*(?P<variable>moo)>(?:\s|$)")
# moo> moo> 1 + 2    A line that was copied with its prompt, and pasted after another.
FURTHER_PROMPTS = Shape(r"(?:\s*+(?P<variable>moo)>(?:\s|$))++")
# ...> endif
CONTINUATION_PROMPT = Shape(r"\s*\.\.\.>(?:\s|$)")
# 12:  return x;
LINE_NUMBER = Shape(r"\s*[0-9]+:(?:\s|$)")
# >;1 + 2    >eval 1 + 2    Only the `>` belongs to this mark.
SERVER_PROMPT_BEFORE_EVAL = Shape(r"(?i)\s*+>\s*(?=;|eval\s)")
# eval 1 + 2    A value must follow, so `eval (x)`, `eval = 3` and `eval in l` are not marks.
EVAL_COMMAND = Shape(
    r"""(?ix) \s*+ (?P<variable>eval) \s+ (?!in\b) (?= [\w"{\#$`;] | ![^=] | -\d | \[.*-> )"""
)
# In the order in which they may follow each other on one line.
MARKS = (
    SHELL_PROMPT,
    FURTHER_PROMPTS,
    CONTINUATION_PROMPT,
    LINE_NUMBER,
    SERVER_PROMPT_BEFORE_EVAL,
    EVAL_COMMAND,
)
VARIABLES_IN_MARKS = ("moo", "eval")

# moorepl's own commands.

# .help strsub
DOT_COMMAND = Shape(r"\s*\.(?!program\s)(?P<name>[A-Za-z]\S*)\s*")
# strsub?    ?
QUESTION = Shape(r"[\s;]*+(?:(?P<topic>[$\w:]++)(?:\(\))?)?\?\s*$")

# What people put around code.

# // a remark    #!/usr/bin/env moorepl
REMARK = Shape(r"\s*(?://|#!)")
# ```moo    ~~~
MARKDOWN_FENCE = Shape(r"\s*(?:`{3,}\s*(?:[A-Za-z][\w+#-]*)?|~{3,}(?P<variable>moo)?)\s*$")
# ;"Author: Ann"    A string by itself is MOO's own kind of comment.
STRING_REMARK = Shape(r'[\s;]*+"(?:[^"\\]|\\.)*+"[\s;]*$')
# Read this first:    see /*usr    As MOO, these lines of prose would go on in the next line.
UNFINISHED_PROSE = Shape(r"(?!\s*/\*).*(?:[.:?]\s*$|/\*)")

# What people type to a server.

# ;1 + 2
BARE_EVAL = Shape(r"\s*;")
# >    A server's prompt, with or without anything after it.
SERVER_PROMPT = Shape(r"\s*>")
# >look    >"Hello
PROMPTED_COMMAND = Shape(r'\s*+>\s*[A-Za-z@":]')
# @program bell:ring
VERB_START = Shape(r"(?i)\s*+>?\s*+(?:@prog|[@.]program)\s+(?P<title>\S.*)")
# .    Web pages often join this dot to the verb's last line, as in `endif .`
VERB_END = Shape(r"(?i)(?P<code>.*(?:;|\bend(?:if|for|while|fork|try))|)\s*\.\s*$")
# @create $thing named bell    No MOO code has a word after `@name`, except `in`.
COMMAND_WITH_ARGUMENT = Shape(
    r"""(?ix) \s*+ >? \s*+ (?P<name> @[a-z][\w-]*\#? ) \s+ (?!in\b) [\w"\#$]"""
)
# @who    Only the common ones are known, as `@name` is more often a slip in MOO code.
COMMAND_ALONE = Shape(
    r"""(?ix) \s*+ >? \s*+ (?P<name> @(?: who | audit | classes | version | uptime | quota | mail
        | edit | list | dig | create | dump | program | abort | exits | features | examine ) )
        \s*$"""
)
# eval-d 1 / 0
EVAL_WITHOUT_ERRORS = Shape(r"(?i)\s*+>?\s*+(?P<name>(?P<variable>eval)-d)\s")
SERVER_COMMANDS = (COMMAND_WITH_ARGUMENT, COMMAND_ALONE, EVAL_WITHOUT_ERRORS)
# ;;#412.("jars") = 3    This is how `@dump` writes the value of a property.
PROPERTY_SETTING = Shape(r'\s*;;?\s*[#$][\w-]+\.(?:\w+|\("[^"]*"\))\s*=(?!=)')

# What tells prose from code that has a slip in it.

# # Usage    * item    -----
DECORATION = Shape(r"\s*+(?:[-=*#~_.]{3}|[-=*#~_.]++(?:\s|$))")
# "A remark    To a server, a line that starts with a quote is something to say.
SAID = Shape(r'\s*+"(?:[^"]|"[^"]*+")*+(?<!;)$')
SIGNS_OF_PROSE = (DECORATION, SAID)
# if (x    for i in [    return    x[1    player:tell(
STATEMENT_START = Shape(
    r"""(?x) \s*+ (?: (?:if|elseif|while|fork|except) \s* \( | for \s+ [\w, ]{1,80} \s in \b
        | (?:try|else|finally|end(?:if|for|while|fork|try)) \s*$ | return \b
        | [\w$\#.:]++ [(\[] | [{`;] )"""
)
# x = 1    print x;
ASSIGNS_OR_ENDS_A_STATEMENT = Shape(r".*(?:=|;\s*$)")
SIGNS_OF_CODE = (STATEMENT_START, ASSIGNS_OR_ENDS_A_STATEMENT, DOT_COMMAND)
# The cow wanders in.    Exits: north    Done.    Two words in a row, or one alone.
WORDS = Shape(
    r"""(?x) [^"]*? (?: [^\W\d] [,.:!]? \s++ [$\#@]? \w | \d \s++ [^\W\d] )
        | \s*+ (?=.*[^\W\d]) [^\s()\[\]{}"+*]++ \s*$"""
)
# endif    This one is matched with the last line of a piece of code.
BLOCK_END = Shape(r"(?i).*\bend(?:if|for|while|fork|try)\s*$")

# Headings, which stand around a verb's code.

# @verb bell:"ring toll" this none none    @args bell:ring any
VERB_DECLARATION = Shape(r"(?i)\s*+>?\s*+@(?:verb|args)\s+(?P<title>.*)")
# @chmod bell:ring rxd
VERB_PERMISSIONS = Shape(r"(?i)\s*+>?\s*+@(?:chmod|chown)\s")
# #412:ring   this none this
LISTING_HEADING = Shape(
    r"""(?ix) \s* (?P<title> \#-?[0-9]+ : (?:"[^"]*"|\S+) )
        \s+ (?:this|any|none) \s+ \S.* \s (?:this|any|none) \s*$"""
)
# $Header: bell.moo,v 1.3 $
VERSION_HEADING = Shape(r"(?i)\s*\$(?:Header|Id):\s.*\$\s*$")
# "***finished***
DUMP_END = Shape(r'(?i)\s*"\*\*\*finished\*\*\*\s*$')
HEADINGS = (VERB_DECLARATION, VERB_PERMISSIONS, LISTING_HEADING, VERSION_HEADING, DUMP_END)
# @list bell:ring
LIST_COMMAND = Shape(r"(?i)\s*+>?\s*+@list#?\s+\S")

# What a server or moorepl answers.

# => 3    error--> E_DIV
ANSWER = Shape(r"\s*(?:=>|\u21d2|error-->)")
# 1 + 2 => 3    1 / 0 raises E_DIV    This one is matched after the code, not at the line's start.
# `raises` could be a variable, but then an operator, a closing bracket or `in` would follow it.
EXAMPLE_ARROW = Shape(
    r"=>|\u21d2|error-->|raises(?=\s+(?!(?i:in)\b)[^\s\-+*/%^=<>!&|?\[(.:;,)\]}'])"
)
# [used 2 ticks, 0 seconds.]
TICKS_USED = Shape(r"(?i)\s*\[used \d+ ticks?, \d+ seconds?\.?\]\s*$")
ANSWER_LINES = (ANSWER, TICKS_USED)
# #-1:Input to EVAL, line 3:  Division by zero    ... called from built-in function eval()
TRACEBACK_LINE = Shape(r"\s*(?:[#$*][\w*-]+:.*, line \d+:\s|\.\.\. called from )")
# (End of traceback)
TRACEBACK_END = Shape(r".*\(End of traceback\)\s*$")
# Line 1:  syntax error    1 error.
COMPILER_MESSAGE = Shape(r"\s*(?:Line \d+:  \S|\d+ error(?:s|\(s\))?\.\s*$)")
SERVER_FAILURES = (TRACEBACK_LINE, TRACEBACK_END, COMPILER_MESSAGE)
# => 3    This is the only form of an answer that moorepl writes.
SHELL_RESULT = Shape(r"\s*=>")
# note: on a server this differs
SHELL_NOTE = Shape(r"\s*note: ")
# E_DIV: Division by zero    a.moo:2:1: Syntax error: ...    line 2, column 1: Stopped
SHELL_FAILURE = Shape(
    r"""(?x) (?: (?:\S.*?,\ )? line\ \d+,\ column\ \d+:\  | \S.*?:\d+:\d+:\  )?
        (?P<label> E_[A-Z]+ | Syntax\ error | Stopped | Error | Raised\ .*? )
        (?: (?P<colon>:\ ) | \s*$ )"""
)
# hint: Did you mean    try: x + 1    line 4: x = 1;    at `x`
SHELL_DETAIL = Shape(r"\s*(?:(?:hint|note|try|line \d+): |at (?:the end of )?`)")
# ^^^^^
CARETS = Shape(r"\s*\^+\s*$")

# The starts of lines that someone typed, and a fence. Each of them ends a server's reply.
TYPED = (
    SERVER_PROMPT,
    SHELL_PROMPT,
    BARE_EVAL,
    EVAL_COMMAND,
    VERB_START,
    *SERVER_COMMANDS,
    MARKDOWN_FENCE,
)
# Lines that have a meaning of their own, even under an input that prints.
NOT_PRINTED = (*TYPED, *ANSWER_LINES, *SERVER_FAILURES, SHELL_NOTE, SHELL_FAILURE, LINE_NUMBER)
# A line that starts with one of these may parse as MOO, and yet be something else.
LOOKALIKES = (*MARKS, EVAL_WITHOUT_ERRORS, MARKDOWN_FENCE)

# Formats that moorepl only names.

# ** LambdaMOO Database, Format Version 17 **
DATABASE = Shape(r"\*\* LambdaMOO Database, Format Version \d+ \*\*")
# define BELL = #412;
OBJDEF_CONSTANT = Shape(r"\s*define +\w+ *= *#-?\d+;")
# object BELL    This starts mooR's objdef format if the next line is an OBJDEF_FIELD.
OBJDEF_OBJECT = Shape(r"object +[#\w-]+\s*$")
# name: "bell"
OBJDEF_FIELD = Shape(r"\s*(?:name|parent|owner|endobject)\b")


def first_match(patterns: tuple[Shape, ...], line: str) -> re.Match[str] | None:
    """Return the match of the first pattern that fits the line, if any does."""
    for pattern in patterns:
        if found := pattern.match(line):
            return found
    return None


def is_blank_or_remark(line: str) -> bool:
    return not line.strip() or bool(REMARK.match(line))


def variable_in(found: re.Match[str]) -> str:
    """Return the name of the variable that would make the matched line MOO, or "" if none would."""
    return (found.groupdict().get("variable") or "").lower()


def without_any_marks(line: str) -> str:
    """Return the line with spaces in place of all that looks like a mark."""
    for mark in MARKS:
        if found := mark.match(line):
            line = blanked(found)
    return line


def blanked(found: re.Match[str]) -> str:
    """Return the line with spaces in place of the match, so that its columns do not move."""
    return " " * found.end() + found.string[found.end() :]
