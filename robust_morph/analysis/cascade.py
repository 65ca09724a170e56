"""The way of a word through the stages. Each runs only if the one before found nothing."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cached_property
from itertools import compress
from operator import not_
from typing import NamedTuple

from robust_morph import costs
from robust_morph.analysis.guesser import MAX_READINGS, Guesser
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import after_clitics, clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction, Derivation, VariantStage
from robust_morph.analysis.word_grammar import WordGrammar
from robust_morph.caching import Memo, in_turn
from robust_morph.costs import BIT, Charge, Term
from robust_morph.fst.paths import Candidate, Path
from robust_morph.fst.symbols import PARTING, Kind
from robust_morph.results import Analysis, Features, Reading, Stage


class Outcome(NamedTuple):
    """What a stage found, before any reading is made of it."""

    stage: Stage
    candidates: list[Candidate]  # cheapest first; the variant stage has none
    corrections: list[Correction] | None = None


def case_cost(word: str, found: Candidate) -> int:
    if found.kinds & PARTING:
        parts, host = found.path.parts()
        word, start = after_clitics(word, host), parts[host].start
    else:
        start = found.start
    if not word[:1].isupper():
        return 0
    if word.isupper() and is_shouted(word) and not start.isupper():
        return costs.SHOUTED
    return costs.LOWERED if start[:1].islower() else 0


def _with_case(word: str, found: list[Candidate]) -> list[Candidate]:
    if word.islower() or not found:
        return found
    return sorted([x.plus(Term.CASE, case_cost(word, x)) for x in found])


def _part_count(found: Candidate) -> int:
    return len(found.path.parts()[0]) if found.kinds & PARTING else 1


class Analyser:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon, self.casing = lexicon, lexicon.pack.casing
        self.grammar = WordGrammar(lexicon.pack.grammar.tags, self._spellings)
        self.likely_variants = Memo(self._likely_variants, 1 << 11).__getitem__

    @cached_property
    def variants(self) -> VariantStage:
        return self.lexicon.pack.read(lambda: VariantStage(self.lexicon))

    @cached_property
    def guesser(self) -> Guesser:
        return self.lexicon.pack.read(lambda: Guesser(self.lexicon.pack))

    def analyse(self, word: str) -> Analysis:
        return self.analysis(word, self.outcome(clean(word)))

    def outcome(self, word: str) -> Outcome:
        return self.outcomes([word])[0]

    def outcomes(
        self, words: Sequence[str], standard: list[list[Candidate]] | None = None
    ) -> list[Outcome]:
        """For a batch of clean words, a stage at a time. Their `standards` may be given."""
        standard = standard or self.standards(words)
        if lacking := list(compress(words, map(not_, standard))):
            in_turn(lacking, self.guesser.guesses, self.likely_variants)
        return list(map(self._outcome, words, standard))

    def _outcome(self, word: str, standard: list[Candidate]) -> Outcome:
        if standard:
            found = self._with_name(word, standard) if word[0].isupper() else standard
            return Outcome("standard", found)
        if corrections := self.likely_variants(word):
            return Outcome("variant", [], corrections)
        return Outcome("guess", self.guesser.guesses(word))

    def standard(self, word: str) -> list[Candidate]:
        return _with_case(word, self.lexicon.lookup(word, self.lexicon.pack.standard))

    def standards(self, words: Sequence[str]) -> list[list[Candidate]]:
        return list(map(_with_case, words, self.lexicon.readings_of(words)))

    def _with_name(self, word: str, found: list[Candidate]) -> list[Candidate]:
        """A capitalised common word may also be a name, in a language that gives that a cost."""
        if not self.lexicon.pack.guessing.name_costs or is_shouted(word):
            return found
        best = found[0]
        if best.kinds & PARTING or any(x.stem[:1].isupper() for x in found):
            return found
        upos = self.grammar.upos(best)
        extra = self.lexicon.pack.guessing.name_costs.get(upos)
        if extra is None:
            return found
        names = [x for x in self.guesser.capitalised(word) if x.start == word]
        if not names:
            return found
        name = names[0].at_price(Term.LEMMA, best.cost, "as the common word")
        return sorted([*found, name.plus(Term.CASE, extra, "taken for a name")])

    def as_name(self, word: str, readings: list[tuple[str, Candidate]]) -> Candidate | None:
        """The word as an unknown name, unless one of its readings is that name already.

        Each reading comes with its spelling. The name costs a little more than the first.
        """
        first = readings[0][1]
        # A word with no ending has none as a name either: San is not Sa-n.
        start = word if first.stem == self.casing.lower(word) else ""
        for guess in self.guesser.capitalised(word):
            stem = guess.stem
            if stem.startswith(start) and stem[:1].isupper() and self.is_name(guess):
                if _part_count(guess) != _part_count(first):
                    return None
                for _, found in readings:
                    if found.stem == stem and self.is_name(found):
                        return None
                name = guess.at_price(Term.LEMMA, first.cost, "as the common word")
                return name.plus(Term.CASE, costs.LOWERED, "taken for a name")
        return None

    def is_name(self, found: Candidate) -> bool:
        return self.grammar.upos(found) == "PROPN"

    def _likely_variants(self, word: str) -> list[Correction]:
        """The variant stage's findings, unless an unknown lemma explains the word better."""
        return self.variants.variants(word, None, self.unknown_cost(word))

    def unknown_cost(self, word: str) -> int:
        """What a word costs if its lemma is one that the lexicon lacks."""
        ceiling, guesses = self.variants.ceiling(word), self.guesser.guesses(word)
        return min(ceiling, self.variants.stage.unknown + guesses[0].cost) if guesses else ceiling

    def shown(self, outcome: Outcome) -> list[Candidate]:
        """All of a standard word's readings, and a few guesses that differ in more than detail."""
        if outcome.stage == "standard":
            return outcome.candidates
        kept: dict[tuple[str, str, str | None], Candidate] = {}
        for found in outcome.candidates:
            host = found.path.host
            structure = self.grammar.structures.of(host.pieces[1:])[0]
            kept.setdefault((host.start, structure.upos, structure.case), found)
            if len(kept) == MAX_READINGS:
                break
        return list(kept.values())

    def analysis(self, word: str, outcome: Outcome) -> Analysis:
        normal = word
        if outcome.corrections:
            model = self.variants.repaired(word)
            normal = in_case_of(model, outcome.corrections[0].word, self.casing)
        readings = tuple([reading for reading, _ in self.charged_readings(word, outcome)])
        return Analysis(word, outcome.stage, normal, readings)

    def charged_readings(
        self, word: str, outcome: Outcome
    ) -> list[tuple[Reading, tuple[Charge, ...]]]:
        """The readings of an outcome, each with what its cost is made of."""
        if outcome.corrections:
            return self._variant_readings(outcome.corrections)
        text = clean(word)
        found = [(self.reading(text, x), x.charges) for x in self.shown(outcome)]
        if found or not word:
            return found
        # Nothing in it is a suffix of this language, so it is its own lemma.
        cost, lemma = self.variants.ceiling(text), text or word
        return [(Reading(lemma, "X", Features({}), lemma, cost / BIT), ((Term.LEMMA, "", cost),))]

    def reading(self, word: str, found: Candidate) -> Reading:
        return self.grammar.reading(word, found.path, found.cost, (), self._dialects(found.path))

    def _dialects(self, path: Path) -> tuple[str, ...]:
        return self.variants.dialects_of(path.deviations) if path.kinds & Kind.DEVIATION else ()

    def _variant_readings(
        self, corrections: list[Correction]
    ) -> list[tuple[Reading, tuple[Charge, ...]]]:
        ways: dict[str, tuple[Derivation, str]] = {}
        for way, word in sorted((way, x.word) for x in corrections for way in x.derivations):
            ways.setdefault(way.path.morphemes, (way, word))
        reasons, reading = self.variants.reasons, self.grammar.reading
        return [
            (reading(word, x.path, x.cost, reasons(x, word), self._dialects(x.path)), x.charges)
            for x, word in ways.values()
        ]

    def _spellings(self, path: Path, ending: str, in_dialect: bool) -> list[str]:
        pack, reading = self.lexicon.pack, path.notation + ending
        prices = pack.standard if in_dialect else pack.reference
        if path.kinds & Kind.TEMPLATE:
            forms = pack.guesser.generate(reading, prices)
        elif path.kinds & Kind.UNLICENSED:
            forms = pack.readings.generate(reading, self.guesser.unlicensed)
        elif in_dialect:
            forms = pack.readings.generate(reading, prices)
        else:
            forms = self.lexicon.generate(reading)
        return list(dict.fromkeys(form.word for form in forms))
