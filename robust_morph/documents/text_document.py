"""A file of text as a document. Office files and PDF build on it."""

from __future__ import annotations

import codecs
from collections.abc import Iterable, Iterator
from functools import partial
from typing import TYPE_CHECKING

from robust_morph.documents.decoding import TextFile
from robust_morph.documents.passages import Passage, Read, plain_passages
from robust_morph.errors import InputError

if TYPE_CHECKING:
    from robust_morph.documents.guard import Guard

WORDS = "words"  # not a format of its own: plain text with one word a line


class Document:
    """A file of text, with or without markup."""

    unit = "line"  # what a finding's `line` counts

    def __init__(self, file: TextFile, format: str, read: Read | None = None) -> None:
        """`read` gives the passage of a source. Plain text needs none."""
        self.file, self.format, self.name, self.read = file, format, file.name, read

    @property
    def guard(self) -> Guard:
        """What judges changes to the passages read so far."""
        from robust_morph.documents.guard import Guard

        return Guard(self.read, self.file.encoding)

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        """The cuts depend on the text alone, unless `eager` asks for text as soon as it comes."""
        if self.format == WORDS:
            number = 1
            for lines in self.file.batches(eager):
                text = "\n".join([*lines, ""])
                yield Passage(text, text, number)
                number += len(lines)
        elif self.read is None:
            yield from plain_passages(self.file.pieces(eager))
        else:
            from robust_morph.documents.declarations import declared_encoding

            source = self.file.whole(partial(declared_encoding, self.format))
            try:
                passage = self.read(source)
            except InputError as error:
                raise self.error(error) from None
            yield passage

    def written(self, sources: Iterable[str]) -> Iterator[bytes]:
        """The file, given a source for each of its passages. It keeps its encoding and mark."""
        encoder, encoding = None, ""
        for source in sources:
            if encoder is None:
                yield self.file.mark
            # A code page may show only after a long start in ASCII.
            if encoder is None or encoding != self.file.encoding:
                encoding = self.file.encoding
                encoder = codecs.getincrementalencoder(encoding)()
            yield encoder.encode(source)
        yield encoder.encode("", final=True) if encoder else self.file.mark

    def error(self, cause: object) -> InputError:
        return InputError(f"{self.name}: {cause}")
