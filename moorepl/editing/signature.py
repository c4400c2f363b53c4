"""The signature of the call that is being typed."""

import re

from moorepl.editing.scanning import tokens_of
from moorepl.functions.registry import signature_of
from moorepl.markup import Line
from moorepl.session import Session
from moorepl.syntax.tokens import BRACKET_NESTING


def signature_at(text: str, cursor: int, session: Session) -> Line:
    """The signature of the call around the cursor, with the current argument as its heading."""
    tokens, depth, commas = tokens_of(text[:cursor]), 0, 0
    for place in range(len(tokens) - 1, 0, -1):  # outwards, to each bracket that is still open
        kind = tokens[place].kind
        if kind == ";":
            break
        if kind == "," and depth == 0:
            commas += 1
        depth -= BRACKET_NESTING.get(kind, 0)
        if depth >= 0:
            continue
        is_verb = place > 1 and tokens[place - 2].kind in (":", "$")
        signature = signature_of(tokens[place - 1].text.lower(), session.dialect)
        if kind == "(" and signature and not is_verb:
            if signature.most < 0:  # its last parameter repeats
                commas = min(commas, len(signature.parameters) - 1)
            return _with_argument_marked(signature.text, commas)
        depth = commas = 0
    return []


def _with_argument_marked(signature: str, position: int) -> Line:
    parameters = list(re.finditer(r"\w+", signature))[1:]  # after the function's name
    if position >= len(parameters):
        return [("", signature)]
    start, end = parameters[position].span()
    return [("", signature[:start]), ("heading", signature[start:end]), ("", signature[end:])]
