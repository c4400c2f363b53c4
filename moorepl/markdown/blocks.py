"""The parts of a Markdown document."""

from collections.abc import Sequence
from typing import Literal, NamedTuple

from moorepl.markup import Line, text_of, without_backquotes

# A fold is a part that a web site would show only on request, such as HTML's <details>.
Kind = Literal["heading", "paragraph", "code", "table", "rule", "fold", "end of fold"]
Warnings = dict[int, str]  # about likely mistakes, by line

QUOTATION = "│ "


class Container(NamedTuple):
    """A list item or a quotation."""

    line: int  # on which it starts
    mark: str  # "- ", "12. " or QUOTATION


class Block(NamedTuple):
    kind: Kind
    line: int  # counted from 1; for code, the line of its first row
    inside: tuple[Container, ...]  # outermost first
    source: Sequence[str] = ()  # the rows of code, or of a text with its marks
    text: Line = []  # noqa: RUF012    of a heading, a paragraph or a fold's title
    language: str = ""  # of code
    is_fenced: bool = False  # code that is not just indented
    level: int = 0  # of a heading: 1 for `#`
    is_underlined: bool = False  # a heading that has no `#`
    rows: Sequence[Sequence[Line]] = ()  # of a table; the first has its headings

    @property
    def words(self) -> str:
        """The text, without any marks."""
        return text_of(without_backquotes(self.text))

    def is_within(self, containers: tuple[Container, ...]) -> bool:
        """Whether the block stands in all these containers."""
        return self.inside[: len(containers)] == containers

    def taken_out_of(self, containers: tuple[Container, ...]) -> "Block":
        """Return the block as it would be without these containers around it."""
        return self._replace(inside=tuple(it for it in self.inside if it not in containers))


class Document(NamedTuple):
    blocks: list[Block]
    title: str  # from the front matter, or ""
    warnings: Warnings
