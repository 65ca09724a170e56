"""Correct words that do not fit their sentence: `es` for `és`, and a word typed twice.

A rival must fit better than the word by a margin, which stands for how seldom people make such
mistakes. A passage with many mistakes of one rule, or many slips, shows that its writer makes them
often, and the margin for that kind narrows. Of two neighbours that are both in doubt, mending one
mostly mends the other, so only the likelier is reported.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Hashable, Iterator
from itertools import compress, count
from operator import eq
from typing import NamedTuple

from robust_morph.analysis.spelling import clean, in_case_of
from robust_morph.context.rivals import Doubt
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.speller.review import Review
from robust_morph.speller.suggest import Suggestion
from robust_morph.text.sentences import WORD
from robust_morph.text.tokens import Word

# A margin is set for text that has one mistake of a kind in this many words.
_WORDS_A_MISTAKE = 1000
_MOST_NARROWED = 5 * BIT
_LEAST_MARGIN = -2 * BIT  # a slip costs what it does in a text with few of them
_BY_SLIP = "slip"
_WHY = "to judge by the words round it"


class Misfit(NamedTuple):
    word: Word
    suggestions: tuple[Suggestion, ...]


def misfits(review: Review, mistakes: list[Word], is_wrapped: bool) -> list[Misfit]:
    """In their order. `mistakes` are those that the passage is known to have."""
    taken = {at for word in mistakes for at in _places(review, word)}
    found = []
    for misfit in (*_doubled(review, is_wrapped), *_with_rivals(review, mistakes)):
        places = _places(review, misfit.word)
        if taken.isdisjoint(places) and review.is_ours(misfit.word):
            taken.update(places)
            found.append(misfit)
    return sorted(found, key=lambda misfit: misfit.word.start)


def _places(review: Review, word: Word) -> range:
    return range(review.text.place_of(word.start), review.text.place_of(word.end))


def _doubled(review: Review, is_wrapped: bool) -> Iterator[Misfit]:
    text, analyser = review.text, review.judge.analyser
    table, lower = analyser.lexicon.pack.context, analyser.casing.lower
    same = map(eq, map(lower, text.tokens), text.tokens[1:])
    for at in compress(count(), same) if table.never_doubled else ():
        first, second = text.tokens[at : at + 2]
        if text.kinds[at] is not WORD or len(first) != len(second) or second in table.may_double:
            continue
        both = Word(text.source[text.starts[at] : text.end(at + 1)], text.starts[at])
        readings = analyser.analyse(second).readings if analyser.lexicon.accepts(second) else ()
        is_in_line = both.text == f"{first} {second}" or (is_wrapped and _is_one_break(both))
        if readings and readings[0].upos in table.never_doubled and is_in_line:
            yield Misfit(both, (Suggestion(first, ("word repeated",), 0),))


def _is_one_break(both: Word) -> bool:
    """A tab parts columns, and a blank line paragraphs."""
    return "\t" not in both.text and len(both.text.splitlines()) <= 2


def _with_rivals(review: Review, mistakes: list[Word]) -> Iterator[Misfit]:
    judge, text = review.judge, review.text
    margins, variants = judge.analyser.lexicon.pack.context.margins, judge.analyser.variants
    if not (judge.real_words and margins):
        return
    least = max(_LEAST_MARGIN, min(margins.values()) - _MOST_NARROWED)
    doubts = list(judge.real_words.doubts(text, least))

    def kinds(doubt: Doubt) -> set[Hashable]:
        return {_BY_SLIP} if doubt.rival.slips else set(variants.rules_of(doubt.rival.deviations))

    def beyond(doubt: Doubt) -> int:
        return doubt.lead - margins.get(doubt.kind, FORBIDDEN)

    seen = Counter(kind for word in mistakes for kind in _kinds_of_mistake(review, word))
    seen.update(kind for doubt in doubts if beyond(doubt) > 0 for kind in kinds(doubt))
    usual = 1 + len(text.word_places) / _WORDS_A_MISTAKE
    by_place: dict[int, list[tuple[int, Doubt]]] = defaultdict(list)
    for doubt in doubts:
        often = (1 + min(map(seen.__getitem__, kinds(doubt)), default=0)) / usual
        narrowed = min(_MOST_NARROWED, round(BIT * math.log2(max(1, often))))
        if (lead := beyond(doubt) + narrowed) > 0:
            by_place[doubt.at].append((lead, doubt))
    best = {at: max(lead for lead, _ in found) for at, found in by_place.items()}
    for at, found in by_place.items():
        if best.get(at - 1, 0) < best[at] >= best.get(at + 1, 0):
            word = Word(text.tokens[at], text.starts[at])
            offers = (_suggestion(review, word, doubt, lead) for lead, doubt in found)
            yield Misfit(word, tuple(sorted(offers, key=lambda suggestion: suggestion.cost)))


def _kinds_of_mistake(review: Review, word: Word) -> set[Hashable]:
    analyser = review.judge.analyser
    if not word.text.islower() or len(word.text.split()) > 1:
        return set()
    for found in analyser.likely_variants(clean(word.text))[:1]:
        return set(analyser.variants.rules_of(found.best.deviations))
    return {_BY_SLIP} if review.judge.speller.suggestions(word.text) else set()


def _suggestion(review: Review, word: Word, doubt: Doubt, lead: int) -> Suggestion:
    analyser, rival = review.judge.analyser, doubt.rival
    reasons = (*analyser.variants.reasons(rival, rival.word), _WHY)
    return Suggestion(in_case_of(word.text, rival.word, analyser.casing), reasons, -lead)
