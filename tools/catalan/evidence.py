"""The spelling dictionary as evidence, and the settings of standard/ca/derivation/."""

from __future__ import annotations

from robust_morph.compiler.sources import read_toml
from tools.catalan import CATALAN
from tools.hunspell_dictionary import INSTALLED, Dictionary

SETTINGS = read_toml(CATALAN.standard / "derivation" / "settings.toml")


class Evidence:
    def __init__(self) -> None:
        dictionary = Dictionary(INSTALLED / SETTINGS["dictionary"])
        self.flags: dict[str, frozenset[str]] = {}
        self.forms: dict[str, set[str]] = {}
        for entry in dictionary.entries:
            self.flags[entry.stem] = entry.flags.union(self.flags.get(entry.stem, ()))
            self.forms.setdefault(entry.stem, set()).update(dictionary.forms(entry))
        self.forbidden = dictionary.forbidden
        self.words = {form for forms in self.forms.values() for form in forms} - self.forbidden
        regional = Dictionary(INSTALLED / SETTINGS["regional-dictionary"]).headwords()
        self.doubtful = self.forbidden | (regional - self.words)

    def bears_out(self, sign: str, word: str) -> bool:
        """A sign is a headword's flag (_V), its lack of one (-_V), or being no headword (-)."""
        if word not in self.flags or sign == "-":
            return word not in self.flags and sign == "-"
        return (sign.lstrip("-") in self.flags[word]) != sign.startswith("-")
