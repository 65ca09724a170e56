"""Softcatalà's tagged dictionary, as LanguageTool ships it: each lemma with its forms and tags."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterator
from importlib.resources import files
from typing import NamedTuple

from tools.catalan.dictionary import SETTINGS, Dictionary
from tools.frequencies import WORDFREQ, read_counts
from tools.morfologik import read_forms, read_words

_TAGGER = SETTINGS["tagger"]
_SEPARATOR = b"_"
_DATA = files(_TAGGER["package"]).joinpath(_TAGGER["folder"])


class Headword(NamedTuple):
    lemma: str
    forms: frozenset[tuple[str, str]]  # each with its tag


def listed(name: str) -> dict[str, str]:
    """One of the package's lists, whose lines are `word=value` or `word|word=value`."""
    lines = _DATA.joinpath(name).read_text(encoding="utf-8").splitlines()
    pairs = (line.partition("=") for line in lines if not line.startswith("#"))
    return {word.strip(): value for words, _, value in pairs for word in words.split("|")}


def read_headwords(dictionary: Dictionary) -> Iterator[Headword]:
    """The headwords of the open classes other than verbs, with the forms that are correct today.

    The tagger knows more than is correct. A word that the spelling dictionary lacks is taken only
    if the package's own speller has it and no list advises against it: a name if Catalan text
    uses it, and another word if it is plainly a learned or derived one.
    """
    wanted, spellable = re.compile(_TAGGER["tags"]), re.compile(SETTINGS["word"])
    outdated = listed(_TAGGER["outdated"])
    doubtful = dictionary.doubtful.union(*map(listed, _TAGGER["advised-against"]))
    used = {word for word, _ in read_counts(WORDFREQ, "ca")}
    spelled = (
        set(read_words(_DATA.joinpath(_TAGGER["speller"]).read_bytes(), _SEPARATOR)) - doubtful
    )

    def is_new_word(lemma: str) -> bool:
        if lemma.islower():
            return lemma in spelled and bool(re.search(_TAGGER["new-words"], lemma))
        return lemma in spelled and lemma.lower() in used

    found = defaultdict(set)
    for form, lemma, tag in read_forms(
        _DATA.joinpath(_TAGGER["dictionary"]).read_bytes(), _SEPARATOR
    ):
        if (kind := wanted.match(tag)) and form not in outdated and spellable.fullmatch(form):
            # A name is its own lemma, and a digit tells homographs apart.
            found[form if kind["own"] else lemma, kind[0]].add((form, tag))
    for (numbered, _), forms in found.items():
        lemma = numbered if numbered in dictionary.words else numbered.rstrip("0123456789")
        if lemma in dictionary.words:
            forms = {x for x in forms if x[0] in dictionary.words}
        elif not is_new_word(lemma):
            continue
        if lemma in {form for form, _ in forms}:
            yield Headword(lemma, frozenset(forms))
