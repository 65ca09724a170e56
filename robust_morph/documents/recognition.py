"""Tells a catalogue of translations from the other files that have its extension.

Most JSON, YAML and properties files are data or settings, and a `.ts` file is usually TypeScript.
To rewrite one of those would do harm, so a file counts only on two signs, or on one sure one.
"""

from __future__ import annotations

import os
import re

from robust_morph.documents.language_tags import (
    CATALOGUE_FOLDER,
    language_of_name,
    language_of_path,
    language_tag,
    nearest_folders,
)

_HEAD = 1 << 14
_XML_ROOT = re.compile(r"(?:\s++|<\?[^>]*+>|<!--.*?-->|<!DOCTYPE[^>]*+>)*+<(?:\w++:)?(\w++)", re.S)
_XML_FORMATS = {"resources": "android", "xliff": "xliff", "TS": "qt"}
_FLUENT_ENTRY = re.compile(r"(?:\s++|#[^\r\n]*+)*+(?:-?[a-zA-Z][\w-]*+ *+=|\Z)")
_CATALOGUE_NAME = re.compile(
    r"(?i)(?:messages?|strings|translations?|bundle|labels|texts|i18n|locale|lang|resources)"
    r"(?![a-z])|\.nls\b"
)
_SURE_FOLDER = re.compile(r"(?i)(?:locales?|i18n|l10n|translations)\Z")
_SETTINGS_NAME = re.compile(r"(?i)package(?:-lock)?|composer|.*(?:config|schema|manifest).*")
_VALUES = {
    "json": re.compile(r'"\s*+:\s*+"((?:[^"\\]|\\.)*+)'),
    "yaml": re.compile(r": ++[\"']?([^\r\n]++)"),
    "properties": re.compile(r"(?m)^[ \t]*+[^#!\s=:][^\r\n=:]*+[=:] *+([^\r\n]++)"),
}
_PROSE = re.compile(r"\A[A-Z][a-z\\]|[^\W\d_] [^\W\d_]|[^\0-\x7f]|\\u")
_ROOT_KEY = {
    "json": re.compile(r'\s*+\{\s*+"([\w-]++)"\s*+:\s*+\{'),
    "yaml": re.compile(r"(?:\s++|[#%][^\r\n]*+|---)*+[\"':]?([\w-]++)[\"']?:[ \t]*+[\r\n#&]"),
}


def confirmed_format(path: str, format: str) -> str | None:
    """The format of a file whose extension suggests `format`, or None if it is no document."""
    if format in ("xml", "qt"):
        root = _XML_ROOT.match(_head(path))
        other = "xml" if format == "xml" else None
        if root is None and format == "xml" and nearest_folders(path)[0].startswith("values-"):
            return "android"
        return _XML_FORMATS.get(root[1], other) if root else other
    if format == "fluent":
        # FreeMarker's templates have the same extension.
        is_fluent = _FLUENT_ENTRY.match(head := _head(path)) or not re.search(r"<|\$\{", head)
        return format if is_fluent else None
    return format if _is_catalogue(path, format) else None


def _is_catalogue(path: str, format: str) -> bool:
    stem, extension = os.path.splitext(os.path.basename(path))
    folders, language = nearest_folders(path), language_of_path(path)
    is_placed = any(map(CATALOGUE_FOLDER.fullmatch, folders))
    is_named, has_suffix = bool(_CATALOGUE_NAME.search(stem)), bool(language_of_name(path))
    if extension.lower() == ".arb":
        return True
    if _SETTINGS_NAME.fullmatch(stem) and not (is_placed and language and "config" in stem):
        return False
    if (is_placed and language) or (is_named and has_suffix):
        return True
    head = _head(path)
    root = _ROOT_KEY[format].match(head) if format in _ROOT_KEY else None
    root_language = language_tag(root[1]) if root else ""
    if '"@@locale"' in head or (root_language and (is_placed or root_language == language)):
        return True
    # With one sign, the values decide. Java's own way to name a bundle is nearly a sure one.
    share = _share_of_prose(
        [value for value in _VALUES[format].findall(head) if value.strip("'\"")]
    )
    if format == "properties" and has_suffix and "_" in stem:
        return share > 1 / 4
    is_named = is_named and bool(language or is_placed or format == "properties")
    is_placed = any(map(_SURE_FOLDER.search, folders[:2]))
    return bool(has_suffix or root_language or is_named or is_placed) and share > 2 / 3


def _share_of_prose(values: list[str]) -> float:
    """Of the values, those with a capital, several words or an accent."""
    return sum(bool(_PROSE.search(value)) for value in values) / max(len(values), 1)


def _head(path: str) -> str:
    """The start of a file, near enough to tell its kind. A pipe is not touched."""
    try:
        if not os.path.isfile(path):
            return ""
        with open(path, "rb") as file:
            data = file.read(_HEAD)
    except OSError:
        return ""
    # UTF-16 and UTF-32 become legible without their zero bytes.
    return data.replace(b"\0", b"").lstrip(b"\xef\xbb\xbf\xfe\xff").decode(errors="replace")
