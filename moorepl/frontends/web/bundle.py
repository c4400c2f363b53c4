"""The Python side of a site, as one zip file. With the standard library, it is complete.

It holds source, as the browser has another Python than the machine that writes the site.
"""

import io
import zipfile
from importlib import import_module, metadata
from pathlib import Path

from moorepl.syntax.tables import cache_file

_LIBRARIES = {"markdown-it-py": "markdown_it", "mdurl": "mdurl"}  # and their packages
STATIC = Path(__file__).parent / "static"


def bundle(lessons: dict[str, bytes]) -> bytes:
    """The worker unpacks it into a folder, and puts its python/ on the path."""
    tables_name, tables = cache_file()
    files = {f"cache/moorepl/{tables_name}": tables}
    files |= _source_of("moorepl")
    for name, package in _LIBRARIES.items():
        files |= _source_of(package) | _licences_of(name)
    for index, (name, content) in enumerate(lessons.items()):
        files[f"lessons/{index:04}/{name}"] = content  # a folder each keeps them in order
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in sorted(files.items()):
            archive.writestr(zipfile.ZipInfo(name), content, zipfile.ZIP_DEFLATED)  # undated
    return packed.getvalue()


def _source_of(package: str) -> dict[str, bytes]:
    folder = Path(import_module(package).__path__[0])
    return {
        f"python/{path.relative_to(folder.parent).as_posix()}": path.read_bytes()
        for path in folder.rglob("*")
        if path.is_file() and path.suffix != ".pyc" and path.parent != STATIC
    }


def _licences_of(library: str) -> dict[str, bytes]:
    """Return a library's licence files, which must go with every copy of it."""
    files = [file for file in metadata.files(library) or [] if file.name.startswith("LICENSE")]
    return {f"licences/{library}/{file.name}": file.read_binary() for file in files}


def lessons_in(path: Path) -> list[str]:
    """Return the names of the lessons in a bundle, or none if there is no such bundle."""
    try:
        with zipfile.ZipFile(path) as archive:
            names = archive.namelist()
    except (OSError, zipfile.BadZipFile):
        return []
    return [name.rpartition("/")[2] for name in names if name.startswith("lessons/")]
