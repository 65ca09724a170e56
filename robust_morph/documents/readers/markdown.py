"""Markdown, through pulldown-cmark: CommonMark with GitHub's extensions, maths and front matter."""

from __future__ import annotations

import re
from typing import Any

import pyromark
from pyromark import Options

from robust_morph.documents.passages import Passage
from robust_morph.documents.prose import PARAGRAPH, Prose
from robust_morph.documents.readers.html import TEMPLATE, Fragments
from robust_morph.documents.readers.offsets import Offsets, utf8

_OPTIONS = (
    Options.ENABLE_TABLES
    | Options.ENABLE_FOOTNOTES
    | Options.ENABLE_STRIKETHROUGH
    | Options.ENABLE_TASKLISTS
    | Options.ENABLE_HEADING_ATTRIBUTES
    | Options.ENABLE_YAML_STYLE_METADATA_BLOCKS
    | Options.ENABLE_PLUSES_DELIMITED_METADATA_BLOCKS
    | Options.ENABLE_MATH
    | Options.ENABLE_GFM
)
_INLINE = ("Emphasis", "Strong", "Strikethrough", "Link")
_CODE = ("CodeBlock", "MetadataBlock")
_OPAQUE = ("Code", "InlineMath", "DisplayMath", "FootnoteReference")
# The text of these links is also their address, or the key to it.
_KEY_LINKS = ("Autolink", "Email", "Shortcut", "Collapsed")


def read(source: str) -> Passage:
    prose = Prose(source, _escape)
    html = Fragments(prose)
    # The parser ends code blocks and tables only at a line feed.
    data = utf8(re.sub(r"\r(?!\n)", "\n", source))
    offsets, skipped_to = Offsets(data), 0
    for event, span in pyromark.events_with_range(data.decode(), options=_OPTIONS):
        kind, content = _parts(event)
        if kind == "End":
            _boundary(prose, _parts(content)[0])
            if content == "Paragraph":
                html.leave_code()
        elif span["start"] < skipped_to:
            continue
        elif kind == "Start":
            tag, details = _parts(content)
            _boundary(prose, tag)
            if tag == "HtmlBlock":
                html.read(offsets.of(span["start"]), offsets.of(span["end"]))
            elif tag in _CODE or (tag in ("Link", "Image") and details["link_type"] in _KEY_LINKS):
                prose.opaque()
                skipped_to = span["end"]
        elif kind == "InlineHtml":
            html.read(offsets.of(span["start"]), offsets.of(span["end"]))
        elif kind == "Text" and not html.in_code:
            prose.put(content, offsets.of(span["start"]), offsets.of(span["end"]))
        elif kind in _OPAQUE:
            prose.opaque()
        elif kind in ("SoftBreak", "HardBreak"):
            prose.gap("\n")
    return prose.passage(TEMPLATE)


def _parts(event: Any) -> tuple[str, Any]:
    """An event or a tag is a name, or a mapping from one name to its content."""
    return (event, None) if isinstance(event, str) else next(iter(event.items()))


def _boundary(prose: Prose, tag: str) -> None:
    if tag not in _INLINE:
        prose.gap(" " if tag == "Image" else PARAGRAPH)


def _escape(text: str) -> str:
    return re.sub(r"[][\\`*_<>&|~$#]", r"\\\g<0>", text)
