"""How likely a variant's standard form is what the writer meant.

`contină` is one diacritic from the rare `conțină` and one slip from the common `continuă`. So the
form is weighed against every other correction, and against a word that the lexicon lacks. The
weights, in context/common/weights/, make the result a probability; docs/accuracy.md says how.
"""

from __future__ import annotations

from collections.abc import Sequence

from robust_morph.analysis.spelling import clean
from robust_morph.analysis.variants import Correction
from robust_morph.costs import BIT
from robust_morph.speller.review import Judge
from robust_morph.speller.suggest import Suggestion

_LONGEST_LEAD = 12 * BIT


def change_features(
    judge: Judge, word: str, correction: Correction, ranked: Sequence[Suggestion]
) -> dict[str, float]:
    """`ranked` are the word's corrections, of which this is the first."""
    way, text = correction.best, clean(word)
    others = [way.cost + x.cost - ranked[0].cost for x in ranked[1:]]
    variants = judge.analyser.variants
    rules = variants.rules_of(way.deviations)
    kept = (
        x.standard
        for x in variants.table.rewrites
        if not x.standard.isascii() and variants.deviations[x.deviation].rule in rules
    )

    def lead(cost: int) -> float:
        return max(-_LONGEST_LEAD, min(cost - way.cost, _LONGEST_LEAD)) / BIT

    return {
        "always": 1,
        "lead over other corrections": lead(min(others, default=way.cost + _LONGEST_LEAD)),
        "lead over an unknown word": lead(judge.analyser.unknown_cost(text)),
        "cost of the correction": (way.cost - way.change) / BIT - 15,
        "cost of the change": way.change / BIT - 5,
        "by a sound rule": way.rewritten,
        "of a dialect": any(variants.deviations[x].dialects for x in way.deviations),
        "the word keeps the rule elsewhere": any(x in text for x in kept),
        "length": min(len(text), 12) - 7,
    }


def probability(bits: float) -> float:
    """From log odds."""
    return 1 / (1 + 2 ** -max(-30, min(bits, 30)))
