"""Lays an automaton out as the kernel reads it (see the structs in automaton.pxi)."""

from __future__ import annotations

import struct
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from robust_morph.errors import GrammarError
from robust_morph.fst.layout import STANDARD, letter_bit

_COUNTS = struct.Struct("<II")
_STATE = struct.Struct("<QIHH")
_ARC = struct.Struct("<HHI")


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


def lay_out(graph: Graph, number: Mapping[str, int]) -> bytes:
    """The bytes of an automaton. `number` gives each symbol its number."""
    arcs = [sorted([(number[i], number[o], t) for i, o, t in state]) for state in graph.arcs]
    ahead = _look_ahead(arcs, graph.final)
    states, first = [], 0
    for state, leaving in enumerate(arcs):
        states.append(_STATE.pack(ahead[state], first, len(leaving), graph.final.get(state, 0)))
        first += len(leaving)
    pack = _ARC.pack
    packed = [pack(*arc) for leaving in arcs for arc in leaving]
    return b"".join([_COUNTS.pack(len(arcs), first), *states, *packed])


def _look_ahead(
    arcs: Sequence[Sequence[tuple[int, int, int]]], final: Mapping[int, int]
) -> list[int]:
    """For each state, the mask of the letters that can be read next, through any empty arcs."""
    ahead = [int(state in final) for state in range(len(arcs))]
    bits = [letter_bit(symbol) for symbol in range(256)]
    empty: dict[int, list[int]] = {}
    for state, leaving in enumerate(arcs):
        for symbol, _, target in leaving:
            if symbol:
                ahead[state] |= bits[symbol]
            else:
                empty.setdefault(state, []).append(target)
    try:
        for state in TopologicalSorter(empty).static_order():
            for target in empty.get(state, ()):
                ahead[state] |= ahead[target]
    except CycleError:
        raise GrammarError(
            "the lexicons have a cycle that writes no letter, so a word has endless readings"
        ) from None
    return ahead
