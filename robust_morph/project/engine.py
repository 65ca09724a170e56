"""Opens a language's pack and wires its parts together. Each part is made when first used."""

from __future__ import annotations

import os
from collections.abc import Sequence
from functools import cached_property, lru_cache
from typing import TYPE_CHECKING

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.documents.code_pages import CodePages
from robust_morph.pack.pack import Pack
from robust_morph.project.names import find_pack, resolved
from robust_morph.speller.check import Checker
from robust_morph.text.tokens import Tokeniser

if TYPE_CHECKING:
    from robust_morph.analysis.cascade import Analyser
    from robust_morph.analysis.generation import Generator
    from robust_morph.context.reader import Reader
    from robust_morph.speller.joins import Joins
    from robust_morph.speller.normalise import Normaliser
    from robust_morph.speller.proofreader import Proofreader
    from robust_morph.speller.review import Judge
    from robust_morph.speller.suggest import Speller


class Engine:
    def __init__(
        self, language: str, word_lists: Sequence[str] = (), is_shared: bool = False
    ) -> None:
        """`is_shared` says that the lists may have been written for another language."""
        self.pack = Pack(find_pack(language := resolved(language)))
        personal = extension = None
        if word_lists:
            from robust_morph.project.word_lists import read_personal_words

            personal, extension = read_personal_words(
                self.pack, word_lists, self.code_pages, is_shared
            )
        self.lexicon = Lexicon(self.pack, personal)
        if self.pack.is_imported:
            from robust_morph.hunspell.imported.lexicon import ImportedLexicon

            self.lexicon = ImportedLexicon(self.pack, personal, extension)
        is_path = self.pack.path == language or os.sep in language or language.endswith(".dic")
        self.language = os.path.abspath(language) if is_path else language
        self._word_lists, self.is_shared = tuple(map(os.path.abspath, word_lists)), is_shared

    def __reduce__(self) -> tuple[object, ...]:
        return _unpickled, (self.language, self._word_lists, self.is_shared)

    @cached_property
    def code_pages(self) -> CodePages:
        writing = self.pack.writing
        return CodePages(writing.encodings, writing.substitutes, self.pack.letters)

    @cached_property
    def tokeniser(self) -> Tokeniser:
        return Tokeniser(self.pack.writing, self.lexicon.accepts)

    @cached_property
    def joins(self) -> Joins | None:
        if not self.pack.writing.joins:
            return None
        from robust_morph.speller.joins import Joins

        return Joins(self.lexicon, self.tokeniser)

    @cached_property
    def checker(self) -> Checker:
        return Checker(self.lexicon, self.tokeniser, self.joins)

    @cached_property
    def analyser(self) -> Analyser:
        from robust_morph.analysis.cascade import Analyser

        return Analyser(self.lexicon)

    @cached_property
    def reader(self) -> Reader:
        from robust_morph.context.reader import Reader

        return Reader(self.analyser, self.tokeniser)

    @cached_property
    def generator(self) -> Generator:
        from robust_morph.analysis.generation import Generator

        if self.pack.is_imported:
            from robust_morph.hunspell.imported.paradigms import ImportedGenerator

            return ImportedGenerator(self.analyser)
        return Generator(self.analyser)

    @cached_property
    def speller(self) -> Speller:
        from robust_morph.speller.suggest import Speller

        return Speller(self.analyser, self.joins)

    @cached_property
    def judge(self) -> Judge:
        from robust_morph.speller.review import Judge

        return Judge(self.reader, self.speller)

    @cached_property
    def proofreader(self) -> Proofreader[Engine]:
        from robust_morph.speller.proofreader import Proofreader

        return Proofreader([self])

    @cached_property
    def normaliser(self) -> Normaliser:
        from robust_morph.speller.normalise import Normaliser

        return Normaliser(self.judge, self.joins)


@lru_cache(maxsize=8)
def proofreader_of(engines: tuple[Engine, ...]) -> Proofreader[Engine]:
    """For a text in which each stretch may be in any of these languages."""
    from robust_morph.speller.proofreader import Proofreader

    return Proofreader(engines) if len(engines) > 1 else engines[0].proofreader


@lru_cache(maxsize=8)
def _unpickled(language: str, word_lists: tuple[str, ...], is_shared: bool) -> Engine:
    """A worker process gets the same engine with every task, and opens it once."""
    return Engine(language, word_lists, is_shared)
