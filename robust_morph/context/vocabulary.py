"""What a passage's words say of each other: a writer repeats names and terms, but seldom slips."""

from __future__ import annotations

import math
import re
from bisect import bisect_left
from collections import Counter
from functools import cached_property
from itertools import compress, filterfalse, repeat
from operator import is_, itemgetter
from typing import NamedTuple

from robust_morph import costs
from robust_morph.analysis.cascade import Analyser
from robust_morph.context.pieces import SHORTEST_BASE, Pieces, Way
from robust_morph.costs import BIT
from robust_morph.pack.writing import Rule
from robust_morph.text.sentences import SKIPPED, Text

_MOST_FORMS = 3
_MOST_TRIED = 30
# Before a passage says otherwise, one word in this many is a lone word of a given language.
_WORDS_A_LONE_WORD = 2000
# A habit shows in this many of the distinct words, and in this share of them.
_HABIT, _HABIT_SHARE = 2, 0.04
# A word is kept in use if it stands this often, among this many distinct words.
_OFTEN, _AMONG = 3, 100
_LETTERS = re.compile(r"[^\W\d_]+")


class Excuse(NamedTuple):
    """What a word costs as something other than a mistake."""

    cost: int
    is_foreign: bool = False


class Vocabulary:
    def __init__(self, text: Text, markup: str, analyser: Analyser, pieces: Pieces) -> None:
        """`markup` is the text with whatever else the writer typed: code, addresses, originals."""
        self._text, self._markup, self._analyser, self._pieces = text, markup, analyser, pieces
        self._counts = text.counts

    @cached_property
    def _other_parts(self) -> Counter[str]:
        """The runs of letters, in small letters, in the words that are not just one such run."""
        text = self._text
        others = {
            *filterfalse(str.islower, text.distinct),
            *filterfalse(str.isalpha, text.distinct),
        }
        words = map(text.tokens.__getitem__, text.places_of(others.__contains__))
        return Counter(_LETTERS.findall(" ".join(words).lower()))

    @cached_property
    def _in_code(self) -> set[str]:
        """The runs of letters that the writer has also typed outside any word."""
        text = self._text
        if self._markup == text.source:
            others = compress(text.tokens.items, map(is_, text.kinds.items, repeat(SKIPPED)))
            return set(_LETTERS.findall(" ".join(others).lower()))
        typed = Counter(_LETTERS.findall(self._markup.lower()))
        return {run for run, count in typed.items() if count > self.uses(run)}

    @cached_property
    def _unknown(self) -> list[str]:
        """The words that the lexicon lacks, less any elided words before them; sorted."""
        return sorted(
            set(map(self._pieces.host, self._analyser.lexicon.lacking(self._text.distinct)))
        )

    @property
    def is_long(self) -> bool:
        """Whether it says something that a word comes again."""
        return len(self._counts) >= _AMONG

    def count(self, word: str) -> int:
        return self._counts[word]

    def uses(self, word: str) -> int:
        """How often a run of letters stands, in any case."""
        word = word.lower()
        own = self._counts.get(word, 0) if word.isalpha() and word.islower() else 0
        return own + self._other_parts.get(word, 0)

    def is_in_code(self, word: str) -> bool:
        return word.lower() in self._in_code

    def is_mentioned(self, word: str) -> bool:
        """Whether the passage also has a word in small letters as code, or in capitals: url."""
        return self.is_in_code(word) or (len(word) > 1 and word.upper() in self._counts)

    def other_forms(self, word: str) -> int:
        """How many other unknown words may have one of the word's likeliest lemmas, up to a few."""
        host, found = self._pieces.host(word), set[str]()
        for lemma in self._pieces.lemmas(host):
            start = lemma[: max(SHORTEST_BASE, len(lemma) - 2)]
            at = bisect_left(self._unknown, start)
            for other in self._unknown[at : at + _MOST_TRIED]:
                if not other.startswith(start):
                    break
                if other != host and lemma in self._pieces.lemmas(other):
                    found.add(other)
        return min(len(found), _MOST_FORMS)

    def excuse(self, word: str, least: int = 0) -> Excuse | None:
        """The word at its cheapest as a foreign word or a term; see `pieces`.

        A foreign word is taken to cost at `least` so much in its own language.
        """
        found = [x for way in self._pieces.ways(word) if (x := self._priced(way, least))]
        if forms := self.other_forms(word):
            unknown = self._analyser.unknown_cost(self._pieces.host(word))
            found.append(Excuse(unknown + costs.TERM + costs.WITNESS * forms))
        return min(found, default=None)

    def _priced(self, way: Way, least: int) -> Excuse | None:
        """The bases of one word go together, so only the dearest is paid."""
        dearest, is_foreign = 0, False
        for word in way.bases:
            if not (base := self._as_base(word, way.may_be_ours, least)):
                return None
            dearest, is_foreign = max(dearest, base.cost), is_foreign or base.is_foreign
        return Excuse(way.cost + dearest, is_foreign)

    def _as_base(self, word: str, may_be_ours: bool, least: int) -> Excuse | None:
        own, listed = self._pieces.as_base(word)
        if own is not None:
            return Excuse(own) if may_be_ours else None
        found = []
        for language, cost in listed:
            found.append(Excuse(max(cost, least) + self._entry_cost(language), True))
        if word in self._in_code:
            found.append(Excuse(max(costs.IN_CODE, least + costs.TERM)))
        if self.uses(word) >= _OFTEN and self.is_long:
            found.append(Excuse(max(costs.REPEATED, least + costs.TERM)))
        return min(found) if found else None

    def _entry_cost(self, language: str) -> int:
        """What it costs to put in a word of that language: less, the more such words there are."""
        share = (self._lone_words[language] + 1) / (len(self._counts) + _WORDS_A_LONE_WORD)
        return round(-BIT * math.log2(share))

    @cached_property
    def _lone_words(self) -> Counter[str]:
        """Those that are variants of ours as well say nothing."""
        found = ((word, self._pieces.foreign(word)) for word in self._unknown if word.islower())
        is_variant = self._analyser.likely_variants
        return Counter(min(x, key=x.__getitem__) for word, x in found if x and not is_variant(word))

    @cached_property
    def name_density(self) -> float:
        """The share of the words that have a capital although a small word stands before them."""
        tokens = self._text.tokens
        capitals = tokens.places(map(str.isupper, map(itemgetter(0), tokens.items)))
        are_small = tokens.with_items(list(map(str.islower, tokens.items)))
        names = sum([are_small[at - 1] for at in capitals if at])
        return (names + 2) / (len(tokens) + 50)

    @cached_property
    def habits(self) -> set[Rule]:
        """The rules that the passage breaks in many words, none of which may be foreign."""
        analyser, counts = self._analyser, Counter[Rule]()
        for word in self._unknown:
            if not self._pieces.foreign(word):
                for found in analyser.likely_variants(word)[:1]:
                    rules = analyser.variants.rules_of(found.best.deviations)
                    counts.update({x for x in rules if word.islower() or x.is_for_names})
        least = max(_HABIT, _HABIT_SHARE * len(self._counts))
        return {rule for rule, count in counts.items() if count >= least}

    @cached_property
    def apostrophe(self) -> str:
        """The one that the writer uses more."""
        words = "".join(word * count for word, count in self._counts.items() if not word.isalnum())
        return "’" if words.count("’") > words.count("'") else "'"
