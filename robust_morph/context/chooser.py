"""Chooses among words for a place in a sentence: corrections, standard forms, accented forms.

The model adds a cost to each word's own. It is near 0 where the neighbours say nothing.
"""

from __future__ import annotations

from collections.abc import Callable, Sequence
from itertools import pairwise, starmap

from robust_morph.context.options import Options
from robust_morph.fst.kernel import MOST_OPTIONS, Chain, Column, Lattice
from robust_morph.text.sentences import Text

# The words that may stand in a place, each with its cost. The first is assumed at the start.
_Offers = Sequence[tuple[str, int]]
# Some places, each with how far every offer there leads the text's own.
_Leads = list[tuple[int, list[int]]]
# A sentence is walked again with its last choices as the further neighbours.
_WALKS = 2
# The tokens on each side that can bear on a word.
_NEAR = 14


class Chooser:
    def __init__(self, options: Options, model: Chain) -> None:
        self._options, self._model = options, model

    def column(self, offers: _Offers, own: int = 0) -> Column:
        """`own` is the offer that the text has.

        Of two words, the last stands for both, and they cost what they do side by side.
        """
        priced, first_of = [], self._options.first_of
        for words, cost in offers[:MOST_OPTIONS]:
            if " " in words:
                columns = [first_of[word] for word in words.split(" ")]
                cost += sum(starmap(self._model.pair_cost, pairwise(columns)))
            priced.append((cost, first_of[words.rpartition(" ")[2]]))
        return Column.of_firsts(priced, own)

    def row(self, text: Text, offers: Callable[[str], Column | None]) -> list[Column]:
        """A column for each token: a small word's `offers`, or else its cheapest reading."""
        first_of = self._options.first_of
        known = {x: (offers(x) if x.islower() else None) or first_of[x] for x in text.distinct}
        return self._options.firsts(text, known)

    def each_alone(self, text: Text, row: list[Column], least: int) -> _Leads:
        """Where an offer leads by more than the `least`, if all others are as first assumed."""
        return self._model.leads(Lattice(row, text.sentence_ends()), least)

    def together(self, text: Text, row: list[Column]) -> _Leads:
        """Where one leads at all, if the others are those of the cheapest way through."""
        ends, choices = text.sentence_ends(), None
        for _ in range(_WALKS):
            choices = self._model.choose(Lattice(row, ends, choices))
        return self._model.leads(Lattice(row, ends, choices), 0)

    def fits(self, text: Text, at: int, words: Sequence[str]) -> list[int]:
        """What the neighbours add to each of some words in one place. One may be two words."""
        sentence, found, first_of = text.sentence_at(at), [], self._options.some_of
        start = max(sentence.start, at - _NEAR)
        before = self._options.some_firsts(text, slice(start, at))
        after = self._options.some_firsts(text, slice(at + 1, min(sentence.stop, at + 1 + _NEAR)))
        for word in words:
            own = list(map(first_of.__getitem__, word.split(" ")))
            lattice = Lattice(row := [*before, *own, *after], [len(row)])
            places = range(len(before), len(before) + len(own))
            found.append(sum(map(sum, self._model.costs(lattice, places))))
        return found
