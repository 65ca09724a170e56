"""Folds the chains of suffixes that leave a state into Hunspell's two levels.

1. Read the transducer as morphs: a suffix, one way to write it, and the state after it. Suffixes
   that write nothing are passed over, and do not count towards the depth.
2. The first level is each shortest chain that makes a word: zuhaitz-etako, zuhaitz-gune.
3. The second level is all that can follow it, up to the depth: zuhaitzetako-arekin.

Every rule makes a whole word, so none needs NEEDAFFIX, which a prefix would satisfy by mistake.
Every rule is a path of the transducer, so the depth bounds what is accepted and never adds to it.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from robust_morph.fst.symbols import Symbol
from robust_morph.hunspell.export.model import Affix
from robust_morph.hunspell.export.network import Arc, Network, Step

# Hunspell's stemmer keeps a `ds:` suffix, in the form of it that has no `is:` field.
_INFLECTED = " is:form"


class Morph(NamedTuple):
    symbol: Symbol
    written: str
    state: int


class Suffixes:
    def __init__(self, network: Network, depth: int) -> None:
        self.network, self._depth = network, depth
        self.morphs = cache(self._morphs)
        self.is_word = cache(self._is_word)
        self.first_level = cache(self._first_level)
        self.is_within = cache(self._is_within)
        self._written_morphs = cache(self._written_morphs_of)
        self._endings = cache(self._endings_of)
        self._second_level = cache(self._second_level_of)

    def joiners(self) -> list[str]:
        """The signs that stand between the words of a compound."""
        arcs = {arc for arcs in self.network.arcs for arc in arcs if arc.kind is Step.SUFFIX}
        joining = (arc for arc in arcs if self.network.has_role((arc.symbol,), "compound"))
        spellings = {morph.written for arc in joining for morph in self._spell(arc)}
        return sorted(x for x in spellings if len(x) == 1 and not x.isalnum())

    def _spell(self, arc: Arc) -> list[Morph]:
        """The ways to write the suffix that an arc starts. A second stem is not entered."""
        return [
            Morph(arc.symbol, written, state)
            for written, state in self.network.spellings(arc, (Step.NOTHING, Step.LABEL))
            if self.network.is_boundary(state)
        ]

    def _morphs(self, state: int) -> list[Morph]:
        arcs = self.network.arcs[state]
        return [morph for arc in arcs if arc.kind is Step.SUFFIX for morph in self._spell(arc)]

    def _is_word(self, state: int) -> bool:
        return state in self.network.final or any(
            not morph.written and self.is_word(morph.state) for morph in self.morphs(state)
        )

    def _is_within(self, state: int, others: frozenset[int]) -> bool:
        """Whether every ending from a state is also one from some of the others."""
        pending = [(state, others, self._depth)]
        seen = {(state, others)}
        for at, rivals, depth in pending:
            if at in rivals:
                continue
            if self.is_word(at) and not any(map(self.is_word, rivals)):
                return False
            after = defaultdict(set)
            for morph in (morph for rival in rivals for morph in self._written_morphs(rival)):
                after[morph.written].add(morph.state)
            for morph in self._written_morphs(at) if depth else ():
                if (pair := (morph.state, frozenset(after[morph.written]))) not in seen:
                    seen.add(pair)
                    pending.append((*pair, depth - 1))
        return True

    def _written_morphs_of(self, state: int) -> set[Morph]:
        found = set()
        for morph in self.morphs(state):
            found |= {morph} if morph.written else self._written_morphs(morph.state)
        return found

    def _first_level(self, state: int) -> dict[tuple[str, str], frozenset[Affix]]:
        """For each (ending, fields) of the first level, the rules of the second."""
        states: dict[tuple[str, str], set[int]] = defaultdict(set)
        cited = {morph: self._cited(morph) for morph in self._written_morphs(state)}
        derivations = {morph.symbol for morph, endings in cited.items() if endings}
        for morph, endings in cited.items():
            derived = ""
            if morph.symbol in derivations:
                fields_of = self.network.part_of_speech((morph.symbol,))
                derived = " ".join([f"ds:{morph.symbol.form}", *fields_of])
            for ending in endings:
                states.setdefault((ending, derived), set())
            for ending, end in self._shortest_words(morph, self._depth):
                fields = derived + _INFLECTED if derived and ending not in endings else derived
                states[ending, fields].add(end)
        return {key: self._second_level(frozenset(ends)) for key, ends in states.items()}

    def _cited(self, morph: Morph) -> set[str]:
        """How a derivational suffix is written in the lemma that it makes: -araz as -arazi."""
        if not self.network.has_role((morph.symbol,), "derivation"):
            return set()
        citation = [x for tag in self.network.tags((morph.symbol,)) for x in tag.citation]
        longer = {
            morph.written + after.written
            for after in self.morphs(morph.state)
            if after.symbol in citation and self.is_word(after.state)
        }
        return longer or ({morph.written} if self.is_word(morph.state) else set())

    def _shortest_words(self, morph: Morph, depth: int) -> Iterator[tuple[str, int]]:
        if self.is_word(morph.state):
            yield morph.written, morph.state
        elif depth > 1:
            for after in self._written_morphs(morph.state):
                for ending, end in self._shortest_words(after, depth - 1):
                    yield morph.written + ending, end

    def _second_level_of(self, states: frozenset[int]) -> frozenset[Affix]:
        endings = {ending for state in states for ending in self._endings(state, self._depth - 1)}
        return frozenset(Affix("", ending) for ending in endings)

    def _endings_of(self, state: int, depth: int) -> set[str]:
        found = set()
        for morph in self._written_morphs(state) if depth else ():
            if self.is_word(morph.state):
                found.add(morph.written)
            found.update(morph.written + rest for rest in self._endings(morph.state, depth - 1))
        return found
