"""The packs of the dictionaries that have been used, in the user's cache.

A pack's name says which files it is of and what state they were in, so a changed dictionary is
imported again, and a pack that exists is whole: it is renamed into place.
"""

from __future__ import annotations

import os
import sys
import zlib
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager, suppress
from importlib.machinery import PathFinder

from robust_morph.errors import PackError
from robust_morph.fst.container import map_sections
from robust_morph.version import __version__

# Raise it when the same dictionary would be imported in another way.
_REVISION = 3
# Where the cache cannot be written, the packs that last as long as this process.
_temporary: dict[str, str] = {}


def cache_folder() -> str:
    home = os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache")
    return os.path.join(os.path.abspath(home), "robust-morph")


def place_of(name: str, paths: Sequence[str], state: object) -> str:
    """Where the pack of some files is kept, while they are in that state."""
    keys = list(map(os.path.realpath, paths)), (state, __version__, _REVISION)
    which, when = (zlib.crc32(ascii(key).encode()) for key in keys)
    return os.path.join(cache_folder(), "hunspell", f"{name}-{which:08x}-{when:08x}.pack")


def _place(path: str) -> str:
    base = path.removesuffix(".dic")
    files = [os.stat(base + ending) for ending in (".dic", ".aff")]
    has_wordfreq = bool(PathFinder.find_spec("wordfreq"))
    state = [(x.st_size, x.st_mtime_ns) for x in files], has_wordfreq
    return place_of(os.path.basename(base), [path], state)


def is_cached(path: str) -> bool:
    return _is_whole(_place(path))


def _is_whole(pack: str) -> bool:
    try:
        map_sections(pack)
    except PackError:
        return False
    return True


def cached_pack(path: str) -> str:
    """The pack of a .dic file."""
    return cached(_place(path), lambda: _imported(path))


def cached(place: str, make: Callable[[], bytes]) -> str:
    """The path of a pack, which is made if it is not in its place."""
    if place not in _temporary and not _is_whole(place):
        with _alone(place):
            if not _is_whole(place):
                _keep(make(), place)
    return _temporary.get(place, place)


@contextmanager
def _alone(place: str) -> Iterator[None]:
    """A second process waits for the first. If there can be no lock, both do the work."""
    lock = None
    with suppress(OSError, ImportError):
        import fcntl

        os.makedirs(os.path.dirname(place), exist_ok=True)
        lock = os.open(f"{place.rpartition('-')[0]}.lock", os.O_CREAT | os.O_WRONLY, 0o666)
        fcntl.flock(lock, fcntl.LOCK_EX)
    try:
        yield
    finally:
        if lock is not None:
            os.close(lock)


def _imported(path: str) -> bytes:
    from robust_morph.hunspell.importer.build import import_dictionary
    from robust_morph.hunspell.importer.progress import progress_bar

    with progress_bar(path, _tell) as (warn, reach):
        return import_dictionary(path, None, warn, reach)


def _keep(data: bytes, place: str) -> None:
    import atexit
    import glob
    import tempfile
    from pathlib import Path

    from robust_morph.files import write_atomically

    try:
        write_atomically(Path(place), data)
    except OSError:
        folder = tempfile.TemporaryDirectory(prefix="robust-morph-")
        atexit.register(folder.cleanup)
        Path(pack := os.path.join(folder.name, os.path.basename(place))).write_bytes(data)
        _temporary[place] = pack
        return
    for stale in set(glob.glob(f"{glob.escape(place.rpartition('-')[0])}-*.pack")) - {place}:
        with suppress(OSError):
            os.remove(stale)


def _tell(message: str) -> None:
    """An editor would take a warning for an answer."""
    if sys.stderr.isatty():
        print(message, file=sys.stderr)
