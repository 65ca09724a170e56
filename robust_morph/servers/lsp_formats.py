"""The format of an open document."""

from __future__ import annotations

from pygls.uris import to_fs_path
from pygls.workspace import TextDocument

from robust_morph.documents.document import UNWRAPPED
from robust_morph.documents.formats import FORMATS, TEXT, format_of, known_format
from robust_morph.project.projects import Project

# What editors call our formats, besides their own names.
_IDENTIFIERS = {
    "latex": "tex plaintex doctex context latex-expl3 rsweave jlweave rnoweb",
    "markdown": "md gfm pandoc quarto rmd rmarkdown markdown_inline ghmarkdown",
    "mdx": "markdown.mdx",
    "rst": "restructuredtext rest",
    "asciidoc": "adoc asciidoctor",
    "html": "xhtml mhtml",
    "xml": "nxml docbook docbk docbkxml dita",
    "po": "pot gettext",
    "xliff": "xlf",
    "fluent": "ftl",
    "properties": "jproperties java-properties",
    "json": "jsonc arb",
    "yaml": "yml",
    "srt": "subrip",
    "vtt": "webvtt",
}
_FORMAT_OF = {name: name for name in FORMATS if name not in UNWRAPPED} | {
    identifier: name for name, row in _IDENTIFIERS.items() for identifier in row.split()
}


def format_for(document: TextDocument, project: Project) -> str | None:
    """By the settings, the file's name, or the client's identifier. None if it is excluded."""
    if path := to_fs_path(document.uri):
        if project.excludes(path):
            return None
        if chosen := project.format_given(path):
            return chosen
    # A notebook's cell has the notebook's name, and an editor shows an office file as text.
    by_name = known_format(document.path)
    is_cell = by_name == "notebook" and not path
    if by_name and by_name not in (TEXT, *UNWRAPPED) and not is_cell:
        return by_name
    identifier = (document.language_id or "").lower()
    # Vim joins file types with dots: markdown.pandoc.
    found = _FORMAT_OF.get(identifier) or _FORMAT_OF.get(identifier.partition(".")[0])
    return found or (TEXT if by_name else format_of(document.path))
