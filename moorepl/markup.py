"""Lines of text in which each part has a role. A front end decides how each role looks.

`line(text)` takes its text literally. Use it for what the user typed and what MOO code printed.

`message(text)` and `prose(text, ...)` read the backquotes in moorepl's own sentences, and so do
a screen's `note` and `confirm`:

- Code stands between backquotes, as in Markdown: "Use `length(s)`." The page and a colour
  terminal drop these backquotes, as they show code in another way. Everywhere else they stay.
- A quoted command is an offer: "Type `.next`." The page makes a button of it, if it is complete.
- Code that holds a backquote stands between two: "Write `` `x ! ANY' ``." It is never an offer.
- The user's text goes into a sentence through `quoted` or `protected`, which follow these rules.
- A MOO string that stands outside any quote is plain text, and keeps its backquotes.
- If a backquote is left over, the whole text is taken literally, so that none is lost.
"""

import re
import unicodedata
from collections.abc import Iterable
from typing import Literal

Role = Literal[
    "",
    "heading",
    "strong",
    "emphasis",
    "error",
    "hint",
    "good",
    "faint",
    "code",  # MOO code, to be coloured token by token
    "quote",  # code in a sentence
    "command",  # a command that a sentence offers
    "backquote",  # the mark on each side of a quote or a command
    "link",  # the address of a web page, or words that lead there
    "address",  # where the link before it leads, for a screen on which nothing is clicked
    "bar",  # the line beside a quotation
    "blamed",  # the part of some code that failed
    "name",  # a word that is a button on the page
    "padding",  # the spaces that line up a table's columns
    # The rest are facts for the page. They are never shown.
    "target",  # where the next part leads: a name's command, or a link's address
    "cell",  # a table's cell starts here
    "heading cell",
    "runs",  # the command that pressing the line runs
    "fix",  # the code that pressing the line puts in the field
    "spoken",  # what a screen reader says instead of the line
]
Line = list[tuple[Role, str]]

ROLES_OF_A_WHOLE_LINE = ("runs", "fix", "spoken")
_HIDDEN_ROLES = ("target", "cell", "heading cell", *ROLES_OF_A_WHOLE_LINE)

_LONGEST_UNBROKEN_QUOTE = 60
# Joiners are a part of many emoji, and of words in Persian and in the scripts of India. An emoji
# may be newer than Python's tables, and the flag of a region is spelt with invisible tags.
_NOT_PLAIN = r"""(?x)
    (?P<joined> (?<=[\u0600-\U0001faff]) [\u200c\u200d] (?=[\u0600-\U0001faff])
        | \U0001f3f4 [\U000e0061-\U000e007a]{4,6} \U000e007f | [\U0001f300-\U0001faff] )
    | [^\t\ -~]
"""
_QUOTE_OR_STRING = r"""(?xs)
    (?<!`) (?P<fence>`{2,}) (?!`) (?P<fenced>.+?) (?<!`) (?P=fence) (?!`)
    | (?<![`\w]) ` (?!\s) (?P<simple>[^`]+) (?<!\s) ` (?![`\w])
    | (?<![\w\\]) (?P<string> " (?: [^"\\\n] | \\. )*+ " )
"""


def line(text: str = "", role: Role = "") -> Line:
    """Return a line that shows the text exactly as it is."""
    return [(role, text)]


def message(text: str, role: Role = "") -> Line:
    """Return a line in which quoted code is marked. The words around the code get `role`."""
    if "`" in re.sub(_QUOTE_OR_STRING, "", text):
        return line(text, role)
    marked: Line = []
    position = 0
    for quote in re.finditer(_QUOTE_OR_STRING, text):
        if quote["string"]:
            continue
        marked.append((role, text[position : quote.start()]))
        marked += [("backquote", "`"), _quoted_part(quote), ("backquote", "`")]
        position = quote.end()
    marked.append((role, text[position:]))
    return marked


def _quoted_part(quote: re.Match[str]) -> tuple[Role, str]:
    if code := quote["simple"]:
        return ("command" if re.match(r"\.[a-z]", code) else "quote"), code
    code = quote["fenced"]
    if len(code) > 2 and code.startswith(" ") and code.endswith(" "):
        code = code[1:-1]  # these spaces only keep the code apart from the backquotes
    return "quote", code


def quoted(code: str) -> str:
    """Quote any code for use in a message. It is shown whole, and never offered as a command."""
    if "`" not in code and code == code.strip() and not code.startswith("."):
        return f"`{code}`"
    longest_run = max(map(len, re.findall("`+", code)), default=1)
    fence = "`" * (longest_run + 1)
    return f"{fence} {code} {fence}"


def protected(text: str) -> str:
    """Prepare text that needs no quotes, such as a file's name, for use in a message."""
    return quoted(text) if "`" in text else text


def button(marked: Line, command: str) -> Line:
    """Return a line that stands for a command. On the page, pressing the line runs it."""
    return [*marked, ("runs", command)]


def name_button(name: str, command: str) -> Line:
    """Return a name as a part of a line. On the page, it is a button that runs the command."""
    return [("target", command), ("name", name)]


def joined(items: Iterable[Line], separator: str) -> Line:
    """Return one line that holds all the items, with a separator between them."""
    marked: Line = []
    for item in items:
        if marked:
            marked.append(("", separator))
        marked += item
    return marked


def shown_parts(marked: Line) -> Line:
    return [(role, text) for role, text in marked if role not in _HIDDEN_ROLES]


def without_backquotes(marked: Line) -> Line:
    """Drop the marks around quoted code, for a screen that shows such code in another way."""
    return [(role, text) for role, text in marked if role != "backquote"]


def text_of(marked: Line) -> str:
    """Return a line as plain text, in which quoted code has one backquote on each side."""
    return "".join(text for _, text in shown_parts(marked))


def width_of(text: str) -> int:
    """Return how many of a terminal's columns the text takes."""
    if text.isascii():
        return len(text)
    return sum(map(_character_width, text))


def _character_width(character: str) -> int:
    if unicodedata.category(character) in ("Mn", "Me", "Cf"):  # accents and joiners
        return 0
    return 2 if unicodedata.east_asian_width(character) in ("W", "F") else 1


def plain_words(text: str) -> str:
    """Return a message without the backquotes around its code, for a place that has no styles."""
    return text_of(without_backquotes(message(text)))


def printable(text: str) -> str:
    """Escape every character that a terminal would obey or hide."""
    if text.isprintable():
        return text
    return re.sub(_NOT_PLAIN, _escaped, text)


def _escaped(found: re.Match[str]) -> str:
    if found["joined"] or found[0].isprintable():
        return found[0]
    code = ord(found[0])
    return f"~{code:02X}" if code < 256 else f"<U+{code:04X}>"


def _word_pattern(room: int) -> str:
    """Return a pattern for one word. Quoted code or a string is one word, if it fits `room`."""
    longest = max(min(room - 2, _LONGEST_UNBROKEN_QUOTE), 1)
    return rf'(?:`[^`]{{1,{longest}}}`|(?<!\S)"[^"\n]{{1,{longest}}}"|\S)+'


def _slice(marked: Line, start: int, end: int) -> Line:
    """Return the characters of a line from `start` up to `end`, with their roles."""
    parts: Line = []
    target: Line = []
    position = 0
    for role, text in marked:
        if role == "target":
            target = [(role, text)]
        elif role not in _HIDDEN_ROLES:
            if piece := text[max(start - position, 0) : max(end - position, 0)]:
                parts += [*target, (role, piece)]
            target = []
            position += len(text)
    return parts


def after(marked: Line, count: int) -> Line:
    """Return a line without its first characters."""
    return _slice(marked, count, len(text_of(marked)))


def folded(marked: Line, width: int, indent: str, unbroken: int = 0) -> list[Line]:
    """Break a line between words, so that it fits in `width`. Later rows start with `indent`.

    The first `unbroken` characters and the word after them always stay in the first row.
    """
    text = text_of(marked)
    if width_of(text) <= width:
        return [marked]
    rows: list[Line] = []
    start, end, margin = 0, 0, ""
    for word in re.compile(_word_pattern(width - len(indent))).finditer(text, unbroken):
        if end and len(margin) + width_of(text[start : word.end()]) > width:
            rows.append(line(margin) + _slice(marked, start, end))
            start, margin = word.start(), indent
        end = word.end()
    return [*rows, line(margin) + _slice(marked, start, len(text))]


def prose(text: str, width: int, first: str = "", rest: str = "", role: Role = "") -> list[Line]:
    """Return a `message` as a paragraph. Its first row starts with `first`, others with `rest`."""
    marked = line(first, role)
    for part_role, part in message(text.strip(), role):
        is_code = part_role in ("quote", "command")
        marked.append((part_role, re.sub(r"\s*\n\s*" if is_code else r"\s+", " ", part)))
    return folded(marked, width, rest, unbroken=len(first))


def wrap(text: str, width: int, first: str = "", rest: str = "") -> list[str]:
    """Break text into rows as `prose` does, but keep every backquote as it is written."""
    words = re.findall(_word_pattern(width), text)
    rows = folded(line(first + " ".join(words)), width, rest, unbroken=len(first))
    return [text_of(row) for row in rows]
