"""The encoding that a file declares for itself."""

from __future__ import annotations

import re

_XML = rb"""\A\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)"""
# The first group that matches has the name. What matches with no group is passed over: a comment.
_DECLARATIONS = {
    "html": _XML
    + rb"""|<!--(?s:.*?)(?:-->|\Z)|<script(?s:.*?)(?:</script|\Z)"""
    + rb"""|<meta(?![^>]{0,200}?\bname\s*=)[^>]{0,200}?charset\s*=\s*["']?\s*([\w.-]+)""",
    "po": rb'(?<![^\r\n])[ \t]*#[^\r\n]*|Content-Type:[^"]{0,100}?(?:"\s*")?\s*charset=([\w.-]+)',
    "latex": rb"%\s*!\s*TeX\s+encoding\s*=\s*([\w.-]+)|\\%|%[^\r\n]*"
    rb"|\\(?:usepackage|RequirePackage)\s*\[\s*([\w-]+)\s*\]\s*\{inputen[cx]\}"
    rb"|\\inputencoding\{(\w+)\}",
}
# The inputenc package's own names. Files that say Latin-1 have Windows' quotes in them as often as
# not, so browsers read them as code page 1252, and so do we.
_ALIASES = {
    "applemac": "mac-roman",
    **dict.fromkeys(
        ("ansinew", "isolatin", "latin1", "latin-1", "iso-8859-1", "iso8859-1", "iso_8859-1"),
        "cp1252",
    ),
}
_HEAD = 1 << 16


def declared_encoding(format: str, data: bytes) -> str | None:
    """A format with no declaration of its own may be XML."""
    matches = re.finditer(_DECLARATIONS.get(format, _XML), data[:_HEAD], re.IGNORECASE)
    name = next(
        (match[match.lastindex].decode().lower() for match in matches if match.lastindex), ""
    )
    return _ALIASES.get(name, name) or None
