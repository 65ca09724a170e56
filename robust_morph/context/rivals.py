"""The other words that a correct word may be a mistake for: by the variant rules, or one slip."""

from __future__ import annotations

from collections.abc import Iterator
from itertools import chain
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.variants import Correction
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


def rivals(analyser: Analyser, word: str, lead: int) -> list[Correction]:
    """Those that cost, with their changes, no more than the clean `word` does and the `lead`."""
    own = analyser.standard(word)
    return _rivals(analyser, word, own, lead) if own else []


def _rivals(analyser: Analyser, word: str, own: list[Candidate], lead: int) -> list[Correction]:
    bound, morphemes = own[0].cost + lead, [x.morphemes for x in own]
    limits = Limits(bound, _CHANGES, slips=1, beam=FORBIDDEN, wanted=MOST_OPTIONS, splits=False)
    not_offered, lowered = analyser.variants.table.not_offered, word.lower()
    return [
        x
        for x in analyser.variants.corrections(word, None, limits, False, morphemes)
        if x.word.lower() != lowered
        and " " not in x.word
        and analyser.lexicon.accepts(x.word)
        and (x.word.isalpha() or not any(map(str.isdigit, x.word)))
        and x.best.found.stem not in not_offered
    ][: MOST_OPTIONS - 1]


class Doubt(NamedTuple):
    """A rival that fits a word's place better, by `lead`, even with its changes paid."""

    at: int
    rival: Correction
    lead: int

    @property
    def kind(self) -> str:
        return "slip" if self.rival.best.slips else "rule"


class RealWords:
    def __init__(self, chooser: Chooser, analyser: Analyser) -> None:
        self._chooser, self._analyser = chooser, analyser
        self._columns, self._doubted = BatchMemo(self._new_columns, 1 << 16), Memo(self._field, 1 << 11)

    def _field(self, word: str) -> tuple[int, list[Correction]]:
        """What a word in small letters costs, and its rivals."""
        if not (own := self._analyser.standard(word := clean(word))):
            return FORBIDDEN, []
        found = _rivals(self._analyser, word, own, _WORTH_TRYING)
        return own[0].cost, [x for x in found if x.word.islower()]

    def _new_columns(self, words: list[str]) -> list[Column | None]:
        fields = list(map(self._field, words))
        self._chooser.prepare(chain(words, (x.word for _, found in fields for x in found)))
        return [
            self._chooser.column([(word, cost), *[(x.word, x.best.cost) for x in found]])
            if found else None
            for word, (cost, found) in zip(words, fields, strict=True)
        ]  # fmt: skip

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
        row = row.changed({at: x for at, x in zip(starts, found, strict=True) if x})
        for at, (_, *leads) in self._chooser.each_alone(text, row, least):
            word = text.tokens[at]
            pairs = zip(
                self._doubted[word if word.islower() else lower(word)][1], leads, strict=True
            )
            yield from (Doubt(at, rival, lead) for rival, lead in pairs if lead > least)
