"""Finds the classes of the grammar that a headword's forms bear out.

1. `derivation/classes.tsv` lists the classes that are worth trying on a lemma of that shape.
2. Each makes its forms. It gains by those that the headword has, and loses by those that no
   dictionary has. Of equals, the one whose forms are commoner wins, and then the earlier one.
3. What the winner leaves unexplained may be a homograph's forms, and is tried in the same way.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator, Set
from typing import NamedTuple

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row, read_table
from tools.lemma_tables import derivation_table
from tools.romanian.evidence import TAGGER, Evidence, Headword
from tools.romanian.inflector import Inflector

# Against a form that no dictionary has, where one of the headword's own counts 1.
UNATTESTED = 0.4
# The share of a class's forms that may be unattested, and of a headword's that it must explain.
MOST_UNATTESTED = 0.2
LEAST_EXPLAINED = 0.4
MOSTLY = 0.8
FEWEST_FORMS = 2
HOMOGRAPHS = ("", "H2", "H3")


class Fit(NamedTuple):
    row: Lemma
    forms: frozenset[str]
    unattested: int


class Classifier:
    def __init__(self, sources: Sources, evidence: Evidence, taken: Iterable[str]) -> None:
        """`taken` names the lexicons that a row may take beside its class."""
        self._evidence = evidence
        self._candidates: dict[tuple[str, str], list[tuple[re.Pattern[str], Row]]]
        self._candidates = defaultdict(list)
        for row in derivation_table(sources, "classes", "pos", "class", "lemma"):
            for gender in row["gender"].split() or [""]:
                self._candidates[row["pos"], gender].append((re.compile(row["lemma"]), row))
        tags = list(read_table(sources.standard / "tags.tsv"))
        compounds = {row["tag"] for row in tags if row["role"] == "compound"}
        derived = {row["tag"] for row in tags if row["role"] == "derivation"}
        names = [row["class"] for rows in self._candidates.values() for _, row in rows]
        names += [*taken, *(row["class"] for row in sources.lemmas)]
        # The dictionaries are too unsure of vocatives and long infinitives to judge by them.
        self._plain = Inflector(sources, names, {*compounds, *derived, "VOC", "LINF"})
        self._full = Inflector(sources, names, compounds)

    def all_forms(self, row: Lemma) -> set[str]:
        """With those of the words that are derived from it."""
        names = [row.inflection, *row.takes.split()]
        return {form for name in names for form in self._full.forms(row.stem or row.lemma, name)}

    def is_used(self, row: Lemma, lexicon: str) -> bool:
        """Whether a lexicon gives a word new forms, most of which Hunspell has."""
        new = self._full.forms(row.lemma, lexicon) - self.all_forms(row)
        return 2 * len(new & self._evidence.spelled) > len(new)

    def rows(self, word: Headword) -> Iterator[Lemma]:
        fits, left = list(self._fits(word)), set(word.forms)
        for homograph in HOMOGRAPHS:
            best = max(fits, key=lambda fit: self._merit(fit, left), default=None)
            is_borne_out = self._is_homograph if homograph else self._is_paradigm
            if best is None or not is_borne_out(best, word, best.forms & left):
                return
            left -= best.forms
            yield best.row._replace(tags=f"{word.gender} {homograph}".strip())

    def _fits(self, word: Headword) -> Iterator[Fit]:
        tried = set()
        for pattern, row in self._candidates[word.pos, word.gender]:
            if row["class"] not in tried and (match := pattern.fullmatch(word.lemma)):
                tried.add(row["class"])
                stem = match[1] if pattern.groups else ""
                forms = self._plain.forms(stem or word.lemma, row["class"])
                unattested = sum(not self._evidence.attests(x) for x in forms - word.forms)
                lemma = Lemma(word.lemma, word.pos, row["class"], stem=stem, refuses=row["refuses"])
                yield Fit(lemma, forms, unattested)

    def _merit(self, fit: Fit, wanted: Set[str]) -> tuple[float, float]:
        count = sum(self._evidence.counts.get(form, 0) for form in sorted(fit.forms & wanted))
        return len(fit.forms & wanted) - UNATTESTED * fit.unattested, count

    def _is_paradigm(self, fit: Fit, word: Headword, explained: Set[str]) -> bool:
        own = len(explained)
        # LanguageTool has many words in a few forms only.
        is_partial = word.source == TAGGER and own >= max(FEWEST_FORMS, MOSTLY * len(word.forms))
        is_whole = fit.unattested <= MOST_UNATTESTED * len(fit.forms)
        return is_partial or (is_whole and own >= LEAST_EXPLAINED * len(word.forms))

    def _is_homograph(self, fit: Fit, word: Headword, explained: Set[str]) -> bool:
        """One dictionary's word is not enough for a second paradigm."""
        confirmed = sum(map(self._evidence.attests, explained))
        return word.source == TAGGER and not fit.unattested and confirmed >= 2
