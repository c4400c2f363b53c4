"""Bytes to lines of text, in the encodings and with the line ends that people's files have."""

import codecs
import re
from collections import deque
from collections.abc import Iterable, Iterator
from io import BufferedReader, IncrementalNewlineDecoder
from itertools import chain

from moorepl.files import reason
from moorepl.reading.servers import DATABASE
from moorepl.values.limits import MAX_SOURCE, MIB, paused, too_much_source

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_END_OF_DOS_FILE = "\x1a"
CHUNK = 1 << 16  # bytes; a pipe holds no more at a time
_SAMPLE = 4096  # bytes that tell text from binary data
# Without a mark, UTF-16 shows by the zero byte beside each of its first characters.
_UTF_16_LE = rb"(?:[\t-~\xa0]\0){2}|[\t-~]\0\Z"
_UTF_16_BE = rb"(?:\0[\t-~\xa0]){2}|\0[\t-~]\Z"
_CONTROL_CODE = r"[\x00-\x08\x0e-\x19\x1c-\x1f]"  # but for those that texts have
_CHARACTERS_PER_CONTROL_CODE = 20  # in text, at the least


class Unreadable(Exception):
    """A file, or a flag's value, cannot be used. The message names it and says why."""


def _encoding(start: bytes) -> str:
    for mark, encoding in _MARKS:
        if start.startswith(mark):
            return encoding
    if re.match(_UTF_16_LE, start):
        return "utf-16-le"
    return "utf-16-be" if re.match(_UTF_16_BE, start) else "utf-8"


def _is_binary(start: str) -> bool:
    if "\0" in start.partition("\n")[0]:
        return True
    codes = len(re.findall(_CONTROL_CODE, start))
    return codes > max(2, len(start) // _CHARACTERS_PER_CONTROL_CODE)


def repaired(text: str) -> str:
    """Text in which the bytes that were not UTF-8 are read as Windows-1252."""
    for stray in set(re.findall("[\udc80-\udcff]", text)):
        text = text.replace(stray, bytes([ord(stray) - 0xDC00]).decode("cp1252", "replace"))
    return text


class Lines(deque[str]):
    """The lines that have arrived and are still to be read. A pipe has `later` batches."""

    def __init__(self, lines: Iterable[str] = (), later: Iterable[list[str]] = ()) -> None:
        super().__init__(lines)
        self._later = iter(later)
        self.taken = 0  # characters, for one input

    def has(self, count: int = 1) -> bool:
        """Whether so many are left. A pipe is waited for, which costs an input none of its time."""
        while len(self) < count:
            with paused():
                batch = next(self._later, None)
            if batch is None:
                return False
            self.extend(batch)
        return True

    def take(self) -> str:
        line = self.popleft()
        self.taken += len(line) + 1
        if self.taken > MAX_SOURCE + 1:
            raise too_much_source()
        return line


def read_batches(stream: BufferedReader, name: str) -> Iterator[list[str]]:
    """The lines up to each pause at a line's end. An oversized one is cut past the limit."""
    start = stream.peek()[:_SAMPLE]
    encoding = _encoding(start)
    if _is_binary(start.decode(encoding, "replace")):
        raise Unreadable(f"{name} is binary data, not text")
    errors = "surrogateescape" if encoding == "utf-8" else "replace"
    decoder = IncrementalNewlineDecoder(codecs.getincrementaldecoder(encoding)(errors), True)
    batch, rest, size = list[str](), "", 0
    while chunk := stream.read1(CHUNK):
        first, *others = decoder.decode(chunk).split("\n")
        *lines, rest = [rest if len(rest) > MAX_SOURCE else rest + first, *others]
        batch += map(_cleaned, lines)
        size += len(chunk)
        if (len(chunk) < CHUNK and not rest) or size > MAX_SOURCE:
            yield batch
            batch, size = [], 0
    rest += decoder.decode(b"", final=True)
    yield [*batch, _cleaned(rest.removesuffix("\n"))] if rest else batch


def _cleaned(line: str) -> str:
    return repaired(line.removeprefix("\ufeff").rstrip(_END_OF_DOS_FILE))


def read_whole(stream: BufferedReader, name: str) -> list[str]:
    lines, size = [], 0
    for line in chain.from_iterable(read_batches(stream, name)):
        lines.append(line)
        size += len(line) + 1
        if size > MAX_SOURCE:
            if re.match(DATABASE, lines[0]):  # its start is enough to name it
                break
            raise Unreadable(f"{name} is too large: the size limit is {MAX_SOURCE // MIB} MiB")
    return lines


def read_file(path: str) -> list[str]:
    try:
        with open(path, "rb") as file:
            return read_whole(file, path)
    except (OSError, ValueError) as error:
        raise Unreadable(f"cannot read {path}: {reason(error)}") from None
