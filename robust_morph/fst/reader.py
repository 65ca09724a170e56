"""Reads an automaton of a pack back into Python lists: the inverse of writer.py."""

from __future__ import annotations

import struct
from typing import NamedTuple

from robust_morph.fst.pack import Pack

_COUNTS = struct.Struct("<II")
_STATE = struct.Struct("<8xIHH")
_ARC = struct.Struct("<HHI")


class Automaton(NamedTuple):
    """State 0 is the start. An arc is (input, output, target), with symbols by their numbers."""

    arcs: list[list[tuple[int, int, int]]]
    final: set[int]


def read_automaton(pack: Pack, section: str) -> Automaton:
    return pack.read(lambda: _parse(pack.section(section), len(pack.symbols)))


def _parse(data: memoryview, symbol_count: int) -> Automaton:
    state_count, arc_count = _COUNTS.unpack_from(data) if len(data) >= _COUNTS.size else (0, 0)
    split = _COUNTS.size + _STATE.size * state_count
    end = split + _ARC.size * arc_count
    if not state_count or end > len(data):
        raise ValueError("an automaton is cut short")
    states = list(_STATE.iter_unpack(data[_COUNTS.size : split]))
    arcs = list(_ARC.iter_unpack(data[split:end]))
    if any(i >= symbol_count or o >= symbol_count or t >= state_count for i, o, t in arcs):
        raise ValueError("an arc leads outside its automaton")
    return Automaton(
        [arcs[first : first + count] for first, count, _ in states],
        {state for state, (_, _, final) in enumerate(states) if final & 1},
    )
