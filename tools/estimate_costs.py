"""Estimate each lemma's frequency class and each affix's cost from a list of word frequencies.

    python -m tools.estimate_costs -l eu frequency-latxa.tsv.gz

P(word) = P(lemma) * P(first affix | class) * P(next affix | affix) * ... * P(end | affix).
The list has no analyses, so an ambiguous word is shared among its readings by their probability,
and the estimates are made again (expectation maximisation).
Build the pack before and after.
"""

from __future__ import annotations

import argparse
import math
import re
from collections import defaultdict
from dataclasses import dataclass
from typing import NamedTuple

from robust_morph.compiler.build import EDGE, OTHERS
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, lemma_rows, table_comment, write_lemmas, write_table
from tools.frequencies import frequency_settings, read_counts
from tools.lemma_tables import ROOT
from tools.priors import Prior, read_priors, row_key
from tools.readings import Reader, Reading

ROUNDS = 5
# Affixes are counted with this power of a word's count, so a few words do not speak for a class.
DAMPING = 0.8
# Pairs that were never seen share the weight of this many of the rarest words.
SMOOTHING = 30
DEAREST_PAIR = 18
# The odds of a dialect form that the norm allows, against the reference form.
IN_DIALECT = 1 / 100
COMMENT = """\
Estimated by tools/estimate_costs.py from
{credit}. Do not edit.
The cost in bits of a morpheme after a class or another morpheme; # is the start or end of a word.
A pair with no row costs (after, *) + (*, morpheme)."""

Pair = tuple[str, str]


class Parse(NamedTuple):
    lemmas: tuple[str, ...]
    pairs: tuple[Pair, ...]
    odds: float  # of the word's letter case, and of its dialect
    share: float
    held: str  # the readings against which it keeps to that share
    morphemes: str


@dataclass
class Model:
    lemmas: dict[str, float]
    pairs: dict[Pair, float]
    others: dict[Pair, float]


def parse(reading: Reading, priors: dict[str, Prior]) -> Parse:
    lemmas, pairs, before = [], [], EDGE
    for symbol, lemma in reading.priced:
        if lemma:
            lemmas.append(lemma)
        else:
            pairs.append((before, symbol))
        before = symbol
    share, held, *_ = priors.get(lemmas[-1], Prior()) if lemmas else Prior()
    odds = 2**-reading.case_bits * IN_DIALECT**reading.deviations
    return Parse(tuple(lemmas), (*pairs, (before, EDGE)), odds, share, held, reading.morphemes)


def shares(parses: list[Parse], model: Model | None) -> list[float]:
    """How a word divides among its readings. At first, fewer morphemes are likelier."""
    if len(parses) == 1:
        return [1]
    if model is None:
        weights = [x.odds * x.share / 4 ** len(x.pairs) / 1000 ** len(x.lemmas) for x in parses]
    else:
        weights = [
            x.odds
            * math.prod(model.lemmas[lemma] for lemma in x.lemmas)
            * math.prod(model.pairs[pair] for pair in x.pairs)
            for x in parses
        ]
    for at, held in enumerate(parses):
        if held.held:
            rivals = zip(weights, parses, strict=True)
            against = sum(w for w, x in rivals if not x.held and re.search(held.held, x.morphemes))
            weights[at] = min(weights[at], held.share * against or weights[at])
    total = sum(weights)
    return [weight / total for weight in weights]


def estimate(
    words: list[tuple[float, list[Parse]]],
    total: float,
    priors: dict[str, Prior],
    model: Model | None,
) -> Model:
    lemmas: dict[str, float] = defaultdict(float)
    pairs: dict[Pair, float] = defaultdict(float)
    after: dict[str, float] = defaultdict(float)
    morphemes: dict[str, float] = defaultdict(float)
    for count, parses in words:
        for reading, share in zip(parses, shares(parses, model), strict=True):
            for lemma in reading.lemmas:
                lemmas[lemma] += share * count
            for pair in reading.pairs:
                pairs[pair] += share * count**DAMPING
    for (before, morpheme), weight in pairs.items():
        after[before] += weight
        morphemes[morpheme] += weight
    after[EDGE] = sum(count**DAMPING for count, _ in words)  # most words start with no prefix
    everything = sum(morphemes.values())
    others = {(OTHERS, name): (weight + 1) / everything for name, weight in morphemes.items()}
    others |= {(name, OTHERS): SMOOTHING / (weight + SMOOTHING) for name, weight in after.items()}
    return Model(
        {x: priors.get(x, Prior()).bounded(count / total) for x, count in lemmas.items()},
        {
            (before, morpheme): (weight + SMOOTHING * others[OTHERS, morpheme])
            / (after[before] + SMOOTHING)
            for (before, morpheme), weight in pairs.items()
        },
        others,
    )


def save(sources: Sources, model: Model, priors: dict[str, Prior]) -> None:
    for path in sorted(sources.standard.glob("lemmas/**/*.tsv")):
        rows = []
        for row in lemma_rows(path):
            lemma = row_key(sources, row)
            share = priors.get(lemma, Prior()).bounded(model.lemmas.get(lemma, 0))
            rows.append(Lemma.of(row)._replace(frequency=str(round(-math.log2(share)))))
        write_lemmas(path, table_comment(path), rows)
    costs = {pair: min(-math.log2(p), DEAREST_PAIR) for pair, p in model.pairs.items()}
    costs |= {pair: min(-math.log2(p), DEAREST_PAIR / 2) for pair, p in model.others.items()}
    costs[OTHERS, OTHERS] = DEAREST_PAIR / 2
    lines = [
        (morpheme, before, f"{cost:.1f}") for (before, morpheme), cost in sorted(costs.items())
    ]
    columns = ("cost", "after", "morpheme")
    comment = COMMENT.format(credit=frequency_settings(sources)["credit"])
    write_table(sources.standard / "affix-costs.tsv", comment, columns, (x[::-1] for x in lines))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", help="gzipped lines of: word, tab, number; or wordfreq")
    parser.add_argument("-l", "--language", default="eu")
    args = parser.parse_args()
    sources, reader = Sources(ROOT, args.language), Reader(args.language)
    priors, counts = read_priors(sources), list(read_counts(args.frequencies, sources))
    words = []
    for word, count in counts:
        if readings := sorted(reader.read(word, exact_case=False)):
            words.append((count, [parse(reading, priors) for reading in readings]))
    total = sum(count for _, count in counts)
    model = estimate(words, total, priors, None)
    for _ in range(ROUNDS):
        model = estimate(words, total, priors, model)
    save(sources, model, priors)
    print(f"{len(words)} of {len(counts)} words analysed; {len(model.lemmas)} lemmas seen")


if __name__ == "__main__":
    main()
