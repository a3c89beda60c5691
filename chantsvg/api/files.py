"""Reading and writing users' files."""

import os
import re
import stat
from collections.abc import Iterable
from contextlib import suppress
from itertools import count
from pathlib import Path

from ..formats.limits import MOST_CHARACTERS
from ..model.diagnostics import ChantError
from ..style import File

MOST_BYTES = 4 * MOST_CHARACTERS
MOST_LINKS = 40
_DESCRIPTOR = r"(?:/dev|/proc/(\d+)(?:/task/\d+)?)/fd/(\d+)"


def read_source(path: File) -> bytes:
    """Reads no more than it takes to know that a file is over the limit."""
    try:
        with Path(path).open("rb") as file:
            return file.read(MOST_BYTES + 1)
    except (OSError, ValueError) as error:
        raise ChantError(f"{os.fspath(path)}: cannot be read: {getattr(error, 'strerror', error)}") from error


def bytes_and_name(source: object, unnamed: str) -> tuple[bytes, str] | None:
    """The content of a path or of bytes, with its name in messages. Anything else gives None."""
    if isinstance(source, os.PathLike):
        return read_source(source), os.fspath(source)
    if isinstance(source, bytes | bytearray | memoryview):
        return bytes(source), unnamed
    return None


def is_stream(path: File) -> bool:
    """Tells a device, a pipe or a descriptor such as /dev/stdout from a file that can be replaced."""
    return bool(_descriptor(Path(path))) or (Path(path).exists() and not Path(path).is_file())


Identity = tuple[int, int]
"""A file's device and number, which are the same under all its names."""


def identities(paths: Iterable[File]) -> frozenset[Identity]:
    """The identities of those that are ordinary files."""
    found = set()
    for path in paths:
        with suppress(OSError, ValueError):
            if stat.S_ISREG((status := Path(path).stat()).st_mode):
                found.add((status.st_dev, status.st_ino))
    return frozenset(found)


def check_target(path: File, read: frozenset[Identity]) -> None:
    """Refuses to write one of the files that are `read` to make it."""
    if identities([path]) & read:
        raise ChantError(
            f"{os.fspath(path)}: this file is read to make the result, which would replace it; "
            f"give another name, as in -o {another_name(path)}"
        )


def another_name(path: File) -> Path:
    names = (Path(path).with_stem(f"{Path(path).stem}-{number}") for number in count(2))
    return next(name for name in names if not os.path.lexists(name))


def write_whole(path: File, data: bytes, read: frozenset[Identity] = frozenset()) -> None:
    """Replaces a file, which a failure leaves as it was, or writes through to a stream."""
    check_target(path, read)
    try:
        if is_stream(path):
            _write_through(Path(path), data)
        else:
            _replace(Path(path).resolve(), data)
    except OSError as error:
        raise OSError(error.errno, error.strerror, os.fspath(path)) from None


def _descriptor(path: Path) -> re.Match[str] | None:
    """Follows links one at a time, since the last of them leads on to the file behind the descriptor."""
    for _ in range(MOST_LINKS):
        path = path.parent.resolve() / path.name
        if path.parent.name == "fd" and (found := re.fullmatch(_DESCRIPTOR, str(path))):
            return found
        if not path.is_symlink():
            break
        path = path.parent / path.readlink()
    return None


def _write_through(path: Path, data: bytes) -> None:
    # To open a descriptor of ours anew would lose its place in the file.
    found = _descriptor(path)
    ours = found and found[1] in (None, Path("/proc/self").resolve().name)
    with os.fdopen(os.dup(int(found[2])), "wb") if found and ours else path.open("ab") as stream:
        stream.write(data)


def _replace(target: Path, data: bytes) -> None:
    old = target.stat() if target.exists() else None
    draft = target.with_name(f".{os.urandom(6).hex()}.tmp")
    try:
        draft.touch(0o600 if old else 0o666, exist_ok=False)
        draft.write_bytes(data)
        if old and not _made_like(draft, old):
            target.write_bytes(data)  # the draft has shown that there is room
        else:
            draft.replace(target)
    finally:
        draft.unlink(missing_ok=True)


def _made_like(draft: Path, old: os.stat_result) -> bool:
    """Gives the draft the old file's owner and mode. Only root can give a file to another user."""
    new = draft.stat()
    if (new.st_uid, new.st_gid) != (old.st_uid, old.st_gid):
        try:
            os.chown(draft, old.st_uid, old.st_gid)
        except OSError:
            return False
    draft.chmod(stat.S_IMODE(old.st_mode))
    return True
