"""A user's file in any format: passages out, and the same file with new passages back."""

from __future__ import annotations

from collections.abc import Sequence
from functools import partial

from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.decoding import STDIN, TextFile
from robust_morph.documents.formats import TEXT, read_source
from robust_morph.documents.passages import Read
from robust_morph.documents.text_document import WORDS, Document

__all__ = ["UNWRAPPED", "WORDS", "Document", "document_in", "open_document", "reader"]

# In these, the end of a line may be that of a paragraph or a cell.
UNWRAPPED = ("docx", "odt", "pdf")


def reader(format: str, path: str = STDIN, latex: Sequence[tuple[str, str]] = ()) -> Read:
    """Reads a text format for the file at a path. `latex` is the user's setting of that name."""
    if format == "latex":
        from robust_morph.documents.latex_project import read_in_project

        return partial(read_in_project, path, latex)
    return partial(read_source, format=format, path="" if path == STDIN else path)


def open_document(
    path: str,
    format: str,
    encoding: str | None = None,
    pages: CodePages | None = None,
    latex: Sequence[tuple[str, str]] = (),
) -> Document:
    """Nothing is read yet."""
    # Files of these formats have encodings of their own.
    is_text = format not in UNWRAPPED
    return document_in(TextFile(path, encoding if is_text else None, pages=pages), format, latex)


def document_in(file: TextFile, format: str, latex: Sequence[tuple[str, str]] = ()) -> Document:
    if format in ("docx", "odt"):
        from robust_morph.documents.office import OfficeDocument

        return OfficeDocument(file, format)
    if format == "pdf":
        from robust_morph.documents.pdf import PdfDocument

        return PdfDocument(file, format)
    read = None if format in (TEXT, WORDS) else reader(format, file.path, latex)
    return Document(file, format, read)
