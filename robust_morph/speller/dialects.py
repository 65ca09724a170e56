"""Tells a text's dialect: the one under which its non-standard words cost least."""

from __future__ import annotations

from collections import Counter
from collections.abc import Iterable

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean
from robust_morph.costs import BIT

AUTO = "auto"
# This many distinct words are weighed. A dialect must lead "no dialect" by a few bits, and by more
# in a longer text, or a quotation would decide for a standard one.
_SAMPLE = 2000
_LEAD = 3 * BIT
_LEAD_A_WORD = BIT // 10


def detect_dialect(analyser: Analyser, text: Iterable[str]) -> str | None:
    lexicon, variants = analyser.lexicon, analyser.variants
    counts = Counter(map(clean, text))
    words = [word for word, _ in counts.most_common() if _is_marked(lexicon, word)][:_SAMPLE]

    def total(dialect: str | None) -> int:
        found = ((word, variants.variants(word, dialect)) for word in words)
        return sum(counts[w] * (x[0].best.cost if x else variants.ceiling(w)) for w, x in found)

    totals = {dialect: total(dialect) for dialect in variants.dialects}
    best = min(totals, key=totals.__getitem__, default=None)
    lead = _LEAD + _LEAD_A_WORD * counts.total()
    return best if best and totals[best] + lead <= total(None) else None


def _is_marked(lexicon: Lexicon, word: str) -> bool:
    """Whether a word is not standard, or is so only in some dialect."""
    if not lexicon.pack.accepted:
        return not lexicon.accepts(word)
    return not lexicon.lookup(word, lexicon.pack.reference)
