"""Compare `moorepl --check` with a real server, on a core's verbs.

    python -m tests.tools.check_verbs DIALECT CORE.db SERVER...

SERVER... is the command that starts a server of that dialect in emergency mode (`-e`) on its
Minimal.db, bound to 127.0.0.1. Each verb is tried whole, and with one token removed.
"""

import random
import re
import subprocess
import sys
import tempfile
from pathlib import Path

from moorepl.syntax.tokens import tokenize
from tests.running import COMMAND

VERBS_PER_DUMP = 500


def programs_in(database):
    """Yield each verb's code, and then its damaged copy."""
    chance = random.Random(1)
    for code in re.findall(r"(?ms)^#\d+:\d+\n(.*?)^\.$", database.read_text("latin-1")):
        yield code
        if tokens := list(tokenize(code)):
            token = chance.choice(tokens)
            yield f"{code[: token.start]} {code[token.end :]}"


def accepted_by_server(programs, server):
    typed = ';add_verb(#1, {#3, "rx", "t"}, {"this", "none", "this"})\n'
    typed += "".join(f"program #1:t\n{code}.\n" for code in programs) + "abort\n"
    said = subprocess.run(server, input=typed, capture_output=True, encoding="latin-1").stdout
    return [not refused for refused in re.findall(r"Verb (not )?programmed", said)]


def faults(dialect, texts):
    """Write each text to a file, and return the index and the line of each fault in them."""
    with tempfile.TemporaryDirectory() as folder:
        for index, text in enumerate(texts):
            Path(folder, str(index)).write_text(text, "latin-1")
        command = [COMMAND, "--dialect", dialect, "--check", *map(str, range(len(texts)))]
        said = subprocess.run(command, cwd=folder, capture_output=True, text=True).stdout
    return [(int(index), int(line)) for index, line in re.findall(r"(?m)^(\d+):(\d+):", said)]


def accepted_as_bare_code(programs, dialect):
    refused = {index for index, _ in faults(dialect, programs)}
    return [index not in refused for index in range(len(programs))]


def accepted_in_dumps(programs, dialect):
    dumps, program_at = {}, {}
    for index, code in enumerate(programs):
        lines = dumps.setdefault(index // VERBS_PER_DUMP, [])
        for line in f"@program #1:t\n{code}.".split("\n"):
            lines.append(line)
            program_at[index // VERBS_PER_DUMP, len(lines)] = index
    refused = {program_at[it] for it in faults(dialect, ["\n".join(it) for it in dumps.values()])}
    return [index not in refused for index in range(len(programs))]


def main():
    if len(sys.argv) < 4:
        sys.exit(__doc__)
    dialect, database, *server = sys.argv[1:]
    programs = list(programs_in(Path(database)))
    right = accepted_by_server(programs, server)
    print(f"The server accepts {sum(right)} of {len(programs)} programs.")
    for way in (accepted_as_bare_code, accepted_in_dumps):
        answers = zip(programs, right, way(programs, dialect), strict=True)
        differing = [code for code, expected, found in answers if expected != found]
        print(*differing, f"{way.__name__}: {len(differing)} differ", sep="\n")


if __name__ == "__main__":
    main()
