"""Which words a writer may type for which: with one slip, or without their diacritics."""

from __future__ import annotations

import unicodedata
from collections import defaultdict
from collections.abc import Iterable, Iterator


class Neighbours:
    """Tells whether a word is near any of some words."""

    def __init__(self, words: Iterable[str]) -> None:
        self._words = set(words)
        # What is left of a word without one letter, and one bit for each place that it can be from.
        self._gaps: dict[str, int] = defaultdict(int)
        for word in self._words:
            for at, rest in _shortened(word):
                self._gaps[rest] |= 1 << at

    def is_near(self, word: str, anywhere: bool = False) -> bool:
        """Whether it is one of them, but for a missing, extra or wrong letter or a swapped pair.

        With `anywhere`, the wrong letter need not stand where the right one did: carts, scart.
        """
        swapped = (word[:x] + word[x + 1] + word[x] + word[x + 2 :] for x in range(len(word) - 1))
        return (
            word in self._gaps
            or any(
                rest in self._words
                or (rest in self._gaps and (anywhere or self._gaps[rest] >> at & 1))
                for at, rest in _shortened(word)
            )
            or not self._words.isdisjoint(swapped)
        )


def _shortened(word: str) -> Iterator[tuple[int, str]]:
    return ((at, word[:at] + word[at + 1 :]) for at in range(len(word)))


def without_diacritics(word: str, only: str = "") -> str:
    """The word without any combining mark, or `only` without these."""
    if word.isascii():
        return word
    is_lost = only.__contains__ if only else unicodedata.combining
    kept = (x for x in unicodedata.normalize("NFD", word) if not is_lost(x))
    return unicodedata.normalize("NFC", "".join(kept))
