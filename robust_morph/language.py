"""The Python API: one object with the command's verbs."""

from __future__ import annotations

import os
from collections.abc import Iterable

from robust_morph.documents.passages import Passage
from robust_morph.project.engine import Engine
from robust_morph.results import Analysis, Change, Finding, Form, Sentence
from robust_morph.speller.changes import apply_changes
from robust_morph.speller.dialects import AUTO

_Path = str | os.PathLike[str]


def load(language: _Path = "eu", *, personal: _Path | Iterable[_Path] = ()) -> Language:
    """Open a language by its code, locale or name; a Hunspell dictionary; or a pack by its path.

    `personal` names one or more files of the user's own words.
    """
    lists = [personal] if isinstance(personal, str | os.PathLike) else personal
    return Language(Engine(os.fspath(language), [os.fspath(path) for path in lists]))


class Language:
    """A loaded language. Get one from `load`.

    Threads may share it. It pickles as its code or paths, which must hold where it is unpickled.
    """

    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    @property
    def dialects(self) -> tuple[str, ...]:
        return tuple(self._engine.analyser.variants.dialects)

    def is_correct(self, word: str) -> bool:
        """Whether the word is standard."""
        return self._engine.lexicon.accepts(word)

    def analyse(self, word: str) -> Analysis:
        """The word's readings, best first, from the first stage that has any."""
        return self._engine.analyser.analyse(word)

    def analyse_text(self, text: str) -> list[Sentence]:
        """The sentences of a text, with each word analysed in the light of the others."""
        return list(self._engine.reader.read(text).sentences())

    def suggest(self, word: str) -> list[str]:
        """Corrections, best first. A correct word has none."""
        return [suggestion.word for suggestion in self._engine.speller.suggestions(word)]

    def generate(self, reading: str) -> list[str]:
        """The words for a reading's `morphemes`, or for "LEMMA [UPOS] [Name=Value|...]"."""
        return self._engine.generator.generate(reading)

    def paradigm(self, lemma: str) -> list[Form]:
        """The forms in the declension and conjugation tables of a lemma."""
        tables = self._engine.generator.paradigm(lemma)
        return list(dict.fromkeys(form for table in tables for form in table.forms()))

    def check(self, text: str, *, names: str = "auto", context: bool = False) -> list[Finding]:
        """The mistakes of a text. With `names="flag"`, every word that the lexicon lacks; with
        `context`, also the correct words that do not fit their sentence."""
        proof = self._engine.proofreader.read(Passage(text, text))
        return list(proof.findings(proof.flagged(names, context=context)))

    def normalise(self, text: str, dialect: str | None = None) -> str:
        """The text with its non-standard words in their standard forms, and all else as it was."""
        return apply_changes(text, self.changes(text, dialect))

    def changes(self, text: str, dialect: str | None = None) -> list[Change]:
        """What `normalise` would change, and why."""
        dialect = self.detect_dialect(text) if dialect == AUTO else dialect
        return self._engine.proofreader.read(Passage(text, text)).changes(dialect)

    def detect_dialect(self, text: str) -> str | None:
        """The dialect that explains the text's non-standard words best, if any stands out."""
        return self._engine.normaliser.dialect_of(text)
