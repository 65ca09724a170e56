"""The dictionaries that are installed, where Hunspell looks for them."""

from __future__ import annotations

import os
from collections.abc import Iterator

_SYSTEM = ("/usr/share/hunspell", "/usr/share/myspell", "/usr/share/myspell/dicts")
_OTHERS = ("/usr/local/share/hunspell", "~/Library/Spelling", "/Library/Spelling")


def search_path() -> list[str]:
    given = os.environ.get("DICPATH", "").split(os.pathsep)
    return [*filter(None, given), *_SYSTEM, *map(os.path.expanduser, _OTHERS)]


def is_dictionary(base: str) -> bool:
    return os.path.isfile(f"{base}.dic") and os.path.isfile(f"{base}.aff")


def installed_dictionaries() -> dict[str, str]:
    """The .dic file of each name. The first folder that has a name wins."""
    found: dict[str, str] = {}
    for folder in search_path():
        for name in _names_in(folder):
            found.setdefault(name, os.path.join(folder, f"{name}.dic"))
    return found


def _names_in(folder: str) -> Iterator[str]:
    try:
        files = set(os.listdir(folder))
    except OSError:
        return
    yield from sorted(x[:-4] for x in files if x.endswith(".dic") and f"{x[:-4]}.aff" in files)


def find_dictionary(name: str) -> str | None:
    """The .dic file for a path, with or without its ending, or for a locale or a code."""
    base = name[:-4] if name.endswith((".dic", ".aff")) else name
    if is_dictionary(base):
        return f"{base}.dic"
    installed = installed_dictionaries()
    if name in installed:
        return installed[name]
    by_key = {_key(known): path for known, path in reversed(installed.items())}
    if (key := _key(name)) in by_key or "_" in key:
        return by_key.get(key)
    import locale

    own = [known for known in sorted(by_key) if known.startswith(f"{key}_")]
    usual = (_key(locale.normalize(key)), f"{key}_{key}", *own)
    return next((by_key[known] for known in usual if known in own), None)


def _key(name: str) -> str:
    return name.partition(".")[0].replace("-", "_").lower()
