"""Reads a language's word frequencies: gzipped lines of a word, a tab and a number, or `wordfreq`.

`standard/LANG/derivation/frequencies.toml` gives their `scale` and their `credit`.
"""

from __future__ import annotations

import gzip
from collections.abc import Iterator
from pathlib import Path
from typing import Any

from robust_morph.compiler.sources import Sources, read_toml

WORDFREQ = "wordfreq"


def frequency_settings(sources: Sources) -> dict[str, Any]:
    return read_toml(sources.standard / "derivation" / "frequencies.toml")


def read_counts(source: str | Path, sources: Sources) -> Iterator[tuple[str, float]]:
    """Each word with its count, taking the rarest to have 1."""
    if source == WORDFREQ:
        from wordfreq import get_frequency_dict

        numbers = list(get_frequency_dict(sources.code).items())
    else:
        with gzip.open(source, "rt", encoding="utf-8") as file:
            rows = [line.split("\t") for line in file if not line.startswith("#")]
        numbers = [(word, float(number)) for word, number in rows]
    lowest, settings = min(number for _, number in numbers), frequency_settings(sources)
    if settings["scale"] == "counts":
        return ((word, count / lowest) for word, count in numbers)
    return ((word, 2 ** ((score - lowest) / settings["points-a-bit"])) for word, score in numbers)
