"""What the guesser does with the last letters of a lemma, found without generating any form.

The letters are followed through its transducer, on the side of the readings. Two lemmas that leave
it in the same states, with the same letters still open to change, take the same classes and the
same suffixes. So what is worked out for one `Ending` holds for thousands of lemmas:

    Xurbelko, Zorkaro     no letter changes, and then come n, tik, ...
    glimpatu, blorkatu    tu may change, to t or to nothing
"""

from __future__ import annotations

from collections.abc import Iterable
from functools import cached_property
from typing import NamedTuple

from robust_morph.analysis.guesser import Guesser
from robust_morph.caching import Memo
from robust_morph.fst.symbols import HIDDEN, Kind
from robust_morph.fst.writer import ARC, COUNTS, STATE
from robust_morph.pack.casing import Casing
from robust_morph.pack.pack import Pack

# The letters at the end of a lemma that may change: the rules' reach, and a verb's ending.
CHANGING = 4
_LABELS = Kind.TAG | Kind.CLASS | Kind.TEMPLATE
# Arcs in a row that add nothing to a lemma. Only a damaged pack has more.
_MOST_SILENT = 16
_MOST_WAYS = 1 << 12
_KEPT = 1 << 15

# A state; the letters written that are not yet settled; the shape and the hidden symbols passed.
_Way = tuple[int, str, str]


class Ending(NamedTuple):
    """`changing` is the end of the lemma that some form lacks, as the guesser reads it."""

    changing: str
    ways: frozenset[_Way]


class _Arcs(NamedTuple):
    """Those of one state, each as its written letter and its target."""

    by_letter: dict[str, list[tuple[str, int]]]
    silent: list[tuple[str, int, str]]  # also with its hidden symbol, if any
    ends_lemma: bool
    written: set[str]  # the letters, with a space if a word may end here
    empty: set[int]  # the targets of those that write none


class Endings:
    def __init__(self, pack: Pack, guesser: Guesser) -> None:
        self._pack, self._guesser = pack, guesser
        small = guesser.stand_in
        capital = pack.casing.upper(small)
        # What stands for a lemma's other letters: in small letters, with a capital, in capitals.
        self.shapes = (small * 2, capital + small, capital * 2)
        self._arcs = Memo(self._read_arcs, _KEPT)
        self._ahead = Memo(self._letters_ahead, _KEPT)
        self._next = Memo(self._step, _KEPT)
        self._closed = Memo(self._close, _KEPT)
        self.sequels = Memo(self._sequels, _KEPT)

    def of(self, lemma: str) -> Ending:
        ending, following = self._start, self._next
        for letter in self._guesser.readable(lemma[-CHANGING:]):
            ending = following[ending, letter]
        return self._closed[ending]

    def _sequels(self, ending: Ending) -> frozenset[str]:
        """How a form may go on after the letters that never change, as far as the first letter of
        its suffixes, and folded. A space stands for the end of the word."""
        return frozenset(
            folded(written + letter, self._pack.casing)
            for state, written, _ in ending.ways
            for letter in self._ahead[state]
        )

    def _letters_ahead(self, start: int) -> set[str]:
        met = [start]
        for state in met:
            met += self._arcs[state].empty.difference(met)
        return {letter for state in met for letter in self._arcs[state].written}

    @cached_property
    def _start(self) -> Ending:
        ways: set[_Way] = set()
        for shape in self.shapes:
            ending = Ending("", self._with_silent([(0, "", shape)]))
            for letter in shape:
                ending = self._step((ending, letter))
            cut = len(ending.changing)
            ways.update(
                (state, written[cut:], passed)
                for state, written, passed in ending.ways
                if written.startswith(ending.changing)
            )
        return Ending("", frozenset(ways))

    def _step(self, key: tuple[Ending, str]) -> Ending:
        (changing, ways), letter = key
        after = (
            (target, written + more, passed)
            for state, written, passed in ways
            for more, target in self._arcs[state].by_letter.get(letter, ())
        )
        return _settled(changing + letter, self._with_silent(after))

    def _close(self, ending: Ending) -> Ending:
        whole = frozenset(way for way in ending.ways if self._arcs[way[0]].ends_lemma)
        return _settled(ending.changing, whole)

    def _with_silent(self, ways: Iterable[_Way]) -> frozenset[_Way]:
        found = set(ways)
        last = set(found)
        for _ in range(_MOST_SILENT):
            last = {
                (target, written + more, passed + hidden)
                for state, written, passed in last
                for more, target, hidden in self._arcs[state].silent
            }
            if not last or len(found) + len(last) > _MOST_WAYS:
                break
            found |= last
        return frozenset(found)

    def _read_arcs(self, state: int) -> _Arcs:
        _ = self._pack.guesser  # the kernel has then checked every index
        data, symbols = self._pack.section("guesser"), self._pack.symbols
        _ahead, first, count, flags = STATE.unpack_from(data, COUNTS.size + state * STATE.size)
        start = COUNTS.size + COUNTS.unpack_from(data)[0] * STATE.size + first * ARC.size
        by_letter: dict[str, list[tuple[str, int]]] = {}
        silent, ends_lemma = [], False
        arcs = list(ARC.iter_unpack(data[start : start + count * ARC.size]))
        for written, read, target in arcs:
            letter, symbol = symbols[written].form, symbols[read]
            if symbol.kind is Kind.LETTER:
                by_letter.setdefault(symbol.form, []).append((letter, target))
            elif symbol.kind & _LABELS:
                ends_lemma = True
            elif not read or symbol.kind & HIDDEN:
                silent.append((letter, target, str(symbol)))
        letters = {symbols[x].form for x, _, _ in arcs if x}.union(" " * (flags & 1))
        return _Arcs(by_letter, silent, ends_lemma, letters, {to for x, _, to in arcs if not x})


def folded(text: str, casing: Casing) -> str:
    """In small letters, of which none depends on its place in the word, as a sigma does."""
    return casing.lower(text).replace("ς", "σ")


def _settled(changing: str, ways: frozenset[_Way]) -> Ending:
    """Less the letters that every way writes as they are."""
    same = 0
    while same < len(changing) and all(x[same : same + 1] == changing[same] for _, x, _ in ways):
        same += 1
    if same:
        ways = frozenset([(state, written[same:], passed) for state, written, passed in ways])
    return Ending(changing[same:], ways)
