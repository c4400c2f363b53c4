"""Damage working programs, and judge each fix by what the original does.

python -m tests.tools.check_repairs [--seed N] [--count N] [--dump] [FILE]

FILE has programs with a blank line between them, or is one of tests/cases. With --dump it has
verbs, which cannot run here, so a fix must give the original's tree.
"""

import argparse
import json
import random
from collections import Counter
from pathlib import Path

from moorepl import MooException, Session
from moorepl.advice.hints import advice_on
from moorepl.syntax import tree
from moorepl.syntax.parser import parse
from moorepl.syntax.tokens import tokenize
from tests.tools.check_notes import sources_in

PROGRAMS = Path(__file__).parent.parent / "advice" / "programs.txt"
_FAMILIES = [family.split() for family in ("( [ {", ") ] }", ", ;", "endif endfor endwhile endtry")]
_MARKS = [mark for family in _FAMILIES for mark in family]


def programs_in(path):
    if path.suffix == ".jsonl":
        return [json.loads(line)["code"] for line in path.read_text().splitlines()]
    return [part for part in path.read_text().strip().split("\n\n") if not part.startswith("#")]


def damaged(program, chance):
    """The program with one mark dropped, doubled, changed, or put in after any token."""
    tokens = list(tokenize(program))
    token = chance.choice([token for token in tokens if token.kind in _MARKS])
    family = next(family for family in _FAMILIES if token.kind in family)
    stray, other = chance.choice(tokens), chance.choice(_MARKS)
    token, new = chance.choice(
        [
            (token, ""),
            (token, ""),
            (token, ""),
            (token, f"{token.text} {token.text}"),
            (token, chance.choice(family)),
            (token, f" {other} "),
            (stray, f"{stray.text} {other} "),
        ]
    )
    return program[: token.start] + new + program[token.end :]


def result_of(code):
    printed = []
    try:
        return repr(Session(seconds=0.5, output=printed.append).evaluate(code)), printed
    except MooException as error:
        return error


def tree_of(code):
    try:
        Session().check(code)
    except MooException as error:
        return error
    return tree.shape(parse(code, Session().dialect))


def check(programs, count, seed, judge=result_of):
    """How many were restored, got no fix, or got a wrong one; and the wrong fixes."""
    programs = [it for it in programs if any(token.kind in _MARKS for token in tokenize(it))]
    programs = [it for it in programs if not isinstance(judge(it), MooException)]
    chance, tally, wrong = random.Random(seed), Counter(), []
    while tally.total() < count:
        program = chance.choice(programs)
        error = judge(damaged(program, chance))
        if not isinstance(error, MooException):
            continue
        if not (fixed := advice_on(error, Session()).mended):
            tally["no fix"] += 1
        elif judge(fixed) == judge(program):
            tally["restored"] += 1
        else:
            tally["wrong"] += 1
            wrong.append((error.source, fixed))
    return tally, wrong


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path, default=PROGRAMS)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--dump", action="store_true")
    given = parser.parse_args()
    if given.dump:
        programs, judge = [source.strip() for _, source in sources_in(given.file)], tree_of
    else:
        programs, judge = programs_in(given.file), result_of
    tally, wrong = check(programs, given.count, given.seed, judge)
    for source, fixed in wrong:
        for old, new in zip(source.split("\n"), fixed.split("\n"), strict=False):
            if old.strip() != new.strip():
                print(f"{old.strip()}\n  became {new.strip()}")
    print(f"{len(programs)} programs: {dict(tally)}")


if __name__ == "__main__":
    main()
