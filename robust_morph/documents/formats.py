"""The formats, and which one a file has. A reader is imported only when it is needed."""

from __future__ import annotations

import os
import re
from importlib import import_module

from robust_morph.documents.passages import Passage, plain_passages
from robust_morph.errors import InputError

TEXT = "text"
_EXTENSIONS = {
    TEXT: ".txt .text .rst .adoc .org",
    "markdown": ".md .markdown .mdown .mkd .qmd .rmd",
    "mdx": ".mdx",
    "html": ".html .htm .xhtml",
    "xml": ".xml .dita .docbook .tei",
    "latex": ".tex .ltx .latex",
    "po": ".po .pot",
    "srt": ".srt",
    "vtt": ".vtt",
    "docx": ".docx .docm .dotx",
    "odt": ".odt .ott",
    "pdf": ".pdf",
}
FORMATS = tuple(_EXTENSIONS)
_FORMAT_OF = {extension: name for name, row in _EXTENSIONS.items() for extension in row.split()}
# Each of these modules of `readers` has `read(source) -> Passage`.
_READERS = {
    "markdown": "markdown", "html": "html", "xml": "xml", "latex": "latex", "po": "po",
    "mdx": "mdx", "srt": "subtitles", "vtt": "subtitles",
}  # fmt: skip
# Files for programs that have a document's extension, and documents that have none.
_NO_DOCUMENTS = r"""(?x)
    (cmakelists|cmakecache|robots|conanfile|runtime|entry_points|top_level|sources|meson_options
      |(\w+[-_.])?(requirements|constraints)([-_.][\w.-]+)?) \.txt
  | (pom|build|ivy|web|androidmanifest|phpunit|logback|log4j2?|checkstyle|sitemap) \.xml"""
_PLAIN_DOCUMENTS = r"""(?x)
    (readme|news|changes|changelog|history|authors|contributing|copying|licen[cs]e|notice|thanks
      |todo|faq) ([-_.](eu|ca|ro|en|es|fr)([-_][a-z]{2})?)?"""


def format_of(path: str) -> str:
    """The format that a file's extension names. Any other file is plain text."""
    return _FORMAT_OF.get(os.path.splitext(path)[1].lower(), TEXT)


def known_format(path: str) -> str | None:
    """A document's format. None if that is unknown, or the file is no document."""
    name = os.path.basename(path).lower()
    if re.fullmatch(_NO_DOCUMENTS, name):
        return None
    return _FORMAT_OF.get(os.path.splitext(name)[1]) or (
        TEXT if re.fullmatch(_PLAIN_DOCUMENTS, name) else None
    )


def has_known_extension(path: str) -> bool:
    return os.path.splitext(path)[1].lower() in _FORMAT_OF


def read_source(source: str, format: str) -> Passage:
    """The prose of a source in any of the text formats."""
    if format == TEXT:
        return next(plain_passages([source]))
    if format not in _READERS:
        raise InputError(f"{format!r} is not one of the text formats: text, {', '.join(_READERS)}")
    reader = import_module(f"robust_morph.documents.readers.{_READERS[format]}")
    passage: Passage = reader.read(source)
    return passage
