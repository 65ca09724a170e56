"""Finds the words that act as one, such as `batez ere`."""

from __future__ import annotations

from collections import defaultdict
from itertools import compress, count

from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Unit
from robust_morph.results import Multiword
from robust_morph.text.sentences import Text


class Multiwords:
    def __init__(self, pack: Pack) -> None:
        self._lower = pack.casing.lower
        self._by_first: dict[str, list[Unit]] = defaultdict(list)
        for unit in sorted(pack.grammar.multiwords, key=lambda unit: -len(unit.words)):
            for first in {form for word in unit.words[:1] for form in pack.casing.forms(word)}:
                self._by_first[first].append(unit)

    def find(self, text: Text) -> dict[int, Multiword]:
        """The units, by the place of their first token. None overlaps another."""
        found, free, firsts = {}, 0, self._by_first
        for at in compress(count(), map(firsts.__contains__, text.tokens)):
            if at >= free and (unit := self._longest(text, at)):
                found[at], free = unit, at + unit.size
        return found

    def _longest(self, text: Text, at: int) -> Multiword | None:
        for words, upos in self._by_first[text.tokens[at]]:
            run = text.tokens[at : at + len(words)]
            if (
                self._lower(run[-1]) == words[-1]
                and list(map(self._lower, run)) == list(words)
                and not any(text.marks[at : at + len(words) - 1])
            ):
                return Multiword(" ".join(words), upos, len(words))
        return None
