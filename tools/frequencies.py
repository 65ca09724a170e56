"""Reads the Latxa word list: gzipped lines of a word, a tab and a score from 1 to 255."""

from __future__ import annotations

import gzip
from collections.abc import Iterator
from pathlib import Path

# The scores are logarithmic. This many points double a word's count: the slope of the scores
# against the counts of the same words in Basque Wikipedia text.
POINTS_A_BIT = 5.1


def read_counts(path: Path) -> Iterator[tuple[str, float]]:
    """Each word with its count, taking the rarest to have 1."""
    with gzip.open(path, "rt", encoding="utf-8") as file:
        scores = [line.split("\t") for line in file if not line.startswith("#")]
    lowest = min(int(score) for _, score in scores)
    return ((word, 2 ** ((int(score) - lowest) / POINTS_A_BIT)) for word, score in scores)
