"""Writing a file so that a crash loses nothing."""

from __future__ import annotations

import errno
import os
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

# Some file systems allow no more than 255 bytes in a name.
_NAME_KEPT = 48


def write_atomically(path: Path, data: bytes) -> None:
    """Write beside `path`, then rename over it. An existing file keeps its permissions."""
    with _beside(path, data) as new:
        new.replace(path)


def overwrite(path: Path, data: bytes) -> None:
    """Write a user's file, which also keeps its owner, extended attributes and hard links.

    If a new file cannot have all that, the old one is written in place. A whole copy of the new
    content lies beside it until that is done.
    """
    with _beside(path, data) as new:
        if not path.exists() or _inherits(new, path):
            new.replace(path)
            return
        with path.open("r+b", buffering=0) as file:
            spare = new.rename(new.with_suffix(".new"))
            try:
                rest = memoryview(data)
                while rest:
                    rest = rest[file.write(rest) :]
                file.truncate()
                os.fsync(file.fileno())
            except OSError as error:
                cause = f"{error.strerror}; the whole new content is in {spare}"
                raise OSError(error.errno, cause) from None
        spare.unlink()


@contextmanager
def _beside(path: Path, data: bytes) -> Iterator[Path]:
    temporary = path.with_name(f".{path.name[:_NAME_KEPT]}.{os.urandom(4).hex()}.tmp")
    try:
        with temporary.open("xb") as file:
            if path.exists():
                temporary.chmod(path.stat().st_mode)
            file.write(data)
            file.flush()
            os.fsync(file.fileno())
        yield temporary
    finally:
        temporary.unlink(missing_ok=True)


def _inherits(new: Path, old: Path) -> bool:
    """Give a file all that another has besides its content, and say whether that could be done."""
    status = old.stat()
    # Python reaches extended attributes only on Linux.
    if status.st_nlink > 1 or not hasattr(os, "listxattr"):
        return False
    try:
        os.chown(new, status.st_uid, status.st_gid)
        new.chmod(status.st_mode)
        wanted = _attributes(old)
        for name, value in wanted.items() - _attributes(new).items():
            os.setxattr(new, name, value)
        return _attributes(new) == wanted
    except OSError:
        return False


def _attributes(path: Path) -> dict[str, bytes]:
    try:
        return {name: os.getxattr(path, name) for name in os.listxattr(path)}
    except OSError as error:
        if error.errno == errno.ENOTSUP:
            return {}
        raise
