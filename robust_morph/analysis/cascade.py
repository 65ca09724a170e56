"""The way of a word through the stages. Each runs only if the one before found nothing."""

from __future__ import annotations

from functools import cached_property, lru_cache
from typing import Literal, NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.guesser import MAX_READINGS, Guesser
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import after_clitics, clean, in_case_of, is_shouted
from robust_morph.analysis.variants import Correction, VariantStage
from robust_morph.analysis.word_grammar import WordGrammar
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis, Features, Reading

# Against reading a word with a capital as a common one, and a word in capitals as any other.
_LOWERED = 3 * BIT
_SHOUTED = 8 * BIT


class Outcome(NamedTuple):
    """What a stage found, before any reading is made of it."""

    stage: Literal["standard", "variant", "guess"]
    paths: list[tuple[int, str]]  # (cost, path), cheapest first; the variant stage has none
    corrections: list[Correction] | None = None


def case_cost(word: str, path: str) -> int:
    if paths.has_parts(path):
        parts, host = paths.parts(path)
        word, path = after_clitics(word, host), parts[host]
    if not word[:1].isupper():
        return 0
    if word.isupper() and is_shouted(word) and not path.partition("[")[0].isupper():
        return _SHOUTED
    return _LOWERED if path[0].islower() else 0


class Analyser:
    def __init__(self, lexicon: Lexicon) -> None:
        self.lexicon = lexicon
        self.grammar = WordGrammar(lexicon.pack, self._spellings)
        self._kind = lru_cache(maxsize=1 << 14)(self._kind_of)

    @cached_property
    def variants(self) -> VariantStage:
        return self.lexicon.pack.read(lambda: VariantStage(self.lexicon))

    @cached_property
    def guesser(self) -> Guesser:
        return self.lexicon.pack.read(lambda: Guesser(self.lexicon.pack))

    @cached_property
    def _name_costs(self) -> dict[str, int]:
        pack = self.lexicon.pack
        return pack.read(lambda: dict(pack.table("guessing").get("name-costs", {})))

    def analyse(self, word: str) -> Analysis:
        return self.analysis(word, self.outcome(clean(word)))

    def outcome(self, word: str) -> Outcome:
        if found := self.standard_outcome(word):
            return found
        if corrections := self.likely_variants(word):
            return Outcome("variant", [], corrections)
        return Outcome("guess", self.guesser.guesses(word))

    def standard(self, word: str) -> list[tuple[int, str]]:
        found = self.lexicon.lookup(word, self.lexicon.pack.standard)
        if not word.islower():
            found = sorted([(cost + case_cost(word, path), path) for cost, path in found])
        return found

    def standard_outcome(self, word: str) -> Outcome | None:
        found = self.standard(word)
        return Outcome("standard", self._with_name(word, found)) if found else None

    def _with_name(self, word: str, found: list[tuple[int, str]]) -> list[tuple[int, str]]:
        """A capitalised common word may also be a name, in a language that gives that a cost."""
        if not (word[0].isupper() and self._name_costs) or is_shouted(word):
            return found
        cost, path = found[0]
        if paths.has_parts(path) or any(paths.stem(x)[:1].isupper() for _, x in found):
            return found
        extra = self._name_costs.get(self.grammar.parse(word, path)[2].upos)
        if extra is None:
            return found
        names = [x for _, x in self.guesser.generic(word) if x.partition("[")[0] == word]
        return sorted([*found, (cost + extra, names[0])]) if names else found

    def likely_variants(self, word: str) -> list[Correction]:
        """The variant stage's findings, unless an unknown lemma explains the word better."""
        return self.variants.variants(word, None, self.unknown_cost(word))

    def unknown_cost(self, word: str) -> int:
        """What a word costs if its lemma is one that the lexicon lacks."""
        ceiling, guesses = self.variants.ceiling(word), self.guesser.guesses(word)
        return min(ceiling, self.variants.unknown + guesses[0][0]) if guesses else ceiling

    def shown_paths(self, outcome: Outcome) -> list[tuple[int, str]]:
        """All of a standard word's paths, and a few guesses that differ in more than detail."""
        if outcome.stage == "standard":
            return outcome.paths
        kept: dict[tuple[str, str], tuple[int, str]] = {}
        for found in outcome.paths:
            lemma, _, tail = paths.host(found[1]).partition("[")
            kept.setdefault((lemma, self._kind(tail)), found)
            if len(kept) == MAX_READINGS:
                break
        return list(kept.values())

    def _kind_of(self, tail: str) -> str:
        structure = self.grammar.structure(f"[{tail}", "")
        return f"{structure.upos} {structure.feats.get('Case')}"

    def analysis(self, word: str, outcome: Outcome) -> Analysis:
        if outcome.corrections:
            normal = in_case_of(self.variants.repaired(word), outcome.corrections[0].word)
            return Analysis(word, "variant", normal, self._variant_readings(outcome.corrections))
        text = clean(word)
        readings = [
            self.grammar.reading(text, path, cost, dialects=self._dialects(path))
            for cost, path in self.shown_paths(outcome)
        ]
        if word and not readings:
            # Nothing in it is a suffix of this language, so it is its own lemma.
            cost = self.variants.ceiling(text) / BIT
            readings = [Reading(text or word, "X", Features({}), text or word, cost)]
        return Analysis(word, outcome.stage, word, tuple(readings))

    def _dialects(self, path: str) -> tuple[str, ...]:
        return self.variants.dialects_of(paths.deviations(path)) if "{~" in path else ()

    def _variant_readings(self, corrections: list[Correction]) -> tuple[Reading, ...]:
        readings: dict[str, Reading] = {}
        for way, word in sorted((way, x.word) for x in corrections for way in x.derivations):
            rules = self.variants.reasons(way, word)
            reading = self.grammar.reading(
                word, way.path, way.cost, rules, self._dialects(way.path)
            )
            readings.setdefault(reading.morphemes, reading)
        return tuple(readings.values())

    def _spellings(self, path: str, in_dialect: bool) -> list[str]:
        pack = self.lexicon.pack
        costs = pack.standard if in_dialect else pack.reference
        if "{@" in path:
            forms = pack.guesser.generate(path, costs)
        elif paths.GUESSED in path:
            forms = pack.readings.generate(path, self.guesser.unlicensed)
        elif in_dialect:
            forms = pack.readings.generate(path, costs)
        else:
            forms = self.lexicon.generate(path)
        return list(dict.fromkeys(word for _, _, word in forms))
