"""Lists the stems of a transducer: all that is written before the first suffix.

1. Count the paths into and out of each state. Where they are too many to list, a regular
   expression has made them (initials, numbers), and the walk stops there.
2. Walk the rest, and gather the spellings of each lemma: ama and am-, zakur and zakurr-.
3. Keep apart the spellings that only a non-standard stem explains.
"""

from __future__ import annotations

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cache
from typing import NamedTuple

from robust_morph.fst.paths import Pieces
from robust_morph.hunspell.export.network import OF_STEM, Network, Step

# A state belongs to a regular expression if several stems meet in it and this many pass through.
_PATTERN_STEMS = 1_000_000
# The stems of such an expression are listed as long as no more than these meet in one state.
_MOST_LISTED = 30_000
# Hunspell strips one prefix, so chains of up to this many are written as one.
_MOST_PREFIXES = 3


class Spelling(NamedTuple):
    """One way to write a stem, and the state from which its suffixes go on."""

    written: str
    state: int


class Lemma(NamedTuple):
    text: str
    labels: Pieces


@dataclass
class Stems:
    standard: dict[Lemma, set[Spelling]] = field(default_factory=lambda: defaultdict(set))
    variant: dict[Lemma, set[Spelling]] = field(default_factory=lambda: defaultdict(set))
    patterned: set[Lemma] = field(default_factory=set)
    # The states before, in and after a cycle, if there is one.
    endless: set[int] = field(default_factory=set)


class _End(NamedTuple):
    written: str
    labels: Pieces
    state: int


class StemReader:
    def __init__(self, network: Network) -> None:
        self._network = network
        self._next = [[arc for arc in arcs if arc.kind in OF_STEM] for arcs in network.arcs]
        self._ends = cache(self._ends_of)
        self.prefixes = cache(self._prefixes)

    def _prefixes(self) -> dict[int, list[tuple[Pieces, str]]]:
        """For each state in which stems start after prefixes, the (symbols, letters) of those."""
        network, found = self._network, defaultdict(list)
        starts = [0]
        for state in starts:
            starts += [x.target for x in self._next[state] if not x.written and not x.symbol]
        pending: list[tuple[Pieces, str, int, int]] = [((), "", state, 0) for state in starts]
        for symbols, letters, start, count in pending:
            for arc in network.arcs[start] if count < _MOST_PREFIXES else ():
                if arc.kind is not Step.PREFIX:
                    continue
                for written, state in network.spellings(arc, (Step.NOTHING,)):
                    pending.append(((*symbols, arc.symbol), letters + written, state, count + 1))
                    if any(step.kind is Step.LETTER for step in network.arcs[state]):
                        found[state].append(((*symbols, arc.symbol), letters + written))
        return found

    def unlisted(self) -> set[int]:
        """The states of stems that are neither listed nor endless."""
        patterns = _patterns(*self._count(0))
        return {state for state, count in patterns.items() if _MOST_LISTED < count < math.inf}

    def stems(self, start: int) -> Stems:
        into, onward = self._count(start)
        stems = Stems(endless={s for s in into if math.inf in (into[s], onward[s])})
        patterns = _patterns(into, onward)
        pending = [(start, "", "", False)]
        while pending:
            state, written, lemma, in_pattern = pending.pop()
            if state in patterns:
                if patterns[state] > _MOST_LISTED:
                    continue
                in_pattern = True
            if written and self._network.is_boundary(state):
                stems.standard[Lemma(lemma, ())].add(Spelling(written, state))
            for letter, symbol, kind, target in self._next[state]:
                if kind is Step.LABEL:
                    standard, variant = self._ends(target)
                    for end in standard or variant:
                        key = Lemma(lemma, (symbol, *end.labels))
                        spelling = Spelling(written + letter + end.written, end.state)
                        (stems.standard if standard else stems.variant)[key].add(spelling)
                        if in_pattern:
                            stems.patterned.add(key)
                # After a prefix, the arcs that put nothing in the reading are still its own.
                elif lemma or symbol or not start:
                    pending.append((target, written + letter, lemma + symbol, in_pattern))
        return stems

    def _count(self, start: int) -> tuple[dict[int, float], dict[int, float]]:
        """How many paths lead into each state, and how many lead on from it."""
        sources: dict[int, list[int]] = {start: []}
        targets: dict[int, list[int]] = {}
        reached = [start]
        for state in reached:
            targets[state] = [arc.target for arc in self._next[state]]
            for target in targets[state]:
                if target not in sources:
                    reached.append(target)
                sources.setdefault(target, []).append(state)
        return _count_paths(sources, targets), _count_paths(targets, sources)

    def _ends_of(self, state: int) -> tuple[list[_End], list[_End]]:
        """What follows a lemma's first label: in a standard stem, or else in a non-standard one."""
        standard = list(self._walk((state,), OF_STEM))
        return standard, [] if standard else list(self._walk((state,), (*OF_STEM, Step.DEVIATION)))

    def _walk(self, path: tuple[int, ...], kinds: tuple[Step, ...]) -> Iterator[_End]:
        if self._network.is_boundary(path[-1]):
            yield _End("", (), path[-1])
        for arc in self._network.arcs[path[-1]]:
            if arc.kind in kinds and arc.target not in path:
                deviates = arc.kind is Step.DEVIATION
                for end in self._walk((*path, arc.target), OF_STEM if deviates else kinds):
                    labels = end.labels if deviates or not arc.symbol else (arc.symbol, *end.labels)
                    yield _End(arc.written + end.written, labels, end.state)


def _patterns(into: dict[int, float], onward: dict[int, float]) -> dict[int, float]:
    """The states of regular expressions, with the number of stems that meet in each."""
    return {
        state: count
        for state, count in into.items()
        if count > 1
        and count * onward[state] > _PATTERN_STEMS
        # Listed stems may share their start or their end with a cycle.
        and (count == math.inf) == (onward[state] == math.inf)
    }


def _count_paths(
    before: Mapping[int, list[int]], after: Mapping[int, list[int]]
) -> dict[int, float]:
    """How many paths reach each state from those with none before them. Past a cycle, no end."""
    waiting = {state: len(earlier) for state, earlier in before.items()}
    counts = dict.fromkeys(before, math.inf)
    ready = [state for state, count in waiting.items() if not count]
    for state in ready:
        counts[state] = sum([counts[earlier] for earlier in before[state]]) or 1
        for later in after[state]:
            waiting[later] -= 1
            if not waiting[later]:
                ready.append(later)
    return counts
