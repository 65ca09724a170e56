"""The languages, under the names and paths that an editor expects of Hunspell."""

from __future__ import annotations

import locale
import os
from typing import NamedTuple

from robust_morph.hunspell.cache import cache_folder
from robust_morph.hunspell.system import installed_dictionaries, search_path
from robust_morph.project.names import (
    PACK,
    can_load,
    dictionary_of,
    installed_languages,
    own_code,
    resolved,
)
from robust_morph.project.roots import load_settings

_AFFIXES = """\
# Not a dictionary: it only tells an editor which signs may stand inside a word.
SET UTF-8
WORDCHARS -'’·
"""
_LOCALE_VARIABLES = ("LC_ALL", "LC_MESSAGES", "LANG")


class Chosen(NamedTuple):
    languages: tuple[str, ...]  # none if the settings or the default are to say
    word_lists: tuple[str, ...]


def chosen(dictionaries: str | None) -> Chosen:
    """What `-d` means; or with none, DICTIONARY; or with no setting either, the locale."""
    given = os.environ.get("DICTIONARY", "")
    if not dictionaries and given and can_load(_language_of(given.split(",")[0])):
        dictionaries = given
    if not dictionaries and not load_settings(os.curdir).language:
        own = next(filter(None, map(os.environ.get, _LOCALE_VARIABLES)), "").partition(".")[0]
        names = (own, own.partition("@")[0], own.partition("_")[0]) if "_" in own else ()
        dictionaries = next(filter(can_load, names), None)
    if not dictionaries:
        return Chosen((), ())
    first, *rest = [dictionaries] if os.path.isfile(dictionaries) else dictionaries.split(",")
    languages, lists = [_language_of(first)], []
    for name in filter(None, rest):
        # After the first, a .dic file needs no affix file.
        bare = (os.path.join(folder, f"{name}.dic") for folder in ("", *search_path()))
        path = None if can_load(_language_of(name)) else next(filter(os.path.isfile, bare), None)
        lists += [path] if path else []
        languages += [] if path else [_language_of(name)]
    own_list = f".hunspell_{os.path.basename(first)}"
    lists += filter(os.path.isfile, (os.path.expanduser(f"~/{own_list}"), own_list))
    return Chosen(tuple(dict.fromkeys(languages)), tuple(lists))


def _language_of(dictionary: str) -> str:
    """A path from `-D` that ends in the name of one of our languages means that."""
    return own_code(os.path.basename(dictionary)) or resolved(dictionary)


def listing(loaded: str) -> list[str]:
    """What `-D` prints. Emacs opens each affix file in it, so ours are written to a cache."""
    from pathlib import Path

    from robust_morph.files import write_atomically

    folder, dictionary = Path(cache_folder(), "ispell"), dictionary_of(loaded)
    folder.mkdir(parents=True, exist_ok=True)
    codes, installed = installed_languages(), installed_dictionaries()
    own = {*codes, *(locale.normalize(code).partition(".")[0] for code in codes)}
    own |= set(filter(own_code, installed))
    name = os.path.basename(loaded).removesuffix(PACK)
    own |= set() if dictionary else {name}
    paths = {x: path.removesuffix(".dic") for x, path in installed.items()}
    for x in own:
        write_atomically(folder / f"{x}.aff", _AFFIXES.encode())
        paths[x] = str(folder / x)
    return [
        "SEARCH PATH:",
        os.pathsep.join([str(folder), *search_path()]),
        "AVAILABLE DICTIONARIES (path is not mandatory for -d option):",
        *(paths[x] for x in sorted(paths)),
        "LOADED DICTIONARY:",
        f"{dictionary.removesuffix('.dic') if dictionary else paths[name]}.aff",
    ]
