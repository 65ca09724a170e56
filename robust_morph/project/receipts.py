"""A note in the user's cache that every line of a word list was found right.

To verify the models of a long list takes a second, and need not be done again while the list, the
lists before it and the pack stay as they were. The note holds only a hash of those, so one that is
stale, damaged or missing costs that second and nothing else.
"""

from __future__ import annotations

import os
from collections.abc import Sequence
from contextlib import suppress
from hashlib import sha256
from pathlib import Path

from robust_morph.files import write_atomically
from robust_morph.hunspell.cache import cache_folder
from robust_morph.pack.pack import Pack
from robust_morph.version import __version__


class Receipt:
    def __init__(self, pack: Pack, paths: Sequence[str], texts: Sequence[str]) -> None:
        """The list is the last of the paths, each of which has its text."""
        name = _hash(*map(os.path.abspath, (pack.path, *paths)))
        self._path, self._content = Path(cache_folder(), "word-lists", name[:32]), b""
        with suppress(OSError):
            status = os.stat(pack.path)
            version = (__version__, status.st_ino, status.st_size, status.st_ctime_ns)
            self._content = _hash(repr(version), *texts).encode()

    def is_kept(self) -> bool:
        with suppress(OSError):
            return bool(self._content) and self._path.read_bytes() == self._content
        return False

    def keep(self) -> None:
        with suppress(OSError):
            self._path.parent.mkdir(parents=True, exist_ok=True)
            write_atomically(self._path, self._content)


def _hash(*texts: str) -> str:
    return sha256("\0".join(texts).encode(errors="surrogatepass")).hexdigest()
