"""What the guesser learns from the lexicon: how lemmas of each part of speech end."""

from __future__ import annotations

import math
from array import array
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence

from robust_morph.fst.layout import ENDING_LENGTH, LEMMA_START
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.pack.casing import Casing
from robust_morph.pack.schema import Guessing
from robust_morph.pack.writing import Letters

# An ending is kept if this many lemmas have it.
SHARED_BY = 3
# How many lemmas' worth of weight a shorter ending has when a longer one is estimated.
SMOOTHING = 12
# Stands before the first letter of a short lemma.
_START = "\n"


def ending_sections(
    lemmas: Iterable[tuple[str, str]], guessing: Guessing, letters: Letters, symbols: list[Symbol]
) -> dict[str, bytes]:
    """The tables of the kernel's `StemModel`."""
    lower, parts = Casing(letters.capitals).lower, guessing.parts
    number = {x: at for at, x in enumerate(letters.letters[: LEMMA_START - 1], 1)}
    number[_START] = LEMMA_START
    rows = sorted(
        (int.from_bytes(bytes(number[x] for x in ending)), costs)
        for ending, costs in _endings({(lower(x), pos) for x, pos in lemmas}, parts).items()
        if number.keys() >= set(ending)
    )
    return {
        "endings": array("Q", [ending for ending, _ in rows]).tobytes(),
        "ending-costs": bytes(min(255, round(4 * cost)) for _, row in rows for cost in row),
        "template-parts": bytes(
            x.kind is Kind.TEMPLATE and 1 + parts.index(guessing.templates[x.number].pos)
            for x in symbols
        ),
    }


def _endings(lemmas: set[tuple[str, str]], parts: Sequence[str]) -> dict[str, list[float]]:
    """The common endings, and for each its cost in bits in every part of speech.

    The cost is that of writing the ending, last letter first, given the part of speech.
    """
    counts: dict[str, Counter[str]] = defaultdict(Counter)
    for lemma, pos in lemmas:
        if pos in parts:
            tail = (_START + lemma)[-ENDING_LENGTH:]
            for start in range(len(tail) + 1):
                counts[tail[start:]][pos] += 1
    kept = sorted(
        (e for e, count in counts.items() if not e or count.total() >= SHARED_BY),
        key=lambda ending: (len(ending), ending),
    )
    bits: dict[str, list[float]] = {"": [0.0] * len(parts)}
    for ending in kept[1:]:
        shorter = ending[1:]
        pooled = counts[ending].total() / counts[shorter].total()
        bits[ending] = [
            cost
            - math.log2(
                (counts[ending][pos] + SMOOTHING * pooled) / (counts[shorter][pos] + SMOOTHING)
            )
            for pos, cost in zip(parts, bits[shorter], strict=True)
        ]
    return bits
