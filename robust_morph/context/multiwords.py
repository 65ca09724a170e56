"""Finds the words that act as one, such as `batez ere`."""

from __future__ import annotations

from itertools import islice, pairwise

from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Unit
from robust_morph.results import Multiword
from robust_morph.text.sentences import Text


class Multiwords:
    def __init__(self, pack: Pack) -> None:
        self._lower = pack.casing.lower
        # By their first word, and then by their second.
        self._units: dict[str, dict[str, list[Unit]]] = {}
        for unit in sorted(pack.grammar.multiwords, key=lambda unit: -len(unit.words)):
            for first, second in islice(pairwise(unit.words), 1):
                for form in set(pack.casing.forms(first)):
                    self._units.setdefault(form, {}).setdefault(second, []).append(unit)

    def find(self, text: Text) -> dict[int, Multiword]:
        """The units, by the place of their first token. None overlaps another."""
        found, free, tokens = {}, 0, text.tokens
        for at in tokens.places(map(self._units.__contains__, tokens.items)):
            following = self._lower("".join(tokens[at + 1 : at + 2]))
            units = self._units[tokens[at]].get(following)
            if units and at >= free and (unit := self._longest(text, at, units)):
                found[at], free = unit, at + unit.size
        return found

    def _longest(self, text: Text, at: int, units: list[Unit]) -> Multiword | None:
        for words, upos in units:
            run = text.tokens[at : at + len(words)]
            if (
                self._lower(run[-1]) == words[-1]
                and list(map(self._lower, run)) == list(words)
                and not any(text.marks[at : at + len(words) - 1])
            ):
                return Multiword(" ".join(words), upos, len(words))
        return None
