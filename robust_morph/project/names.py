"""What a language's name means: a code, a locale, a name, a pack or a dictionary."""

from __future__ import annotations

import os
import re
from functools import lru_cache

from robust_morph.errors import PackError

PACK = ".pack"
_PACKS = os.path.join(os.path.dirname(os.path.dirname(__file__)), "packs")
_LOCALE = r"([a-z]{2,3})(?:[-_][a-z]{2})?(?:[-_]valencia)?(?:\.[\w-]+)?(?:@\w+)?"


def installed_languages() -> list[str]:
    names = os.listdir(_PACKS) if os.path.isdir(_PACKS) else []
    return sorted(name.removesuffix(PACK) for name in names if name.endswith(PACK))


def _own_pack(code: str) -> str:
    return os.path.join(_PACKS, code + PACK)


def own_code(name: str) -> str | None:
    """Of our languages, the one that a code or a locale names."""
    match = re.fullmatch(_LOCALE, name.lower()) if not name.endswith((PACK, ".dic")) else None
    return match[1] if match and match[1] in installed_languages() else None


def _is_pack(name: str) -> bool:
    is_file = os.path.isfile(name) and not name.endswith((".dic", ".aff"))
    return is_file or name.endswith(PACK)


def resolved(name: str) -> str:
    """The one name for all that mean the same: ca for Catalan, and es_ES for es.

    A path stays a path, and so does a name that means nothing.
    """
    if name in installed_languages() or os.sep in name or _is_pack(name):
        return name
    if code := own_code(name):
        return code
    from robust_morph.hunspell.system import find_dictionary, is_dictionary

    if is_dictionary(name) or name.endswith((".dic", ".aff")):
        return name
    path = find_dictionary(name)
    if not path and (code := _code_of(name.lower())):
        if code in installed_languages():
            return code
        path = find_dictionary(code)
    return os.path.basename(path).removesuffix(".dic") if path else name


def english_names() -> dict[str, str]:
    """By their codes."""
    from robust_morph.pack.common import common_data
    from robust_morph.pack.pack import Pack

    listed = {code: language.name for code, language in common_data().languages.items()}
    return listed | {code: Pack(_own_pack(code)).grammar.name for code in installed_languages()}


@lru_cache(maxsize=16)
def _code_of(name: str) -> str | None:
    from locale import locale_alias

    from robust_morph.pack.pack import Pack

    if not name.isalpha() or len(name) < 4:
        return None
    codes = {english.lower(): code for code, english in english_names().items()}
    codes |= {
        x: code for code in installed_languages() for x in Pack(_own_pack(code)).grammar.own_names
    }
    return codes.get(name) or locale_alias.get(name, "").partition("_")[0] or None


def dictionary_of(language: str) -> str | None:
    """The .dic file of a resolved name, unless that is a pack's."""
    if language in installed_languages() or _is_pack(language):
        return None
    from robust_morph.hunspell.system import find_dictionary

    return find_dictionary(language)


def can_load(name: str) -> bool:
    language = resolved(name)
    is_own = language in installed_languages() or os.path.isfile(language)
    return is_own or bool(dictionary_of(language))


def find_pack(language: str) -> str:
    """The pack of a resolved name. A Hunspell dictionary is imported if it has not been."""
    codes = installed_languages()
    if language in codes:
        return _own_pack(language)
    if path := dictionary_of(language):
        from robust_morph.hunspell.cache import cached_pack

        return cached_pack(path)
    if language.endswith((".dic", ".aff")):
        raise PackError(f"{language}: a Hunspell dictionary needs both its .dic and its .aff file")
    if _is_pack(language) or os.sep in language:
        return language
    raise PackError(
        f"unknown language {language!r}; give one of {', '.join(codes)}, the path of a pack, or a "
        "Hunspell dictionary that 'robust-morph languages' lists"
    )
