"""Tells a text's dialect from the habits that it shows, and from those that it lacks.

1. A word speaks for a dialect by the bits that it saves there: `dot` is cheap in western Basque.
2. A dialect must save enough in all, or the text is standard.
3. Neighbouring dialects share most habits, so each then pays for those that the text passes over:
   a writer of `dut` and `zen` is hardly from the centre, which says `det` and `zan`.
"""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Iterable

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean
from robust_morph.costs import BIT
from robust_morph.pack.schema import Rewrite

AUTO = "auto"
# This many distinct words are weighed, of those that are not standard and of those that are.
_SAMPLE = 1000
_STANDARD_SAMPLE = 200
# A dialect must lead "no dialect" by a few bits, and by more in a longer text, or a quotation would
# decide for a standard one. Among more than a few words, no single one is enough: it may be a slip.
_LEAD = 3 * BIT
_FEW_WORDS = 4
_LEAD_A_WORD = BIT // 10
# A change that costs no more than this is a habit of its dialect.
_HABIT = 2 * BIT


def detect_dialect(analyser: Analyser, text: Iterable[str]) -> str | None:
    lexicon, variants = analyser.lexicon, analyser.variants
    counts, foreign = Counter(map(clean, text)), set(variants.table.foreign)
    words = [word for word, _ in counts.most_common() if word[1:] and word.lower() not in foreign]
    marked = {word: _is_marked(lexicon, word) for word in words}
    odd = [word for word in words if marked[word]][:_SAMPLE]
    standard = [word for word in words if not marked[word]][:_STANDARD_SAMPLE]
    savings = {word: _savings(analyser, word, None) for word in odd}
    for word in standard:
        own = min((x.cost for x in analyser.standard(word)), default=1)
        savings[word] = _savings(analyser, word, own)
    saved = {x: sum(counts[w] * each[x] for w, each in savings.items()) for x in variants.dialects}

    def is_enough(dialect: str) -> bool:
        most = max((each[dialect] for each in savings.values()), default=0)
        lead = max(_LEAD, most if counts.total() > _FEW_WORDS else 0)
        return saved[dialect] >= lead + _LEAD_A_WORD * counts.total()

    def evidence(dialect: str) -> float:
        lacked = (counts[word] * _passed_over(analyser, word, dialect) for word in standard)
        return saved[dialect] - sum(lacked)

    if not any(map(is_enough, saved)):
        return None
    return max((x for x in saved if saved[x] > 0), key=evidence)


def _is_marked(lexicon: Lexicon, word: str) -> bool:
    """Whether a word is not standard, or is so only in some dialect."""
    if not lexicon.pack.accepted:
        return not lexicon.accepts(word)
    return not lexicon.lookup(word, lexicon.pack.reference)


def _savings(analyser: Analyser, word: str, own: int | None) -> dict[str, int]:
    """How much less a word costs in each dialect than in none. `own` is its cost if it is standard.

    Sound rules make some word of many a name, so a capital allows only listed forms.
    """
    variants = analyser.variants
    most = own or variants.ceiling(word)

    def cost(dialect: str | None) -> int:
        found = (x.best for x in variants.variants(word, dialect, most) if not x.best.slips)
        return min((x.cost for x in found if not (x.rewritten and word.istitle())), default=most)

    plain = cost(None)
    return {dialect: plain - cost(dialect) for dialect in variants.dialects}


def _passed_over(analyser: Analyser, word: str, dialect: str) -> float:
    """What it costs a writer of the dialect to spell a word in the standard way."""
    variants, pack = analyser.variants, analyser.lexicon.pack
    habits = {
        at: x.cost
        for at, x in enumerate(variants.deviations)
        if dialect in x.dialects and x.cost <= _HABIT
    }
    others = [
        habits[rule.deviation]
        for rule in variants.table.rewrites
        if rule.deviation in habits and _fits(rule, word.lower())
    ]
    for reading in analyser.standard(word)[:1]:
        for form in pack.readings.generate(reading.path.notation, variants.prices(dialect).costs):
            if len(used := form.path.deviations) == 1 and used[0] in habits:
                others.append(habits[used[0]])
    return BIT * math.log2(1 + sum(2 ** (-cost / BIT) for cost in others))


def _fits(rule: Rewrite, word: str) -> bool:
    """Whether a sound rule could change a standard word."""
    if not rule.standard or rule.standard not in word:
        return False
    before, after = (f"[{re.escape(x)}]" if x else "." for x in (rule.before, rule.after))
    return bool(re.search(before + re.escape(rule.standard) + after, f" {word} "))
