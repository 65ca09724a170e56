"""Suggestions: one search over variant rules and typing slips, ranked on one scale.

A candidate costs what the word itself costs (its lemma's frequency and its affixes) plus what the
changes cost. Only standard forms come out, since a non-standard reading is generated anew.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from typing import Literal, NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import after_clitics, clean, in_case_of
from robust_morph.analysis.variants import Correction
from robust_morph.caching import Memo
from robust_morph.costs import BIT
from robust_morph.fst.kernel import MAX_SEARCHED_LENGTH
from robust_morph.fst.limits import Limits
from robust_morph.speller.joins import Joins

MAX_SUGGESTIONS = 8
# Some candidates are not offered, and some have the same standard form.
_WANTED = MAX_SUGGESTIONS + 4
# A word shorter than this may have one slip; a longer one, two.
_LONG_WORD = 5
_CHANGES = 31 * BIT
# How much less likely than an unknown word a suggestion may be.
_FAR_FETCHED = 16 * BIT
_REPEAT = re.compile(r"(?=([^\W\d]{2,4})\1)")


class Suggestion(NamedTuple):
    word: str
    reasons: tuple[str, ...]
    cost: int


class Speller:
    def __init__(self, analyser: Analyser, joins: Joins | None) -> None:
        self._analyser, self._joins = analyser, joins
        self._lexicon, self._variants = analyser.lexicon, analyser.variants
        self._not_offered = frozenset(self._variants.table.not_offered)
        self.kind = Memo(self._kind, 1 << 12).__getitem__
        self.corrections = Memo(self._corrections, 1 << 11).__getitem__

    def may_be_name(self, word: str) -> bool:
        """Whether a wrong word has a capital, is no variant, and is a name to the guesser."""
        text = clean(word)
        if text.islower() or len(text.split()) > 1 or self._analyser.likely_variants(text):
            return False
        if not (text[:1].isupper() or "'" in text):
            return False
        return any(x.path.stem[:1].isupper() for x in self._analyser.guesser.guesses(text)[:1])

    def entry_for(self, word: str) -> str:
        """What a word list should get for a wrong word: the word, less any proclitics."""
        text = clean(word)
        guesses = self._analyser.guesser.guesses(text)
        return after_clitics(text, guesses[0].path.parts()[1]) if guesses else text

    def _kind(self, word: str) -> Literal["variant", "unknown"]:
        if self._joins and self._joins.correction(word):
            return "variant"
        return "variant" if self._analyser.likely_variants(clean(word)) else "unknown"

    def suggestions(self, word: str) -> tuple[Suggestion, ...]:
        """Corrections, best first; none for a correct word."""
        if self._lexicon.accepts(word):
            return ()
        if joined := self._joins and self._joins.correction(word):
            return (Suggestion(joined[0], (joined[1],), 0),)
        return (whole,) if (whole := self.rejoined(word)) else self.corrections(word)

    def rejoined(self, halves: str) -> Suggestion | None:
        """The word that two pieces with a space between them make, if the second has no capital."""
        first, space, second = halves.partition(" ")
        if not (space and (first + second).isalpha() and second.islower()):
            return None
        for found in self._analyser.standard(clean(first + second))[:1]:
            cost = found.cost + self._variants.table.slips.extra
            return Suggestion(first + second, ("space too many",), cost)
        return None

    def may_cost_less(self, word: str, cost: int) -> bool:
        """False only if no suggestion costs less than that. It is quicker than finding them."""
        if _REPEAT.search(word) or self._variants.repaired(word) != word:
            return True
        limits = self._limits(clean(word), cost)._replace(floor=0, wanted=1)
        return bool(self._variants.near(clean(word), None, limits))

    def _limits(self, text: str, bound: int) -> Limits:
        return Limits(
            bound=bound,
            changes=_CHANGES,
            slips=2 if len(text) >= _LONG_WORD else 1,
            recase=True,
            beam=self._variants.stage.beam,
            floor=BIT * min(4 + len(text), 16),  # long words are rare
            wanted=_WANTED,
            mixed=2,
        )

    def _corrections(self, word: str) -> tuple[Suggestion, ...]:
        """The other words that it may be a mistake for, whether or not it is one itself."""
        text, model = clean(word), self._variants.repaired(word)
        limits = self._limits(text, self._analyser.unknown_cost(text) + _FAR_FETCHED)
        found: dict[str, Suggestion] = {}
        for correction in self._variants.corrections(text, None, limits):
            shown = in_case_of(model, correction.word, self._analyser.casing)
            if shown not in found and self._may_offer(text, correction, shown):
                reasons = self._variants.reasons(correction.best, correction.word)
                found[shown] = Suggestion(shown, reasons, correction.best.cost)
        ranked = sorted([*found.values(), *self._less_repeats(word)], key=lambda x: x.cost)
        near = {x.word: x for x in ranked[::-1] if x.cost <= ranked[0].cost + limits.beam}
        return tuple(x for x in ranked if near.get(x.word) is x)[:MAX_SUGGESTIONS]

    def _less_repeats(self, word: str) -> Iterator[Suggestion]:
        """A few letters typed twice are one slip, though the search would count each."""
        for repeat in _REPEAT.finditer(word) if len(word) <= MAX_SEARCHED_LENGTH else ():
            shorter = word[: repeat.start(1)] + word[repeat.end(1) :]
            for found in self._analyser.standard(clean(shorter))[:1]:
                if found.path.stem not in self._not_offered:
                    cost = found.cost + self._variants.table.slips.extra
                    yield Suggestion(shorter, ("letters repeated",), cost)

    def _may_offer(self, word: str, correction: Correction, shown: str) -> bool:
        if not shown.isalpha() and _digits(shown) not in ("", _digits(word)):
            return False  # another number is no correction
        if (way := correction.best).slips:
            lemmas = [x.stem for x in way.path.words()] if " " in shown else [way.found.stem]
            if not self._not_offered.isdisjoint(lemmas):
                return False
            if any(rule.is_unsure for rule in self._variants.rules_of(way.found.deviations)):
                return False  # a slip for a foreign word, and that for ours, is too far-fetched
        if self._joins and self._joins.correction(shown):
            return False
        return all(map(self._lexicon.accepts, shown.split(" ")))


def _digits(word: str) -> str:
    return "".join(filter(str.isdigit, word))
