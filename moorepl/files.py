"""Writing files safely, and saying why a file could not be used."""

import os
from contextlib import suppress
from typing import IO

PRIVATE = 0o600


def open_to_write(path: str, mode: str, permissions: int = PRIVATE) -> IO[bytes]:
    """Open a file, making it and its folder for the owner alone if they are missing."""
    os.makedirs(os.path.dirname(path), mode=0o700, exist_ok=True)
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
