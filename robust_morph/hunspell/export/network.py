"""A pack's transducer, with each arc told by what it puts in the reading."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from robust_morph.fst.paths import Pieces, tags_in
from robust_morph.fst.symbols import UNLICENSED, Kind, Symbol
from robust_morph.pack.automata import read_automaton
from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Tag


class Step(Enum):
    NOTHING = auto()  # the empty string, a frequency, or the mark of a form that the norm allows
    LETTER = auto()  # of a lemma
    LABEL = auto()  # a tag, a class or a template
    PREFIX = auto()  # or a proclitic
    SUFFIX = auto()  # or an enclitic
    DEVIATION = auto()  # a non-standard morpheme follows, or has just been read


# The kinds of arc that a standard stem is made of.
OF_STEM = (Step.NOTHING, Step.LETTER, Step.LABEL)
_STEPS = {
    Kind.NOTHING: Step.NOTHING, Kind.LETTER: Step.LETTER, Kind.DEVIATION: Step.DEVIATION,
    **dict.fromkeys((Kind.PREFIX, Kind.PROCLITIC), Step.PREFIX),
    **dict.fromkeys((Kind.SUFFIX, Kind.ENCLITIC, Kind.JOINT, Kind.BOUNDARY), Step.SUFFIX),
}  # fmt: skip


class Arc(NamedTuple):
    written: str
    symbol: Symbol
    kind: Step
    target: int


class Network:
    def __init__(self, pack: Pack, section: str) -> None:
        nothing = pack.symbols[0]
        told = [nothing if x in pack.accepted or x.kind is Kind.COST else x for x in pack.symbols]
        steps = [_STEPS.get(symbol.kind, Step.LABEL) for symbol in told]
        arcs, self.final = read_automaton(pack, section)
        self.arcs = [
            [Arc(told[i].form, told[o], steps[o], t) for i, o, t in x if told[o] != UNLICENSED]
            for x in arcs
        ]
        self._tags, self.casing = pack.grammar.tags, pack.casing

    def tags(self, pieces: Pieces) -> list[Tag]:
        return [self._tags[name] for name in tags_in(pieces) if name in self._tags]

    def has_role(self, pieces: Pieces, role: str) -> bool:
        return any(tag.role == role for tag in self.tags(pieces))

    def part_of_speech(self, pieces: Pieces) -> list[str]:
        """The `po:` field of the last tag that has a part of speech, if any does."""
        return [f"po:{tag.upos}" for tag in self.tags(pieces) if tag.upos][-1:]

    def is_boundary(self, state: int) -> bool:
        """Whether a morpheme may end here: the word ends, or a suffix starts."""
        return state in self.final or any(arc.kind is Step.SUFFIX for arc in self.arcs[state])

    def spellings(self, arc: Arc, kinds: tuple[Step, ...]) -> list[tuple[str, int]]:
        """The (letters, state) that an arc leads to, with any arcs of those kinds after it."""
        found = []
        pending: list[tuple[str, tuple[int, ...]]] = [(arc.written, (arc.target,))]
        while pending:
            written, path = pending.pop()
            found.append((written, path[-1]))
            pending += [
                (written + step.written, (*path, step.target))
                for step in self.arcs[path[-1]]
                if step.kind in kinds and step.target not in path
            ]
        return found
