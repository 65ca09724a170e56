"""Imports that need one of the package's optional extras."""

from __future__ import annotations

from collections.abc import Iterator
from contextlib import contextmanager

from robust_morph.errors import Error


@contextmanager
def needs_extra(extra: str) -> Iterator[None]:
    """Turn a library that is missing, or too old, into one line that says what to install."""
    try:
        yield
    except ImportError as error:
        raise Error(
            f"cannot import {error.name}; install robust-morph with its '{extra}' extra, "
            f"as in: pip install '.[{extra}]'"
        ) from None
