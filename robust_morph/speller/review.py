"""Which of the words that the lexicon lacks are worth a writer's time.

1. A word in a stretch of another language is left alone.
2. A word with a capital is weighed as a name against its nearest correction.
3. Any other word is a mistake, unless a foreign word or a term explains it better than its best
   correction does.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Callable, Iterable, Sequence
from functools import cached_property, partial
from typing import Literal, NamedTuple

from robust_morph import costs
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.caching import in_turn
from robust_morph.context.chooser import Chooser
from robust_morph.context.languages import primary
from robust_morph.context.names import Names
from robust_morph.context.pieces import Pieces
from robust_morph.context.reader import Reader
from robust_morph.context.rivals import RealWords
from robust_morph.context.vocabulary import Excuse, Vocabulary
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.documents.passages import Passage
from robust_morph.speller.suggest import Speller, Suggestion
from robust_morph.text.sentences import Text
from robust_morph.text.tokens import Word

_QUOTED_TERM = 7  # letters; a longer word that is one slip from ours is seldom so by chance
_NEAR = 4 * BIT
_QUOTES = ('""', "«»", "“”", "„”", "''", "‘’")


class Verdict(NamedTuple):
    """`odds` are those of a mistake against the best other explanation, in bits."""

    otherwise: Literal["name", "foreign", "term"]
    odds: float

    @property
    def is_mistake(self) -> bool:
        return self.odds > 0


class Judge:
    """One language's parts that a review needs."""

    def __init__(self, reader: Reader, speller: Speller) -> None:
        self.analyser = analyser = reader.analyser
        self.tokeniser, self.speller, self._reader = reader.tokeniser, speller, reader
        self.code = primary(analyser.lexicon.pack.grammar.code)
        self.alphabet = set(filter(str.isalpha, analyser.lexicon.pack.letters))
        self.pieces = Pieces(analyser)
        self.names = Names(analyser, self.pieces)

    def prepare(self, words: Iterable[Word]) -> None:
        """Work out together what the verdicts on some wrong words will need."""
        distinct = sorted({word.text for word in words if word.text.isalpha()})
        self.names.prepare([word for word in distinct if not word.islower()])
        small = [clean(word) for word in distinct if word.islower()]
        in_turn(
            small, self.analyser.guesser.guesses, self.analyser.likely_variants, self.pieces.ways
        )

    @cached_property
    def chooser(self) -> Chooser | None:
        model = self.analyser.lexicon.pack.model("words")
        return Chooser(self._reader.options, model) if model else None

    @cached_property
    def real_words(self) -> RealWords | None:
        return RealWords(self.chooser, self.analyser) if self.chooser else None


class Review:
    """One passage in one language. Nothing is worked out until a word is asked about."""

    def __init__(
        self,
        judge: Judge,
        passage: Passage,
        cut: Callable[[], Text],
        language_at: Callable[[int], str],
        others: Sequence[Analyser] = (),
    ) -> None:
        """`cut` gives its tokens, and `others` are the other languages that were asked for."""
        self.judge, self.source = judge, passage.text
        # The source of an office file is nothing that the writer typed.
        self._markup = passage.source if passage.shown is passage.source else passage.text
        self._cut, self._language_at, self._others = cut, language_at, others
        self._whole: Review | None = None
        self._verdicts: dict[Word, Verdict] = {}

    def part(self, start: int, end: int) -> Review:
        text = self.source[start:end]
        cut, language_at = partial(self.judge.tokeniser.cut, text), self._language_at
        part = Review(
            self.judge, Passage(text, text), cut, lambda at: language_at(start + at), self._others
        )
        part._whole = self
        return part

    @cached_property
    def text(self) -> Text:
        return self._cut()

    @cached_property
    def vocabulary(self) -> Vocabulary:
        if self._whole:
            return self._whole.vocabulary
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

    def prepare_suggestions(self, words: Iterable[Word], in_sentences: bool) -> None:
        """Work out together what those for a batch of words will need."""
        found = {word: self.judge.speller.suggestions(word.text) for word in sorted(words)}
        ranked = [word for word, own in found.items() if len(own) > 1 and in_sentences]
        if ranked and self.judge.chooser:
            places = [self.text.place_of(word.start) for word in ranked]
            offered = (x.word for word in ranked for x in found[word])
            self.judge.chooser.prepare_fits(self.text, places, offered)

    def suggestions(self, word: Word) -> Sequence[Suggestion]:
        """The corrections of a wrong word, ranked in its sentence."""
        return self.ranked(word, self.judge.speller.suggestions(word.text))

    def ranked(self, word: Word, found: Sequence[Suggestion]) -> Sequence[Suggestion]:
        if len(found) < 2 or len(self.text.tokens) < 2 or not self.judge.chooser:
            return found
        at = self.text.place_of(word.start)
        fits = self.judge.chooser.fits(self.text, at, [x.word for x in found])
        fitted = [Suggestion(x[0], x[1], x.cost + fit) for x, fit in zip(found, fits, strict=True)]
        return sorted(fitted, key=lambda suggestion: suggestion.cost)

    def with_other_half(self, word: Word, free: int) -> Word | None:
        """A wrong word with its neighbour, if a stray space between them explains it best:
        ima ginile. The text before `free` is spoken for."""
        text, speller = self.text, self.judge.speller
        at, found = text.place_of(word.start), []
        for first in (at - 1, at) if word.text.isalpha() else ():
            if first < 0 or text.word_after(first) is None or text.starts[first] < free:
                continue
            if not self.judge.analyser.lexicon.accepts(text.tokens[first] + text.tokens[first + 1]):
                continue
            both = Word(self.source[text.starts[first] : text.end(first + 1)], text.starts[first])
            if joined := speller.rejoined(both.text):
                other = text.tokens[first if first < at else at + 1]
                found.append((joined.cost - self._alone(other), both))
        if not found:
            return None
        cost, both = min(found)
        return both if cost < self._alone(word.text) else None

    def _alone(self, word: str) -> int:
        """What a word costs as it is, or as a mistake by itself."""
        analyser = self.judge.analyser
        found = analyser.standard(clean(word)) or self.judge.speller.suggestions(word)
        if excuse := None if analyser.lexicon.accepts(word) else self.vocabulary.excuse(word):
            return min([excuse.cost, *(x.cost for x in found[:1])])
        return found[0].cost if found else analyser.unknown_cost(clean(word))

    def mistakes_among(self, words: Sequence[Word]) -> list[Word]:
        """Judge a batch of words together. Their verdicts are kept until the next batch."""
        self.judge.prepare(words)
        self._verdicts = {word: self._verdict(word) for word in sorted(words)}
        return [word for word in words if self._verdicts[word].is_mistake]

    def verdict(self, word: Word) -> Verdict:
        """For a word of our own language's stretches that the lexicon lacks, or a wrong pair."""
        return self._verdicts.get(word) or self._verdict(word)

    def _verdict(self, word: Word) -> Verdict:
        if len(word.text.split()) > 1:
            return Verdict("term", FORBIDDEN)
        if self.is_of_another(word):
            return Verdict("foreign", -FORBIDDEN)
        host = self.judge.pieces.host(word.text)
        if host.lower() != host and not self._is_prefixed(word):
            at = self.text.place_of(word.start)
            odds = self.judge.names.odds(self.text, at, self.vocabulary)
            # An acronym is one slip from many a word, so it must have a correction worth offering.
            if odds > 0 and host[:2].isupper() and not self.judge.speller.suggestions(word.text):
                odds = -FORBIDDEN
            return Verdict("name", odds)
        if any(map(str.isdigit, host)):
            return self._with_digits(word.text)
        return self._in_small_letters(word.text, self._is_quoted(word))

    def _is_prefixed(self, word: Word) -> bool:
        """Whether its only capital is that of a prefix which starts a sentence: Des-fes."""
        prefix, _, rest = word.text.partition("-")
        is_prefix = prefix.lower() in self.judge.analyser.lexicon.pack.context.prefixes
        return is_prefix and rest.islower() and self.text.is_initial(self.text.place_of(word.start))

    def _is_quoted(self, word: Word) -> bool:
        before, after = (
            self.source[word.start - 1 : word.start],
            self.source[word.end : word.end + 1],
        )
        return before + after in _QUOTES

    def _with_digits(self, word: str) -> Verdict:
        """A number with a wrong ending (2001ko) or a stray key (etx3an); or a code (utf8, x86)."""
        is_variant = self.judge.analyser.likely_variants(clean(word))
        is_slip = (
            sum(map(str.isdigit, word[1:-1])) == sum(map(str.isdigit, word)) == 1 < len(word) - 3
        )
        has_ending = not word[0].isalpha() and word[-3:].isalpha()
        near = self.judge.speller.suggestions(word) if is_slip or has_ending else ()
        is_mistake = is_variant or any(is_slip or x.word[0] == word[0] for x in near[:1])
        return Verdict("term", FORBIDDEN if is_mistake else -FORBIDDEN)

    def _in_small_letters(self, word: str, is_quoted: bool) -> Verdict:
        analyser, vocabulary = self.judge.analyser, self.vocabulary
        if self.judge.alphabet.isdisjoint(clean(word)):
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
        excuse, host = vocabulary.excuse(word, least), self.judge.pieces.host(word)
        if not analyser.likely_variants(clean(word)):
            # A slip is not typed again as code or in capitals, nor is one beyond all correction.
            is_far = vocabulary.is_long and vocabulary.uses(host) > 1 and not self._is_near(word)
            if vocabulary.is_mentioned(host) or is_far:
                return Verdict("term", -FORBIDDEN)
            if is_quoted and len(word) <= _QUOTED_TERM:
                excuse = min(excuse or Excuse(FORBIDDEN), Excuse(costs.IN_CODE))
        if not excuse:
            return Verdict("term", FORBIDDEN)
        otherwise: Literal["foreign", "term"] = "foreign" if excuse.is_foreign else "term"
        if not self.judge.speller.may_cost_less(word, excuse.cost):
            return Verdict(otherwise, -FORBIDDEN)
        # A term can often be cut into two of our words, which is no sign that it should be.
        mistakes = (
            x.cost + costs.LOAN * (word in (x.word.replace(" ", ""), x.word.replace("-", "")))
            for x in self.judge.speller.suggestions(word)
        )
        odds = (excuse.cost - min(mistakes, default=FORBIDDEN)) / BIT
        return Verdict(otherwise, odds)

    def _is_near(self, word: str) -> bool:
        speller, most = self.judge.speller, self.judge.analyser.unknown_cost(clean(word)) + _NEAR
        found = speller.suggestions(word) if speller.may_cost_less(word, most) else ()
        return any(x.cost < most for x in found[:1])


def _bare(word: str) -> str:
    """Its letters, with no accents."""
    return "".join(filter(str.isalpha, unicodedata.normalize("NFD", word)))
