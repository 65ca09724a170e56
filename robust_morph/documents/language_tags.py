"""Language tags as projects spell them, in their files and in the names of those."""

from __future__ import annotations

import os
import re
from functools import cache
from itertools import pairwise

# The folders that hold a project's translations.
CATALOGUE_FOLDER = re.compile(
    r"(?:\w+[-_.])?_?(?:locales?|i18n|l10n|intl|nls|langs?|languages?|translations?|messages"
    r"|locali[sz]ations?|strings)",
    re.IGNORECASE,
)
_TAG = re.compile(
    r"""(?P<language>[a-z]{2,3}) (?:[-_+](?P<script>Latn|Cyrl|Han[st]|Arab))?
        (?:[-_+]r?(?P<region>[a-z]{2}|[0-9]{3}))? (?:[-_+@](?P<variant>valencia)|@\w+)?""",
    re.VERBOSE | re.IGNORECASE,
)
_ANDROID = re.compile(r"values(?:-m[cn]c\d+)*-(?:b\+([\w+]+)|([a-z]{2,3}(?:-r[A-Z]{2})?))(?:-.*)?")
# In the names of these, a language may follow any separator. "try-it.rst" is not in Italian.
_SUFFIXED = (".arb", ".ftl", ".json", ".properties", ".ts", ".xlf", ".xliff", ".yaml", ".yml")
_NEAREST_FOLDERS = 4


def language_tag(name: str) -> str:
    """The BCP 47 tag for a locale's name, "ca-ES" for "ca_ES", or "" if it names no language."""
    match = _TAG.fullmatch(name.strip())
    if not match or match["language"].lower() not in _languages():
        return ""
    language, script, region, variant = match.groups("")
    return "-".join(
        filter(None, (language.lower(), script.title(), region.upper(), variant.lower()))
    )


def language_of_path(path: str) -> str:
    """The tag in `values-ca/strings.xml`, `locales/ca/menu.json` or `messages_ca.properties`."""
    folders = nearest_folders(path)
    if android := _ANDROID.fullmatch(folders[0]):
        return language_tag(android[1] or android[2])
    names = [x for x, above in pairwise(folders) if CATALOGUE_FOLDER.fullmatch(above)]
    return _first_tag([*names, language_of_name(path), folders[0].removesuffix(".lproj")])


def language_of_name(path: str) -> str:
    """The tag that a file's own name ends in."""
    stem, extension = os.path.splitext(os.path.basename(path))
    starts = r"^|[-_.]" if extension.lower() in _SUFFIXED else r"^|\."
    return _first_tag([stem[match.end() :] for match in re.finditer(starts, stem)])


def _first_tag(names: list[str]) -> str:
    return next(filter(None, map(language_tag, names)), "")


def nearest_folders(path: str) -> list[str]:
    """The names of a file's folder and of the few above it, the nearest first."""
    return os.path.abspath(path).split(os.sep)[-2 : -2 - _NEAREST_FOLDERS : -1]


@cache
def _languages() -> frozenset[str]:
    """The languages that have a locale. With all of ISO 639, any short word would be one."""
    from locale import locale_alias

    return frozenset(name.partition("_")[0] for name in locale_alias if "_" in name)
