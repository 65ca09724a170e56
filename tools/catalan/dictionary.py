"""The spelling dictionary as evidence, and the tables of standard/ca/derivation/."""

from __future__ import annotations

import re
import unicodedata
from pathlib import Path

from robust_morph.compiler.sources import read_toml
from robust_morph.compiler.tables import Row, read_table
from tools.hunspell_forms import read_entries
from tools.lemma_tables import ROOT

CATALAN = ROOT / "standard" / "ca"
SETTINGS = read_toml(CATALAN / "derivation" / "settings.toml")
_ACCENT = re.compile("[\u0300\u0301]")


def unaccented(word: str) -> str:
    if word.isascii():
        return word
    return unicodedata.normalize("NFC", _ACCENT.sub("", unicodedata.normalize("NFD", word)))


def table(name: str) -> list[Row]:
    return list(read_table(CATALAN / "derivation" / f"{name}.tsv"))


class Dictionary:
    def __init__(self) -> None:
        self.flags: dict[str, frozenset[str]] = {}
        self.forms: dict[str, frozenset[str]] = {}
        for stem, flags, forms in read_entries(Path(SETTINGS["dictionary"])):
            self.flags[stem] = flags.union(self.flags.get(stem, ()))
            self.forms[stem] = forms.union(self.forms.get(stem, ()))
        mark = f"/{SETTINGS['forbidden-flag']}"
        lines = _lines(SETTINGS["dictionary"])
        self.forbidden = {line.removesuffix(mark) for line in lines if line.endswith(mark)}
        self.words = {form for forms in self.forms.values() for form in forms} - self.forbidden
        regional = {line.partition("/")[0] for line in _lines(SETTINGS["regional-dictionary"])}
        self.doubtful = self.forbidden | (regional - self.words)

    def bears_out(self, evidence: str, word: str) -> bool:
        """Evidence is a headword's flag (_V), its lack of one (-_V), or being no headword (-)."""
        if word not in self.flags or evidence == "-":
            return word not in self.flags and evidence == "-"
        return (evidence.lstrip("-") in self.flags[word]) != evidence.startswith("-")


def _lines(base: str) -> list[str]:
    return Path(f"{base}.dic").read_text(encoding="utf-8").splitlines()
