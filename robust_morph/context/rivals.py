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
_CACHED = 22_000
_NO_RIVAL = re.compile(r"[\d ]")


def rivals(analyser: Analyser, word: str, own: list[Candidate], lead: int) -> list[Rival]:
    """Those that cost, with their changes, no more than a clean word's `own` readings and the
    `lead`."""
    if not own:
        return []
    limits = Limits(
        own[0].cost + lead, _CHANGES, slips=1, beam=FORBIDDEN, wanted=MOST_OPTIONS, splits=False,
        mixed=1, is_standard=True,
    )  # fmt: skip
    found, lowered = dict[str, Rival](), word.lower()
    for rival in analyser.variants.rivals(word, own, limits):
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
        found = rivals(self._analyser, clean(word), own, _WORTH_TRYING)
        return [x for x in found if x.word.islower()]

    def _new_columns(self, words: list[str]) -> list[Column]:
        """A word is the first option of its own column, so a common rival is not read again."""
        options, outcomes = self._chooser.options, self._analyser.outcomes(list(map(clean, words)))
        readings = [x.candidates if x.stage == "standard" else [] for x in outcomes]
        found = list(map(self._rivals, words, readings))
        known = dict(zip(words, options.firsts_of(words, outcomes), strict=True))
        others = {x.word for x in chain.from_iterable(found)}.difference(known)
        known |= {x: column for x in others if (column := self._columns.known(x))}
        lacking = sorted(others.difference(known))
        known.update(zip(lacking, options.firsts_of(lacking), strict=True))
        return [
            Column.of_firsts([(own[0].cost, known[word]), *[(x.cost, known[x.word]) for x in near]])
            if near else known[word]
            for word, own, near in zip(words, readings, found, strict=True)
        ]  # fmt: skip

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
        known = dict(zip(small, columns.of_all(small), strict=True))
        row = self._chooser.options.firsts_in(text, known)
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
