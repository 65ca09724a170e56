"""Text and JSON for output, so that a line stays one line whatever the user's text holds."""

from __future__ import annotations

from collections.abc import Callable
from functools import cache

# Control characters could drive a terminal, and some programs end a line at the others.
_ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029)}


def printable(text: str) -> str:
    return text if text.isprintable() else text.translate(_ESCAPES)


@cache
def _json_encoder() -> Callable[[object], str]:
    import json

    return json.JSONEncoder(ensure_ascii=False).encode


def json_line(record: object) -> str:
    return printable(_json_encoder()(record))
