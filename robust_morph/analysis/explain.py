"""Itemises what a reading costs, for `analyse --explain`."""

from __future__ import annotations

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser, case_cost
from robust_morph.analysis.spelling import clean
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis, Reading


class Explainer:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        pack = analyser.lexicon.pack
        contexts = pack.section("contexts").cast("H")
        self._context = {
            symbol: at for symbol, at in zip(pack.symbols, contexts, strict=True) if at
        }
        self._pairs = pack.section("pair-costs").cast("H")

    def itemise(self, analysis: Analysis, reading: Reading) -> list[tuple[str, float]]:
        """What the cost is made of, in bits. The items add up to it."""
        word = clean(analysis.word)
        path, items = self._path_and_changes(word, analysis.stage, reading)
        for part in paths.standard_path(path).split():
            items += self._affixes(part)
        rest = round(reading.cost * BIT) - sum(cost for _, cost in items)
        known = path and "{@" not in path
        lemma = f"{'frequency' if known else 'shape'} of the lemma {reading.lemma}"
        return [(what, cost / BIT) for what, cost in [(lemma, rest), *items]]

    def _path_and_changes(
        self, word: str, stage: str, reading: Reading
    ) -> tuple[str, list[tuple[str, int]]]:
        for _, path in self._analyser.standard(word):
            if paths.morphemes(path) == reading.morphemes:
                case = case_cost(word, path)
                return path, [("letter case", case)] * bool(case)
        variants = self._analyser.variants
        for correction in self._analyser.likely_variants(word) if stage == "variant" else ():
            for way in correction.derivations:
                if paths.morphemes(way.path) == reading.morphemes:
                    costs = variants.prices(None).deviations
                    return way.path, [
                        (f"rule: {variants.reason(number, correction.word)}", costs[number])
                        for number in way.deviations
                    ]
        for _, path in self._analyser.guesser.guesses(word):
            if paths.morphemes(path) == reading.morphemes:
                if not (kind := self._analyser.guesser.template(path)):
                    return path, []
                return path, [(f"unknown {kind.pos} like {kind.inflection}", kind.cost)]
        return "", []

    def _affixes(self, path: str) -> list[tuple[str, int]]:
        size, before, items = len(self._context) + 1, 0, []
        for symbol, _ in paths.priced(path):
            if at := self._context.get(symbol):
                if not symbol.startswith("{"):
                    items.append((symbol, self._pairs[before * size + at]))
                before = at
        return [*items, ("end of the word", self._pairs[before * size])]
