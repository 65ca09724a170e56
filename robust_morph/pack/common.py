"""What all languages share: the common words of other languages, and the weights of judgements.

It is a file like a pack, built from context/common/. Its section `words` is a marisa-trie that
numbers words in small letters. Many words are listed alike, so `kinds` leads from that number to
another, and `starts` from that to a place in `listings`. There stand pairs of bytes: a language's
number, and the word's cost in bits in it.
"""

from __future__ import annotations

import os
from collections.abc import Mapping
from functools import cache

from robust_morph.caching import Memo
from robust_morph.costs import BIT
from robust_morph.fst.container import map_sections
from robust_morph.pack.schema import Common
from robust_morph.pack.tables import NOTHING, decode

PATH = os.path.join(os.path.dirname(os.path.dirname(__file__)), "packs", "common.data")
# Stands among the languages for the list of names.
NAMES = "names"


class CommonData:
    def __init__(self, path: str) -> None:
        import marisa_trie

        sections = map_sections(path)[1]
        table = decode(Common, sections["common"])
        self.languages = {language.code: language for language in table.languages}
        self._codes, self.weights = [*self.languages, NAMES], table.weights
        self._words = marisa_trie.Trie().frombytes(bytes(sections["words"]))
        self._kinds, self._starts = sections["kinds"].cast("I"), sections["starts"].cast("I")
        self._pairs, self._of_kind = sections["listings"], Memo(self._read, 1 << 11)

    def listings(self, word: str) -> Mapping[str, int]:
        """What a word in small letters costs in each list that has it."""
        number = self._words.get(word) if word.isprintable() else None
        return NOTHING if number is None else self._of_kind[self._kinds[number]]

    def _read(self, kind: int) -> dict[str, int]:
        pairs = self._pairs[self._starts[kind] : self._starts[kind + 1]]
        return {
            self._codes[at]: BIT * bits for at, bits in zip(pairs[::2], pairs[1::2], strict=True)
        }

    def listed(self, code: str) -> dict[str, int]:
        """The words of one language's list, with their costs."""
        words = self._words.iterkeys() if code in self.languages else ()
        return {word: costs[code] for word in words if code in (costs := self.listings(word))}

    def odds(self, judgement: str, features: Mapping[str, float]) -> float:
        """The log odds, in bits, that a linear model gives."""
        weights = self.weights.get(judgement, {})
        return sum(weights.get(name, 0) * value for name, value in features.items())


@cache
def common_data() -> CommonData:
    return CommonData(PATH)
