"""Chooses among words for a place in a sentence: corrections, standard forms, accented forms.

The model adds a cost to each word's own. It is near 0 where the neighbours say nothing.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from itertools import chain, compress, pairwise, repeat, starmap
from operator import is_

from robust_morph.context.options import Options
from robust_morph.fst.kernel import MOST_OPTIONS, Chain, Column, Lattice, Series
from robust_morph.text.sentences import WORD, Text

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
        self.options, self._model = options, model

    def column(self, offers: _Offers, own: int, known: dict[str, Column]) -> Column:
        """`own` is the offer that the text has. `known` keeps the columns of their words.

        Of two words, the last stands for both, and they cost what they do side by side.
        """
        priced = []
        for words, cost in offers[:MOST_OPTIONS]:
            columns = [
                known.get(word) or known.setdefault(word, self.options.firsts[word])
                for word in words.split(" ")
            ]
            cost += sum(starmap(self._model.pair_cost, pairwise(columns)))
            priced.append((cost, columns[-1]))
        return Column.of_firsts(priced, own)

    def each_alone(self, text: Text, row: Series[Column], least: int) -> _Leads:
        """Where an offer leads by more than the `least`, if all others are as first assumed."""
        return self._model.leads(Lattice(row, text.sentence_ends()), least)

    def together(self, text: Text, row: Series[Column]) -> _Leads:
        """Where one leads at all, if the others are those of the cheapest way through."""
        ends, choices = text.sentence_ends(), None
        for _ in range(_WALKS):
            choices = self._model.choose(Lattice(row, ends, choices))
        return self._model.leads(Lattice(row, ends, choices), 0)

    def prepare_fits(self, text: Text, places: Iterable[int], words: Iterable[str]) -> None:
        """Read together what `fits` will need for some places and some words."""
        spans = [slice(*_round(text, at)) for at in places]
        near = (compress(text.tokens[x], map(is_, text.kinds[x], repeat(WORD))) for x in spans)
        self.options.firsts.of_all(list(chain(*near, *map(str.split, words))))

    def fits(self, text: Text, at: int, words: Sequence[str]) -> list[int]:
        """What the neighbours add to each of some words in one place. One may be two words."""
        (start, end), found, first_of = _round(text, at), [], self.options.firsts
        before = self.options.some_firsts(text, slice(start, at))
        after = self.options.some_firsts(text, slice(at + 1, end))
        for word in words:
            own = list(map(first_of.__getitem__, word.split(" ")))
            lattice = Lattice(row := [*before, *own, *after], [len(row)])
            places = range(len(before), len(before) + len(own))
            found.append(sum(map(sum, self._model.costs(lattice, places))))
        return found


def _round(text: Text, at: int) -> tuple[int, int]:
    sentence = text.sentence_at(at)
    return max(sentence.start, at - _NEAR), min(sentence.stop, at + 1 + _NEAR)
