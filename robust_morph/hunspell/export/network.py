"""A pack's transducer, with each arc told by what it puts in the reading."""

from __future__ import annotations

from enum import Enum, auto
from typing import NamedTuple

from robust_morph.analysis.paths import GUESSED, TAG
from robust_morph.analysis.word_grammar import Tag
from robust_morph.fst.reader import read_automaton
from robust_morph.pack.pack import Pack


class Kind(Enum):
    NOTHING = auto()  # the empty string, a frequency, or the mark of a form that the norm allows
    LETTER = auto()  # of a lemma
    LABEL = auto()  # a tag, a class or a template
    PREFIX = auto()  # or a proclitic
    SUFFIX = auto()  # or an enclitic
    DEVIATION = auto()  # a non-standard morpheme follows, or has just been read


# The kinds of arc that a standard stem is made of.
OF_STEM = (Kind.NOTHING, Kind.LETTER, Kind.LABEL)


class Arc(NamedTuple):
    written: str
    symbol: str
    kind: Kind
    target: int


class Network:
    def __init__(self, pack: Pack, section: str) -> None:
        symbols = ["" if symbol in pack.accepted else symbol for symbol in pack.symbols]
        kinds = [_kind(symbol, at <= pack.letter_count) for at, symbol in enumerate(symbols)]
        arcs, self.final = read_automaton(pack, section)
        self.arcs = [
            [Arc(symbols[i], symbols[o], kinds[o], t) for i, o, t in x if symbols[o] != GUESSED]
            for x in arcs
        ]
        rows = pack.table("language")["tags"]
        self._tags: dict[str, Tag] = pack.read(lambda: {k: Tag(*row) for k, row in rows.items()})

    def tags(self, symbols: str) -> list[Tag]:
        return [self._tags[name] for name in TAG.findall(symbols) if name in self._tags]

    def has_role(self, symbols: str, role: str) -> bool:
        return any(tag.role == role for tag in self.tags(symbols))

    def part_of_speech(self, symbols: str) -> list[str]:
        """The `po:` field of the last tag that has a part of speech, if any does."""
        return [f"po:{tag.upos}" for tag in self.tags(symbols) if tag.upos][-1:]

    def is_boundary(self, state: int) -> bool:
        """Whether a morpheme may end here: the word ends, or a suffix starts."""
        return state in self.final or any(arc.kind is Kind.SUFFIX for arc in self.arcs[state])

    def spellings(self, arc: Arc, kinds: tuple[Kind, ...]) -> list[tuple[str, int]]:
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


def _kind(symbol: str, is_letter: bool) -> Kind:
    if not symbol:
        return Kind.NOTHING
    if symbol.startswith(("+", "=")) and not is_letter:
        return Kind.SUFFIX
    if len(symbol) == 1:
        return Kind.LETTER
    if symbol.startswith("{~"):
        return Kind.DEVIATION
    return Kind.PREFIX if symbol.endswith(("+", "=")) else Kind.LABEL
