"""The other words that a correct word may be a mistake for: by the variant rules, or one slip."""

from __future__ import annotations

import re
from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.variants import Rival
from robust_morph.caching import BatchMemo, Memo
from robust_morph.context.chooser import Chooser
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.fst.kernel import MOST_OPTIONS, Column
from robust_morph.fst.limits import Limits
from robust_morph.fst.paths import Candidate
from robust_morph.text.sentences import Text

_CHANGES = 17 * BIT
# A rival that is further behind than this seldom catches up, whatever the neighbours.
_WORTH_TRYING = 12 * BIT
_CACHED = 50_000
_NO_RIVAL = re.compile(r"[\d ]")


def rivals(analyser: Analyser, word: str, most: int) -> list[Rival]:
    """Those of a clean word that cost, with their changes, no more than the `most`."""
    limits = Limits(
        most, _CHANGES, slips=1, beam=FORBIDDEN, wanted=MOST_OPTIONS, splits=False, mixed=1,
        is_standard=True,
    )  # fmt: skip
    found, lowered = dict[str, Rival](), word.lower()
    for rival in analyser.variants.rivals(word, limits):
        other = rival.word
        if other.lower() != lowered and (other.isalpha() or not _NO_RIVAL.search(other)):
            found.setdefault(other, rival)
    return list(found.values())[: MOST_OPTIONS - 1]


class Doubt(NamedTuple):
    """A rival that fits a word's place better, by `lead`, even with its changes paid."""

    at: int
    rival: Rival
    lead: int

    @property
    def kind(self) -> str:
        return "slip" if self.rival.slips else "rule"


class RealWords:
    def __init__(self, chooser: Chooser, analyser: Analyser) -> None:
        self._chooser, self._analyser = chooser, analyser
        self._columns = BatchMemo(self._new_columns, _CACHED)
        self._doubted = Memo(self._offered, 1 << 11)

    def _rivals(self, word: str, own: list[Candidate]) -> list[Rival]:
        """Those of a word in small letters that has those readings."""
        found = rivals(self._analyser, clean(word), own[0].cost + _WORTH_TRYING) if own else []
        return [x for x in found if x.word.islower()]

    def _new_columns(self, words: list[str]) -> list[Column]:
        readings = self._analyser.standards(list(map(clean, words)))
        found = list(map(self._rivals, words, readings))
        self._chooser.prepare(chain(words, (x.word for x in chain.from_iterable(found))))
        return [
            self._chooser.column([(word, own[0].cost if own else 0), *[x[1::-1] for x in others]])
            for word, own, others in zip(words, readings, found, strict=True)
        ]

    def _offered(self, word: str) -> list[Rival | None]:
        """Those in the word's column, with None for one that is never offered."""
        standard, not_offered = self._analyser.standard, self._analyser.variants.table.not_offered
        return [
            x if any(own.stem not in not_offered for own in standard(x.word)[:1]) else None
            for x in self._rivals(word, standard(clean(word)))
        ]

    def doubts(self, text: Text, least: int) -> Iterator[Doubt]:
        """All that lead by more than the `least`. A capital must be that of a sentence's start."""
        lower, columns = self._analyser.casing.lower, self._columns
        small = list(filter(str.islower, text.distinct))
        row = self._chooser.row(text, dict(zip(small, columns.of_all(small), strict=True)))
        titled = text.places_of(
            lambda x: not x.islower() and x[1:] == lower(x[1:]) and lower(x).islower()
        )
        starts = list(filter(text.is_initial, titled))
        found = columns.of_all([lower(text.tokens[at]) for at in starts])
        row = row.changed({at: x for at, x in zip(starts, found, strict=True) if len(x) > 1})
        for at, (_, *leads) in self._chooser.each_alone(text, row, least):
            word = text.tokens[at]
            pairs = zip(self._doubted[word if word.islower() else lower(word)], leads, strict=True)
            yield from (Doubt(at, rival, lead) for rival, lead in pairs if rival and lead > least)
