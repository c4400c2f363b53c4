"""`moorepl --site`: a folder of static files that any web host can serve."""

import json
import os
import re
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from string import Template
from urllib.parse import quote
from zlib import crc32

from moorepl.commands import run_command
from moorepl.files import reason, replace_file
from moorepl.frontends.streams import StreamScreen
from moorepl.frontends.web import runtime
from moorepl.frontends.web.bundle import STATIC, bundle, lessons_in
from moorepl.reading.decoding import Unreadable
from moorepl.session import Session
from moorepl.shell.loop import Shell
from moorepl.tutorial.checking import examined, show
from moorepl.tutorial.lesson import Lesson
from moorepl.tutorial.loading import read_lesson

_MARKER = "moorepl-site.txt"
_MARKER_TEXT = b"moorepl --site made this folder, and may overwrite it.\n"
_RUNTIME = "runtime/"  # where an offline site keeps what the CDN would serve
_BUNDLE = "moorepl.zip"
_LOCAL_ADDRESS = "http://localhost:8000/"
_OWN_ADDRESS = r'(?<=")(\./)?\w+\.(js|css)(?=")'
_READABLE = 0o644  # a web server is often another user


class FaultyLesson(Unreadable):
    """A lesson's model answer does not do what the lesson says."""


def write_site(folder: str, lessons: Sequence[str], offline: bool) -> list[str]:
    """Check the lessons and write the site, and return what to tell the user.

    Nothing is written until all of it is at hand.
    """
    try:
        _check_is_ours(folder)
        real = Path(os.path.realpath(folder))
        checked = _checked(lessons)
        contents = {lesson.key: Path(path).read_bytes() for path, lesson in checked.items()}
        removed = [name for name in lessons_in(real / _BUNDLE) if name not in contents]
        _write(real, _site_files(contents, offline))
    except (OSError, ValueError) as error:
        raise Unreadable(f"cannot write a site in {folder}: {reason(error)}") from None
    said = [
        f"Wrote the site to {folder}. Put that folder on any static web host.",
        f"To try it, run `python -m http.server` in it, and open {_LOCAL_ADDRESS}",
    ]
    if checked:
        said.append("To link to a lesson, add this to the site's address:")
        said += [f"  #lesson={quote(it.key)}  {it.title}" for it in checked.values()]
    if removed:
        said.append(f"Removed from the site: {', '.join(removed)}")
        said.append("To keep a lesson, name it after --lessons each time.")
    return said


def _site_files(lessons: dict[str, bytes], offline: bool) -> dict[str, bytes]:
    base = f"{_RUNTIME if offline else runtime.CDN}{runtime.PYODIDE}/"
    files = _page(bundle(lessons), base)
    if offline:
        files |= {base + name: content for name, content in runtime.fetched().items()}
    return files


def _check_is_ours(folder: str) -> None:
    if not folder:
        raise Unreadable("--site needs the name of a folder")
    real = os.path.realpath(folder)  # new/.. does not exist, and is no new folder
    names = os.listdir(real) if os.path.lexists(real) else []
    if names and _MARKER not in names:
        raise Unreadable(
            f"{folder} has files in it and was not made by moorepl; name a new or an empty folder"
        )


def _checked(paths: Sequence[str]) -> dict[str, Lesson]:
    """Read the lessons, by path, and show what `--check` finds in each."""
    lessons: dict[str, Lesson] = {}
    for path in paths:
        name = os.path.basename(path)
        if any(lesson.key == name for lesson in lessons.values()):
            raise Unreadable(f"two lessons are called {name}")
        lessons[path] = read_lesson(path, name)
    shell = Shell(Session(), StreamScreen(), run_command)
    faulty = []
    for path, lesson in lessons.items():
        findings = examined(path, lesson, shell, as_a_lesson=True)
        with suppress(BrokenPipeError):  # the site is still wanted
            show(findings, shell)
        if any(problem.spoils_an_exercise for problem in findings.problems):
            faulty.append(path)
    if faulty:
        where = " and ".join(faulty)
        raise FaultyLesson(f"wrote no site: in {where}, a model answer does not do what it should")
    return lessons


def _page(python: bytes, base: str) -> dict[str, bytes]:
    """The page's own files. Their addresses have a stamp, so that no cache mixes two sites."""
    texts = {file.name: file.read_text(encoding="utf-8") for file in sorted(STATIC.iterdir())}
    stamp = f"{crc32(python + ''.join(texts.values()).encode()):08x}"
    sources = {base + name: digest for name, digest in runtime.PINS.items()}
    sources[f"{_BUNDLE}?{stamp}"] = runtime.digest(python)
    texts = {name: re.sub(_OWN_ADDRESS, rf"\g<0>?{stamp}", text) for name, text in texts.items()}
    texts["index.html"] = Template(texts["index.html"]).substitute(sources=json.dumps(sources))
    return {_BUNDLE: python} | {name: text.encode() for name, text in texts.items()}


def _write(folder: Path, files: dict[str, bytes]) -> None:
    """Files that a host needs, such as .git or CNAME, are left alone."""
    if (folder / _RUNTIME).exists():
        shutil.rmtree(folder / _RUNTIME)
    for name, content in ({_MARKER: _MARKER_TEXT} | files).items():
        path = folder / name
        path.parent.mkdir(parents=True, exist_ok=True)
        replace_file(str(path), content, _READABLE)
