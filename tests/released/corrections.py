"""The pairs of texts for which a release said that all was well, and it was not.

Each has the status and the output that are right. They were worked out from the texts in kinds.py,
and pairs.jsonl leaves these pairs out.
"""

from tests.released.kinds import KINDS

FAILS = (1, "")
CORRECTED = {}


def _in_either_order(kind, others, way, result):
    for other in others:
        CORRECTED[kind, other, way] = CORRECTED[other, kind, way] = result


# A file with code and a server's command was called "a dump with no verbs", and its code never ran.
# The command is a syntax error, so the file fails before it prints anything.
_CODE = [
    *("expression", "assignment", "statement", "block", "list over lines", "answer in a block"),
    *("listing", "listing of a call", "listing with heading", "list command", "example"),
    *("transcript", "transcript of a block", "transcript of an error", "fenced code"),
    *("broken block", "command"),
]
_in_either_order("server command", _CODE, "file", FAILS)

# A server's command by itself is named as one, and a remark beside it changes nothing.
_in_either_order("server command", ["remark"], "file", FAILS)

# A listing under `@list` was called an empty dump too. It is code, and a file cannot have these.
_in_either_order("list command", ["broken block", "example", "prose", "command"], "file", FAILS)
# After these the listing runs, and returns 20 * 2.
for _kind in ("expression", "assignment", "transcript"):
    CORRECTED[_kind, "list command", "file"] = (0, "40\n")

# A block with a syntax error passed if a dump stood beside it. The verb is still checked or run.
_ADVICE = "To run one, add --verb NAME, and --args '{1, \"a\"}' if it needs them.\n"
CORRECTED["dump", "broken block", "file"] = (1, "a:v10  ok\n" + _ADVICE)
CORRECTED["broken block", "dump", "file"] = (1, "a:v20  ok\n" + _ADVICE)
CORRECTED["dump", "broken block", "pipe"] = (1, "10\n")
CORRECTED["broken block", "dump", "pipe"] = (1, "20\n")

assert all(first in KINDS and second in KINDS for first, second, _ in CORRECTED)
