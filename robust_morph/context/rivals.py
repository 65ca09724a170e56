"""The other words that a correct word may be a mistake for: by the variant rules, or one slip."""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.variants import Correction
from robust_morph.caching import Memo
from robust_morph.context.chooser import Chooser
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.fst.kernel import MOST_OPTIONS, Column
from robust_morph.fst.limits import Limits
from robust_morph.text.sentences import Text

_CHANGES = 17 * BIT
# A rival that is further behind than this seldom catches up, whatever the neighbours.
_WORTH_TRYING = 12 * BIT


def rivals(analyser: Analyser, word: str, lead: int) -> list[Correction]:
    """Those that cost, with their changes, no more than the clean `word` does and the `lead`."""
    if not (own := analyser.standard(word)):
        return []
    limits = Limits(
        bound=own[0].cost + lead, changes=_CHANGES, slips=1, beam=FORBIDDEN, wanted=MOST_OPTIONS, splits=False
    )
    not_offered = analyser.variants.table.not_offered
    return [
        x
        for x in analyser.variants.corrections(word, None, limits)
        if x.word.lower() != word.lower()
        and analyser.lexicon.accepts(x.word)
        and not any(map(str.isdigit, x.word))
        and x.best.path.stem not in not_offered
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
        self._fields = Memo(self._field, 1 << 16)

    def _field(self, word: str) -> tuple[Column, list[Correction]] | None:
        """For a word in small letters."""
        found = [x for x in rivals(self._analyser, clean(word), _WORTH_TRYING) if x.word.islower()]
        if not found:
            return None
        own = word, self._analyser.standard(clean(word))[0].cost
        return self._chooser.column([own, *((x.word, x.best.cost) for x in found)]), found

    def doubts(self, text: Text, least: int) -> Iterator[Doubt]:
        """All that lead by more than the `least`. A capital must be that of a sentence's start."""
        lower, fields = self._analyser.casing.lower, {}
        for at in text.word_places:
            word = text.tokens[at]
            if not word.islower() and word[1:] == lower(word[1:]) and text.is_initial(at):
                word = lower(word)
            if word.islower() and (field := self._fields[word]):
                fields[at] = field
        costs = self._chooser.each_alone(text, {at: field[0] for at, field in fields.items()})
        for (at, (_, found)), (own, *others) in zip(fields.items(), costs, strict=True):
            if own - min(others) > least:
                pairs = zip(found, others, strict=True)
                yield from (Doubt(at, x, own - cost) for x, cost in pairs if own - cost > least)
