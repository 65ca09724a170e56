"""The encoding that a file declares for itself."""

from __future__ import annotations

import re

_XML = rb"""\A\s*<\?xml[^>]{0,200}?encoding\s*=\s*["']([\w.-]+)"""
_DECLARATIONS = {
    "xml": _XML,
    "html": _XML + rb"""|<meta[^>]{0,200}?charset\s*=\s*["']?([\w.-]+)""",
    "po": rb'"Content-Type:[^"]{0,100}?charset=([\w.-]+)',
    "latex": rb"(?<![^\r\n])[ \t]*\\usepackage\[(\w+)\]\{inputenc\}",
}
# The inputenc package's own names. Files that say Latin-1 have Windows' quotes in them as often as
# not, so browsers read them as code page 1252, and so do we.
_ALIASES = {
    "ansinew": "cp1252", "applemac": "mac-roman", "latin1": "cp1252", "iso-8859-1": "cp1252",
}  # fmt: skip
_HEAD = 1 << 16


def declared_encoding(format: str, data: bytes) -> str | None:
    pattern = _DECLARATIONS.get(format)
    match = re.search(pattern, data[:_HEAD], re.IGNORECASE) if pattern else None
    if match is None:
        return None
    name = match[match.lastindex or 0].decode().lower()
    return _ALIASES.get(name, name)
