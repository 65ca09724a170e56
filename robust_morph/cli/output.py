"""Writing results and errors, so that a line stays one line whatever the user's text holds."""

from __future__ import annotations

import json
import sys
from collections.abc import Iterable

PROGRAM = "robust-morph"
# Control characters could drive a terminal, and some programs end a line at the others.
_ESCAPES = {code: f"\\u{code:04x}" for code in (*range(0x20), *range(0x7F, 0xA0), 0x2028, 0x2029)}
_encode = json.JSONEncoder(ensure_ascii=False).encode


def printable(text: str) -> str:
    return text if text.isprintable() else text.translate(_ESCAPES)


def json_line(record: object) -> str:
    return printable(_encode(record))


def write_lines(lines: Iterable[str]) -> None:
    """Write and flush, so that a program at the other end of a pipe gets its answer."""
    sys.stdout.write("".join([f"{line}\n" for line in lines]))
    sys.stdout.flush()


def report(message: object) -> None:
    print(f"{PROGRAM}: {printable(str(message))}", file=sys.stderr)
