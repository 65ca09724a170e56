"""The formats, and which one a file has. A reader is imported only when it is needed."""

from __future__ import annotations

import os
import re
from collections.abc import Callable
from importlib import import_module

from robust_morph.documents.passages import Passage, plain_passages
from robust_morph.errors import InputError

TEXT = "text"
_EXTENSIONS = {
    TEXT: ".txt .text",
    "markdown": ".md .markdown .mdown .mkd .qmd .rmd",
    "mdx": ".mdx",
    "rst": ".rst .rest",
    "asciidoc": ".adoc .asciidoc",
    "org": ".org",
    "notebook": ".ipynb",
    "html": ".html .htm .xhtml",
    "xml": ".xml .dita .docbook .tei",
    "latex": ".tex .ltx .latex",
    "po": ".po .pot",
    "android": "",
    "xliff": ".xlf .xliff .sdlxliff .mqxliff",
    "qt": ".ts",
    "fluent": ".ftl",
    "properties": ".properties",
    "json": ".json .arb",
    "yaml": ".yaml .yml",
    "srt": ".srt",
    "vtt": ".vtt",
    "docx": ".docx .docm .dotx",
    "odt": ".odt .ott",
    "pdf": ".pdf",
}
FORMATS = tuple(_EXTENSIONS)
_FORMAT_OF = {extension: name for name, row in _EXTENSIONS.items() for extension in row.split()}
# Other kinds of file have the extensions of these too.
_TO_CONFIRM = ("xml", "qt", "fluent", "properties", "json", "yaml")
# Each of these modules of `readers` has `read(source) -> Passage`.
_READERS = {
    "markdown": "markdown", "mdx": "mdx", "html": "html", "xml": "xml", "latex": "latex",
    "po": "po", "srt": "subtitles", "vtt": "subtitles",
}  # fmt: skip
# Each of these has `read(source, language)`, for the language that the file's path declares.
_PATH_READERS = (
    "rst", "asciidoc", "org", "notebook", "android", "xliff", "qt", "fluent", "properties", "json",
    "yaml",
)  # fmt: skip
# Files for programs that have a document's extension, and documents that have none.
_NO_DOCUMENTS = (
    "cmakelists.txt", "cmakecache.txt", "conanfile.txt", "entry_points.txt", "meson_options.txt",
    "robots.txt", "top_level.txt", "androidmanifest.xml", "build.xml", "checkstyle.xml", "ivy.xml",
    "log4j.xml", "log4j2.xml", "logback.xml", "phpunit.xml", "pom.xml", "sitemap.xml", "web.xml",
)  # fmt: skip
_PACKAGE_LISTS = ("requirements", "constraints")
_PLAIN_DOCUMENTS = r"""(?x)
    (readme|news|changes|changelog|history|authors|contributing|copying|licen[cs]e|notice|thanks
      |todo|faq) ([-_.](eu|ca|ro|en|es|fr)([-_][a-z]{2})?)?"""


def format_of(path: str) -> str:
    """The format to read a file in. If none is known, that is plain text, or XML."""
    return known_format(path) or ("xml" if path.lower().endswith(".xml") else TEXT)


def known_format(path: str) -> str | None:
    """A document's format, by its name and, if that is not enough, its folders and its start.

    None if the format is unknown, or the file is no document.
    """
    name = os.path.basename(path).lower()
    stem, extension = os.path.splitext(name)
    is_package_list = stem.startswith(_PACKAGE_LISTS) or stem.endswith(_PACKAGE_LISTS)
    if name in _NO_DOCUMENTS or (extension == ".txt" and is_package_list):
        return None
    format = _FORMAT_OF.get(extension)
    if format in _TO_CONFIRM:
        from robust_morph.documents.recognition import confirmed_format

        return confirmed_format(path, format)
    if format == TEXT and stem.endswith(".rst"):  # as Sphinx publishes its sources
        return "rst"
    return format or (TEXT if re.fullmatch(_PLAIN_DOCUMENTS, name) else None)


def read_source(source: str, format: str, path: str = "") -> Passage:
    """The prose of a source in any of the text formats. Its path may declare its language."""
    if format == TEXT:
        return next(plain_passages([source]))
    if format not in _READERS and format not in _PATH_READERS:
        names = ", ".join([TEXT, *_READERS, *_PATH_READERS])
        raise InputError(f"{format!r} is not one of the text formats: {names}")
    module = import_module(f"robust_morph.documents.readers.{_READERS.get(format, format)}")
    read: Callable[..., Passage] = module.read
    if format in _READERS:
        return read(source)
    from robust_morph.documents.language_tags import language_of_path

    try:
        return read(source, language_of_path(path) if path else "")
    except RecursionError:
        raise InputError("the markup is nested too deep to be read") from None
