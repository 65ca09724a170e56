"""The guesser of an imported dictionary: any stem, in the commonest of its affix classes.

A class is a set of suffix flags with the last letters that their conditions look at, such as
-ción with S. It costs what its share of the stems that end so says.
"""

from __future__ import annotations

import math
from collections import Counter
from collections.abc import Sequence
from typing import NamedTuple

from robust_morph.analysis.personal_endings import CHANGING
from robust_morph.costs import BIT
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph
from robust_morph.hunspell.imported.table import NAME, WORD
from robust_morph.hunspell.importer.entries import Entry
from robust_morph.hunspell.importer.labels import Symbols
from robust_morph.hunspell.importer.matching import START, Fit
from robust_morph.hunspell.importer.network import Morphology, Network
from robust_morph.hunspell.importer.roles import Root
from robust_morph.hunspell.source import Flags, Notation
from robust_morph.pack.casing import Casing
from robust_morph.pack.schema import Guessing, Template

_MOST_CLASSES, _LEAST_STEMS = 400, 2
_UNINFLECTED = {WORD: 6 * BIT, NAME: 2 * BIT}
_NO_AFFIXES = Fit(0, ())
_OTHER = Symbol(Kind.CLASS, "other")


class _Class(NamedTuple):
    pos: str
    tags: tuple[str, ...]
    flags: Flags
    ending: str
    root: Root
    fit: Fit


class Classes:
    def __init__(self, sample: Sequence[Entry], morphology: Morphology, notation: Notation) -> None:
        self._morphology, self._notation = morphology, notation
        counts, endings = Counter[_Class](), Counter[tuple[str, str]]()
        for entry in () if morphology.is_backwards else sample:
            word, flags = entry.word, entry.flags & morphology.suffixes.flags
            endings.update((entry.pos, word[len(word) - x :]) for x in range(CHANGING + 1))
            fit = morphology.suffixes.fit(entry.flags, START + word)
            if fit.groups and fit.depth <= min(CHANGING, len(word) - 1):
                root = Root(entry.root.names & {"NEEDAFFIX"})
                counts[_Class(entry.pos, entry.tags, flags, word[-fit.depth :], root, fit)] += 1
        self._costs = {
            kind: round(BIT * math.log2((endings[kind.pos, kind.ending] + 1) / count))
            for kind, count in counts.most_common(_MOST_CLASSES)
            if count >= _LEAST_STEMS and kind.fit.depth
        }
        for pos, cost in _UNINFLECTED.items():
            self._costs[_Class(pos, (pos,), frozenset(), "", Root(), _NO_AFFIXES)] = cost
        self._named = {kind.flags for kind in self._costs}

    def symbol(self, flags: Flags) -> Symbol:
        """A class is named by its flags, if the guesser has it."""
        own = flags & self._morphology.suffixes.flags
        if own not in self._named:
            return _OTHER
        joint = "," if self._notation.flag_type == "num" else ""
        return Symbol(Kind.CLASS, joint.join(map(self._notation.name, sorted(own))) or "plain")

    def guesser(self, symbols: Symbols, letters: str, casing: Casing) -> tuple[Graph, Guessing]:
        """`letters` are the small ones, commonest first."""
        network = Network(self._morphology, symbols, is_backwards=False)
        automaton, inner = network.automaton, "".join(x for x in "-'" if x in symbols.names)
        capitals = "".join(x for x in map(casing.upper, letters) if len(x) == 1)
        loops = {WORD: automaton.add_state(), NAME: automaton.add_state()}
        any_letter = letters + capitals + inner + "0123456789"
        for pos, first in ((WORD, letters + "0123456789"), (NAME, capitals)):
            for source, allowed in ((0, first), (loops[pos], any_letter)):
                for letter in symbols.letters(allowed):
                    automaton.add_path(source, [letter], [letter], loops[pos])
        templates: list[Template] = []
        for kind, cost in self._costs.items():
            name = self.symbol(kind.flags)
            labels = [Symbol(Kind.TAG, tags=(tag,)) for tag in kind.tags]
            labels += [name, Symbol(Kind.TEMPLATE, number=len(templates))]
            written = symbols.letters(kind.ending) + list(map(symbols.number, labels))
            network.add_after(loops[kind.pos], kind.ending, kind.fit, kind.root, written)
            templates.append(Template(kind.pos, name.form, "", "", cost))
        stand_in = [x for x in letters if len(casing.upper(x)) == 1][-1]
        return symbols.graph(automaton), Guessing(letters, inner, stand_in, templates)
