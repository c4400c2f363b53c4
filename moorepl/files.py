"""Where the user's files are, writing them safely, and saying why one could not be used."""

import os
import sys
from contextlib import suppress
from typing import IO, Literal

PRIVATE = 0o600
_PRIVATE_FOLDER = 0o700


def user_file(folder: Literal["cache", "state"], name: str) -> str | None:
    """The path of a file in one of the user's folders, or None for a user who has no home."""
    try:
        path = _user_folder(folder)
    except (RuntimeError, KeyError, ValueError, OSError):  # which one depends on the system
        return None
    # A "~" that could not be expanded is still there.
    return os.path.join(path, name) if os.path.isabs(path) else None


def _user_folder(folder: Literal["cache", "state"]) -> str:
    # Every start needs the cache, and importing platformdirs would take an eighth of a start.
    # A page has no platformdirs, and sets both variables.
    if (folder == "cache" and sys.platform == "linux") or sys.platform == "emscripten":
        base = os.environ.get(f"XDG_{folder.upper()}_HOME", "")
        return os.path.join(
            base if os.path.isabs(base) else os.path.expanduser("~/.cache"), "moorepl"
        )
    from platformdirs import user_cache_dir, user_state_dir

    find = user_cache_dir if folder == "cache" else user_state_dir
    return find("moorepl", appauthor=False)


def open_to_write(path: str, mode: str, permissions: int = PRIVATE) -> IO[bytes]:
    """Open a file, making it and its folder for the owner alone if they are missing."""
    os.makedirs(os.path.dirname(path), mode=_PRIVATE_FOLDER, exist_ok=True)
    return open(path, mode, opener=lambda name, flags: os.open(name, flags, permissions))


def replace_file(path: str, content: bytes, permissions: int = PRIVATE) -> None:
    """Write a file so that neither a failure nor another process ever finds half of it."""
    draft = f"{path}.{os.getpid()}"
    try:
        with open_to_write(draft, "wb", permissions) as file:
            file.write(content)
        os.replace(draft, path)
    finally:
        with suppress(OSError):
            os.remove(draft)


def reason(error: Exception) -> str:
    """Why a file operation failed, without Python's error number."""
    return str(getattr(error, "strerror", None) or error)
