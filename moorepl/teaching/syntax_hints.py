"""Advice for a syntax error, most of it for habits from Python, JavaScript and C."""

import re
from collections.abc import Callable
from typing import NamedTuple

from moorepl.dialects import Dialect
from moorepl.syntax.tokens import BLOCKS, CLOSERS, KEYWORDS, Token, still_open, tokenize
from moorepl.teaching.names import FOREIGN_FUNCTIONS, function_meant, nearest
from moorepl.values.errors import MooSyntaxError

_WINDOW = 200  # characters on each side of the error that the patterns see
_LONGEST_SOURCE = 100_000
_HERE = "\0"
_TARGET = r"(?P<target>[a-z_]\w*(?:\[[^][]*\])*)"


class _Scene(NamedTuple):
    error: MooSyntaxError
    dialect: Dialect
    before: list[Token]
    rest: list[Token]  # from the token that does not fit
    opened: list[int]  # places in `before`

    @property
    def innermost(self) -> str:
        return self.before[self.opened[-1]].kind if self.opened else ""

    def kind(self, offset: int) -> str:
        """The kind of the token so many places from the one that does not fit."""
        tokens = self.before[offset:] if -len(self.before) <= offset < 0 else []
        tokens = self.rest[offset:] if offset >= 0 else tokens
        return tokens[0].kind if tokens else ""

    def bracketed(self, brackets: str, colon: str = ":") -> str:
        """What the innermost open bracket holds, inside other brackets."""
        tokens = self.before[self.opened[-1] + 1 :] + self.rest
        text, depth, position = "", 0, tokens[0].start if tokens else 0
        for token in tokens:
            depth += (token.kind in CLOSERS) - (token.kind in CLOSERS.values())
            if depth < 0:
                break
            gap = " " * (token.start > position and not text.endswith(" "))
            text += colon if token.kind == ":" and not depth else gap + token.text
            position = token.end
        return brackets[0] + text.strip() + brackets[1]


def _update(found: re.Match[str]) -> str:
    target, symbol, value = found["target"], found["symbol"], found["value"].strip()
    value = value if re.fullmatch(r'[\w.]+|"[^"]*"', value) else f"({value})"
    return f"MOO has no {symbol}=; write {target} = {target} {symbol} {value}"


def _step(found: re.Match[str]) -> str:
    target, symbol = found["target"], found["symbol"]
    return f"MOO has no {symbol * 2}; write {target} = {target} {symbol} 1"


def _instead(habit: str, proper: str) -> str:
    return f"MOO writes {habit} as {proper}"


# Each pattern is tried on the text around the error, in which ¦ marks the token that does not fit.
_HABITS: list[tuple[str, str | Callable[[re.Match[str]], str]]] = [
    (r"(?<![\w\])\"])¦'([^'\"\\\n]*)'", lambda found: f'Strings take double quotes: "{found[1]}"'),
    (r"\b[fb]¦\"", 'MOO strings take no prefix; join text and values with tostr("n = ", n)'),
    (r"\"\"¦\"", "MOO has no triple quotes, and a string stays on one line"),
    (rf"{_TARGET}\s*(?P<symbol>[-+*/%^])¦=(?P<value>[^=;\n][^;\n]*)", _update),
    (rf"{_TARGET}\s*(?P<symbol>\+)¦\+(?!\s*[\w\"(])", _step),
    (rf"{_TARGET}\s*(?P<symbol>-)-\s*¦(?![\w+])", _step),
    (rf"¦(?P<symbol>\+)\+{_TARGET}", _step),
    (r"¦and\b", _instead("and", "&&")),
    (r"¦or\b", _instead("or", "||")),
    (r"¦not\s+in\b", _instead("x not in y", "!(x in y)")),
    (r"\bnot\s+¦([\w\"{#]\w*)", _instead("not", "!, as in !x")),
    (r"¦is\s+not\b", _instead("is not", "!=")),
    (r"¦is\b", _instead("is", "==")),
    (r"¦mod\b", _instead("mod", "%")),
    (r"\*¦\*", _instead("**", "^, as in 2 ^ 3")),
    (r"<¦>", _instead("<>", "!=")),
    (r"([=!])=¦=", lambda found: _instead(f"{found[1]}==", f"{found[1]}=")),
    (r"(?<![=!<>])=¦<", _instead("=<", "<=")),
    (r":¦=", _instead(":=", "=")),
    (r"/¦/\s*[\d(]", "/ already divides integers to an integer; and a comment goes in /* */"),
    (r"(?:/¦|¦/)/\s*([^\n]{0,40})", lambda found: f"After code, a comment goes in /* {found[1]} */"),
    (r"¦#\s+[a-z]", "A comment goes in /* */"),
    (r"(?<![\w.#])(\d{1,3})¦((?:,\d{3}\b)+)|\b(\d+)¦((?:_\d+)+)|(?<![\w.#])(\d{1,3}) ¦(\d{3}\b(?: \d{3}\b)*)",
     lambda found: "Numbers take no separators: " + re.sub(r"\D", "", found[0])),
    (r"\b0¦(x[\da-f]{1,16}|b[01]{1,64}|o[0-7]{1,21})\b",
     lambda found: f"Numbers are decimal: {int('0' + found[1], 0)}"),
    (r"(?<![\w.])\d+(?:\.\d*)?¦e[-+]?(?!\w)", "An exponent needs digits, as in 1e3"),
    (r"(?<![\w.])(\d+)¦(\(|[a-z]\b)", "To multiply, write *, as in 2 * x"),
    (r",\s*¦[})\]]", "Remove the comma after the last item"),
    (r"\b(?:var|let|const|local|int|float|double|char|str|string)\s+¦(\w+)\s*=",
     lambda found: f"Variables need no declaring; just write {found[1]} = ..."),
    (r"\b(?:def|function|lambda)\s+¦\w", "MOO has no functions of your own; its verbs need a server"),
    (r"\b(?:print|echo|puts)\s+¦[\w\"]", 'To print, use notify(player, "text")'),
    (r"\b(?:elif|elsif)\s*(?:\(.*\)\s*)?¦", _instead("else if", "elseif")),
    (r"\bend\s+¦(if|for|while|try)\b", lambda found: f"Write it as one word: end{found[1]}"),
    (r"\bcatch\s*(?:\(.*\)\s*)?¦", _instead("catch", "except, as in except e (ANY)")),
    (r"\b(if|elseif)\s+¦([^\n;:{]*?)\s*(?:[\n;:{]|\b(?:then|return|endif)\b|$)",
     lambda found: f"A condition goes in parentheses: {found[1]} ({found[2] or '...'})"),
    (r"\bwhile\s+(?:\w+\s*)?¦", "A condition goes in parentheses: while (...)"),
    (r"\bfor\s+(\w+)\s+in\s+¦range\b", lambda found: f"To count, write for {found[1]} in [1..10]"),
    (r"\bfor\s+(\w+)\s+in\s+¦(\w+(?=\s|:|$))?",
     lambda found: f"The list goes in parentheses: for {found[1]} in ({found[2] or '...'})"),
    (r"\bfor\s*¦\(", "A loop is for i in [1..10] ... endfor, or for x in (list) ... endfor"),
    (r"\b(?:except|except\s+\w+)\s*¦", "Name the errors in parentheses, as in except e (ANY)"),
    (r"\b(?:(?:if|elseif|while|for)\b.*[)\]]|else|try|finally)\s*(?:¦:|¦?then\b)",
     "Nothing stands between a block's first line and its statements"),
]  # fmt: skip


def syntax_advice(error: MooSyntaxError, dialect: Dialect) -> str:
    source, (start, _) = error.source, error.span or (0, 0)
    if len(source) > _LONGEST_SOURCE:
        return ""
    tokens = list(tokenize(source, dialect))
    before = [token for token in tokens if token.start < start]
    scene = _Scene(error, dialect, before, tokens[len(before) :], still_open(before))
    if not error.expected and scene.kind(0) != "STRAY":
        return _misplaced(scene)
    return _brackets(scene) or _habit(source, start) or _operators(scene) or _missing(scene)


def _habit(source: str, start: int) -> str:
    text = source[max(start - _WINDOW, 0) : start] + _HERE + source[start : start + _WINDOW]
    for pattern, advice in _HABITS:
        if found := re.search(pattern.replace("¦", f"(?:{_HERE})"), text, re.IGNORECASE | re.ASCII):
            return advice if isinstance(advice, str) else advice(found)
    return ""


def _misplaced(scene: _Scene) -> str:
    """For source that fits the grammar, but not a rule beyond it."""
    if "before =" in scene.error.message and scene.innermost in ("(", ""):
        in_condition = any(token.kind in ("if", "elseif", "while") for token in scene.before)
        return "To compare two values, use ==" if in_condition or scene.kind(0) != "NAME" else ""
    return ""


def _brackets(scene: _Scene) -> str:
    """Lists, maps, ranges and `? |` written with another language's punctuation."""
    expected, innermost = scene.error.expected, scene.innermost
    if "->" in expected and scene.kind(0) in (",", "]") and "->" not in scene.bracketed("[]"):
        return f"A list takes braces: {scene.bracketed('{}')}"
    # A colon reads as the start of a verb call, so the error comes a token or two after it.
    has_colon = ":" in (scene.kind(0), scene.kind(-1)) or (scene.kind(-2), scene.kind(-1)) == (
        ":",
        "NAME",
    )
    inside = scene.before[scene.opened[-1] :] if scene.opened else scene.before
    marks = [token.kind for token in inside]
    if has_colon and marks.count("?") > marks.count("|"):
        return "MOO writes c ? a : b as c ? a | b"
    if has_colon and innermost in ("{", "["):
        place = scene.opened[-1]
        holder = scene.before[place - 1] if place else None
        if innermost == "[" and holder and holder.kind in ("NAME", "STRING", "}", "]", ")"):
            bounds = re.sub(r"\s*\.\.\s*", "..", scene.bracketed("[]", ".."))
            bounds = bounds.replace("[..", "[1..").replace("..]", "..$]").replace("[0..", "[1..")
            bounds = "[1..2]" if bounds.count("..") > 1 or "-" in bounds else bounds
            name = holder.text if holder.kind == "NAME" else "x"
            return f"A range counts from 1 and includes both ends: {name}{bounds}"
        if scene.dialect.maps:
            return f"A map takes square brackets and arrows: {scene.bracketed('[]', ' -> ')}"
    if (
        innermost == "("
        and scene.kind(0) == ","
        and scene.before[: scene.opened[-1]][-1:]
        in ([], *([token] for token in scene.before if token.kind == "="))
    ):
        return f"A list takes braces: {scene.bracketed('{}')}"
    if innermost == "[" and (scene.kind(-1), scene.kind(0)) == ("..", "]"):
        return "A range needs both ends; $ is the last position, as in x[2..$]"
    return ""


def _operators(scene: _Scene) -> str:
    found = scene.rest[0].text if scene.rest else ""
    if (scene.kind(-2), scene.kind(-1), found) == (".", "NAME", "("):
        method = scene.before[-1].text.lower()
        if method == "log" and scene.before[-3].text == "console":
            method = "print"
        if method in FOREIGN_FUNCTIONS or function_meant(method, scene.dialect) == method:
            if name := function_meant(method, scene.dialect):
                return f"Values have no methods; use the function {name}(). See .help {name}"
            return ""
        return "Values have no methods, and a verb is called with a colon, as in obj:verb()"
    if found in ("&", "|") and ("*" in scene.error.expected or found == "&"):
        on_bits = f"; on bits it is {found}." * scene.dialect.bit_operators
        return f"Logical {'and' if found == '&' else 'or'} is {found * 2}{on_bits}"
    if found == "=>" and scene.kind(1) != "{" and "*" in scene.error.expected:
        return "A map's arrow is ->" if "->" in scene.error.expected else _instead("=>", ">=")
    if found == "?" and "*" in scene.error.expected:
        return "? | does not chain; use parentheses: a ? b | (c ? d | e)"
    if found.lower() in KEYWORDS and scene.kind(1) == "=":
        return f"{found} is a keyword, so it cannot name a variable"
    return ""


def _missing(scene: _Scene) -> str:
    expected, found = scene.error.expected, scene.kind(0)
    source = scene.error.source
    blocks = [place for place in scene.opened if scene.before[place].kind in BLOCKS]
    if blocks and scene.innermost == "{" and scene.opened[-2:-1] == blocks[-1:]:
        keyword = scene.before[blocks[-1]].kind
        if scene.before[scene.opened[-1] - 1].kind in (")", "]", "else", "try") and found in (
            ";",
            "return",
        ):
            return f"A block takes no braces; it ends with {BLOCKS[keyword]}"
    last = scene.before[-1] if scene.before else None
    if blocks and last and last.kind == "NAME" and scene.kind(-2) in (";", *BLOCKS.values()):
        closer = BLOCKS[scene.before[blocks[-1]].kind]
        if last.text.lower() in ("end", "fi", "done") or nearest(last.text, [closer]):
            return f"This block ends with {closer}"
    if ";" in expected and "if" not in expected and last and scene.rest:
        on_new_line = "\n" in source[last.end : scene.rest[0].start]
        starts_statement = found in KEYWORDS - {"in", "any"} or (
            found == "NAME" and scene.kind(1) in ("=", "(")
        )
        if (
            found in ("if", "for")
            and not on_new_line
            and scene.kind(1) != "("
            and scene.kind(3) not in "(["
        ):
            return "A choice of values is c ? a | b" if found == "if" else ""
        if on_new_line or starts_statement:
            return f"A statement ends with ; so put one after {last.text[:30]}"
    if scene.opened and found in ("", ";", *CLOSERS.values()):
        opener = scene.before[scene.opened[-1]]
        closer = CLOSERS[opener.kind]
        if closer in expected or (opener.kind in BLOCKS and ";" in expected):
            kinds = [token.kind for token in scene.before]
            if opener.kind == "if" and kinds[: scene.opened[-1]][-1:] == ["else"]:
                return "else if opens a second if, which needs an endif of its own; elseif does not"
            if opener.kind == "try" and closer not in expected:
                return "A try needs an except or a finally before its endtry"
            place = f" on line {source.count(chr(10), 0, opener.start) + 1}" * (
                "\n" in source.strip()
            )
            return f"Close the {opener.text}{place} with {closer}"
    if found == "" and "else" in (token.kind for token in scene.before):
        return ""
    return ""
