"""The kind of each token, for colours. Kinds are the names of Pygments' types, with no Pygments."""

from collections.abc import Iterator, Sequence

from moorepl.dialects import MANUAL
from moorepl.evaluator.predefined import predefined, type_constants
from moorepl.syntax.tokens import KEYWORDS, Token

_BY_KIND = {
    "SPACE": "Whitespace",
    "INTEGER": "Number.Integer",
    "FLOAT": "Number.Float",
    "OBJECT": "Name.Entity",
    "ERROR": "Name.Exception",
    **dict.fromkeys(("STRING", "OPEN_STRING"), "String.Double"),
    **dict.fromkeys(("COMMENT", "OPEN_COMMENT"), "Comment.Multiline"),
    **dict.fromkeys(KEYWORDS, "Keyword"),
    **dict.fromkeys("()[]{},;", "Punctuation"),
}
_BY_NAME = {
    **dict.fromkeys(predefined(MANUAL), "Name.Builtin.Pseudo"),
    **dict.fromkeys(type_constants(MANUAL), "Name.Constant"),
    **dict.fromkeys(("true", "false"), "Keyword.Constant"),
}
_LINE_COMMENTS = ("//", "#!")  # no part of MOO, but the shell skips such lines
_HALF_TYPED = {"#": "Name.Entity", "&": "Operator", "\u00a0": "Whitespace"}


def classify(tokens: Sequence[Token]) -> Iterator[str]:
    """The kind of each of the tokens that scan() gives."""
    at_line_start, in_line_comment = True, False
    for place, (kind, text, _) in enumerate(tokens):
        if kind == "SPACE":
            if "\n" in text:
                at_line_start, in_line_comment = True, False
            yield "Whitespace"
            continue
        if at_line_start and text in ("/", "#") and place + 1 < len(tokens):
            opening = text + tokens[place + 1].text[0]
            in_line_comment = opening in _LINE_COMMENTS
        at_line_start = False
        if in_line_comment:
            yield "Comment.Single"
        elif kind == "NAME":
            yield _name_type(tokens, place)
        elif kind == "STRAY":
            yield _HALF_TYPED.get(text, "Token.Error")
        else:
            yield _BY_KIND.get(kind, "Operator")


def _name_type(tokens: Sequence[Token], place: int) -> str:
    for following in tokens[place + 1 : place + 3]:
        if following.kind == "(":
            return "Name.Function"
        if following.kind != "SPACE":
            break
    if place and tokens[place - 1].kind in ("$", ".", ":"):
        return "Name.Attribute"
    return _BY_NAME.get(tokens[place].text.lower(), "Name.Variable")
