"""Gives each exercise an identity, by which a learner's progress follows it when a lesson changes.

An identity is two checksums, "ANSWER-REST". The first is of the model answer. The second is of the
task and the givens, and only tells apart exercises that have the same model answer.
"""

from collections.abc import Iterable
from zlib import crc32

from moorepl.tutorial import programs
from moorepl.tutorial.lesson import Exercise


def checksum(content: bytes) -> str:
    return f"{crc32(content):08x}"


def identities(exercises: list[Exercise]) -> list[str]:
    """Return each exercise's identity. They all differ, even if two exercises are alike."""
    found: list[str] = []
    for exercise in exercises:
        answer, rest = _of_text(exercise.answer), " ".join([exercise.wording, *exercise.setup])
        while (identity := f"{answer}-{_of_text(rest)}") in found:
            rest += "+"
        found.append(identity)
    return found


def _of_text(text: str) -> str:
    return checksum(programs.compact(text).encode(errors="replace"))


def reworded(old: list[str], new: list[str]) -> dict[str, str]:
    """Return the new identity of each old exercise that has changed, but kept its model answer.

    If several have the same answer, they are paired in order. If their number has changed too,
    none is paired, as it cannot be known which is which.
    """
    gone = _by_answer(identity for identity in old if identity not in new)
    added = _by_answer(identity for identity in new if identity not in old)
    pairs: dict[str, str] = {}
    for answer, old_identities in gone.items():
        if len(old_identities) == len(added.get(answer, [])):
            pairs.update(zip(old_identities, added[answer], strict=True))
    return pairs


def _by_answer(identities: Iterable[str]) -> dict[str, list[str]]:
    groups: dict[str, list[str]] = {}
    for identity in identities:
        groups.setdefault(identity.partition("-")[0], []).append(identity)
    return groups
