"""The verbs in a dump or a script: their names and their code."""

import re
from typing import NamedTuple

from moorepl.dialects import Dialect
from moorepl.reading.decoding import Lines
from moorepl.reading.kinds import REMARK, kind_of
from moorepl.reading.servers import VERB_START
from moorepl.reading.tidying import program_of
from moorepl.session import Session
from moorepl.syntax.progress import Progress

_TITLE = r"""(?P<owner> "[^"]*" | [^:]* ) : \s* (?: "(?P<quoted>[^"]*)" | (?P<bare>\S+) )"""
_DECLARATION = r"(?i)\s*+>?\s*+(?:@verb\s+|@args\s+|(?=#-?\d+:))(?P<title>.*)"
# Web pages often join the closing dot to the last line.
_LAST_LINE = r"(?i)(\s*\.\.\.>|.*(?:;|\bend(?:if|for|while|fork|try))|)\s*\.\s*"


class Verb(NamedTuple):
    owner: str  # as the dump writes it: #412, $thing or bell
    name: str  # under which it is programmed
    aliases: list[str]  # in which * marks how far a name may be cut short
    first_line: int  # of its @program, counted from 0
    lines: list[str]  # with its @program and its closing dot left blank
    is_closed: bool

    @property
    def title(self) -> str:
        return f"{self.owner}:{self.name}" if self.owner else self.name

    def source(self, session: Session) -> str:
        """Its code, on the same lines as in the file."""
        code, _ = program_of(self.lines, kind_of(self.lines, session), session.dialect)
        return "\n" * self.first_line + code


def _matches(alias: str, name: str) -> bool:
    """The servers' rule: `foo*bar` is foo, foob, fooba and foobar; `foo*` is all that starts so."""
    alias, name = alias.lower(), name.lower()
    start, whole = alias.partition("*")[0], alias.replace("*", "")
    if alias.endswith("*") and name.startswith(whole):
        return True
    return name.startswith(start) and whole.startswith(name)


def _owner_and_names(title: str) -> tuple[str, list[str]]:
    found = re.match(_TITLE, title, re.VERBOSE)
    if not found:
        return "", title.split()[:1]
    names = (found["quoted"] or found["bare"] or "").replace(",", " ").strip('"').split()
    return found["owner"].strip('" '), names


def take_verb(start: str, lines: Lines, progress: Progress) -> Verb:
    """The verb whose `@program` line is `start`. It ends at its dot, or where another starts."""
    owner, names = _owner_and_names(re.sub(VERB_START, r"\g<title>", start))
    first, code, last = names[0] if names else '""', [""], None
    while not last and lines.has():
        if re.match(VERB_START, lines[0]) and not progress.takes("\n".join([*code, lines[0]])):
            break
        line = lines.take()
        last = None if re.match(REMARK, line) else re.fullmatch(_LAST_LINE, line)
        code.append(last[1] if last else line)
    return Verb(owner, first.replace("*", "") or first, names, 0, code, bool(last))


def verbs_in(text: list[str], dialect: Dialect) -> list[Verb]:
    lines, verbs = Lines(text), []
    declared: dict[str, list[list[str]]] = {}  # by owner, the names of each verb, latest first
    while lines:
        number, line = len(text) - len(lines), lines.take()
        if re.match(VERB_START, line):
            verb = take_verb(line, lines, Progress(dialect))._replace(first_line=number)
            for aliases in declared.get(verb.owner.lower(), []):
                if any(_matches(alias, verb.name) for alias in aliases):
                    verb.aliases.extend(aliases)
                    break
            verbs.append(verb)
        elif declaration := re.match(_DECLARATION, line):
            owner, names = _owner_and_names(declaration["title"])
            declared.setdefault(owner.lower(), []).insert(0, names)
    return verbs


def verbs_called(choice: str, verbs: list[Verb]) -> list[Verb]:
    """The verb that NAME or OBJ:NAME calls on each object that has one."""
    owner, _, name = choice.rpartition(":")
    chosen: dict[str, Verb] = {}
    for verb in verbs:
        key = verb.owner.lower()
        answers = any(_matches(alias, name) for alias in [verb.name, *verb.aliases])
        if owner.strip('"').lower() not in ("", key) or not answers:
            continue
        # As on a server, the first that matches is called, with the code it was given last.
        if key not in chosen or chosen[key].name == verb.name:
            chosen[key] = verb
    return list(chosen.values())
