"""Code that need not parse, seen as tokens: its brackets, its statements, and edits to it."""

from dataclasses import dataclass
from difflib import SequenceMatcher
from functools import cached_property
from textwrap import dedent

from moorepl.advice.foreign_operators import FOREIGN_OPERATORS, WORD_OPERATORS
from moorepl.syntax.brackets import BRACKETS, match_brackets
from moorepl.syntax.precedence import BINARY_LEVELS, Level
from moorepl.syntax.tokens import BLOCKS, LITERALS, MIDDLES, Token, tokenize
from moorepl.values.errors import Span

Edit = tuple[Span, str]  # a part of the source, and the text that replaces it

_VALUE_ENDS = {"NAME", "any", "$", *LITERALS, *BRACKETS.values()}
# To MOO these are names, but whoever types one means a keyword.
_FOREIGN_KEYWORDS = ("not", "of", "unless", "until")
# These may be operators, but after a word such as `print` or `del` they are variables.
_COMMON_NAMES = ("x", "times")
# The kinds of the tokens that come before the bracket in a block's first line.
_HEADERS = (
    "if",
    "elseif",
    "while",
    "while NAME",
    "except",
    "except NAME",
    "fork",
    "fork NAME",
    "for NAME in",
    "for NAME , NAME in",
)


@dataclass(frozen=True)
class SourceCode:
    """An `index` counts tokens, and a `position` counts characters. Both start at 0."""

    source: str

    @cached_property
    def tokens(self) -> tuple[Token, ...]:
        return tuple(tokenize(self.source))

    @cached_property
    def words(self) -> frozenset[str]:
        """The texts of all the tokens, in lower case."""
        return frozenset(token.text.lower() for token in self.tokens)

    @cached_property
    def partners(self) -> dict[int, int]:
        """For each bracket that has a partner, the index of that partner."""
        return match_brackets(self.tokens).partners

    def token(self, index: int) -> Token:
        """The token at an index. Before the start and after the end, it is an empty token."""
        if 0 <= index < len(self.tokens):
            return self.tokens[index]
        return Token("", "", self.tokens[-1].end if self.tokens and index > 0 else 0)

    def kind(self, index: int) -> str:
        return self.token(index).kind

    def word(self, index: int) -> str:
        """A token's text, in lower case."""
        return self.token(index).text.lower()

    def has_kinds(self, first: int, kinds: str) -> bool:
        """Whether the tokens from `first` on are of these kinds, such as "NAME =" for `x = 1`."""
        return all(self.kind(index) == kind for index, kind in enumerate(kinds.split(), first))

    def index_at(self, position: int) -> int:
        """The index of the token that holds a character, or else of the next token."""
        return sum(token.end <= position for token in self.tokens)

    def span(self, first: int, stop: int) -> Span:
        """The span of the tokens from `first` up to `stop`, which is left out."""
        start = self.token(first).start
        return Span(start, self.token(stop - 1).end if stop > first else start)

    def between(self, first: int, stop: int) -> str:
        """The source of the tokens from `first` up to `stop`, which is left out."""
        return self.source[slice(*self.span(first, stop))]

    def gap(self, index: int) -> str:
        """The spaces and comments between a token and the one before it."""
        return self.source[self.token(index - 1).end : self.token(index).start]

    def first_on_line(self, index: int) -> int:
        """The index of the first token on a token's line."""
        return self.index_at(self.source.rfind("\n", 0, self.token(index).start) + 1)

    def rest_of_line(self, index: int) -> Span:
        """The span from a token to the end of its line."""
        start = self.token(index).start
        return Span(start, start + len(self.source[start:].partition("\n")[0]))

    def after(self, index: int) -> int:
        """The index after a token. For an opening bracket, it is the one after its partner."""
        return max(index, self.partners.get(index, index)) + 1

    @cached_property
    def _body_starts(self) -> set[int]:
        starts = set()
        for opener, closer in self.partners.items():
            for header in _HEADERS if self.kind(opener) in ("(", "[") else ():
                if self.has_kinds(opener - len(header.split()), header):
                    starts.add(closer + 1)
        return starts

    def starts_body(self, index: int) -> bool:
        """Whether a token follows a block's first line, or a line such as `else`."""
        return index in self._body_starts or self.kind(index - 1) in ("else", "try", "finally")

    def starts_statement(self, index: int) -> bool:
        return self.kind(index - 1) in ("", ";", *BLOCKS.values()) or self.starts_body(index)

    def ends_statement(self, index: int) -> bool:
        """Whether a statement stops before this token, in MOO or in another language."""
        endings = ("", ";", "}", "end", "fi", "done", *MIDDLES, *BLOCKS.values())
        return self.word(index) in endings or "\n" in self.gap(index)

    def statement_start(self, index: int) -> int:
        """The index of the first token of the statement that holds this one."""
        while not self.starts_statement(index):
            index -= 1
        return index

    def follows_value(self, index: int) -> bool:
        """Whether a value ends just before this token, so that an operator could stand here."""
        return index in self._after_values

    @cached_property
    def _after_values(self) -> set[int]:
        indexes: set[int] = set()
        operator_stop = 0  # the index after the last operator such as `plus`
        for index, token in enumerate(self.tokens):
            if index in indexes and self._starts_word_operator(index):
                operator_stop = index + len(self.operator_at(index).split())
            is_a_keyword = index < operator_stop or self.word(index) in _FOREIGN_KEYWORDS
            if token.kind in _VALUE_ENDS and not is_a_keyword and not self.starts_body(index + 1):
                indexes.add(index + 1)
        return indexes

    def _starts_word_operator(self, index: int) -> bool:
        """Whether the token after a value is an operator such as `plus`, and not a variable."""
        if self.word(index) in _COMMON_NAMES:
            is_after_a_command = self.kind(index - 1) == "NAME" and self.starts_statement(index - 1)
            return not is_after_a_command and "\n" not in self.gap(index)
        return self.operator_at(index) in WORD_OPERATORS

    def operator_at(self, index: int) -> str:
        """The binary operator that starts here, MOO's or another language's, or nothing.

        If it has two tokens, a space is between them, as in "* *".
        """
        word = self.word(index)
        if (pair := f"{word} {self.word(index + 1)}") in FOREIGN_OPERATORS:
            return pair
        return word if word in FOREIGN_OPERATORS or word in BINARY_LEVELS else ""

    def level_at(self, index: int, otherwise: Level = Level.NONE) -> Level:
        """How tightly the binary operator that starts here binds, if there is one."""
        operator = self.operator_at(index)
        return BINARY_LEVELS.get(FOREIGN_OPERATORS.get(operator, operator), otherwise)

    def empties_a_block(self, mended: str) -> bool:
        """Whether the mended source has more empty blocks. It may run, but it is never meant."""
        return SourceCode(mended)._empty_blocks > self._empty_blocks

    @cached_property
    def _empty_blocks(self) -> int:
        count = 0
        for index, token in enumerate(self.tokens):
            if token.kind in MIDDLES or token.kind in BLOCKS.values():
                count += self.starts_body(index - 1 if self.kind(index - 1) == ";" else index)
        return count

    def edited(self, *edits: Edit) -> str:
        """The source after some edits, which must not overlap. Lines keep their numbers."""
        source = self.source
        for (start, end), text in sorted(edits, reverse=True):
            before, after = source[:start], source[end:]
            if not text and before[-1:] in ("", " "):
                after = after.lstrip(" ")
            if "\n" in source[start:end]:
                text = _laid_out_like(text, source[start:end])
            text = _with_line_breaks(text, source.count("\n", start, end))
            source = _joined(_joined(before, text), after)
        return source

    def insertion(self, index: int, marks: str) -> Edit:
        """The edit that puts punctuation or end words before a token, with the usual spaces."""
        if marks in BRACKETS or index == 0:
            position = self.token(index).start
        else:
            position = self.token(index - 1).end
        spaced = [mark if len(mark) == 1 else f" {mark}" for mark in marks.split()]
        return Span(position, position), "".join(spaced)


def _laid_out_like(text: str, replaced: str) -> str:
    """The text, in which each token that started a line of the replaced code still does."""
    old, new = SourceCode(replaced), SourceCode(text)
    old_texts, new_texts = ([token.text for token in code.tokens] for code in (old, new))
    changes = SequenceMatcher(None, old_texts, new_texts).get_opcodes()
    for _, old_first, old_stop, first, stop in reversed(changes):
        pairs = list(zip(range(old_first, old_stop), range(first, stop), strict=False))
        for old_index, index in reversed(pairs):
            if "\n" in old.gap(old_index):
                gap_start, gap_end = new.token(index - 1).end, new.token(index).start
                text = text[:gap_start] + old.gap(old_index) + text[gap_end:]
    return text


def _with_line_breaks(text: str, count: int) -> str:
    """The text with exactly `count` line breaks. Extra ones become spaces."""
    *lines, rest = text.split("\n", count)
    return "\n".join([*lines, rest.replace("\n", " ")]) + "\n" * (count - len(lines))


def _joined(left: str, right: str) -> str:
    """Two pieces of code, with a space between them if two words would otherwise merge."""
    if left and right and f"_{left[-1]}{right[0]}".isidentifier():
        return f"{left} {right}"
    return left + right


def tidied(source: str) -> str:
    """The code without the space around it: its margin, and the space at the end of each line."""
    return dedent("\n".join(line.rstrip() for line in source.split("\n"))).strip()


def on_one_line(source: str) -> str:
    """The code with its lines joined. No string can hold a line break, so none is changed."""
    joined = ""
    for line in filter(None, map(str.strip, source.split("\n"))):
        joined += line if line[0] in ")]}" else f" {line}"
    return joined.strip()
