"""Finds which stems take or refuse which suffixes, by suffixes.tsv.

1. Every stem is compiled with every suffix that its class might take.
2. A lemma that is then read as a stem and a suffix, with its own category and gender, is evidence
   that the stem takes the suffix.
3. A rare lemma whose every reading its base now gives needs no row of its own.
"""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator, Mapping
from itertools import product
from typing import NamedTuple

from robust_morph.compiler.tables import Lemma, Row
from robust_morph.results import Features
from tools.catalan import CATALAN
from tools.catalan.evidence import SETTINGS
from tools.catalan.tagger import verbs_of_kind
from tools.catalan.trial import compile_trial
from tools.lemma_tables import derivation_table
from tools.readings import Reader, step_symbol

_INFLECTIONS = 3
Key = tuple[str, str]  # a lemma and its class


class Found(NamedTuple):
    base: Key
    suffix: int | None
    lemma: str
    upos: str
    feats: Features
    steps: int  # of derivation


class Trial:
    def __init__(self, lemmas: list[Lemma], suffixes: list[Row]) -> None:
        affixes = [(x["classes"], step_symbol(at), x["lexicon"]) for at, x in enumerate(suffixes)]
        refused = " ".join(x["lexicon"] for x in suffixes if x["by class"])
        rows = (x._replace(refuses=refused) if x.pos == "verb" else x for x in lemmas)
        self._reader = Reader(compile_trial("suffixes", rows, affixes=affixes), with_guessed=True)

    def forms(self, lemma: Lemma) -> set[str]:
        return {
            form.word
            for form in self._reader.forms(lemma.lemma, _INFLECTIONS)
            if (row := form.first_row)
            and (row.lemma, row.inflection) == (lemma.lemma, lemma.inflection)
        }

    def read(self, word: str) -> Iterator[Found]:
        for reading in self._reader.read(word):
            if (row := reading.first_row) and not reading.deviations:
                lemma, upos, feats = self._reader.describe(reading)
                steps = self._reader.derivations(reading)
                yield Found((row.lemma, row.inflection), row.step, lemma, upos, feats, steps)


def license_suffixes(lemmas: list[Lemma], counts: Mapping[str, float]) -> list[Lemma]:
    suffixes = derivation_table(CATALAN, "suffixes")
    named = [x for x in lemmas if x.pos != "name"]
    trial = Trial(named, suffixes)
    made: dict[tuple[Key, int], set[str]] = defaultdict(set)
    for word in {lemma.lemma for lemma in named}:
        found = [x for x in trial.read(word) if x.lemma == word]
        own = {(x.upos, x.feats) for x in found if x.base[0] == word}
        for x in found:
            is_evidence = x.base[0] != word and x.steps == 1 and (x.upos, x.feats) in own
            if (
                is_evidence
                and x.suffix is not None
                and len(x.base[0]) >= suffixes[x.suffix].number("letters")
            ):
                made[x.base, x.suffix].add(word)
    taken: dict[Key, set[int]] = defaultdict(set)
    for (base, suffix), words in made.items():
        if len(words) >= suffixes[suffix].number("words"):
            taken[base].add(suffix)
    derived = {word for (base, at), words in made.items() if at in taken[base] for word in words}
    common = [x for x in named if counts.get(x.lemma, 0) >= SETTINGS["very-common"]]
    _add_judgements(taken, suffixes, common)

    def is_needed(lemma: Lemma) -> bool:
        key = lemma.lemma, lemma.inflection
        if lemma.pos == "root":
            return bool(taken[key])
        # A pronoun elides only before a stem of the verbs' lexicon.
        if taken[key] or lemma.pos == "verb" or lemma.lemma not in derived:
            return True
        forms = trial.forms(lemma)
        if sum(counts.get(form, 0) for form in forms) >= SETTINGS["common"]:
            return True
        return not all(_is_made(list(trial.read(form)), key, taken) for form in forms)

    return [_licensed(x, taken[x.lemma, x.inflection], suffixes) for x in filter(is_needed, lemmas)]


def _add_judgements(taken: dict[Key, set[int]], suffixes: list[Row], common: list[Lemma]) -> None:
    """Add what follows from an ending, a verb's kind or another suffix, and what stems.tsv says."""
    numbers = {row["lexicon"]: at for at, row in enumerate(suffixes)}
    for at, row in enumerate(suffixes):
        for lemma in common if row["pattern"] else ():
            if lemma.inflection in row["classes"].split() and re.search(
                row["pattern"], lemma.lemma
            ):
                taken[lemma.lemma, lemma.inflection].add(at)
        if row["verbs"]:
            for key in product(verbs_of_kind(row["verbs"]), row["classes"].split()):
                taken[key].add(at)
        for found in taken.values() if row["implied by"] else ():
            if numbers[row["implied by"]] in found:
                found.add(at)
    for row in derivation_table(CATALAN, "stems"):
        at = numbers[row["takes"] or row["refuses"]]
        for key in product(row["words"].split(), suffixes[at]["classes"].split()):
            taken[key] = taken[key] | {at} if row["takes"] else taken[key] - {at}


def _is_made(found: list[Found], key: Key, taken: Mapping[Key, set[int]]) -> bool:
    """Whether licensed suffixes give a form every reading that this row gives it."""
    own = {x[2:5] for x in found if x.base == key and x.suffix is None}
    return own <= {x[2:5] for x in found if x.suffix in taken[x.base]}


def _licensed(lemma: Lemma, taken: set[int], suffixes: list[Row]) -> Lemma:
    rows = [suffixes[at] for at in sorted(taken)]
    names = {row["lexicon"] for row in rows}
    covered = {name for row in rows for name in row["covers"].split()}
    takes = [x["lexicon"] for x in rows if not x["by class"] and x["lexicon"] not in covered]
    refuses = [
        row["lexicon"]
        for row in suffixes
        if (row["by class"] or len(lemma.lemma) < row.number("free from", 0))
        and lemma.inflection in row["classes"].split()
        and row["lexicon"] not in names
    ]
    return lemma._replace(takes=" ".join(takes), refuses=" ".join(refuses + lemma.refuses.split()))
