"""Softcatalà's tagged dictionary, as LanguageTool ships it: each lemma with its forms and tags."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from tools.catalan import CATALAN
from tools.catalan.evidence import SETTINGS, Evidence
from tools.frequencies import WORDFREQ, read_counts
from tools.languagetool import LanguageTool

_TAGGER = SETTINGS["tagger"]
_DATA = LanguageTool(CATALAN.code, separator=b"_")


class Headword(NamedTuple):
    lemma: str
    forms: frozenset[tuple[str, str]]  # each with its tag


def verbs_of_kind(kind: str) -> list[str]:
    """The verbs that the package says are transitive (vtr), for example."""
    return [verb for verb, kinds in _DATA.listed(_TAGGER["kinds-of-verb"]) if kind in kinds[0]]


def read_headwords(evidence: Evidence) -> Iterator[Headword]:
    """The headwords of the open classes other than verbs, with the forms that are correct today.

    The tagger knows more than is correct. A word that the spelling dictionary lacks is taken only
    if the package's own speller has it and no list advises against it: a name if Catalan text
    uses it, and another word if it is plainly a learned or derived one.
    """
    wanted, spellable = re.compile(_TAGGER["tags"]), re.compile(SETTINGS["word"])
    outdated = {word for word, _ in _DATA.listed(_TAGGER["outdated"])}
    advised_against = {
        word for name in _TAGGER["advised-against"] for word, _ in _DATA.listed(name)
    }
    used = {word for word, _ in read_counts(WORDFREQ, CATALAN)}
    spelled = set(_DATA.words(_TAGGER["speller"])) - evidence.doubtful - advised_against

    def is_new_word(lemma: str) -> bool:
        if lemma.islower():
            return lemma in spelled and bool(re.search(_TAGGER["new-words"], lemma))
        return lemma in spelled and lemma.lower() in used

    found = defaultdict(set)
    for form, lemma, tag in _DATA.forms(_TAGGER["dictionary"]):
        if (kind := wanted.match(tag)) and form not in outdated and spellable.fullmatch(form):
            # A name is its own lemma, and a digit tells homographs apart.
            found[form if kind["own"] else lemma, kind[0]].add((form, tag))
    for (numbered, _), forms in found.items():
        lemma = numbered if numbered in evidence.words else numbered.rstrip("0123456789")
        if lemma in evidence.words:
            forms = {x for x in forms if x[0] in evidence.words}
        elif not is_new_word(lemma):
            continue
        if lemma in {form for form, _ in forms}:
            yield Headword(lemma, frozenset(forms))
