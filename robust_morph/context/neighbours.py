"""What the word before makes likelier, in a language that has no context model."""

from __future__ import annotations

from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.caching import Memo
from robust_morph.fst.paths import Candidate
from robust_morph.pack.schema import Neighbour


class Expectation(NamedTuple):
    rows: tuple[Neighbour, ...] = ()
    reach: int = 0  # what others may take off a cost later

    def bonus(self, found: Candidate) -> int:
        if not self.rows:
            return 0
        return max((x.bonus for x in self.rows if found.path.mentions(x.expect)), default=0)

    @property
    def most(self) -> int:
        return self.reach + max([x.bonus for x in self.rows]) if self.rows else self.reach


class Neighbours:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, self._rows = analyser, analyser.variants.table.neighbours
        self.after = Memo(self._after, 1 << 17).__getitem__

    def _after(self, word: str) -> Expectation:
        best = self._analyser.standard(clean(word))[:1]
        fitting = (x for x in self._rows if any(found.path.mentions(x.after) for found in best))
        # Which word it was makes no difference, and equal expectations share their decisions.
        return Expectation(tuple(row._replace(after="") for row in fitting))
