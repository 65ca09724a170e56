"""Chooses among words for a place in a sentence: corrections, standard forms, accented forms.

The model adds a cost to each word's own. It is near 0 where the neighbours say nothing.
"""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from itertools import pairwise, starmap

from robust_morph.context.options import Options
from robust_morph.fst.kernel import MOST_OPTIONS, Chain, Column, Lattice
from robust_morph.text.sentences import Text

# The words that may stand in a place, each with its cost. The first is assumed at the start.
_Offers = Sequence[tuple[str, int]]
# A sentence is walked again with its last choices as the further neighbours.
_WALKS = 2
# The tokens on each side that can bear on a word.
_NEAR = 14


class Chooser:
    def __init__(self, options: Options, model: Chain) -> None:
        self._options, self._model = options, model

    def column(self, offers: _Offers) -> Column:
        """Of two words, the last stands for both, and they cost what they do side by side."""
        priced = []
        for words, cost in offers[:MOST_OPTIONS]:
            columns = [self._options.first_of[word] for word in words.split(" ")]
            priced.append(
                (cost + sum(starmap(self._model.pair_cost, pairwise(columns))), columns[-1])
            )
        return Column.of_firsts(priced)

    def each_alone(self, text: Text, columns: Mapping[int, Column]) -> list[list[int]]:
        """For some places, in order: what their words cost if all others are as first assumed."""
        lattice = Lattice(self._columns(text, columns), text.sentence_ends())
        return self._model.costs(lattice, columns)

    def together(self, text: Text, columns: Mapping[int, Column]) -> list[list[int]]:
        """The same if all others are those of the cheapest way through the sentence."""
        row, ends, choices = self._columns(text, columns), text.sentence_ends(), None
        for _ in range(_WALKS):
            choices = self._model.choose(Lattice(row, ends, choices))
        return self._model.costs(Lattice(row, ends, choices), columns)

    def _columns(self, text: Text, columns: Mapping[int, Column]) -> list[Column]:
        row = self._options.firsts(text, range(len(text.tokens)))
        for at, column in columns.items():
            row[at] = column
        return row

    def fits(self, text: Text, at: int, words: Sequence[str]) -> list[int]:
        """What the neighbours add to each of some words in one place. One may be two words."""
        sentence, found = text.sentence_at(at), []
        before = self._options.firsts(text, range(max(sentence.start, at - _NEAR), at))
        after = self._options.firsts(text, range(at + 1, min(sentence.stop, at + 1 + _NEAR)))
        for word in words:
            own = [self._options.first_of[part] for part in word.split(" ")]
            lattice = Lattice(row := [*before, *own, *after], [len(row)])
            places = range(len(before), len(before) + len(own))
            found.append(sum(cost for [cost] in self._model.costs(lattice, places)))
        return found
