"""Which of the words that the lexicon lacks are worth a writer's time.

1. A word in a stretch of another language is left alone.
2. A word with a capital is weighed as a name against its nearest correction.
3. Any other word is a mistake, unless a foreign word or a term explains it better than its best
   correction does.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Sequence
from functools import cached_property
from typing import Literal, NamedTuple

from robust_morph import costs
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.context.languages import primary
from robust_morph.context.names import Names
from robust_morph.context.pieces import Pieces
from robust_morph.context.vocabulary import Vocabulary
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.documents.passages import Passage
from robust_morph.pack.common import common_data
from robust_morph.speller.suggest import Speller
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Tokeniser, Word


class Verdict(NamedTuple):
    """`odds` are those of a mistake against the best other explanation, in bits."""

    otherwise: Literal["name", "foreign", "term"]
    odds: float

    @property
    def is_mistake(self) -> bool:
        return self.odds > 0


class Judge:
    """One language's parts that a review needs."""

    def __init__(self, analyser: Analyser, tokeniser: Tokeniser, speller: Speller) -> None:
        self.analyser, self.tokeniser, self.speller = analyser, tokeniser, speller
        self.code = primary(analyser.lexicon.pack.grammar.code)
        self.pieces = Pieces(analyser)
        self.names = Names(analyser, self.pieces)


class Review:
    """One passage in one language. Nothing is worked out until a word is asked about."""

    def __init__(
        self,
        judge: Judge,
        passage: Passage,
        language_at: Callable[[int], str],
        others: Sequence[Analyser] = (),
    ) -> None:
        """`others` are the other languages that were asked for."""
        self.judge, self.source = judge, passage.text
        # The source of an office file is nothing that the writer typed.
        self._markup = passage.source if passage.shown is passage.source else passage.text
        self._language_at, self._others = language_at, others

    @cached_property
    def text(self) -> Text:
        return self.judge.tokeniser.cut(self.source)

    @cached_property
    def vocabulary(self) -> Vocabulary:
        return Vocabulary(self.text, self._markup, self.judge.analyser, self.judge.pieces)

    def is_ours(self, word: Word) -> bool:
        return self._language_at(word.start) == self.judge.code

    def is_of_another(self, word: Word) -> bool:
        """Whether another of the languages that were asked for has it."""
        return any(other.lexicon.accepts(word.text) for other in self._others)

    def with_own_apostrophe(self, word: str, correction: str) -> str:
        """A word's own apostrophe stays, and a new one is the kind that the passage has."""
        if "'" not in correction or "'" in word:
            return correction
        return correction.replace("'", self.vocabulary.apostrophe)

    def verdict(self, word: Word) -> Verdict:
        """For a word of our own language's stretches that the lexicon lacks, or a wrong pair."""
        if len(word.text.split()) > 1:
            return Verdict("term", FORBIDDEN)
        if self.is_of_another(word):
            return Verdict("foreign", -FORBIDDEN)
        host = self.judge.pieces.host(word.text)
        if host.lower() != host and not self._is_prefixed(word):
            at = self.text.place_of(word.start)
            features = self.judge.names.features(self.text, at, self.vocabulary)
            return Verdict(
                "name", common_data().odds("names", features) if features else -FORBIDDEN
            )
        if any(map(str.isdigit, host)):
            return self._with_digits(word.text)
        return self._in_small_letters(word.text)

    def _is_prefixed(self, word: Word) -> bool:
        """Whether its only capital is that of a prefix which starts a sentence: Des-fes."""
        prefix, _, rest = word.text.partition("-")
        is_prefix = prefix.lower() in self.judge.analyser.lexicon.pack.context.prefixes
        return is_prefix and rest.islower() and self.text.is_initial(self.text.place_of(word.start))

    def _with_digits(self, word: str) -> Verdict:
        """A number with a wrong ending (2001ko) or a stray key (etx3an); or a code (utf8, x86)."""
        is_variant = self.judge.analyser.likely_variants(clean(word))
        is_slip = (
            sum(map(str.isdigit, word[1:-1])) == sum(map(str.isdigit, word)) == 1 < len(word) - 3
        )
        is_mistake = is_variant or (is_slip and self.judge.speller.suggestions(word))
        return Verdict("term", FORBIDDEN if is_mistake else -FORBIDDEN)

    def _in_small_letters(self, word: str) -> Verdict:
        analyser, vocabulary = self.judge.analyser, self.vocabulary
        if set(analyser.lexicon.pack.letters).isdisjoint(x for x in clean(word) if x.isalpha()):
            return Verdict("foreign", -FORBIDDEN)
        # A word that is plainly a cognate of ours is no commoner in its own language.
        rules_of = analyser.variants.rules_of
        variants = (
            x
            for x in analyser.likely_variants(clean(word))
            if _bare(x.word) == _bare(word)
            or not any(rule.is_unsure for rule in rules_of(x.best.deviations))
        )
        least = min((x.best.cost - x.best.change for x in variants), default=0)
        if not (rival := vocabulary.rival(word, least)):
            return Verdict("term", FORBIDDEN)
        # A term can often be cut into two of our words, which is no sign that it should be.
        mistakes = (
            x.cost + costs.LOAN * (word in (x.word.replace(" ", ""), x.word.replace("-", "")))
            for x in self.judge.speller.suggestions(word)
        )
        odds = (rival.cost - min(mistakes, default=FORBIDDEN)) / BIT
        return Verdict("foreign" if rival.is_foreign else "term", odds)


def _bare(word: str) -> str:
    """Its letters, with no accents."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", word)))
