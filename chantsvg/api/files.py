"""Reading and writing users' files."""

import os
from pathlib import Path

from ..formats.limits import MOST_CHARACTERS
from ..model.diagnostics import ChantError
from ..style import File

MOST_BYTES = 4 * MOST_CHARACTERS


def read_source(path: File) -> bytes:
    """No more than it takes to know that a file is over the limit."""
    try:
        with Path(path).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise ChantError(f"{os.fspath(path)}: cannot be read: {getattr(error, 'strerror', error)}") from error


def write_whole(path: File, data: bytes) -> None:
    """A failure leaves the old file as it was."""
    if Path(path).exists() and not Path(path).is_file():  # such as /dev/stdout, which must not be replaced
        Path(path).write_bytes(data)
        return
    target = Path(path).resolve()
    draft = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        draft.write_bytes(data)
        if target.exists():
            draft.chmod(target.stat().st_mode)
        draft.replace(target)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None
    finally:
        draft.unlink(missing_ok=True)
