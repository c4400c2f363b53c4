"""The pinned files of Pyodide, which come from a CDN or from npm."""

import base64
import hashlib
import shutil
import subprocess
import tarfile
import tempfile
from pathlib import Path

from moorepl.reading.decoding import Unreadable

CDN = "https://cdn.jsdelivr.net/npm/"

PYODIDE = "pyodide@314.0.8"
_NPM_SECONDS = 600


# The SHA-256 of each file.
PINS = {
    "pyodide.mjs": "G7jMFPlAWqp81OAMEu3QqFOd6cwCZhjW7lqWY/Nn3HA=",
    "pyodide.asm.mjs": "IlFLi+aYDiigLIsdY4fOjf5mb8Tt+NVHz/Xc4p/02XI=",
    "pyodide.asm.wasm": "4U1JzsqbSg4nTqkY86iY3i04gLblVzps/hoiZ+zHAyk=",
    "pyodide-lock.json": "XcL8EZEIvBSMdFfchudnW1yH4cr9QgucNMHq73s2wBA=",
    "python_stdlib.zip": "K9M5ShRb+75bvJ2darkTaru5hsb+9sFCs6KWIieqXCg=",
}


def digest(content: bytes) -> str:
    """SHA-256, written as a browser's integrity check wants it."""
    return base64.b64encode(hashlib.sha256(content).digest()).decode()


def fetched() -> dict[str, bytes]:
    """Each pinned file, and the package's terms, by its name."""
    files = from_npm(PYODIDE, ["package.json", *PINS])
    for name, pinned in PINS.items():
        if digest(files.get(name, b"")) != pinned:
            raise Unreadable(f"npm's {PYODIDE}/{name} is not the file that moorepl was tested with")
    return files


def from_npm(package: str, wanted: list[str]) -> dict[str, bytes]:
    npm = shutil.which("npm")
    if npm is None:
        raise Unreadable("--offline needs npm, which comes with Node.js; it is not on the PATH")
    with tempfile.TemporaryDirectory() as folder:
        command = [npm, "pack", "--prefer-offline", "--loglevel=error", package]
        try:
            subprocess.run(
                command, cwd=folder, capture_output=True, check=True, timeout=_NPM_SECONDS
            )
        except subprocess.SubprocessError as error:
            said = getattr(error, "stderr", None) or b"it gave no answer"
            first_lines = "; ".join(said.decode(errors="replace").splitlines()[:3])
            raise Unreadable(f"npm could not fetch {package}: {first_lines}") from None
        [packed] = Path(folder).glob("*.tgz")
        with tarfile.open(packed) as archive:
            members = {name: archive.extractfile(f"package/{name}") for name in wanted}
            return {name: member.read() for name, member in members.items() if member}
