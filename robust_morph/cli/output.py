"""Writing results and errors, round the progress bar."""

from __future__ import annotations

import os
import sys
from collections.abc import Iterable

from robust_morph.cli.progress import progress
from robust_morph.output.encoding import printable

PROGRAM = "robust-morph"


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
