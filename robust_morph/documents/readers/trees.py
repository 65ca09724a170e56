"""Catalogues that are trees of strings, in JSON or YAML: which strings are messages.

All are, but for the notes that some libraries keep beside them:

    {"@title": {"description": ...}}                         ARB, MediaWiki
    {"title": {"message": "Inici", "description": ...}}      Chrome, FormatJS, Docusaurus
    [{"id": ..., "translation": "Inici"}]                    go-i18n, Hugo
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Callable

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.json_strings import Keys, String
from robust_morph.documents.readers.messages import Syntax, add_message

_SYNTAX = Syntax(accelerators="&")
_MESSAGE_FIELDS = {
    "translation", "message", "defaultMessage", "string", "zero", "one", "two", "few", "many",
    "other",
}  # fmt: skip
_NOTE_FIELDS = {
    "comment", "context", "description", "developer_comment", "hash", "id", "key", "meaning",
    "origin", "placeholders", "position", "translatorComment",
}  # fmt: skip
_LANGUAGE_KEYS = ("@@locale", "locale", "language", "lang")
_NOTE_KEY = re.compile(r"@.*|\$.*|_comment.*|_*meta(?:data)?_+|plural[-_]?forms?|", re.IGNORECASE)


def read_tree(
    source: str, strings: list[String], decoded: Callable[[String], Prose], language: str
) -> Passage:
    """`decoded` gives a string's text, and `language` is the one that the file's path declares."""
    prose = Prose(source)
    values = [string for string in strings if string.keys]
    declarations = {
        string: tag
        for string in values
        if string.keys[-1] in _LANGUAGE_KEYS and (len(string.keys) == 1 or _is_note(string.keys))
        if (tag := language_tag(source[string.start : string.end]))
    }
    prose.language = next(iter(declarations.values()), language)
    languages, notes = _root_languages(values), _notes_of_records(values)
    for string in strings:
        if string.style == "#":
            prose.comment(source[string.start : string.end])
        elif not (string in declarations or string in notes or _is_note(string.keys)):
            if languages and string.keys:
                prose.language = languages[string.keys[0]]
            add_message(prose, decoded(string), _SYNTAX)
    return prose.passage()


def _is_note(keys: Keys) -> bool:
    """Gettext's header, in JSON, is under the empty key."""
    return any(_NOTE_KEY.fullmatch(key) and " " not in key for key in keys if isinstance(key, str))


def _root_languages(values: list[String]) -> dict[str | int, str]:
    """The language of each root key, if all are languages, as in Rails."""
    roots = {string.keys[0] for string in values}
    languages = {root: language_tag(str(root).lstrip(":")) for root in roots}
    is_nested = all(len(string.keys) > 1 for string in values)
    return languages if is_nested and all(languages.values()) else {}


def _notes_of_records(values: list[String]) -> set[String]:
    """If most entries are a message with its notes, those notes."""
    records: dict[Keys, dict[str | int, list[String]]] = defaultdict(lambda: defaultdict(list))
    for string in values:
        keys = string.keys
        depth = 2 if len(keys) > 2 and isinstance(keys[1], int) else 1
        records[keys[:depth]][keys[depth] if len(keys) > depth else ""].append(string)
    found = [
        fields
        for fields in records.values()
        if fields.keys() & _MESSAGE_FIELDS and fields.keys() <= _MESSAGE_FIELDS | _NOTE_FIELDS
    ]
    if len(found) * 2 < len(records):
        return set()
    return {
        string
        for fields in found
        for name, strings in fields.items()
        if name in _NOTE_FIELDS or (name == "message" and "translation" in fields)
        for string in strings
    }
