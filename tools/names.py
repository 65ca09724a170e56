"""Names: those that other languages' dictionaries list, and the kinds that a name may be of.

`derivation/names.tsv` has a row for each kind, with its `pos`, `class` and `marks`, and the pattern
of a `name` that can be of it. Its other columns hold the evidence that a language decides by.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row
from tools.hunspell_dictionary import INSTALLED, Dictionary
from tools.lemma_tables import derivation_table


class Candidate(NamedTuple):
    lemma: Lemma
    kind: Row
    match: re.Match[str]  # of the kind's pattern


class Kinds:
    def __init__(self, sources: Sources, *required: str) -> None:
        self.rows = derivation_table(sources, "names", "pos", "class", "name", *required)

    def candidates(self, name: str) -> Iterator[Candidate]:
        """The rows that a name's spelling allows it, in the table's order."""
        for kind in self.rows:
            if match := re.fullmatch(kind["name"], name):
                yield Candidate(Lemma(name, kind["pos"], kind["class"], kind["marks"]), kind, match)


def foreign_names(dictionaries: Iterable[str], shape: re.Pattern[str]) -> set[str]:
    """The headwords of that shape in some installed Hunspell dictionaries."""
    words = (word for name in dictionaries for word in Dictionary(INSTALLED / name).headwords())
    return set(filter(shape.fullmatch, words))
