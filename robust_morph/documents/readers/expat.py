"""Walks XML with expat, and tells where each piece of text is in the source.

No entity is fetched, and none is expanded in text. In attribute values expat itself bounds them.
"""

from __future__ import annotations

import html
from xml.parsers import expat

from robust_morph.documents.limits import check_nesting
from robust_morph.documents.prose import Run
from robust_morph.documents.readers.html import escape_text
from robust_morph.documents.readers.offsets import Offsets, utf8
from robust_morph.errors import InputError
from robust_morph.text.sentences import OPAQUE


class Walker:
    """Subclasses say what to do. With `namespaces`, a name is its address, a blank and its own."""

    def __init__(self, source: str, namespaces: bool = False) -> None:
        self.source = source
        self.depth = 0
        self._data = utf8(source)
        self._offsets = Offsets(self._data)
        self._in_cdata = False
        self._parser = expat.ParserCreate("utf-8", " " if namespaces else None)

    def open(self, name: str, attributes: dict[str, str]) -> None:
        """An element starts. `depth` counts it already."""

    def close(self, name: str) -> None:
        """An element ends. `depth` still counts it."""

    def text(self, run: Run) -> None:
        """A piece of text."""

    def comment(self, text: str) -> None:
        """A comment."""

    def here(self) -> int:
        return self._offsets.of(self._parser.CurrentByteIndex)

    def walk(self) -> None:
        parser = self._parser
        parser.UseForeignDTD(True)  # so that an entity declared elsewhere is no error
        parser.DefaultHandler = self._other  # which also keeps entities from being expanded
        parser.StartElementHandler, parser.EndElementHandler = self._open, self._close
        parser.CharacterDataHandler, parser.CommentHandler = self._text, self.comment
        try:
            parser.Parse(self._data, True)
        except expat.ExpatError as error:
            cause = expat.ErrorString(error.code)
            raise InputError(f"damaged XML at line {error.lineno}: {cause}") from None

    def _open(self, name: str, attributes: dict[str, str]) -> None:
        self.depth += 1
        check_nesting(self.depth)
        self.open(name, attributes)

    def _close(self, name: str) -> None:
        self.close(name)
        self.depth -= 1

    def _text(self, text: str) -> None:
        start = self.here()
        end = start + len(text)
        if self.source[start] == "&" and not self._in_cdata:
            end = self.source.index(";", start) + 1
        self.text(Run(text, start, end, _escape_cdata if self._in_cdata else escape_text))

    def _other(self, markup: str) -> None:
        if markup in ("<![CDATA[", "]]>"):
            self._in_cdata = markup != "]]>"
        elif markup.startswith("&"):
            # XHTML and DocBook name letters as HTML does.
            start, letter = self.here(), html.unescape(markup)
            text = letter if len(letter) == 1 else OPAQUE
            self.text(Run(text, start, start + len(markup), escape_text))


def _escape_cdata(text: str) -> str:
    return text.replace("]]>", "]]]]><![CDATA[>")
