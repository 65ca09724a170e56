"""What the readers of reStructuredText, AsciiDoc and Org share.

Each finds its blocks line by line, and hands their text to `paragraph`, which goes from one piece
of inline markup to the next. In all three, a link may name a title by its words, so a title that
is named somewhere in the file must keep them.
"""

from __future__ import annotations

import re
from collections.abc import Iterable

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Escape, Prose
from robust_morph.documents.readers.pins import Pin, PinnedPassage


class Reader:
    markup: re.Pattern[str]  # finds the next piece of inline markup

    def __init__(self, source: str, language: str, escape: Escape = str) -> None:
        self.source, self.prose = source, Prose(source, escape)
        self.prose.language = language
        self.pins: list[Pin] = []
        self.targets: list[tuple[str, int, int]] = []  # what a link may name, and where that is
        self.references: set[str] = set()
        self._closers: dict[tuple[re.Pattern[str], int], re.Match[str] | None] = {}

    def inline(self, match: re.Match[str]) -> int:
        """Read a piece of markup, which ends by `match.endpos`. Returns where the text goes on."""
        raise NotImplementedError

    def paragraph(self, start: int, end: int) -> None:
        self._closers.clear()
        self.text(start, end)
        self.prose.gap(PARAGRAPH)

    def text(self, start: int, end: int) -> None:
        while match := self.markup.search(self.source, start, end):
            self.prose.copy(start, match.start())
            start = self.inline(match)
        self.prose.copy(start, end)

    def apart(self, start: int, end: int) -> None:
        """Text that is in a sentence but no part of it, such as a footnote."""
        self.prose.gap(PARAGRAPH)
        self.text(start, end)
        self.prose.gap(PARAGRAPH)

    def closer(self, pattern: re.Pattern[str], opener: re.Match[str]) -> re.Match[str] | None:
        """The first match after `opener`. It is kept, so that many openers cost one search."""
        key = pattern, opener.endpos
        found = self._closers.get(key, opener)
        if found and found.start() < opener.end():
            found = self._closers[key] = pattern.search(self.source, opener.end(), opener.endpos)
        return found

    def target(self, start: int, end: int) -> None:
        self.targets.append((_key(self.source[start:end]), start, end))

    def refer(self, names: Iterable[str]) -> None:
        self.references.update(map(_key, names))

    def passage(self) -> Passage:
        named = [Pin(start, end) for key, start, end in self.targets if key in self.references]
        return PinnedPassage(self.prose.passage(), [*self.pins, *named])


def _key(name: str) -> str:
    """The same for a title, "Primii pași", and for an identifier made of it, "_primii_pași"."""
    return re.sub(r"[\W_]+", "", name).casefold()
