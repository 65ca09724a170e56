"""Which lemmas of a word list have to do with a word.

A long list must cost little at the start. So its lemmas are only sorted, and those that start with
some letters are worked on when a word that starts so is first asked about.
"""

from __future__ import annotations

from array import array
from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import cached_property
from itertools import accumulate, chain, compress, count, product, repeat
from operator import add, ge, itemgetter, xor
from typing import NamedTuple

from robust_morph.analysis.personal_endings import CHANGING, Endings, folded
from robust_morph.caching import Memo
from robust_morph.fst.kernel import MAX_WORD_LENGTH
from robust_morph.pack.casing import Casing

_LAST = "\U0010ffff"
_GROUP_LENGTH = 2
_KEY_LENGTH = 4
_KEPT = 1 << 13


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

    def by_start(self, start: str, size: int) -> Iterator[tuple[str, list[str]]]:
        """The same, grouped by that many of their first folded letters."""
        keys, places = self._sorted
        at = bisect_left(keys, start)
        while at < len(keys) and keys[at].startswith(start):
            first = keys[at][:size]
            end = bisect_right(keys, first + _LAST * (len(first) == size), at + 1)
            yield first, list(map(self.listed.__getitem__, places[at:end]))
            at = end

    @cached_property
    def letters(self) -> set[str]:
        """The folded ones among the first two of any."""
        return set("".join(set(map(itemgetter(slice(2)), self._sorted[0]))))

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


class _Group(NamedTuple):
    """Some lemmas, each with a bit for each of its pairs of letters."""

    lemmas: Sequence[str]
    masks: Sequence[int]


class NearIndex:
    """Finds the lemmas that a word may be a mistake for.

    Their first letters are at most one slip from the word's, or the word has all of them that
    cannot change. The best have the most pairs of letters that the word has, and the fewest others.
    """

    def __init__(self, lemmas: Lemmas) -> None:
        self._lemmas, self._numbers = lemmas, count()
        # A pair has another bit for each time that it comes again in one lemma.
        self._bits: dict[str, list[int]] = {}
        self._masks = Memo(self._mask, 1 << 17)
        self._by_key = Memo(self._with_key, 2 * _KEPT)
        self._by_key_start = Memo(self._with_key_start, _KEPT)
        self._by_short_key = Memo[str, _Group](
            lambda key: self._group(self._short.get(key, ())), _KEPT
        )
        self._by_head = Memo[str, _Group](lambda head: self._group(lemmas.with_head(head)), _KEPT)
        self._for_start = Memo(self._groups_for, _KEPT)

    def has(self, text: str) -> bool:
        return bool(self._for_start[text[:_KEY_LENGTH]])

    def nearest(self, text: str, most: int) -> list[str]:
        """For a text that the index `has`."""
        groups = self._for_start[text[:_KEY_LENGTH]]
        wanted = sum([bit for pair in set(_pairs(text)) for bit in self._bits.get(pair, ())])
        masks = chain.from_iterable([x.masks for x in groups])
        unshared = list(map(int.bit_count, map(xor, masks, repeat(wanted))))
        lemmas, best = list(chain.from_iterable([x.lemmas for x in groups])), list[str]()
        for score in sorted(set(unshared)):
            at = -1
            places = [at := unshared.index(score, at + 1) for _ in range(unshared.count(score))]
            best += sorted({lemmas[x] for x in places})
            if len(best) >= most:
                break
        return best[:most]

    def _groups_for(self, start: str) -> list[_Group]:
        start = self._lemmas.folded(start)[:_KEY_LENGTH]
        heads = {start[:size] for size in range(1, _KEY_LENGTH)} - {""}
        groups = [*map(self._by_key.__getitem__, _less_one(start))]
        groups += map(self._by_head.__getitem__, heads)
        groups += map(self._by_short_key.__getitem__, {x for y in heads for x in _less_one(y)})
        return [group for group in groups if group.lemmas]

    def _with_key(self, key: str) -> _Group:
        return self._group(self._by_key_start[key[:2]].get(key, ()))

    def _with_key_start(self, start: str) -> dict[str, list[str]]:
        """The lemmas by those of their keys that start so."""
        longer = {start[:at] + x + start[at:] for at in (0, 1) for x in self._lemmas.letters}
        by_key: dict[str, list[str]] = defaultdict(list)
        for letters in {start, *longer} if len(start) > 1 else ():  # else it is a short key
            for first, lemmas in self._lemmas.by_start(letters, _KEY_LENGTH):
                for key in _less_one(first):
                    if key[:2] == start:
                        by_key[key] += lemmas
        return by_key

    @cached_property
    def _short(self) -> dict[str, list[str]]:
        """Of the shortest lemmas, one letter fewer is compared."""
        by_key = defaultdict(list)
        for lemma in self._lemmas.shortest:
            for key in _less_one(self._lemmas.folded(lemma)[: _KEY_LENGTH - 1]):
                by_key[key].append(lemma)
        return by_key

    def _group(self, lemmas: Iterable[str]) -> _Group:
        distinct = tuple(set(lemmas))
        return _Group(distinct, tuple(map(self._masks.__getitem__, distinct)))

    def _mask(self, lemma: str) -> int:
        mask = 0
        for pair in _pairs(lemma):
            bits = self._bits.setdefault(pair, [])
            for bit in bits:
                if not mask & bit:
                    break
            else:
                bits.append(bit := 1 << next(self._numbers))
            mask |= bit
        return mask


def _less_one(text: str) -> set[str]:
    """Two texts that are at most one slip apart share one of these."""
    return {text[:at] + text[at + 1 :] for at in range(len(text))}


def _pairs(word: str) -> list[str]:
    lowered = word.lower()
    return list(map(add, lowered, lowered[1:]))
