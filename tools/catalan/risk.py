"""Tells the rare words that would hide a typing slip in a common one."""

from __future__ import annotations

from collections.abc import Collection, Mapping

from tools.catalan.evidence import SETTINGS
from tools.slips import Neighbours


class Risk:
    def __init__(self, counts: Mapping[str, float]) -> None:
        self._counts, self._letters = counts, SETTINGS["risky"]["letters"]
        least = SETTINGS["risky"]["neighbour"]
        self._common = Neighbours(word for word, count in counts.items() if count >= least)

    def is_risky(self, forms: Collection[str]) -> bool:
        """Whether no form of a word is ever counted, and one is a slip away from a common word."""
        return not any(x in self._counts for x in forms) and any(
            len(x) <= self._letters and self._common.is_near(x) for x in forms
        )
