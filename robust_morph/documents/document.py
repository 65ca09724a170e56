"""A user's file in any format: passages out, and the same file with new passages back."""

from __future__ import annotations

import codecs
from collections.abc import Iterable, Iterator
from functools import partial

from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.decoding import TextFile
from robust_morph.documents.formats import TEXT, read_source
from robust_morph.documents.passages import Passage, plain_passages
from robust_morph.errors import InputError

WORDS = "words"  # not a format of its own: plain text with one word a line
# In these, the end of a line may be that of a paragraph or a cell.
UNWRAPPED = ("docx", "odt", "pdf")


class Document:
    """A file of text, with or without markup."""

    unit = "line"  # what a finding's `line` counts

    def __init__(self, file: TextFile, format: str) -> None:
        self.file, self.format, self.name = file, format, file.name

    def passages(self, eager: bool = False) -> Iterator[Passage]:
        """The cuts depend on the text alone, unless `eager` asks for text as soon as it comes."""
        if self.format == TEXT:
            yield from plain_passages(self.file.pieces(eager))
        elif self.format == WORDS:
            number = 1
            for lines in self.file.batches(eager):
                text = "\n".join([*lines, ""])
                yield Passage(text, text, number)
                number += len(lines)
        else:
            from robust_morph.documents.declarations import declared_encoding

            source = self.file.whole(partial(declared_encoding, self.format))
            try:
                passage = read_source(source, self.format)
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


def open_document(
    path: str, format: str, encoding: str | None = None, pages: CodePages | None = None
) -> Document:
    """Nothing is read yet."""
    if format in ("docx", "odt"):
        from robust_morph.documents.office import OfficeDocument

        return OfficeDocument(TextFile(path), format)
    if format == "pdf":
        from robust_morph.documents.pdf import PdfDocument

        return PdfDocument(TextFile(path), format)
    return Document(TextFile(path, encoding, pages=pages), format)
