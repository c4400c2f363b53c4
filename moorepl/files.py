"""Finding the user's folders, and writing files whole or not at all."""

import os
import sys
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager, suppress
from typing import IO, Literal

PRIVATE = 0o600
_ORDINARY = 0o666  # as open() makes a file; the umask then applies
_PRIVATE_FOLDER = 0o700


def user_file(folder: Literal["cache", "state"], name: str) -> str | None:
    """Return the path of a file in one of the user's folders; None if the user has no home."""
    try:
        path = _user_folder(folder)
    except (RuntimeError, KeyError, ValueError, OSError):  # which one depends on the system
        return None
    if not os.path.isabs(path):  # it starts with a "~" that could not be expanded
        return None
    return os.path.join(path, name)


def _user_folder(folder: Literal["cache", "state"]) -> str:
    # Every start needs the cache, and importing platformdirs would take an eighth of a start.
    # The web page has no platformdirs, and sets both XDG variables itself.
    if (folder == "cache" and sys.platform == "linux") or sys.platform == "emscripten":
        base = os.environ.get(f"XDG_{folder.upper()}_HOME", "")
        if not os.path.isabs(base):
            base = os.path.expanduser("~/.cache")
        return os.path.join(base, "moorepl")
    from platformdirs import user_cache_dir, user_state_dir

    find = user_cache_dir if folder == "cache" else user_state_dir
    return find("moorepl", appauthor=False)


def open_to_write(path: str, mode: str) -> IO[bytes]:
    """Open a file. If it or its folder is missing, create it so that only its owner can use it."""
    _make_folder_for(path)
    return _open(path, mode, PRIVATE)


def replace_file(path: str, content: bytes, permissions: int = PRIVATE) -> None:
    """Write a file whole or not at all, replacing any that exists. A missing folder is created."""
    _make_folder_for(path)
    with _temporary_file_beside(path, content, permissions) as temporary:
        os.replace(temporary, path)


def create_file(path: str, content: bytes) -> None:
    """Write a new file whole or not at all. Raises FileExistsError if the name is taken."""
    if os.path.lexists(path):  # say so first, even if the disk is also full or read-only
        raise FileExistsError(path)
    with _temporary_file_beside(path, content, _ORDINARY) as temporary:
        try:
            os.link(temporary, path)  # unlike a rename, this never replaces a file
        except (OSError, AttributeError):  # FAT has no hard links, and a browser has no os.link
            _rename_without_replacing(temporary, path)


@contextmanager
def locked(path: str) -> Iterator[None]:
    """Make other processes wait, while this one reads a file and then replaces it.

    The lock is on an empty file beside it, and the system releases it if the process dies. Where
    locks do not work, the work goes ahead without one.
    """
    with ExitStack() as stack:
        if sys.platform != "emscripten":  # a page has one process, and stores every file it finds
            with suppress(OSError):
                _lock_until_closed(stack.enter_context(open_to_write(f"{path}.lock", "ab")))
        yield


def _lock_until_closed(file: IO[bytes]) -> None:
    if sys.platform == "win32":
        import msvcrt

        msvcrt.locking(file.fileno(), msvcrt.LK_LOCK, 1)
    else:
        import fcntl

        fcntl.flock(file, fcntl.LOCK_EX)


def _rename_without_replacing(source: str, target: str) -> None:
    """Claim the name with an empty file, which fails if it is taken, and then replace that."""
    open(target, "xb").close()
    try:
        os.replace(source, target)
    except OSError:
        os.remove(target)
        raise


@contextmanager
def _temporary_file_beside(path: str, content: bytes, permissions: int) -> Iterator[str]:
    """Write the content under an unused name in the same folder. Remove that name afterwards."""
    temporary = os.path.join(os.path.dirname(path), f".moorepl-{os.urandom(8).hex()}")
    try:
        with _open(temporary, "xb", permissions) as file:
            file.write(content)
        yield temporary
    finally:
        with suppress(OSError):
            os.remove(temporary)


def _open(path: str, mode: str, permissions: int) -> IO[bytes]:
    return open(path, mode, opener=lambda name, flags: os.open(name, flags, permissions))


def _make_folder_for(path: str) -> None:
    os.makedirs(os.path.dirname(path), mode=_PRIVATE_FOLDER, exist_ok=True)


def reason(error: Exception) -> str:
    """Return why a file operation failed, in words, without Python's error number."""
    return str(getattr(error, "strerror", None) or error)
