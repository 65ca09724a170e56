"""Settings and engines for a server that runs on while word lists change."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import lru_cache
from typing import NamedTuple

from robust_morph.engine import Engine
from robust_morph.errors import InputError
from robust_morph.settings import Settings, add_word, load_settings


class Project(NamedTuple):
    settings: Settings
    engine: Engine


def open_project(folder: str, language: str | None, word_lists: Sequence[str] = ()) -> Project:
    """A folder's project as it now is on disk. `language` overrides its settings."""
    settings = load_settings(folder)
    if language:
        settings = settings._replace(language=language)
    lists = (*settings.word_lists, *word_lists)
    return Project(settings, _engine(settings.language, lists, tuple(map(_version, lists))))


@lru_cache(maxsize=8)
def _engine(language: str, word_lists: tuple[str, ...], _versions: object) -> Engine:
    return Engine(language, word_lists)


def _version(path: str) -> tuple[int, int] | None:
    try:
        status = os.stat(path)
    except OSError:
        return None  # The engine says what is wrong.
    return status.st_mtime_ns, status.st_size


def save_word(path: str, word: str) -> None:
    """Add a word of the user's text, unless the list would take it for more than a word."""
    if "/" in word or word.lstrip().startswith("*"):
        raise InputError(f"{path}: cannot add {word!r}: / and * have a meaning in a word list")
    add_word(path, word)
