"""Writing results and errors, so that a line stays one line whatever the user's text holds."""

from __future__ import annotations

import os
import sys
from collections.abc import Callable, Iterable
from functools import cache

from robust_morph.cli.progress import progress

PROGRAM = "robust-morph"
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


def wants_colour(choice: str) -> bool:
    """For a choice of always, never or auto."""
    if choice != "auto":
        return choice == "always"
    muted = os.environ.get("NO_COLOR") or os.environ.get("TERM") == "dumb"
    return sys.stdout.isatty() and not muted


def write_lines(lines: Iterable[str]) -> None:
    """Write and flush, so that a program at the other end of a pipe gets its answer."""
    write_text("".join([f"{line}\n" for line in lines]))


def write_text(text: str) -> None:
    if text:
        progress.clear()
        sys.stdout.write(text)
        sys.stdout.flush()


def write_bytes(data: bytes) -> None:
    if data:
        progress.clear()
        sys.stdout.buffer.write(data)
        sys.stdout.buffer.flush()


def report(message: object) -> None:
    progress.clear()
    print(f"{PROGRAM}: {printable(str(message))}", file=sys.stderr)
