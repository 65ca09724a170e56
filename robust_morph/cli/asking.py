"""Asking the user a question, with line editing on a terminal."""

from __future__ import annotations

import os
import sys
from contextlib import suppress

from robust_morph.cli.output import write_text


def ask(prompt: str, draft: str = "") -> str:
    """The answer, with single spaces. A terminal has `draft` typed in already.

    Raises `EOFError` at the end of the input.
    """
    if sys.stdin.isatty() and sys.stdout.isatty():
        with suppress(ImportError):  # Windows has no readline, and its console edits lines itself
            return _edited(prompt, draft)
    write_text(prompt)
    line = sys.stdin.buffer.readline().decode(sys.stdin.encoding, "surrogateescape")
    if not sys.stdin.isatty() or not line:
        write_text("\n")
    if not line:
        raise EOFError
    return " ".join(line.split())


def short_path(path: str) -> str:
    """The path as it is told to the user: from the current folder, if it lies under that."""
    return path.removeprefix(os.path.join(os.getcwd(), ""))


def _edited(prompt: str, draft: str) -> str:
    import readline

    readline.set_startup_hook(lambda: readline.insert_text(draft if draft.isprintable() else ""))
    try:
        return " ".join(input(prompt).split())
    except UnicodeDecodeError:
        return _edited(prompt, draft)
    except EOFError:
        write_text("\n")
        raise
    finally:
        readline.set_startup_hook()
