"""Suggestions: one search over variant rules and typing slips, ranked on one scale.

A candidate costs what the word itself costs (its lemma's frequency and its affixes) plus what the
changes cost. Only standard forms come out, since a non-standard reading is generated anew.
"""

from __future__ import annotations

from typing import Literal, NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean, in_case_of
from robust_morph.analysis.variants import Correction, Limits
from robust_morph.caching import word_cache
from robust_morph.fst.layout import BIT
from robust_morph.results import Finding
from robust_morph.speller.joins import Joins

MAX_SUGGESTIONS = 8
# Some candidates are not offered, and some have the same standard form.
_WANTED = MAX_SUGGESTIONS + 4
# A word shorter than this may have one slip; a longer one, two.
_LONG_WORD = 5
# Nodes of one search. It is a count, so the answer is the same on every run and machine.
_BUDGET = 30_000
_CHANGES = 36 * BIT
# For a pack that has no such setting.
_BEAM = 9 * BIT
# How much less likely than an unknown word a suggestion may be.
_FAR_FETCHED = 16 * BIT


class Suggestion(NamedTuple):
    word: str
    reasons: tuple[str, ...]
    cost: int


class Speller:
    def __init__(self, analyser: Analyser, joins: Joins | None) -> None:
        self._analyser, self._joins = analyser, joins
        self._lexicon, self._variants = analyser.lexicon, analyser.variants
        self._not_offered = frozenset(self._variants.settings["not-offered"])
        self._unsure = frozenset(self._variants.settings["unsure"])
        self._beam: int = self._variants.settings["stage"].get("beam", _BEAM)
        self._kinds = word_cache(self._kind, 1 << 14)
        self.suggestions = word_cache(self._suggestions, 1 << 14)

    def finding(self, word: str, start: int, end: int, line: int, column: int) -> Finding:
        found = self.suggestions(word)
        words = tuple(suggestion.word for suggestion in found)
        reason = ", ".join(found[0].reasons) if found else "not in the lexicon"
        return Finding(word, start, end, line, column, self._kinds(word), words, reason)

    def _kind(self, word: str) -> Literal["variant", "unknown"]:
        if self._joins and self._joins.correction(word):
            return "variant"
        return "variant" if self._analyser.likely_variants(clean(word)) else "unknown"

    def _suggestions(self, word: str) -> tuple[Suggestion, ...]:
        """Corrections, best first; none for a correct word."""
        if self._lexicon.accepts(word):
            return ()
        if joined := self._joins and self._joins.correction(word):
            return (Suggestion(joined[0], (joined[1],), 0),)
        text, model = clean(word), self._variants.repaired(word)
        slips = 2 if len(text) >= _LONG_WORD else 1
        # Long words are rare, so the search may stop sooner for them.
        floor = BIT * min(4 + len(text), 16)
        bound = self._analyser.unknown_cost(text) + _FAR_FETCHED
        limits = Limits(slips, True, _CHANGES, bound, self._beam, floor, _WANTED, _BUDGET)
        found: dict[str, Suggestion] = {}
        for correction in self._variants.corrections(text, None, limits):
            shown = in_case_of(model, correction.word)
            if shown not in found and self._may_offer(text, correction, shown):
                reasons = self._variants.reasons(correction.best, correction.word)
                found[shown] = Suggestion(shown, reasons, correction.best.cost)
        return tuple(found.values())[:MAX_SUGGESTIONS]

    def _may_offer(self, word: str, correction: Correction, shown: str) -> bool:
        if _digits(shown) not in ("", _digits(word)):
            return False  # another number is no correction
        lemmas = [paths.stem(path) for path in correction.best.path.split(" ")]
        if correction.best.slips and not self._not_offered.isdisjoint(lemmas):
            return False
        stands_for = (self._variants.deviations[x] for x in paths.deviations(correction.best.path))
        if correction.best.slips and any(x.reason in self._unsure for x in stands_for):
            return False  # a slip for a foreign word, and that for ours, is too far-fetched
        if self._joins and self._joins.correction(shown):
            return False
        return all(map(self._lexicon.accepts, shown.split(" ")))


def _digits(word: str) -> str:
    return "".join(filter(str.isdigit, word))
