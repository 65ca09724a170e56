"""Prose that is not free to change, since the markup depends on its width or on its words.

    Informacio        "Informació" fits, and "Informacions" would outgrow the underline
    ==========

A change that a pin forbids gives no edit. The check after a rewrite sees that, and reports it.
"""

from __future__ import annotations

import sys
from bisect import bisect_right
from collections import Counter
from collections.abc import Iterable, Iterator
from itertools import accumulate
from typing import NamedTuple

from robust_morph.documents.passages import Edit
from robust_morph.documents.prose import MarkedPassage
from robust_morph.documents.readers.lines import width

ANY = sys.maxsize


class Pin(NamedTuple):
    """A part of the source, and by how many columns it may change. By default, not a letter may."""

    start: int
    end: int
    shrink: int = -1
    grow: int = -1


class PinnedPassage(MarkedPassage):
    def __init__(self, passage: MarkedPassage, pins: Iterable[Pin]) -> None:
        super().__init__(passage.text, passage.source, list(passage.runs(0, len(passage.text))))
        self._pins = sorted(pins)
        self._reach = list(accumulate((pin.end for pin in self._pins), max))

    def edits(self, start: int, end: int, new: str) -> list[Edit]:
        edits = super().edits(start, end, new)
        return edits if _is_allowed(self._growth(edits)) else []

    def rewritten(self, changes: Iterable[Edit]) -> str:
        """Changes that fit one by one may not fit together."""
        kept: list[Edit] = []
        grown: Counter[Pin] = Counter()
        for change in changes:
            growth = self._growth(self.edits(*change))
            if _is_allowed({pin: grown[pin] + columns for pin, columns in growth.items()}):
                grown.update(growth)
                kept.append(change)
        return super().rewritten(kept)

    def _growth(self, edits: list[Edit]) -> Counter[Pin]:
        growth: Counter[Pin] = Counter()
        for start, end, new in edits:
            for pin in self._pins_at(start, end):
                growth[pin] += width(new) - width(self.source[start:end])
        return growth

    def _pins_at(self, start: int, end: int) -> Iterator[Pin]:
        for index in range(bisect_right(self._reach, start), len(self._pins)):
            pin = self._pins[index]
            if pin.start >= end:
                break
            if pin.end > start:
                yield pin


def _is_allowed(growth: dict[Pin, int]) -> bool:
    return all(-pin.shrink <= columns <= pin.grow for pin, columns in growth.items())
