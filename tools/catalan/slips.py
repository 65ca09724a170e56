"""Tells the rare words that would hide a typing slip in a common one."""

from __future__ import annotations

from collections.abc import Iterable, Iterator, Mapping

from tools.catalan.dictionary import SETTINGS


class Risk:
    def __init__(self, counts: Mapping[str, float]) -> None:
        self._counts, self._letters = counts, SETTINGS["risky"]["letters"]
        self._common = {x for x, count in counts.items() if count >= SETTINGS["risky"]["neighbour"]}
        self._gapped = {gapped for word in self._common for gapped in _gapped(word)}
        self._shorter = {"".join(gapped) for gapped in self._gapped}

    def is_risky(self, forms: Iterable[str]) -> bool:
        """Whether no form of a word is ever counted, and one is a slip away from a common word."""
        forms = list(forms)
        return not any(x in self._counts for x in forms) and any(map(self._is_near, forms))

    def _is_near(self, word: str) -> bool:
        return len(word) <= self._letters and (
            word in self._shorter
            or any(x in self._gapped or "".join(x) in self._common for x in _gapped(word))
            or any(x in self._common for x in _swapped(word))
        )


def _gapped(word: str) -> Iterator[tuple[str, str]]:
    """What stands before and after each letter."""
    return ((word[:at], word[at + 1 :]) for at in range(len(word)))


def _swapped(word: str) -> Iterator[str]:
    return (word[:at] + word[at + 1] + word[at] + word[at + 2 :] for at in range(len(word) - 1))
