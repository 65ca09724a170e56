"""The automata in which the search finds a personal word's forms.

Many lemmas have the same suffixes. So the tree of those is laid out once, with room for a start
state before it, and a lemma only adds a chain of states for its own letters (see fst/writer.py).
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping

from robust_morph.fst.layout import ANY_AHEAD, COMMON_LETTERS, PADDING, WIDE
from robust_morph.fst.writer import ARC, COUNTS, STATE, Graph, lay_out, lay_out_acceptor

# No letter. As a wide one it takes the most room that an acceptor's state with one arc can.
_ROOM, _CELLS = "\0", 4
_OTHER_LETTERS = 1 << 31


class Tree:
    """Some endings, one a line, after any stem. `number` has the number of each letter."""

    def __init__(self, endings: str, number: Mapping[str, int]) -> None:
        self._number, self._lines = number, endings
        graph, with_room = (
            Graph.of_words(_ROOM + x for x in self._spelled()),
            {**number, _ROOM: WIDE},
        )
        self._cells = lay_out_acceptor(graph, with_room)[4 * _CELLS : -4 * PADDING]
        data = lay_out(graph, with_room)
        self._counts = COUNTS.unpack_from(data)
        arcs = COUNTS.size + self._counts[0] * STATE.size
        self._states, self._arcs = data[COUNTS.size + STATE.size : arcs], data[arcs + ARC.size :]

    def _spelled(self) -> list[str]:
        return [x for x in self._lines.split("\n")[:-1] if self._number.keys() >= set(x)]

    def after(self, stem: str) -> tuple[bytes, bytes]:
        """The acceptor and the transducer of the stem with each ending."""
        is_spelled = self._number.keys() >= set(stem)
        if not (stem and is_spelled and self._states):
            graph = Graph.of_words(self._spelled() if is_spelled else ())
            return lay_out_acceptor(graph, self._number), lay_out(graph, self._number)
        letters = [self._number[letter] for letter in stem]
        return self._acceptor(letters), self._transducer(letters)

    def _acceptor(self, letters: list[int]) -> bytes:
        end, cells = _CELLS + len(self._cells) // 4, array("I")
        targets = [*range(end, end + _CELLS * (len(letters) - 1), _CELLS), _CELLS]
        for letter, target in zip(letters, targets, strict=True):
            if letter < WIDE:
                cells.extend((2 << min(letter, COMMON_LETTERS + 1), letter << 24 | target, 0, 0))
            else:
                cells.extend((_OTHER_LETTERS, WIDE << 24 | 1, letter, target))
        return b"".join([cells[:_CELLS], self._cells, cells[_CELLS:], bytes(4 * PADDING)])

    def _transducer(self, letters: list[int]) -> bytes:
        (state_count, arc_count), more = self._counts, len(letters) - 1
        firsts = [0, *range(arc_count, arc_count + more)]
        targets = [*range(state_count, state_count + more), 1]
        start, *states = [STATE.pack(ANY_AHEAD, first, 1, 0) for first in firsts]
        first, *arcs = map(ARC.pack, letters, letters, targets)
        counts = COUNTS.pack(state_count + more, arc_count + more)
        return b"".join([counts, start, self._states, *states, first, self._arcs, *arcs])
