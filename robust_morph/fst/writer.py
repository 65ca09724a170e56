"""Lays an automaton out as the kernel reads it (see accept.pxi and transduce.pxi)."""

from __future__ import annotations

import struct
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, field
from operator import or_

from robust_morph.errors import GrammarError
from robust_morph.fst.kernel import with_look_ahead
from robust_morph.fst.layout import COMMON_LETTERS, PADDING, STANDARD, VARIANT, WIDE

COUNTS = struct.Struct("<II")
STATE = struct.Struct("<QIHH")
ARC = struct.Struct("<HHI")
_Arcs = list[tuple[int, int, int]]


@dataclass
class Graph:
    """State 0 is the start. An arc is (input, output, target), and "" is the empty string."""

    arcs: list[list[tuple[str, str, int]]] = field(default_factory=lambda: [[]])
    final: dict[int, int] = field(default_factory=dict)

    @classmethod
    def of_words(cls, words: Iterable[str]) -> Graph:
        """A tree that accepts the words."""
        graph = cls()
        children: dict[tuple[int, str], int] = {}
        for word in words:
            state = 0
            for letter in word:
                if (state, letter) not in children:
                    children[state, letter] = len(graph.arcs)
                    graph.arcs[state].append((letter, letter, len(graph.arcs)))
                    graph.arcs.append([])
                state = children[state, letter]
            graph.final[state] = STANDARD
        return graph


def lay_out_acceptor(graph: Graph, number: Mapping[str, int]) -> bytes:
    """The bytes of a deterministic acceptor."""
    bits = [2 << min(letter, COMMON_LETTERS + 1) for letter in range(WIDE + 1)]
    ends = {None: 0, STANDARD: STANDARD | VARIANT, VARIANT: VARIANT}
    # An arc's cell is its letter and its target's place, which is filled in when all are known.
    cells, targets = list[int](), list[int]()
    nowhere = len(graph.arcs)
    place = [0] * (nowhere + 1)
    for state, arcs in _in_order(graph, number):
        place[state] = at = len(cells)
        header = ends[graph.final.get(state)]
        cells.append(0)
        targets.append(nowhere)
        narrow = len(arcs) if not arcs or arcs[-1][0] < WIDE else bisect_left(arcs, (WIDE,))
        for letter, _, target in arcs[:narrow]:
            header |= bits[letter]
            cells.append(letter << 24)
            targets.append(target)
        if wide := len(arcs) - narrow:
            header |= bits[WIDE]
        cells[at] = header
        if header >> 31:
            cells.append(WIDE << 24 | wide if wide else 0)
            targets.append(nowhere)
            for letter, _, target in arcs[narrow:]:
                cells += [letter, 0]
                targets += [nowhere, target]
    if len(cells) >> 24:
        raise GrammarError("the language has too many words for a pack: its acceptor is over 64 MB")
    filled = array("I", map(or_, cells, map(place.__getitem__, targets)))
    return filled.tobytes() + bytes(4 * PADDING)


def lay_out(graph: Graph, number: Mapping[str, int]) -> bytes:
    """The bytes of a transducer. `number` gives each symbol its number."""
    order = dict(_in_order(graph, number))
    place = [0] * len(graph.arcs)
    for at, state in enumerate(order):
        place[state] = at
    states, first, pack = [], 0, ARC.pack
    for state, arcs in order.items():
        flags = bisect_left(arcs, (1,)) << 1 | (state in graph.final)
        states.append(STATE.pack(0, first, len(arcs), flags))
        first += len(arcs)
    packed = [pack(i, o, place[target]) for arcs in order.values() for i, o, target in arcs]
    data = with_look_ahead(b"".join([COUNTS.pack(len(states), len(packed)), *states, *packed]))
    if data is None:
        raise GrammarError(
            "the lexicons have a cycle that writes no letter, so a word has endless readings"
        )
    return data


def _in_order(graph: Graph, number: Mapping[str, int]) -> Iterator[tuple[int, _Arcs]]:
    """The states, each with its arcs numbered and sorted.

    A walk looks at all the targets of a state, and then follows one. So those lie side by side in
    memory, and are gone into depth first.
    """
    seen, waiting = bytearray(len(graph.arcs)), [[0]]
    seen[0] = True
    while waiting:
        groups = []
        for state in waiting.pop():
            arcs = [(number[read], number[written], to) for read, written, to in graph.arcs[state]]
            arcs.sort()
            yield state, arcs
            group = []
            for _, _, target in arcs:
                if not seen[target]:
                    seen[target] = True
                    group.append(target)
            if group:
                groups.append(group)
        waiting += reversed(groups)
