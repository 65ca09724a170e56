"""What the catalogues in XML share: some elements hold a message, and all else is no prose."""

from __future__ import annotations

from robust_morph.documents.language_tags import language_tag
from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import Prose, Run
from robust_morph.documents.readers.expat import Walker
from robust_morph.documents.readers.messages import Syntax, add_message


class Catalogue(Walker):
    """Subclasses say what each element is. Names come without their prefix."""

    syntax = Syntax()

    def __init__(self, source: str, language: str) -> None:
        super().__init__(source)
        self.prose = Prose(source)
        self.prose.language = language
        self.message: Prose | None = None  # the one that is being read
        self.original: list[str] = []  # the text of the last <source>
        self._message_depth = self._skipped_depth = self._original_depth = 0

    def read(self) -> Passage:
        self.walk()
        return self.prose.passage()

    def outside(self, name: str, attributes: dict[str, str]) -> None:
        """An element starts outside any message. It may `begin` one, or `skip`."""

    def inside(self, message: Prose, name: str, attributes: dict[str, str] | None) -> None:
        """An element starts in a message or, with no attributes, ends."""

    def add(self, message: Prose) -> None:
        add_message(self.prose, message, self.syntax, "".join(self.original))

    def begin(self) -> None:
        self.message, self._message_depth = Prose(self.source), self.depth

    def skip(self) -> None:
        """The element that has just started holds no prose."""
        self._skipped_depth = self.depth

    def declare(self, locale: str | None) -> None:
        self.prose.language = language_tag(locale or "") or self.prose.language

    def open(self, name: str, attributes: dict[str, str]) -> None:
        name = name.rpartition(":")[2]
        if self._skipped_depth or self._original_depth:
            return
        if self.message:
            self.inside(self.message, name, attributes)
        elif name == "source":
            self.original, self._original_depth = [], self.depth
        else:
            self.outside(name, attributes)

    def close(self, name: str) -> None:
        if self._original_depth == self.depth:
            self._original_depth = 0
        elif self._skipped_depth == self.depth:
            self._skipped_depth = 0
        elif self.message and self._message_depth == self.depth:
            self.add(self.message)
            self.message = None
        elif self.message and not self._skipped_depth:
            self.inside(self.message, name.rpartition(":")[2], None)

    def text(self, run: Run) -> None:
        if self._original_depth:
            self.original.append(run.text)
        elif self.message and not self._skipped_depth:
            self.message.put(run.text, run.start, run.end, run.escape)

    def comment(self, text: str) -> None:
        self.prose.comment(text)
