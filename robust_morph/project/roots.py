"""Finds the project that a folder belongs to.

It is the nearest folder, going up, that has a `robust-morph.toml`, a `[tool.robust-morph]` table in
its pyproject.toml, or the default word list. The search ends at the top of a Git repository.
"""

from __future__ import annotations

import os
from collections.abc import Iterator

from robust_morph.errors import InputError
from robust_morph.project.settings import BASELINE, PROJECT_LIST, SETTINGS_FILE, Settings


def load_settings(folder: str | os.PathLike[str]) -> Settings:
    """The settings for the files of a folder. With none, the project is the repository."""
    for root in folders_up(os.fspath(folder)):
        for name in (SETTINGS_FILE, "pyproject.toml"):
            path = os.path.join(root, name)
            if os.path.isfile(path) and (name == SETTINGS_FILE or _mentions_us(path)):
                from robust_morph.project.settings_file import read_settings

                if settings := read_settings(path):
                    return settings
        if os.path.isfile(os.path.join(root, PROJECT_LIST)) or is_repository(root):
            return Settings(root)
    return Settings(os.path.abspath(folder))


def baseline_folder(folder: str) -> str | None:
    """The nearest that has a baseline."""
    folders = folders_up(folder, in_repository=True)
    return next((x for x in folders if os.path.isfile(os.path.join(x, BASELINE))), None)


def folders_up(folder: str, in_repository: bool = False) -> Iterator[str]:
    folder, below = os.path.abspath(folder), ""
    while folder != below:
        yield folder
        if in_repository and is_repository(folder):
            return
        folder, below = os.path.dirname(folder), folder


def is_repository(folder: str) -> bool:
    return os.path.exists(os.path.join(folder, ".git"))


def _mentions_us(path: str) -> bool:
    """Most pyproject files do not, and then no TOML parser is loaded."""
    try:
        with open(path, "rb") as file:
            return b"tool.robust-morph" in file.read().translate(None, b"\0\"' ")
    except OSError as error:
        raise InputError(f"{path}: {error.strerror}") from None
