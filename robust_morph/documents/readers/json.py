"""Catalogues in JSON: i18next, ARB, Chrome's messages and their like."""

from __future__ import annotations

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.backslashes import backslash_escape, copy_escaped
from robust_morph.documents.readers.json_strings import String, json_strings
from robust_morph.documents.readers.trees import read_tree


def read(source: str, language: str) -> Passage:
    escape = backslash_escape(source, '"')

    def decoded(string: String) -> Prose:
        message = Prose(source, escape)
        copy_escaped(message, string.start, string.end)
        return message

    return read_tree(source, json_strings(source), decoded, language)
