"""Qt Linguist's TS files: the translations that are still in use, with their plural forms."""

from __future__ import annotations

import html

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose, Run
from robust_morph.documents.readers.messages import Syntax
from robust_morph.documents.readers.xml_messages import Catalogue


def read(source: str, language: str) -> Passage:
    return _Reader(source, language).read()


class _Reader(Catalogue):
    syntax = Syntax(accelerators="&")

    def __init__(self, source: str, language: str) -> None:
        super().__init__(source, language)
        # Qt's own tools write apostrophes so, and a file with CDATA is not from them.
        self._names_quotes = "&apos;" in source and "<![CDATA[" not in source

    def outside(self, name: str, attributes: dict[str, str]) -> None:
        if name == "TS":
            self.declare(attributes.get("language"))
        elif name == "translation" and attributes.get("type") not in ("obsolete", "vanished"):
            self.begin()

    def inside(self, message: Prose, name: str, attributes: dict[str, str] | None) -> None:
        """A plural form, a shorter variant or a control character."""
        message.gap(PARAGRAPH)

    def text(self, run: Run) -> None:
        super().text(run._replace(escape=_escape) if self._names_quotes else run)


def _escape(text: str) -> str:
    return html.escape(text).replace("&#x27;", "&apos;")
