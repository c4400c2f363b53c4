"""Record what releases print for each pair of kinds of text, as a file and as a pipe.

    python -m tests.tools.record_pairs COMMAND... > tests/released/pairs.jsonl

Each COMMAND is the `moorepl` of one release, oldest first. Only runs that succeed are recorded,
and the newest release that succeeds gives the output. The pairs in corrections.py are left out.
"""

import json
import subprocess
import sys
import tempfile
from itertools import product
from pathlib import Path

from tests.released.corrections import CORRECTED
from tests.released.kinds import KINDS, text_of


def newest_output(commands, path, way):
    for command in reversed(commands):
        arguments = [command, str(path)] if way == "file" else [command]
        done = subprocess.run(arguments, input=path.read_text(), capture_output=True, text=True)
        if done.returncode == 0:
            return done.stdout
    return None


def main():
    path = Path(tempfile.mkdtemp(), "a.moo")
    for first, second, way in product(KINDS, KINDS, ("file", "pipe")):
        if (first, second, way) in CORRECTED:
            continue
        path.write_text(text_of(first, second))
        output = newest_output(sys.argv[1:], path, way)
        if output is not None:
            print(json.dumps([first, second, way, output]))


if __name__ == "__main__":
    main()
