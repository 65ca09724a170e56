"""Android's string resources: strings, plurals and arrays, with their backslash escapes."""

from __future__ import annotations

import re

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers.backslashes import backslash_escape, copy_escaped
from robust_morph.documents.readers.html import CODE
from robust_morph.documents.readers.layers import add_layer
from robust_morph.documents.readers.xml_messages import Catalogue

_LISTS = ("plurals", "plural", "string-array", "array")
_BLOCKS = ("br", "div", "li", "p", "sub", "sup", "ul")
_REFERENCE = re.compile(r"\s*+[@?]\S++\s*+")
# Quotes that are not escaped only keep the blanks between them.
_UNQUOTED = re.compile(r'(?:[^"\\]|\\.)++', re.DOTALL)


def read(source: str, language: str) -> Passage:
    return _Reader(source, language).read()


class _Reader(Catalogue):
    def __init__(self, source: str, language: str) -> None:
        super().__init__(source, language)
        self._escape = backslash_escape(source, "'\"@?")

    def outside(self, name: str, attributes: dict[str, str]) -> None:
        if self.depth == 1:
            self.declare(attributes.get("tools:locale"))
        elif attributes.get("translatable") == "false":
            self.skip()
        elif name == "string" or (
            name == "item" and (self.depth > 2 or attributes.get("type") == "string")
        ):
            self.begin()
        elif name not in _LISTS:
            self.skip()

    def inside(self, message: Prose, name: str, attributes: dict[str, str] | None) -> None:
        if name == "g" or name in CODE:
            message.opaque()
            self.skip()
        elif name in _BLOCKS:
            message.gap(PARAGRAPH)

    def add(self, message: Prose) -> None:
        outer = message.bare()
        if not _REFERENCE.fullmatch(outer.text):
            inner, unescaped = Prose(outer.text, self._escape), Prose(self.source)
            for part in _UNQUOTED.finditer(outer.text):
                copy_escaped(inner, *part.span())
            add_layer(unescaped, inner.bare(), outer)
            super().add(unescaped)
