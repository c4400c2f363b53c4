"""Type Python at the prompt, and judge each `try:` line by the answer that Python gives.

python -m tests.tools.check_python [--seed N] [--count N] [--list] [FILE]

FILE has lines such as {"typed": "x = [1]; len(x)"}, which Python will run. Without it, the
expressions are random. The misleading fixes are listed, or with --list every input.
"""

import argparse
import ast
import json
import math
import random
import re
import warnings
from collections import Counter
from copy import deepcopy
from pathlib import Path

from moorepl import MooException, Session
from moorepl.advice.hints import advice_on
from moorepl.advice.mending import mend
from moorepl.advice.trials import Trials
from moorepl.values.conversion import to_python

VARIABLES = {
    "n": 7,
    "k": -3,
    "f": 2.5,
    "s": "Hello, hello World",
    "t": " a,,B c ",
    "l": [3, 1, 2, 1],
    "w": ["pear", "Fig", "apple", "fig"],
    "m": {"b": 2, "a": 1},
    "g": [[1, 2], [3, 4]],
}
# For each kind of value, the forms that give one. A word in capitals stands for another.
_FORMS = {
    "INT": """n; k; 0; 1; 2; 5; -7 ;; (INT + INT); INT - INT; INT * INT; INT // INT; INT % INT;
        INT ** 2; len(STR); len(LIST); len(m); sum(LIST); max(LIST); min(INT, INT); abs(INT);
        int(FLOAT); int("12"); LIST[AT]; m[KEY]; m.get(KEY, INT); STR.count(PART); STR.find(PART);
        LIST.count(INT); LIST.index(INT); WORDS.count(PART); round(FLOAT); math.floor(FLOAT);
        (INT if TEST else INT); pow(INT, 2); g[AT][AT]; ord(PART); sum(x * x for x in LIST);
        len(set(WORDS))""",
    "FLOAT": """f; 0.5; -1.25 ;; INT / INT; FLOAT * INT; (INT + FLOAT); FLOAT // INT; float(INT);
        sum(LIST) / len(LIST); math.sqrt(INT); round(FLOAT, 1); INT ** -1; FLOAT % INT;
        max(INT, FLOAT); math.pi; math.log(8, 2)""",
    "STR": """s; t; 'Moo'; "cow" ;; STR.upper(); STR.lower(); STR.strip(); STR.replace(PART, PART);
        STR[AT]; STR[:AT]; STR[AT:]; STR[AT:AT]; STR[::-1]; (STR + STR); STR * 2; str(INT);
        "-".join(WORDS); WORDS[AT]; f"{n} of {s}"; ("%s: %d" % (STR, INT)); "{}!".format(STR);
        f"{f:.2f}"; STR.capitalize(); chr(97); max(WORDS)""",
    "LIST": """l; [4, 5, 6]; [1] ;; sorted(LIST); sorted(LIST, reverse=True); LIST[::-1]; LIST[:AT];
        LIST[AT:]; (LIST + LIST); list(range(INT)); list(range(1, 9, 3)); [x * INT for x in LIST];
        [x for x in LIST if x > INT]; list(m.values()); list(reversed(LIST)); [INT, INT]; g[AT];
        [0] * 3; [len(x) for x in WORDS]""",
    "WORDS": """w; ['b', 'A'] ;; sorted(WORDS); STR.split(); STR.split(","); STR.split(" ");
        list(STR); list(m.keys()); [x for x in m]; [x.upper() for x in WORDS]; sorted(m)""",
    "TEST": """True; n > 2 ;; INT < INT; INT == FLOAT; STR == STR; STR < STR; INT in LIST;
        PART in STR; PART not in WORDS; KEY in m; KEY not in m; not TEST; TEST and TEST;
        TEST or TEST; STR.startswith(PART); STR.endswith(PART); STR.isdigit(); INT < INT < INT;
        isinstance(INT, int); bool(LIST); all(LIST); any(x > INT for x in LIST); LIST == LIST""",
    "CHANGE": """l = [9]; l ;; l.append(INT); l;; l.extend(LIST); l;; l.sort(); l;; w.sort(); w;;
        l.pop();; l.pop(AT); l;; l.remove(INT); l;; w.remove(PART); w;; l.insert(AT, INT); l;;
        l.reverse(); l;; l.clear(); l;; m.clear(); m;; del l[AT]; l;; del m[KEY]; m;; n += INT; n;;
        n //= INT; n;; n /= INT; n;; l[AT] += 1; l;; a, b = INT, STR; b;; m.pop(KEY)""",
    "AT": "0; 1; 2; -1; -2; 9 ;; n - 6; len(l) - 2",
    "PART": """"l"; "h"; "fig"; 'Hello'; "ld"; "," ;; s[0]""",
    "KEY": """"a"; 'b'; "z"; "A" ;; s[0]""",
}


def expression(kind, chance, depth):
    plain, _, others = " ".join(_FORMS[kind].split()).partition(" ;; ")
    if kind == "CHANGE":
        forms = others.split(";; ")
    else:
        is_plain = depth == 0 or (kind in ("AT", "PART", "KEY") and chance.random() < 0.9)
        forms = (plain if is_plain else others).split("; ")
    return re.sub(
        r"\b[A-Z]{2,}\b",
        lambda found: expression(found[0], chance, chance.randrange(max(depth, 1))),
        chance.choice(forms),
    )


def in_python(code, variables):
    """The value of the last statement."""
    names = deepcopy(variables) | {"math": math}
    with warnings.catch_warnings(action="ignore"):
        *steps, last = ast.parse(code).body
        exec(ast.unparse(steps), names)
        return eval(ast.unparse(last), names)


def is_same(python, moo):
    """True is 1, and a whole float is as good as its integer."""
    if isinstance(python, list | tuple) and isinstance(moo, list):
        return len(python) == len(moo) and all(map(is_same, python, moo))
    if isinstance(python, int | float) and isinstance(moo, int | float):
        return math.isclose(python, moo, abs_tol=1e-12)
    return python == moo


def verdict(code, answer, variables):
    """How the advice on some Python compares with Python's answer, and that advice."""
    session = Session(output=lambda line: None)
    for name, value in variables.items():
        session[name] = value
    try:
        session.copy().run(code)
        return "valid MOO", None
    except MooException as error:
        advice = advice_on(error, session)
        fixes = mend(error, Trials(code, session)).fixes
    if not advice.mended:
        return "only a hint" if advice.hint else "no advice", advice
    value = session.evaluate(advice.mended)
    if value is not None and is_same(answer, to_python(value)):
        return "Python's answer", advice
    is_warned = advice.notes or any(fix.states_difference for fix in fixes)
    return "differs, with a warning" if is_warned else "misled", advice


def random_expressions(count, seed):
    chance, found = random.Random(seed), {}
    kinds = [kind for kind in _FORMS if kind not in ("AT", "PART", "KEY")]
    while len(found) < count:
        code = expression(chance.choice(kinds), chance, chance.randint(1, 3))
        try:
            found[code] = in_python(code, VARIABLES)
        except Exception:  # it is no Python either
            continue
    return list(found)


def inputs_in(path):
    return [json.loads(line)["typed"] for line in path.read_text().splitlines()]


def check(inputs, variables):
    """For each input: its verdict, its code, Python's answer and the advice."""
    for code in inputs:
        answer = in_python(code, variables)
        found, advice = verdict(code, answer, variables)
        yield found, code, answer, advice


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("file", nargs="?", type=Path)
    parser.add_argument("--seed", type=int, default=1)
    parser.add_argument("--count", type=int, default=1000)
    parser.add_argument("--list", action="store_true")
    given = parser.parse_args()
    if given.file:
        results = list(check(inputs_in(given.file), {}))
    else:
        results = list(check(random_expressions(given.count, given.seed), VARIABLES))
    for found, code, answer, advice in results:
        if advice and (given.list or found == "misled"):
            print(f"{found}: {code} is {answer!r}")
            print("   ", advice.hint, *advice.notes, advice.mended, sep=" | ")
    print(dict(Counter(found for found, *_ in results)))


if __name__ == "__main__":
    main()
