"""Which lemmas of a word list have to do with a word.

A long list must cost little at the start. So its lemmas are only sorted, and those that start with
some letters are worked on when a word that starts so is first asked about.
"""

from __future__ import annotations

import unicodedata
from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from itertools import accumulate, compress, product, repeat
from operator import ge

from robust_morph.analysis.personal_endings import CHANGING, Endings, folded
from robust_morph.caching import Memo
from robust_morph.fst.kernel import MAX_WORD_LENGTH, Beginnings
from robust_morph.pack.casing import Casing

_LAST = "\U0010ffff"
_GROUP_LENGTH = 2
_KEPT = 1 << 13
_BASE_LETTERS = Memo[int, str](lambda code: unicodedata.normalize("NFD", chr(code))[0], _KEPT)


class Lemmas:
    """The lemmas of a list, each at its place in `listed`, which may have one twice."""

    def __init__(self, listed: Sequence[str], casing: Casing) -> None:
        self.listed, self._casing = listed, casing

    def folded(self, text: str) -> str:
        return folded(text, self._casing)

    def places(self, lemma: str) -> list[int]:
        (keys, places), key = self._sorted, self.folded(lemma)
        if keys[(first := bisect_left(keys, key)) : first + 1] != [key]:
            return []
        return [x for x in places[first : bisect_right(keys, key)] if self.listed[x] == lemma]

    def starting(self, start: str) -> list[str]:
        """Those that start with some folded letters."""
        keys, places = self._sorted
        found = places[bisect_left(keys, start) : bisect_right(keys, start + _LAST)]
        return list(dict.fromkeys(map(self.listed.__getitem__, found))) if found else []

    def near(self, text: str, edits: int, most: int) -> list[str]:
        """Those that a word is likeliest to be a mistake for. Accents make no difference."""
        found = self._beginnings.near(_bare(self.folded(text)), edits, most)
        return list(dict.fromkeys([self.listed[self._sorted[1][at]] for at in found]))

    @cached_property
    def _beginnings(self) -> Beginnings:
        return Beginnings(_bare("\n".join(self._sorted[0])), CHANGING)

    @cached_property
    def shortest(self) -> list[str]:
        """Those that may change from the first letter on."""
        are_short = map(ge, repeat(CHANGING), map(len, self.listed))
        return list(dict.fromkeys(compress(self.listed, are_short)))

    def with_head(self, head: str) -> list[str]:
        """Those that have just these folded letters before the ones that may change."""
        size = len(head) + CHANGING
        return [x for x in self.starting(head) if len(x) == size] if head else self.shortest

    @cached_property
    def _sorted(self) -> tuple[list[str], Sequence[int]]:
        keys = self.folded("\n".join(self.listed)).split("\n")
        places = sorted(range(len(self.listed)), key=keys.__getitem__)
        return list(map(keys.__getitem__, places)), array("I", places)


def _bare(text: str) -> str:
    return text if text.isascii() else text.translate(_BASE_LETTERS)


# By the letters that all their forms start with: some lemmas, in one string to save memory.
_Starts = dict[str, str]


class FormIndex:
    """Finds the lemmas that a word may be a form of. It may find too many, never too few."""

    def __init__(self, lemmas: Lemmas, endings: Endings, stand_in: str) -> None:
        self._lemmas, self._endings, self._stand_in = lemmas, endings, stand_in
        self._folded = lemmas.folded
        self._short = Memo(self._short_groups, _KEPT)
        self._sequels = Memo(self._sequels_of, _KEPT)
        self._groups = Memo(self._group, _KEPT)
        self._for_start = Memo(self._group_as_written, _KEPT)

    def lemmas_of(self, text: str) -> Sequence[str]:
        starts, sizes = self._for_start[text[:_GROUP_LENGTH]]
        if not sizes or len(text) > MAX_WORD_LENGTH:
            return ()
        word, found = self._folded(text) + " ", []
        for size in sizes:
            if size >= len(word):
                break
            if lemmas := starts.get(word[:size]):
                for lemma in lemmas.split("\n"):
                    sequels = self._sequels[lemma]
                    if sequels is None or not sequels.isdisjoint(accumulate(word[size:])):
                        found.append(lemma)
        return found

    def _group_as_written(self, start: str) -> tuple[_Starts, list[int]]:
        return self._groups[self._folded(start)[:_GROUP_LENGTH]]

    def _group(self, start: str) -> tuple[_Starts, list[int]]:
        """For the words that start so: lemmas by the letters that all their forms start with."""
        long = self._lemmas.starting(start) if len(start) == _GROUP_LENGTH else []
        starts = self._starts(x for x in long if len(x) >= CHANGING + _GROUP_LENGTH)
        for head, size in product({"", start[:1]}, range(len(start) + 1)):
            for kept, lemmas in self._short[head].get(start[:size], {}).items():
                _add(starts, kept, lemmas)
        return starts, sorted(set(map(len, starts)))

    def _short_groups(self, head: str) -> dict[str, _Starts]:
        """A short lemma's forms may start otherwise than it does, so its ending tells its group."""
        groups: dict[str, _Starts] = defaultdict(dict)
        for kept, lemmas in self._starts(self._lemmas.with_head(head)).items():
            groups[kept[:_GROUP_LENGTH]][kept] = lemmas
        return groups

    def _starts(self, lemmas: Iterable[str]) -> _Starts:
        starts: _Starts = {}
        for lemma in lemmas:
            kept = self._folded(lemma[: len(lemma) - len(self._endings.of(lemma).changing)])
            _add(starts, lemma if kept == lemma else kept, lemma)
        return starts

    def _sequels_of(self, lemma: str) -> frozenset[str] | None:
        """How its forms may go on after the letters that they all have, if that is known."""
        ending = self._endings.of(lemma)
        is_known = ending.ways and self._stand_in not in self._folded(ending.changing)
        return self._endings.sequels[ending] if is_known else None


def _add(starts: _Starts, start: str, lemmas: str) -> None:
    starts[start] = f"{starts[start]}\n{lemmas}" if start in starts else lemmas
