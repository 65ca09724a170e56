"""Which of our languages a file is in, when nobody has said."""

from __future__ import annotations

from collections.abc import Sequence
from functools import lru_cache

from robust_morph.documents.code_pages import CodePages
from robust_morph.documents.passages import Passage
from robust_morph.project.engine import Engine

# A language that has this share of the first words needs no rival to be weighed.
_PLAINLY, _START = 0.85, 2000
# Fewer words say nothing, unless the document declares their language.
_LEAST_WORDS = 3


def language_of(passage: Passage, first: Engine, languages: Sequence[str]) -> str:
    """`first` is the engine of the first of the languages, which stands unless another leads."""
    words = [x for x in first.tokeniser.words(passage.text[:_START]) if x.text.isalpha()]
    declared = passage.language_at(words[0].start) if words else ""
    is_plain = sum(first.lexicon.accepts(x.text) for x in words) >= _PLAINLY * len(words)
    if not declared and (is_plain or len(words) < _LEAST_WORDS):
        return languages[0]
    from robust_morph.context.languages import Stretches, WordCosts

    engines = [first, *map(_plain_engine, languages[1:])]
    costs = WordCosts([engine.analyser for engine in engines])
    shares = Stretches(first.tokeniser.cut(passage.text), passage.language_at, costs).shares()
    counts = [shares[engine.judge.code] for engine in engines]
    return languages[counts.index(max(counts))]


_plain_engine = lru_cache(maxsize=8)(Engine)


class AnyCodePages(CodePages):
    """Those of whichever language first fits the bytes. No pack is opened until it must be."""

    languages: Sequence[str]

    @classmethod
    def of(cls, languages: Sequence[str]) -> AnyCodePages:
        pages = cls()
        pages.languages = languages
        return pages

    def detect(self, data: bytes) -> str | None:
        for pages in (_plain_engine(language).code_pages for language in self.languages):
            if name := pages.detect(data):
                return pages.reading(name)
        return None
