"""From a folder to its settings and its engine, for the command and the servers alike."""

from __future__ import annotations

import os
from collections.abc import Hashable, Sequence
from functools import cached_property, lru_cache
from typing import NamedTuple

from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.formats import format_of
from robust_morph.documents.passages import Passage
from robust_morph.project.detection import AnyCodePages, language_of
from robust_morph.project.engine import Engine
from robust_morph.project.names import installed_languages
from robust_morph.project.roots import load_settings
from robust_morph.project.settings import DEFAULT_LANGUAGE, Settings


class Choices(NamedTuple):
    """What the user has said for this run. It overrides the settings of the same name."""

    language: str | None = None
    encoding: str | None = None
    names: str | None = None
    dialect: str | None = None
    format: str | None = None  # of every document
    word_lists: tuple[str, ...] = ()  # on top of the project's
    isolated: bool = False  # no settings are read, and no lists but those
    context: bool | None = None
    reasons: str | None = None


class Project:
    """A folder's project as it now is on disk. A server opens it anew to see what has changed."""

    def __init__(self, folder: str, choices: Choices) -> None:
        self._choices = choices
        found = Settings(os.path.abspath(folder)) if choices.isolated else load_settings(folder)
        shared = set(Settings._fields).intersection(Choices._fields)
        given = {x: value for x in shared if (value := getattr(choices, x)) not in (None, "")}
        self.settings = found._replace(**given)

    @cached_property
    def engines(self) -> tuple[Engine, ...]:
        """Those of the languages that are named, or else that of the default."""
        return tuple(map(self.engine_of, self.settings.languages or [DEFAULT_LANGUAGE]))

    @property
    def engine(self) -> Engine:
        return self.engines[0]

    @cached_property
    def code_pages(self) -> CodePages:
        if len(self.settings.languages) == 1:
            return self.engine.code_pages
        return AnyCodePages.of(self._candidates)

    def engines_for(self, passage: Passage) -> tuple[Engine, ...]:
        """The engines for a document that starts so, that of its main language first."""
        named, dialect = self.settings.languages, self.settings.dialect
        is_settled = len(named) == 1 or (dialect and dialect in self.engine.pack.variants.dialects)
        if is_settled:
            return self.engines
        main = language_of(passage, self.engine, self._candidates)
        return tuple(map(self.engine_of, dict.fromkeys([main, *named])))

    @cached_property
    def _candidates(self) -> Sequence[str]:
        return self.settings.languages or list(
            dict.fromkeys([DEFAULT_LANGUAGE, *installed_languages()])
        )

    @property
    def stamp(self) -> Hashable:
        """It differs once the settings, a pack or a word list do."""
        files = {x for name in self._candidates for x in (name, *self._lists(name))}
        return self.settings, frozenset((path, _version(path)) for path in files)

    def _lists(self, language: str) -> tuple[str, ...]:
        own = () if self._choices.isolated else self.settings.word_lists(language)
        return tuple(dict.fromkeys((*own, *self._choices.word_lists)))

    def engine_of(self, language: str) -> Engine:
        lists = self._lists(language)
        is_shared = (self.settings.languages or (DEFAULT_LANGUAGE,)) != (language,)
        return _engine(language, lists, is_shared, tuple(map(_version, (language, *lists))))

    def excludes(self, path: str) -> bool:
        from robust_morph.project.discovery import is_excluded

        return is_excluded(path, self.settings)

    def format_given(self, path: str) -> str | None:
        """The format that the user or the settings give a file, if they do."""
        if self._choices.format or not self.settings.formats:
            return self._choices.format
        from robust_morph.project.discovery import format_set_for

        return format_set_for(path, self.settings)

    def format_of(self, path: str) -> str:
        return self.format_given(path) or format_of(path)


@lru_cache(maxsize=8)
def _engine(
    language: str, word_lists: tuple[str, ...], is_shared: bool, _versions: object
) -> Engine:
    return Engine(language, word_lists, is_shared)


def _version(path: str) -> tuple[int, int, int] | None:
    try:
        status = os.stat(path)
    except (OSError, ValueError):
        return None  # A language's code; or the engine says what is wrong.
    return status.st_ino, status.st_mtime_ns, status.st_size
