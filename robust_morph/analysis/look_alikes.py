"""Strings that stand for a language's letters: l.l for l·l, ş or È™ for ș."""

from __future__ import annotations

import re

from robust_morph.pack.pack import Pack


class LookAlikes:
    def __init__(self, pack: Pack) -> None:
        self._table = pack.writing.look_alikes
        self.deviations = {x.deviation for x in self._table.values()}
        longest_first = sorted(self._table, key=len, reverse=True)
        self._pattern = re.compile("|".join(map(re.escape, longest_first)) or "(?!)")

    def repaired(self, word: str) -> str:
        """The word with letters in place of their look-alikes."""
        return self._pattern.sub(lambda x: self._table[x[0]].letters, word) if self._table else word

    def used_in(self, word: str) -> tuple[int, ...]:
        """The deviations of those in a word."""
        return tuple(dict.fromkeys(self._table[x].deviation for x in self._pattern.findall(word)))
