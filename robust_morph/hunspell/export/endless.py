"""Stems with a cycle in them, such as numbers, as Hunspell compounds.

Their last few characters decide how they inflect: 2011n and 311n, but 2021ean. So:

1. Make the cycle deterministic.
2. Find the parts that fit after any start, such as "7" and "7,". They begin or continue a
   compound.
3. Find the tails, the shortest ends that inflect alike after any start. Each is an entry with
   suffixes, and ends a compound.

Since every part and tail fits after every start, each compound is a stem of the grammar.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator

from robust_morph.hunspell.export.headwords import Headwords
from robust_morph.hunspell.export.model import Entry, Mark
from robust_morph.hunspell.export.network import OF_STEM, Network
from robust_morph.hunspell.export.stems import Lemma, Spelling

# A tail this long, or one among this many, takes only the suffixes that it has after any start.
_LONGEST_TAIL = 9
_MOST_TAILS = 10_000

_States = frozenset[int]


class EndlessStems:
    def __init__(self, network: Network, region: set[int]) -> None:
        self._network, self._region = network, region
        self._start = self._closure([0] if region else [])
        self._moves: dict[_States, dict[str, _States]] = {}
        pending = [self._start]
        while pending:
            if (states := pending.pop()) not in self._moves:
                self._moves[states] = self._moves_of(states)
                pending += self._moves[states].values()
        self._letters = sorted({letter for moves in self._moves.values() for letter in moves})
        # The characters that may be repeated without end, such as digits.
        self._free = {x for at, moves in self._moves.items() for x in moves if moves[x] == at}
        self._inner = self._between_parts()

    def _between_parts(self) -> set[_States]:
        """The states past the start from which any run of the free characters can be read."""
        inner = {after for moves in self._moves.values() for after in moves.values() if self._free}
        while stuck := {s for s in inner if any(self._read(s, x) not in inner for x in self._free)}:
            inner -= stuck
        return inner

    def _closure(self, states: Iterable[int]) -> _States:
        found = list(states)
        for state in found:
            found += [target for letter, target in self._steps(state) if not letter]
        return frozenset(found)

    def _steps(self, state: int) -> list[tuple[str, int]]:
        arcs = self._network.arcs[state]
        return [
            (x.written, x.target) for x in arcs if x.kind in OF_STEM and x.target in self._region
        ]

    def _moves_of(self, states: _States) -> dict[str, _States]:
        targets = defaultdict(list)
        for letter, target in (step for state in states for step in self._steps(state)):
            if letter:
                targets[letter].append(target)
        return {letter: self._closure(after) for letter, after in targets.items()}

    def _read(self, states: _States, text: str) -> _States | None:
        for letter in text:
            if letter not in self._moves[states]:
                return None
            states = self._moves[states][letter]
        return states

    def _ends(self, states: _States, text: str) -> _States:
        """The states in which suffixes start after the text."""
        return frozenset(filter(self._network.is_boundary, self._read(states, text) or ()))

    def entries(self, headwords: Headwords) -> list[Entry]:
        """Hunspell looks for compounds even if none can end, so parts come only with tails."""
        tails = list(self._tails(headwords))
        return [*tails, *self._parts()] if any(Mark.LAST in x.marks for x in tails) else tails

    def _parts(self) -> Iterator[Entry]:
        pairs = [x + y for x in self._free for y in self._letters if y not in self._free]
        for text in (*self._letters, *pairs) if self._inner else ():
            marks = set()
            if all(self._read(states, text) in self._inner for states in self._inner):
                marks.add(Mark.MIDDLE)
            if self._read(self._start, text) in self._inner:
                marks.add(Mark.FIRST)
            if marks:
                yield Entry(text, marks=frozenset((Mark.NOT_OFFERED, Mark.BOUND, *marks)))

    def _tails(self, headwords: Headwords) -> Iterator[Entry]:
        """The tails, and the stems that are no longer than their tails."""

        def inflected(text: str, ends: _States, *marks: Mark) -> Iterator[Entry]:
            spellings = [Spelling(text, state) for state in ends]
            for entry in headwords.entries(Lemma(text, ()), spellings):
                yield entry._replace(marks=frozenset((Mark.NOT_OFFERED, *marks)))

        tails = list(self._letters)
        for tail in tails:
            outcomes = {self._ends(states, tail) for states in self._inner}
            alone, last = self._ends(self._start, tail), frozenset[int]()
            if len(outcomes) > 1 and len(tail) < _LONGEST_TAIL and len(tails) < _MOST_TAILS:
                tails += [letter + tail for letter in self._letters]
            elif outcomes:
                last = frozenset.intersection(*outcomes)
            # Hunspell gives a bound tail only one level of suffixes, so it is free if it can be.
            if last == alone:
                yield from inflected(tail, last, Mark.LAST)
            else:
                yield from inflected(tail, last, Mark.LAST, Mark.BOUND)
                yield from inflected(tail, alone)
