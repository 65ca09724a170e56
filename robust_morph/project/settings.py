"""A project's settings, and the word lists that go with them."""

from __future__ import annotations

import os
from typing import NamedTuple

from robust_morph.project.names import PACK, resolved

SETTINGS_FILE = "robust-morph.toml"
PROJECT_LIST = ".robust-morph-words"
BASELINE = ".robust-morph-baseline"
DEFAULT_LANGUAGE = "eu"
NATIVE = "native"  # the language of the text
REASON_CHOICES = ("english", NATIVE)


class Settings(NamedTuple):
    root: str  # the project's folder
    language: str = ""  # if none is named, each file has its own
    words: tuple[str, ...] = ()  # the lists that the settings name
    exclude: tuple[str, ...] = ()
    formats: tuple[tuple[str, str], ...] = ()  # (pattern, format)
    names: str | None = None
    encoding: str | None = None
    dialect: str | None = None
    latex: tuple[tuple[str, str], ...] = ()  # (a command or an environment, its shape)
    context: bool | None = None  # the editor takes None for yes, and the command for no
    reasons: str | None = None  # one of REASON_CHOICES

    @property
    def project_list(self) -> str:
        """Where the project's new words go. The file may not exist yet."""
        return self.words[0] if self.words else os.path.join(self.root, PROJECT_LIST)

    @property
    def languages(self) -> tuple[str, ...]:
        """Those that are named, with commas between them. A pack's path may have commas too."""
        if os.path.isfile(self.language):
            return (self.language,)
        names = filter(None, map(str.strip, self.language.split(",")))
        return tuple(dict.fromkeys(map(resolved, names)))

    def word_lists(self, language: str) -> tuple[str, ...]:
        """The project's lists and the user's, for an `Engine`."""
        defaults = (os.path.join(self.root, PROJECT_LIST), personal_list(language))
        return tuple(dict.fromkeys((*self.words, *filter(os.path.isfile, defaults))))


def personal_list(language: str) -> str:
    """Where the user's new words go. The file may not exist yet."""
    home = os.environ.get("XDG_CONFIG_HOME") or os.path.expanduser("~/.config")
    code = os.path.basename(language).removesuffix(PACK).removesuffix(".dic")
    return os.path.join(home, "robust-morph", f"{code}.words")
