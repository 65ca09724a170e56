"""Counts the pairs of words that come together far oftener than the fitted model expects.

Fitting moves a weight a little each time that it is needed, so it never learns how strongly a rare
pair holds together: `cotxe bomba`, `anul fiscal`. Counting does. A pair gets the log of its count,
less a discount, over its expected count: first for lemmas, then what is left for the forms. Lemmas
with one word between them are counted too: `cadira de rodes`.
"""

from __future__ import annotations

import math
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from heapq import nlargest
from itertools import chain, pairwise
from typing import NamedTuple

from robust_morph.costs import BIT
from robust_morph.fst.kernel import Chain, Column

_DISCOUNT = 1.0
# The share of a pair's lead that is believed, side by side and with a word between.
_TRUST, _TRUST_APART = 0.85, 0.5
_LEAST_BITS = 1.0
_MOST_PAIRS = 80_000  # of each kind

Feature = tuple[str, str, str, int]  # a template, its two values and the cost
_Pair = tuple[str, str]


class Counted(NamedTuple):
    token: str
    lemma: str
    column: Column


def collocations(sentences: Iterable[Sequence[Counted]], model: Chain) -> Iterator[Feature]:
    words, pairs, apart = Counter[Counted](), Counter[tuple[Counted, Counted]](), Counter[_Pair]()
    for sentence in sentences:
        words.update(sentence)
        pairs.update(pairwise(sentence))
        lemmas = [word.lemma for word in sentence]
        apart.update(zip(lemmas, lemmas[2:], strict=False))
    of_token, of_lemma, total = Counter[str](), Counter[str](), words.total()
    for word, count in words.items():
        of_token[word.token] += count
        of_lemma[word.lemma] += count

    def leads(
        counts: Counter[_Pair], alone: Counter[str], known: dict[_Pair, float], trust: float
    ) -> dict[_Pair, float]:
        """`known` has the bits that the model gives a pair already, summed over its occurrences."""
        found = (
            (
                math.log2((n - _DISCOUNT) * total / alone[x[0]] / alone[x[1]])
                - known.get(x, 0) / n,
                x,
            )
            for x, n in counts.items()
            if n > _DISCOUNT
        )
        worth = ((bits * counts[x] ** 0.7, trust * bits, x) for bits, x in found)
        return {x: bits for _, bits, x in nlargest(_MOST_PAIRS, worth) if bits >= _LEAST_BITS}

    fitted = {x: -model.pair_cost(x[0].column, x[1].column) / BIT for x in pairs}
    by_lemma = leads(*_summed(pairs, fitted, "lemma", of_lemma), _TRUST)
    for x in fitted:
        fitted[x] += by_lemma.get((x[0].lemma, x[1].lemma), 0)
    by_token = leads(*_summed(pairs, fitted, "token", of_token), _TRUST)
    # Those with a very common word are the fitted model's to know.
    rare = Counter(
        {x: n for x, n in apart.items() if max(map(of_lemma.__getitem__, x)) < total / 300}
    )
    with_gap = leads(rare, of_lemma, {}, _TRUST_APART)
    return chain(
        (("<lemma lemma", *x, -round(BIT * bits)) for x, bits in by_lemma.items()),
        (("<token token", *x, -round(BIT * bits)) for x, bits in by_token.items()),
        (("lemma-2 lemma", *x, -round(BIT * bits)) for x, bits in with_gap.items()),
        (("lemma lemma+2", *x, -round(BIT * bits)) for x, bits in with_gap.items()),
    )


def _summed(
    pairs: Counter[tuple[Counted, Counted]],
    fitted: dict[tuple[Counted, Counted], float],
    name: str,
    alone: Counter[str],
) -> tuple[Counter[_Pair], Counter[str], dict[_Pair, float]]:
    counts: Counter[_Pair] = Counter()
    known: dict[_Pair, float] = defaultdict(float)
    for pair, count in pairs.items():
        key = getattr(pair[0], name), getattr(pair[1], name)
        counts[key] += count
        known[key] += count * fitted[pair]
    return counts, alone, known
