"""Reads an automaton of a pack back into Python lists: the inverse of writer.py."""

from __future__ import annotations

from typing import NamedTuple

from robust_morph.fst.writer import ARC, COUNTS, STATE
from robust_morph.pack.pack import Pack


class Automaton(NamedTuple):
    """State 0 is the start. An arc is (input, output, target), with symbols by their numbers."""

    arcs: list[list[tuple[int, int, int]]]
    final: set[int]


def read_automaton(pack: Pack, section: str) -> Automaton:
    return pack.read(lambda: _parse(pack.section(section), len(pack.symbols)))


def _parse(data: memoryview, symbol_count: int) -> Automaton:
    state_count, arc_count = COUNTS.unpack_from(data) if len(data) >= COUNTS.size else (0, 0)
    split = COUNTS.size + STATE.size * state_count
    end = split + ARC.size * arc_count
    if not state_count or end > len(data):
        raise ValueError("an automaton is cut short")
    states = list(STATE.iter_unpack(data[COUNTS.size : split]))
    arcs = list(ARC.iter_unpack(data[split:end]))
    if any(i >= symbol_count or o >= symbol_count or t >= state_count for i, o, t in arcs):
        raise ValueError("an arc leads outside its automaton")
    return Automaton(
        [arcs[first : first + count] for _, first, count, _ in states],
        {state for state, (*_, final) in enumerate(states) if final & 1},
    )
