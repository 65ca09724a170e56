"""The way of a word through the stages. Each runs only if the one before found nothing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property

from robust_morph.analysis import paths
from robust_morph.analysis.guesser import MAX_READINGS, Guess, Guesser
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction, VariantStage
from robust_morph.analysis.word_grammar import WordGrammar
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis, Features, Reading

# Against reading a word with a capital as a common one, and a word in capitals as any other.
_LOWERED = 3 * BIT
_SHOUTED = 8 * BIT


def case_cost(word: str, path: str) -> int:
    lemma = path.partition("[")[0]
    if is_shouted(word) and not lemma.isupper():
        return _SHOUTED
    return _LOWERED if word[:1].isupper() and lemma[:1].islower() else 0


class Analyser:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.grammar = WordGrammar(lexicon.pack, self._derived_lemmas)

    @cached_property
    def variants(self) -> VariantStage:
        return self.lexicon.pack.read(lambda: VariantStage(self.lexicon))

    @cached_property
    def guesser(self) -> Guesser:
        return self.lexicon.pack.read(lambda: Guesser(self.lexicon.pack))

    def analyse(self, word: str) -> Analysis:
        return self.known(word) or self.guessed(word, self.guesser.guesses(clean(word)))

    def known(self, word: str) -> Analysis | None:
        """The analysis by the first two stages, which have a lexicon."""
        text = clean(word)
        if found := self.standard(text):
            readings = tuple(self.grammar.reading(text, path, cost) for cost, path in found)
            return Analysis(word, "standard", word, readings)
        if corrections := self.likely_variants(text):
            normal = in_case_of(word, corrections[0].word)
            return Analysis(word, "variant", normal, self._variant_readings(corrections))
        return None

    def likely_variants(self, word: str) -> list[Correction]:
        """The variant stage's findings, unless an unknown lemma explains the word better."""
        found = self.variants.variants(word)
        return found if found and found[0].best.cost <= self.unknown_cost(word) else []

    def unknown_cost(self, word: str) -> int:
        """What a word costs if its lemma is one that the lexicon lacks."""
        prior = self.variants.settings["stage"]["unknown"]
        guessed = [prior + guess.cost for guess in self.guesser.guesses(word)[:1]]
        return min([self.variants.ceiling(word), *guessed])

    def standard(self, word: str) -> list[tuple[int, str]]:
        found = self.lexicon.lookup(word, self.lexicon.pack.standard)
        if word[:1].isupper():
            found = sorted((cost + case_cost(word, path), path) for cost, path in found)
        return found

    def _variant_readings(self, corrections: list[Correction]) -> tuple[Reading, ...]:
        readings: dict[str, Reading] = {}
        for way, word in sorted((way, x.word) for x in corrections for way in x.derivations):
            reading = self.grammar.reading(
                word, way.path, way.cost, self.variants.reasons(way, word)
            )
            readings.setdefault(reading.morphemes, reading)
        return tuple(readings.values())

    def guessed(self, word: str, guesses: Sequence[Guess]) -> Analysis:
        """The analysis of an unknown word: its best guesses, or else the word as its own lemma."""
        text = clean(word)
        readings: dict[tuple[str, ...], Reading] = {}
        for guess in guesses:
            reading = self.grammar.reading(text, guess.path, guess.cost)
            readings.setdefault(
                (reading.lemma, reading.upos, reading.feats.get("Case", "")), reading
            )
            if len(readings) == MAX_READINGS:
                break
        if not readings and word:
            cost = self.variants.ceiling(text) / BIT
            readings[()] = Reading(text or word, "X", Features({}), text or word, cost)
        return Analysis(word, "guess", word, tuple(readings.values()))

    def _derived_lemmas(self, reading: str) -> list[str]:
        if "{@" not in reading:
            return self.lexicon.words(reading)
        pack = self.lexicon.pack
        forms = pack.guesser.generate(paths.standard_path(reading), pack.standard)
        return [word for _, _, word in forms]
