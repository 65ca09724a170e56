"""The installed languages, under the names and paths that an editor expects of Hunspell."""

from __future__ import annotations

import locale
import os
import re
from pathlib import Path

from robust_morph.files import write_atomically
from robust_morph.project.engine import installed_languages

_AFFIXES = """\
# Not a dictionary: it only tells an editor which signs may stand inside a word.
SET UTF-8
WORDCHARS -'’·
"""


def language_of(dictionary: str) -> str:
    """The language that `-d` means by a code, a locale, a path from `-D` or a pack's path."""
    name = os.path.basename(dictionary)
    if match := re.fullmatch(r"([a-z]{2,3})(?:[-_][A-Z]{2})?", name):
        return match[1]
    return dictionary


def listing(loaded: str) -> list[str]:
    """What `-D` prints. Emacs opens each affix file in it, so they are written to a cache."""
    folder = Path(os.environ.get("XDG_CACHE_HOME") or os.path.expanduser("~/.cache"))
    folder = folder.absolute() / "robust-morph" / "ispell"
    folder.mkdir(parents=True, exist_ok=True)
    codes = installed_languages()
    locales = [locale.normalize(code).partition(".")[0] for code in codes]
    names = sorted({*codes, *locales, loaded})
    for name in names:
        write_atomically(folder / f"{name}.aff", _AFFIXES.encode())
    return [
        "SEARCH PATH:",
        str(folder),
        "AVAILABLE DICTIONARIES (path is not mandatory for -d option):",
        *(str(folder / name) for name in names),
        "LOADED DICTIONARY:",
        str(folder / f"{loaded}.aff"),
    ]
