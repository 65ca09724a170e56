"""Which language each stretch of a passage is in.

1. A word costs what its frequency says in a language that lists it, and much in any other. In a
   language that was asked for, it costs what its reading does, standard or variant.
2. A sample of sentences shows which languages the passage has, under each language that the
   document declares. That, and the declaration, make a language cheap or dear to start in.
3. A sentence takes its cheapest way through the languages. Changing costs less at a quotation mark.

So a declaration decides a short heading, and a sentence that is plainly Basque overrules it. Only
the sentences that someone asks about are weighed. A single foreign word is left to `pieces`.
"""

from __future__ import annotations

import math
from bisect import bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Sequence
from functools import cached_property
from itertools import groupby
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.caching import word_cache
from robust_morph.costs import BIT
from robust_morph.pack.common import NAMES, common_data
from robust_morph.text.sentences import WORD, Text

# The language of a word that has no letter of ours.
OTHER_SCRIPT = "und"
# What a word costs where nothing explains it, and the most where a variant or the lexicon does.
_UNLISTED, _VARIANT, _ACCEPTED = 24 * BIT, 22 * BIT, 19 * BIT
_IN_OTHER_SCRIPT = 10 * BIT
# A capital inside a sentence may be a name's, and names say little of the language round them.
_NAME_WEIGHT = 0.3
_SWITCH, _SWITCH_AT_SIGN = 8 * BIT, 4 * BIT
_QUOTING = frozenset('"«»“”„‘’()[]:—–')
_SAMPLE = 200  # words, whose sentences are weighed
_CLEAR_LEAD = 6 * BIT
# With so many clear sentences, and none in a language that was asked for, those count for nothing.
_WHOLLY = 3
# How many sentences it is worth that a language was asked for, or declared.
_ASKED, _ASKED_AGAINST, _DECLARED = 1.0, 0.4, 2.0
# The most that starting in a language costs: one asked for; another; another under a declaration.
_RAREST_ASKED, _RAREST, _RAREST_DECLARED = 16 * BIT, 9 * BIT, 3 * BIT


class WordCosts:
    """What a word costs in each language that explains it. `asked` are those that are checked."""

    def __init__(self, asked: Sequence[Analyser]) -> None:
        self.asked = {primary(x.lexicon.pack.grammar.code): x for x in asked}
        self._letters = {letter for x in asked for letter in x.lexicon.pack.letters}
        self.of = word_cache(self._of, 1 << 16)

    def _of(self, word: str) -> dict[str, int]:
        word = clean(word)
        if self._letters.isdisjoint(x for x in word if x.isalpha()):
            return {OTHER_SCRIPT: _IN_OTHER_SCRIPT} if any(map(str.isalpha, word)) else {}
        costs = listings(word)
        costs.pop(NAMES, None)
        for code, analyser in self.asked.items():
            if found := analyser.lexicon.lookup(word, analyser.lexicon.pack.standard):
                costs[code] = min(found[0].cost, _ACCEPTED, costs.get(code, _ACCEPTED))
            elif variants := analyser.variants.variants(word):
                costs[code] = min(variants[0].best.cost, _VARIANT)
        return costs


def listings(word: str) -> dict[str, int]:
    """The lists' costs for a word; or if none has it whole, for all its parts: qu'il."""
    word, common = word.lower(), common_data()
    if (costs := common.listings(word)) or word.isalpha():
        return costs
    first, *rest = map(common.listings, word.replace("'", "-").split("-"))
    shared = [code for code in first if all(code in part for part in rest)]
    return {code: max(part[code] for part in (first, *rest)) + 2 * BIT for code in shared}


def primary(tag: str) -> str:
    """The language of a tag such as ca-ES-valencia."""
    return tag.replace("_", "-").partition("-")[0].lower()


class _Sentence(NamedTuple):
    """Or the part of one that has a single declaration."""

    declared: str
    places: tuple[int, ...]  # of its words


# Under each declaration, how many sampled sentences are clearly in each language.
Sampled = dict[str, Counter[str]]


class Stretches:
    def __init__(
        self,
        text: Text,
        declared_at: Callable[[int], str],
        costs: WordCosts,
        sampled: Sampled | None = None,
    ) -> None:
        self._sampled = sampled
        self._text, self._declared_at, self._costs = text, declared_at, costs
        self._sentences: dict[int, _Sentence] = {}
        self._languages: dict[int, str] = {}

    def language_at(self, offset: int) -> str:
        """The language of the word that starts there, or else of the nearest one before."""
        places = self._places
        at = bisect_right(places, offset, key=self._text.starts.__getitem__) - 1
        return self._language(places[max(at, 0)]) if places else next(iter(self._costs.asked))

    def _language(self, at: int) -> str:
        if at not in self._languages:
            sentence = self._sentence(at)
            way = self._cheapest_way(sentence, self._starts(sentence.declared, self.sampled()))
            self._languages.update(zip(sentence.places, way, strict=True))
        return self._languages[at]

    def shares(self) -> Counter[str]:
        """The languages of a sample of the words."""
        return Counter(map(self._language, self._sample))

    @cached_property
    def _places(self) -> list[int]:
        return self._text.word_places

    @cached_property
    def _sample(self) -> list[int]:
        return self._places[:: max(1, len(self._places) // _SAMPLE)]

    def sampled(self) -> Sampled:
        if self._sampled is None:
            self._sampled = self._weigh_sample()
        return self._sampled

    def _weigh_sample(self) -> Sampled:
        found: Sampled = defaultdict(Counter)
        for sentence in dict.fromkeys(map(self._sentence, self._sample)):
            starts, rows = self._starts(sentence.declared, {}), self._rows(sentence)
            totals = {
                x: starts(x) + sum(_cost(row, x) for row in rows) for x in self._rivals(sentence)
            }
            best = min(totals, key=totals.__getitem__)
            is_asked = best in self._costs.asked
            # Which foreign language it is matters less than that it is one.
            others = [
                cost
                for x, cost in totals.items()
                if x != best and (is_asked or x in self._costs.asked)
            ]
            if min(others, default=math.inf) - totals[best] >= _CLEAR_LEAD:
                found[sentence.declared][best] += 1
        return found

    def _starts(self, declared: str, found: Sampled) -> Callable[[str], float]:
        """What it costs to start a sentence in each language."""
        asked = self._costs.asked
        is_against = bool(declared) and declared not in asked
        weights: dict[str, float] = dict.fromkeys(asked, _ASKED_AGAINST if is_against else _ASKED)
        if declared:
            weights[declared] = _DECLARED
        sampled = found.get(declared, Counter())
        if sampled.total() >= _WHOLLY and sampled.keys().isdisjoint(asked):
            weights = {x: weight for x, weight in weights.items() if x not in asked}
        for language, count in sampled.items():
            weights[language] = weights.get(language, 0) + count
        total = sum(weights.values())

        def start(language: str) -> float:
            most = (
                _RAREST_ASKED if language in asked else _RAREST_DECLARED if is_against else _RAREST
            )
            share = weights.get(language, 0) / total
            # Texts keep to a language more than the shares alone say, so the cost is doubled.
            return min(most, -2 * BIT * math.log2(share)) if share else most

        return start

    def _sentence(self, at: int) -> _Sentence:
        if at not in self._sentences:
            text = self._text
            words = (x for x in text.sentence_at(at) if text.kinds[x] is WORD)
            for tag, places in groupby(words, lambda x: primary(self._declared_at(text.starts[x]))):
                sentence = _Sentence(tag, tuple(places))
                self._sentences.update(dict.fromkeys(sentence.places, sentence))
        return self._sentences[at]

    def _rows(self, sentence: _Sentence) -> list[tuple[dict[str, int], float]]:
        """Each word's costs, and how much they count."""
        words = [self._text.tokens[at] for at in sentence.places]
        has_small = any(map(str.islower, words))
        return [
            (self._costs.of(word), _NAME_WEIGHT if at and has_small and word[0].isupper() else 1)
            for at, word in enumerate(words)
        ]

    def _rivals(self, sentence: _Sentence) -> list[str]:
        """The languages asked for or declared, and those that explain some word better."""
        rivals = dict.fromkeys([*self._costs.asked, *filter(None, [sentence.declared])])
        gains: dict[str, float] = defaultdict(float)
        for costs, weight in self._rows(sentence):
            own = min(costs.get(code, _UNLISTED) for code in self._costs.asked)
            for language, cost in costs.items():
                gains[language] += weight * max(0, own - cost)
        best = sorted((x for x in gains if gains[x]), key=lambda x: -gains[x])
        return list(rivals | dict.fromkeys(best[:3]))

    def _cheapest_way(self, sentence: _Sentence, start: Callable[[str], float]) -> list[str]:
        tokens, rivals = self._text.tokens, self._rivals(sentence)
        if len(rivals) == 1:
            return rivals * len(sentence.places)
        # For each language, the cheapest way that ends in it: its cost, and its steps, last first.
        ways: dict[str, tuple[float, _Way]] = {x: (start(x), None) for x in rivals}
        before = None
        for at, row in zip(sentence.places, self._rows(sentence), strict=True):
            if before is not None:
                is_quoting = not _QUOTING.isdisjoint(tokens[before + 1 : at])
                cost, way = min(ways.values(), key=lambda x: x[0])
                cost += _SWITCH_AT_SIGN if is_quoting else _SWITCH
                ways = {x: own if own[0] <= cost else (cost, way) for x, own in ways.items()}
            ways = {x: (cost + _cost(row, x), (x, way)) for x, (cost, way) in ways.items()}
            before = at
        last = min(ways, key=lambda x: ways[x][0] + min(start(x), _SWITCH))
        languages, way = [], ways[last][1]
        while way:
            language, way = way
            languages.append(language)
        return self._without_lone_words(languages[::-1])

    def _without_lone_words(self, languages: list[str]) -> list[str]:
        """A stretch of one word goes to the language of a neighbour, if that was asked for."""
        asked = self._costs.asked
        for at, language in enumerate(languages):
            around = [*languages[max(0, at - 1) : at], *languages[at + 1 : at + 2]]
            if language not in asked and language not in around:
                languages[at] = next((x for x in around if x in asked), language)
        return languages


_Way = tuple[str, "_Way"] | None


def _cost(row: tuple[dict[str, int], float], language: str) -> float:
    return row[1] * row[0].get(language, _UNLISTED)
