"""XLIFF 1.2 and 2: the targets, without the codes that stand for the original file's markup."""

from __future__ import annotations

import re

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.messages import Syntax
from robust_morph.documents.readers.xml_messages import Catalogue

# Other translations that a tool has offered, and what is kept for tools.
_SKIPPED = ("alt-trans", "bin-unit", "glossary", "header", "matches", "resourceData", "seg-source")
_PAIRED_CODES = ("bpt", "bx", "ec", "ept", "ex", "it", "sc")
_LONE_CODES = ("cp", "ph", "x")
# A lone code that stands for a tag, as Angular's do. What follows it is a word, and no suffix.
_TAG = re.compile(r"<|lb\Z|fmt\Z|START_|CLOSE_|LINE_BREAK")
_TAG_INSIDE = re.compile(r"<[^<>]*+(?<!/)>(?:&lt;|<!\[CDATA\[<|\\n)")


def read(source: str, language: str) -> Passage:
    return _Reader(source, language).read()


class _Reader(Catalogue):
    syntax = Syntax(accelerators="&_~")
    _is_new = False

    def outside(self, name: str, attributes: dict[str, str]) -> None:
        self.declare(attributes.get("target-language") or attributes.get("trgLang"))
        is_unit = name in ("trans-unit", "unit")
        if name in _SKIPPED or (is_unit and attributes.get("translate") == "no"):
            self.skip()
        elif name == "segment":
            self._is_new = attributes.get("state") == "initial"
        elif name == "trans-unit":
            self._is_new = False
        elif name == "target":
            self._is_new |= attributes.get("state") in ("new", "needs-translation")
            self.declare(attributes.get("xml:lang"))
            self.begin()

    def inside(self, message: Prose, name: str, attributes: dict[str, str] | None) -> None:
        if attributes is None:
            return
        is_kept = attributes.get("translate") == "no" or attributes.get("mtype") == "protected"
        if name in _LONE_CODES or is_kept:
            message.opaque()
            if any(map(_TAG.match, attributes.values())) or _TAG_INSIDE.match(
                self.source, self.here()
            ):
                message.gap()
            self.skip()
        elif name in _PAIRED_CODES:
            self.skip()
        elif attributes.get("mtype") == "seg":
            message.gap()

    def add(self, message: Prose) -> None:
        """Until it is translated, a target is often a copy of its source."""
        text = "".join(run.text for run in message.runs if run.start < run.end)
        if not (self._is_new and text == "".join(self.original)):
            super().add(message)
