"""What the web server checks with: the project's languages, and each open text's last check."""

from __future__ import annotations

import os
import threading
from collections import OrderedDict
from collections.abc import Hashable
from functools import lru_cache, partial

from robust_morph.context.languages import primary
from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.project.detection import language_of
from robust_morph.project.engine import Engine
from robust_morph.project.names import installed_languages
from robust_morph.project.projects import Choices, Project
from robust_morph.servers.rechecking import Checked, Options, check

DETECT = "auto"
MAX_CHARACTERS = 200_000
# Suggestions are the slow part of a check, and this bounds their number.
MAX_FINDINGS = 5_000
_TEXTS_KEPT = 8

_plain_engine = lru_cache(maxsize=16)(Engine)


class Desk:
    """The settings and word lists are those on disk at each request."""

    def __init__(self, choices: Choices, is_private: bool) -> None:
        """`is_private` says that only this machine can reach the server."""
        self._folder, self._choices = os.path.abspath(os.curdir), choices
        self.can_add = is_private and not choices.isolated  # to the personal word list
        self._kept: OrderedDict[str, Checked] = OrderedDict()
        self._lock = threading.Lock()

    @property
    def project(self) -> Project:
        return Project(self._folder, self._choices)

    def languages(self) -> dict[str, Engine]:
        """By their codes, the default first. They have no word lists."""
        found: dict[str, Engine] = {}
        for name in (*(x.language for x in self.project.engines), *installed_languages()):
            found.setdefault(primary(_plain_engine(name).pack.grammar.code), _plain_engine(name))
        return found

    def engines(self, code: str | None, passage: Passage | None = None) -> tuple[Engine, ...]:
        """For a request's language, the main one first. It names a code, and never a path."""
        project = self.project
        if code is None or (code == DETECT and passage is None):
            return project.engines
        offered = self.languages()
        if code == DETECT and passage:
            if len(project.settings.languages) > 1:
                return project.engines_for(passage)
            names = [engine.language for engine in offered.values()]
            return (project.engine_of(language_of(passage, project.engine, names)),)
        if primary(code) not in offered:
            raise InputError(f"unknown language {code[:40]!r}; there are {', '.join(offered)}")
        return (project.engine_of(offered[primary(code)].language),)

    def check(
        self, text: str, code: str | None, options: Options, document: str | None = None
    ) -> Checked:
        """A text that names its `document` is compared with the last one of that name."""
        stamp: Hashable = code, self.project.stamp
        with self._lock:
            last = self._kept.pop(document, None) if document else None
        passage, engines_for = Passage(text, text), partial(self.engines, code)
        checked = check(passage, options._replace(stamp=stamp), engines_for, last)
        if document:
            with self._lock:
                self._kept[document] = checked
                while len(self._kept) > _TEXTS_KEPT:
                    self._kept.popitem(last=False)
        return checked
