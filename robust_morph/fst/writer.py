"""Lays an automaton out as the kernel reads it (see accept.pxi and transduce.pxi)."""

from __future__ import annotations

import struct
from array import array
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from graphlib import CycleError, TopologicalSorter

from robust_morph.errors import GrammarError
from robust_morph.fst.layout import COMMON_LETTERS, PADDING, STANDARD, VARIANT, letter_bit

COUNTS = struct.Struct("<II")
STATE = struct.Struct("<QIHH")
ARC = struct.Struct("<HHI")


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
    arcs = [sorted([(number[letter], t) for letter, _, t in state]) for state in graph.arcs]
    place, size = {}, 0
    for state in _depth_first(arcs):
        place[state], leaving = size, arcs[state]
        size += 1 + len(leaving) + bool(leaving and leaving[-1][0] > COMMON_LETTERS)
    if size >> 24:
        raise GrammarError("the language has too many words for a pack: its acceptor is over 64 MB")
    bits = [2 << min(letter, COMMON_LETTERS + 1) for letter in range(256)]
    ends = {None: 0, STANDARD: STANDARD | VARIANT, VARIANT: VARIANT}
    cells = array("I")
    for state in place:
        header = ends[graph.final.get(state)]
        for letter, _ in arcs[state]:
            header |= bits[letter]
        cells.append(header)
        cells.extend([letter << 24 | place[target] for letter, target in arcs[state]])
        if header >> 31:
            cells.append(0)
    return cells.tobytes() + bytes(4 * PADDING)


def lay_out(graph: Graph, number: Mapping[str, int]) -> bytes:
    """The bytes of a transducer. `number` gives each symbol its number."""
    arcs = [sorted([(number[i], number[o], t) for i, o, t in state]) for state in graph.arcs]
    ahead = _look_ahead(arcs, graph.final)
    place = {state: at for at, state in enumerate(_depth_first(arcs))}
    states, packed, pack = [], list[bytes](), ARC.pack
    for state in place:
        leaving = arcs[state]
        flags = bisect_left(leaving, (1,)) << 1 | (state in graph.final)
        states.append(STATE.pack(ahead[state], len(packed), len(leaving), flags))
        packed += [pack(read, written, place[target]) for read, written, target in leaving]
    return b"".join([COUNTS.pack(len(states), len(packed)), *states, *packed])


def _depth_first(arcs: Sequence[Sequence[tuple[int, ...]]]) -> Iterator[int]:
    """The states in an order that keeps the rest of a word close together in memory."""
    seen, waiting = set(), [0]
    while waiting:
        if (state := waiting.pop()) not in seen:
            seen.add(state)
            yield state
            waiting += [arc[-1] for arc in reversed(arcs[state])]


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
