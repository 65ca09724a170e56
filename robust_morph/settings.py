"""A project's settings, and the word lists that go with them.

The settings are those of the nearest folder, going up, that has a `robust-morph.toml`, a
`[tool.robust-morph]` table in its pyproject.toml, or the default word list. The search ends at the
top of a Git repository.
"""

from __future__ import annotations

import os
from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.errors import InputError

SETTINGS_FILE = "robust-morph.toml"
PROJECT_LIST = ".robust-morph-words"
NAME_CHOICES = ("flag", "apart", "mute")


class Settings(NamedTuple):
    root: str  # the project's folder
    language: str = "eu"
    words: tuple[str, ...] = ()  # the lists that the settings name
    exclude: tuple[str, ...] = ()
    formats: tuple[tuple[str, str], ...] = ()  # (pattern, format)
    names: str = NAME_CHOICES[0]
    encoding: str | None = None
    dialect: str | None = None

    @property
    def project_list(self) -> str:
        """Where the project's new words go. The file may not exist yet."""
        return self.words[0] if self.words else os.path.join(self.root, PROJECT_LIST)

    @property
    def personal_list(self) -> str:
        """Where the user's new words go. The file may not exist yet."""
        home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
        code = os.path.basename(self.language).removesuffix(".pack")
        return os.path.join(home, "robust-morph", f"{code}.words")

    @property
    def word_lists(self) -> tuple[str, ...]:
        """The project's lists and the user's, for an `Engine`."""
        defaults = (os.path.join(self.root, PROJECT_LIST), self.personal_list)
        return tuple(dict.fromkeys((*self.words, *filter(os.path.isfile, defaults))))


def load_settings(folder: str | os.PathLike[str]) -> Settings:
    """The settings for the files of a folder. With none, the project is the repository."""
    for root in folders_up(os.fspath(folder)):
        for name in (SETTINGS_FILE, "pyproject.toml"):
            path = os.path.join(root, name)
            if os.path.isfile(path) and (name == SETTINGS_FILE or _mentions_us(path)):
                from robust_morph.settings_file import read_settings

                if settings := read_settings(path):
                    return settings
        if os.path.isfile(os.path.join(root, PROJECT_LIST)) or is_repository(root):
            return Settings(root)
    return Settings(os.path.abspath(folder))


def folders_up(folder: str) -> Iterator[str]:
    folder, below = os.path.abspath(folder), ""
    while folder != below:
        yield folder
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


def add_word(path: str | os.PathLike[str], word: str) -> None:
    """Append an entry to a word list, in the list's own encoding and line ends, unless it is there.

    The list and its folder are made if they are missing.
    """
    from pathlib import Path

    from robust_morph.analysis.spelling import clean
    from robust_morph.documents.decoding import TextFile
    from robust_morph.files import write_atomically
    from robust_morph.fst.kernel import MAX_WORD_LENGTH

    entry = clean(word).strip()
    if not (
        0 < len(entry) <= MAX_WORD_LENGTH
        and entry.isprintable()
        and set(entry).isdisjoint("[]{}#")
        and entry[0] != "/"
    ):
        raise InputError(f"{os.fspath(path)}: {word!r} cannot be an entry of a word list")
    target = Path(path).resolve()
    file = TextFile(os.fspath(path), advice="save the word list as UTF-8")
    try:
        text = "".join(file.pieces()) if target.exists() else ""
        if entry in map(str.strip, text.splitlines()):
            return
        end = next((end for end in ("\r\n", "\r") if end in text), "\n")
        if text and not text.endswith(("\n", "\r")):
            text += end
        target.parent.mkdir(parents=True, exist_ok=True)
        write_atomically(target, file.mark + (text + entry + end).encode(file.encoding))
    except OSError as error:
        raise InputError(f"{file.name}: {error.strerror}") from None
