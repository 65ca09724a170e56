"""The standard stage: the pack's words and the user's own, behind one door."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from itertools import filterfalse, repeat
from typing import TYPE_CHECKING

from robust_morph.analysis.spelling import clean
from robust_morph.fst.kernel import Acceptor, Costs, Transducer
from robust_morph.pack.pack import Pack

if TYPE_CHECKING:
    from robust_morph.analysis.personal import PersonalWords
    from robust_morph.fst.paths import Candidate, Generated

# Words near another, each with its cost and its changes; and the kernel's search for them.
Near = list[tuple[int, str, tuple[tuple[int, int], ...]]]
Search = Callable[[str, Acceptor, Transducer], Near]
ANY_COST = 1 << 24


class Lexicon:
    def __init__(self, pack: Pack, personal: PersonalWords | None = None) -> None:
        self.pack = pack
        self.personal = personal
        # Then the pack's own automata answer everything.
        self.is_plain = personal is None and not pack.is_imported

    def accepts(self, word: str) -> bool:
        word = clean(word)
        if self.personal is None:
            return self.pack.words.accepts(word)
        if self.personal.forbids(word):
            return False
        return self.pack.words.accepts(word) or bool(self.personal.lookup(word, self.pack.standard))

    def lacking(self, words: Iterable[str]) -> list[str]:
        """Those that are not accepted."""
        if self.pack.is_imported or (self.personal and self.personal.forbids_any):
            return list(filterfalse(self.accepts, words))
        doubtful = self.pack.words.lacking(list(words))
        if self.personal:
            return list(filterfalse(self.accepts, doubtful))
        return [x for x in doubtful if x.isascii() or clean(x) == x or not self.accepts(x)]

    def lookup(
        self, word: str, costs: Costs, exact: bool = False, most: int = ANY_COST, having: int = 0
    ) -> list[Candidate]:
        """The readings of a clean word, cheapest first, in `exact` letter case or in any.

        Those over `most` may be left out, and so may those not `having` some kinds of symbol.
        """
        found = self.pack.readings.lookup(word, costs, exact, most, having)
        if self.personal is None:
            return found
        if self.personal.forbids(word):
            return []
        return sorted(found + self.personal.lookup(word, costs))

    def readings_of(self, words: Iterable[str]) -> list[list[Candidate]]:
        """The standard ones of each clean word."""
        lookup = self.pack.readings.lookup if self.is_plain else self.lookup
        return list(map(lookup, words, repeat(self.pack.standard)))

    def near(self, word: str, search: Search, slips: int) -> Near:
        """What a search finds in each automaton that may have a word like this one."""
        found = search(word, self.pack.words, self.pack.readings)
        return found if self.is_plain else found + self._near_personal(word, search, slips)

    def _near_personal(self, word: str, search: Search, slips: int) -> Near:
        automata = self.personal.automata_near(word, slips) if self.personal else ()
        return [found for pair in automata for found in search(word, *pair)]

    def generate(self, reading: str, extra: int = -1) -> list[Generated]:
        """The standard words of a reading, in its notation, cheapest first.

        With an `extra` of 0 or more, any tags and up to that many suffixes may follow the reading.
        """
        found = self.pack.readings.generate(reading, self.pack.reference, extra)
        if self.personal is None:
            return found
        found += self.personal.generate(reading, self.pack.reference, extra)
        return sorted(form for form in found if not self.personal.forbids(form.word))

    def words(self, reading: str) -> list[str]:
        return list(dict.fromkeys(form.word for form in self.generate(reading)))
