"""Each kind of text to MOO text. What is not MOO becomes spaces, so positions stay true."""

import re

from moorepl.dialects import Dialect
from moorepl.reading import servers
from moorepl.reading.decoding import Lines
from moorepl.reading.examples import feed_up_to_answer
from moorepl.reading.kinds import BEFORE_CODE, REMARK, Kind, kind_of, with_plain_spaces
from moorepl.reading.transcripts import FAILURE_HEADING, MORE_PROMPTS, PROMPTS
from moorepl.session import Session
from moorepl.syntax.progress import Progress
from moorepl.values.limits import MAX_SOURCE


def program_of(text: list[str], kind: Kind, dialect: Dialect) -> tuple[str, list[str]]:
    """A whole text as one program, and the lines that were dropped between its inputs."""
    lines, progress = Lines(text), Progress(dialect)
    code, dropped, start = [], [], ""
    while lines:
        if not progress.needs_more and (reply := take_reply(lines, kind, start, progress)):
            code += [""] * len(reply)
            dropped += reply
            start = ""
        else:
            start = start if progress.needs_more else lines[0]
            code.append(read_line(lines.take(), kind, progress))
    return "\n".join(code), dropped


def read_line(line: str, kind: Kind, progress: Progress) -> str:
    """The code on one line, which is fed to `progress`. What goes on as MOO stays as it is."""
    line = blanked(line, BEFORE_CODE.get(kind, MORE_PROMPTS))
    if (re.match(REMARK, line) or not line.isascii()) and not progress.takes(line):
        line = "" if re.match(REMARK, line) else with_plain_spaces(line)
    feed_up_to_answer(progress, line)
    return line


def blanked(line: str, mark: str) -> str:
    found = re.match(mark, line)
    return " " * found.end() + line[found.end() :] if found else line


def take_reply(lines: Lines, kind: Kind, start: str, progress: Progress) -> list[str]:
    """The next lines, if they are no code. `start` is the first line of an input just before."""
    count = _server_reply(lines, start, progress) if start and re.match(servers.EVAL, start) else 0
    if kind == "transcript":
        count = count or _shell_reply(lines)
    if re.match(servers.FRAMING, lines[0]) or (kind == "log" and lines[0].strip() == ">"):
        count = count or 1
    return [lines.take() for _ in range(count)]


def _server_reply(lines: Lines, start: str, progress: Progress) -> int:
    """How many lines an eval printed, with its answer or its traceback; none if neither comes."""
    # A program that waits for our answer to each line may write `;` too, but not a MOO's prompt.
    may_wait, reply = start.lstrip().startswith(">"), list[str]()
    while len(lines) > len(reply) or (may_wait and lines.has(len(reply) + 1)):
        reply.append(lines[len(reply)])
        if re.match(servers.EVAL + r" | \s*(?:>|@|moo>)", reply[-1]):
            break
        if re.match(servers.END_OF_REPLY, reply[-1]):
            return 0 if progress.takes("\n".join(reply)) else len(reply)
    return 0


def _shell_reply(lines: Lines) -> int:
    """How many lines a result, a note or an error takes, with those indented under it."""
    count = 1 if re.match(f"=>|note: |{FAILURE_HEADING}: ", lines[0].lstrip()) else 0
    while count and lines.has(count + 1) and re.match(f"(?!{PROMPTS})  ", lines[count]):
        count += 1
    return count


def without_transcript(pasted: str, session: Session) -> str:
    """Pasted text with plain line ends, and without the prompts and answers of a transcript."""
    text = split_lines(pasted)
    if len(pasted) > MAX_SOURCE or kind_of(text, session) != "transcript":
        return "\n".join(text)
    lines, kept = Lines(text), []
    while lines:
        if not take_reply(lines, "transcript", "", Progress(session.dialect)):
            kept.append(re.sub(f"^{PROMPTS}", "", lines.take()))
    return "\n".join(filter(str.strip, kept)) + ("" if text[-1] else "\n")


def split_lines(text: str) -> list[str]:
    return re.split(r"\r\n?|\n", text)
