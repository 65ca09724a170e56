"""Which language each stretch of a passage is in.

1. A word costs what its frequency says in a language that lists it, and much in any other. In a
   language that was asked for, it costs what its reading does, standard or variant.
2. A sample of sentences shows which languages the passage has, under each language that the
   document declares. That, and the declaration, make a language cheap or dear to start in.
3. A sentence takes its cheapest way through the languages. Changing costs less at a quotation mark.

Most sentences skip step 3: no stretch of them saves what leaving the language would cost.

So a declaration decides a short heading, and a sentence that is plainly Basque overrules it. Only
the sentences that someone asks about are weighed. A single foreign word is left to `pieces`.
"""

from __future__ import annotations

import math
from bisect import bisect_left, bisect_right
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Mapping, Sequence
from functools import cached_property, lru_cache
from itertools import chain, groupby, islice
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.caching import BatchMemo, Memo
from robust_morph.costs import BIT
from robust_morph.pack.common import NAMES, common_data
from robust_morph.text.sentences import LONGEST, Text

# The language of a word that has no letter of ours.
OTHER_SCRIPT = "und"
# What a word costs where nothing explains it, and the most where a variant or the lexicon does.
_UNLISTED, _VARIANT, _ACCEPTED = 24 * BIT, 22 * BIT, 19 * BIT
_IN_OTHER_SCRIPT = 10 * BIT
# A capital inside a sentence may be a name's, and names say little of the language round them.
_NAME_WEIGHT = 0.3
_SWITCH, _SWITCH_AT_SIGN = 8 * BIT, 4 * BIT
# The most that ending in a language costs. It is less than a switch, so a last word that no
# language explains stays with those before it.
_END = _SWITCH - 1
_QUOTING = frozenset('"«»“”„‘’()[]:—–')
_ONLY_NAMES = {NAMES}
_SAMPLE = 200  # words, whose sentences are weighed
_LONG = 10_000  # words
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
        self._alphabet = {x for one in asked for x in one.lexicon.pack.letters if x.isalpha()}
        self._accepts = asked[0].lexicon.accepts
        self.of = Memo(self._of, 1 << 11).__getitem__
        self.gains = BatchMemo(lambda words: list(map(self._gain, words)), 1 << 14)

    def _gain(self, word: str) -> int:
        """The most that a word saves in any language that was not asked for. It may be negative."""
        listed = listings(text := clean(word))
        if listed.keys() <= _ONLY_NAMES and word[0] in self._alphabet:
            return _ACCEPTED - _UNLISTED if self._accepts(text) else 0
        costs = self._priced(text, listed)
        own = min([costs.pop(code, _UNLISTED) for code in self.asked])
        return own - min([_UNLISTED, *costs.values()])

    def _of(self, word: str) -> dict[str, int]:
        return self._priced(clean(word), listings(clean(word)))

    def _priced(self, word: str, listed: Mapping[str, int]) -> dict[str, int]:
        if self._alphabet.isdisjoint(word):
            return {OTHER_SCRIPT: _IN_OTHER_SCRIPT} if any(map(str.isalpha, word)) else {}
        costs = dict(listed)
        costs.pop(NAMES, None)
        for code, analyser in self.asked.items():
            if found := analyser.lexicon.lookup(word, analyser.lexicon.pack.standard):
                costs[code] = min(found[0].cost, _ACCEPTED, costs.get(code, _ACCEPTED))
            elif variants := analyser.variants.variants(word):
                costs[code] = min(variants[0].best.cost, _VARIANT)
        return costs


def listings(word: str) -> Mapping[str, int]:
    """The lists' costs for a word; or if none has it whole, for all its parts: qu'il."""
    word, common = word.lower(), common_data()
    if (costs := common.listings(word)) or word.isalpha():
        return costs
    first, *rest = map(common.listings, word.replace("'", "-").split("-"))
    shared = [code for code in first if all(code in part for part in rest)]
    return {code: max(part[code] for part in (first, *rest)) + 2 * BIT for code in shared}


@lru_cache(maxsize=256)
def primary(tag: str) -> str:
    """The language of a tag such as ca-ES-valencia."""
    return tag.replace("_", "-").partition("-")[0].lower()


class _Sentence(NamedTuple):
    """Or the part of one that has a single declaration."""

    declared: str
    places: tuple[int, ...]  # of its words
    gain: float  # the most that a stretch of it saves in a language that was not asked for
    total: float  # the same for all of it


class _Starts(NamedTuple):
    """What it costs to start a sentence in each language."""

    listed: dict[str, float]
    other: float

    def __call__(self, language: str) -> float:
        return self.listed.get(language, self.other)


# Each word's costs, and how much they count.
_Rows = list[tuple[dict[str, int], float]]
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
        self._sentences: dict[int, list[_Sentence]] = {}  # the parts, by the first token's place
        self._ways: dict[int, dict[int, str] | str] = {}  # by the place of a part's first word
        self._start_costs: dict[str, _Starts] = {}  # by what is declared

    def language_at(self, offset: int) -> str:
        """The language of the word that starts there, or else of the nearest one before."""
        places = self._text.word_places
        at = bisect_right(places, bisect_right(self._text.starts, offset) - 1) - 1
        return self._language(places[max(at, 0)]) if places else next(iter(self._costs.asked))

    def prepare(self, offsets: Iterable[int]) -> None:
        """Weigh together the words of the sentences that will be asked about."""
        text = self._text
        spans = {self._span(text.place_of(offset)) for offset in offsets}
        places = chain.from_iterable(map(self._words_in, spans))
        self._costs.gains.of_all(list(set(map(text.tokens.__getitem__, places))))

    def _language(self, at: int) -> str:
        sentence = self._sentence(at)
        if (way := self._ways.get(sentence.places[0])) is None:
            if not (start := self._start_costs.get(tag := sentence.declared)):
                start = self._start_costs[tag] = self._starts(tag, self.sampled())
            way = self._ways[sentence.places[0]] = self._plain_language(sentence, start) or dict(
                zip(sentence.places, self._cheapest_way(sentence, start), strict=True)
            )
        return way if isinstance(way, str) else way[at]

    def _plain_language(self, sentence: _Sentence, start: _Starts) -> str | None:
        """The one that was asked for, if no stretch saves what leaving it would cost."""
        if not (own := self._only_language(sentence)):
            return None
        first, last = sentence.places[0], sentence.places[-1]
        switch = _SWITCH if _QUOTING.isdisjoint(self._text.tokens[first:last]) else _SWITCH_AT_SIGN
        other = min([cost for x, cost in start.listed.items() if x != own] + [start.other])
        begins, ends = other - start(own), min(other, _END) - min(start(own), _END)
        is_plain = sentence.gain < switch + min(switch, begins, ends)
        return own if is_plain and sentence.total < begins + ends else None

    def _only_language(self, sentence: _Sentence) -> str | None:
        own, *others = self._costs.asked
        return own if not others and sentence.declared in ("", own) else None

    def shares(self) -> Counter[str]:
        """The languages of a sample of the words."""
        return Counter(map(self._language, self._sample))

    @cached_property
    def _sample(self) -> Sequence[int]:
        """A long passage of which a smaller sample is nearly all in our language needs no more."""
        places = self._text.word_places
        sample = places[:: max(1, len(places) // _SAMPLE)]
        if len(places) > _LONG:
            few = sample[::4]
            if sum(not self._is_clearly_ours(self._sentence(at)) for at in few) <= 1:
                return few
        return sample

    def _is_clearly_ours(self, sentence: _Sentence) -> bool:
        return bool(self._only_language(sentence)) and _RAREST - sentence.total >= _CLEAR_LEAD

    def is_mostly_ours(self) -> bool:
        counts = sum(self.sampled().values(), Counter[str]())
        return 2 * sum(counts[code] for code in self._costs.asked) > counts.total()

    def sampled(self) -> Sampled:
        if self._sampled is None:
            self._sampled = self._weigh_sample()
        return self._sampled

    def _weigh_sample(self) -> Sampled:
        found: Sampled = defaultdict(Counter)
        for sentence in dict.fromkeys(map(self._sentence, self._sample)):
            if self._is_clearly_ours(sentence):
                found[sentence.declared].update(self._costs.asked.keys())
                continue
            starts, rows = self._starts(sentence.declared, {}), self._rows(sentence)
            totals = {
                x: starts(x) + sum(_cost(row, x) for row in rows)
                for x in self._rivals(sentence, rows)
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

    def _starts(self, declared: str, found: Sampled) -> _Starts:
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

        return _Starts({x: start(x) for x in (*asked, *weights)}, start(""))

    def _span(self, at: int) -> range:
        span = self._text.sentence_at(at)
        if len(span) > LONGEST:  # each place would have a span of its own
            start = at - at % LONGEST
            return range(max(span.start, start), min(span.stop, start + LONGEST))
        return span

    def _words_in(self, span: range) -> Sequence[int]:
        words = self._text.word_places
        return words[bisect_left(words, span.start) : bisect_left(words, span.stop)]

    def _sentence(self, at: int) -> _Sentence:
        text, span = self._text, self._span(at)
        if (parts := self._sentences.get(span.start)) is None:
            places = self._words_in(span)
            tags = map(primary, map(self._declared_at, map(text.starts.__getitem__, places)))
            parts, left = [], iter(places)
            for tag, same in groupby(tags):
                parts.append(self._part(tag, tuple(islice(left, len(list(same))))))
            self._sentences[span.start] = parts
        return parts[0] if len(parts) == 1 else next(x for x in parts if at <= x.places[-1])

    def _part(self, declared: str, places: tuple[int, ...]) -> _Sentence:
        words = list(map(self._text.tokens.__getitem__, places))
        best = running = total = 0.0
        for gain, weight in zip(
            map(self._costs.gains.__getitem__, words), _weights(words), strict=True
        ):
            total += gain * weight
            running = running + gain * weight if running > 0 else gain * weight
            if running > best:
                best = running
        return _Sentence(declared, places, best, total)

    def _rows(self, sentence: _Sentence) -> _Rows:
        words = [self._text.tokens[at] for at in sentence.places]
        return list(zip(map(self._costs.of, words), _weights(words), strict=True))

    def _rivals(self, sentence: _Sentence, rows: _Rows) -> list[str]:
        """The languages asked for or declared, and those that explain some word better."""
        rivals = dict.fromkeys([*self._costs.asked, *filter(None, [sentence.declared])])
        gains: dict[str, float] = defaultdict(float)
        for costs, weight in rows:
            own = min([costs.get(code, _UNLISTED) for code in self._costs.asked])
            for language, cost in costs.items():
                gains[language] += weight * max(0, own - cost)
        best = sorted((x for x in gains if gains[x]), key=lambda x: -gains[x])
        return list(rivals | dict.fromkeys(best[:3]))

    def _cheapest_way(self, sentence: _Sentence, start: _Starts) -> list[str]:
        tokens, rows = self._text.tokens, self._rows(sentence)
        rivals = self._rivals(sentence, rows)
        if len(rivals) == 1:
            return rivals * len(sentence.places)
        # For each language, the cheapest way that ends in it: its cost, and its steps, last first.
        ways: dict[str, tuple[float, _Way]] = {x: (start(x), None) for x in rivals}
        before = None
        for at, row in zip(sentence.places, rows, strict=True):
            if before is not None:
                is_quoting = not _QUOTING.isdisjoint(tokens[before + 1 : at])
                cost, way = min(ways.values(), key=lambda x: x[0])
                cost += _SWITCH_AT_SIGN if is_quoting else _SWITCH
                ways = {x: own if own[0] <= cost else (cost, way) for x, own in ways.items()}
            ways = {x: (cost + _cost(row, x), (x, way)) for x, (cost, way) in ways.items()}
            before = at
        last = min(ways, key=lambda x: ways[x][0] + min(start(x), _END))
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


def _weights(words: list[str]) -> list[float]:
    name = _NAME_WEIGHT if any(map(str.islower, words)) else 1
    return [1, *[name if word[0].isupper() else 1 for word in words[1:]]]


def _cost(row: tuple[dict[str, int], float], language: str) -> float:
    return row[1] * row[0].get(language, _UNLISTED)
