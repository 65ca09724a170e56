"""What the dictionaries say: headwords with their forms, and all the words that are spelled right.

`derivation/kinds.tsv` turns LanguageTool's tags and Hunspell's flags into parts of speech.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator
from dataclasses import dataclass, field
from functools import cache
from importlib.resources import files
from pathlib import Path

from robust_morph.compiler.tables import Row, read_table
from tools.frequencies import WORDFREQ, read_counts
from tools.hunspell_forms import read_entries
from tools.morfologik import read_forms
from tools.romanian import ROMANIAN

HUNSPELL = Path("/usr/share/hunspell")
TAGGER, SPELLER = "LanguageTool", "Hunspell"
_TAGGED = ("lingotweaker_data_ro", "data/ro/dictionaries/romanian.dict")


@dataclass
class Headword:
    lemma: str
    pos: str
    gender: str
    source: str
    forms: set[str] = field(default_factory=set)


class Evidence:
    def __init__(self) -> None:
        self.entries = list(read_entries(HUNSPELL / "ro_RO"))
        self.spelled = {form for entry in self.entries for form in entry.forms}
        self.counts = dict(read_counts(WORDFREQ, "ro"))
        self._kinds = list(read_table(ROMANIAN / "derivation/kinds.tsv", ("source", "mark", "pos")))

    def attests(self, form: str) -> bool:
        return form in self.spelled or form in self.counts

    def tagged(self) -> list[Headword]:
        """The headwords of LanguageTool."""
        kinds = cache(lambda tag: self._kinds_of("tag", tag))
        found: dict[tuple[str, str, str], Headword] = {}
        for form, lemma, tag in read_forms(files(_TAGGED[0]).joinpath(_TAGGED[1]).read_bytes()):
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
                    yield Headword(lemma, kind["pos"], kind["gender"], SPELLER, set(entry.forms))

    def _kinds_of(self, source: str, mark: str) -> list[Row]:
        return [x for x in self._kinds if x["source"] == source and re.fullmatch(x["mark"], mark)]


def bare(word: str) -> str:
    """The word without its diacritics."""
    return unicodedata.normalize("NFD", word).encode("ascii", "ignore").decode()
