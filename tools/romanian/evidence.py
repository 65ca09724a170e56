"""What the dictionaries say: headwords with their forms, and all the words that are spelled right.

`derivation/kinds.tsv` turns LanguageTool's tags and Hunspell's flags into parts of speech.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from functools import cache

from robust_morph.compiler.tables import Row
from tools.frequencies import WORDFREQ, read_counts
from tools.hunspell_dictionary import INSTALLED, Dictionary
from tools.languagetool import LanguageTool
from tools.lemma_tables import derivation_table
from tools.romanian import ROMANIAN
from tools.slips import without_diacritics

TAGGER, SPELLER = "LanguageTool", "Hunspell"
_TAGGED = "dictionaries/romanian.dict"


@dataclass
class Headword:
    lemma: str
    pos: str
    gender: str
    source: str
    forms: set[str] = field(default_factory=set)


class Evidence:
    def __init__(self) -> None:
        self._dictionary = Dictionary(INSTALLED / "ro_RO")
        self.entries = self._dictionary.entries
        self.spelled = {form for entry in self.entries for form in self._dictionary.forms(entry)}
        self.counts = dict(read_counts(WORDFREQ, ROMANIAN))
        self._kinds = derivation_table(ROMANIAN, "kinds", "source", "mark", "pos")

    def attests(self, form: str) -> bool:
        return form in self.spelled or form in self.counts

    def tagged(self) -> list[Headword]:
        """The headwords of LanguageTool."""
        kinds = cache(lambda tag: self._kinds_of("tag", tag))
        found: dict[tuple[str, str, str], Headword] = {}
        for form, lemma, tag in LanguageTool(ROMANIAN.code).forms(_TAGGED):
            for kind in kinds(tag):
                key = lemma, kind["pos"], kind["gender"]
                word = found.get(key) or found.setdefault(key, Headword(*key, TAGGER))
                word.forms.add(form)
        return [found[key] for key in sorted(found)]

    def flagged(self) -> Iterator[Headword]:
        """The headwords that Hunspell's flags suggest, by the order of the kinds."""
        for kind in (kind for kind in self._kinds if kind["source"] == "flags"):
            flags, stem = re.compile(kind["mark"]), re.compile(kind["entry"] or ".*")
            for entry in self.entries:
                if any(map(flags.fullmatch, entry.flags)) and (match := stem.fullmatch(entry.stem)):
                    lemma = match.expand(kind["lemma"] or r"\g<0>")
                    forms = self._dictionary.forms(entry)
                    yield Headword(lemma, kind["pos"], kind["gender"], SPELLER, forms)

    def _kinds_of(self, source: str, mark: str) -> list[Row]:
        return [x for x in self._kinds if x["source"] == source and re.fullmatch(x["mark"], mark)]


def skeletons(words: Iterable[str]) -> set[str]:
    """The words as a careless writer types them: in small letters, with no diacritics."""
    return {without_diacritics(word).lower() for word in words}
