"""The dictionary as evidence, and the tables in standard/ca/derivation/ that say how to read it."""

from __future__ import annotations

import re
from collections import defaultdict
from pathlib import Path

from robust_morph.compiler.sources import read_toml
from robust_morph.compiler.tables import Row, read_table
from tools.hunspell_forms import Entry, read_entries
from tools.lemma_tables import ROOT

CATALAN = ROOT / "standard" / "ca"
SETTINGS = read_toml(CATALAN / "derivation" / "settings.toml")


def table(name: str) -> list[Row]:
    return list(read_table(CATALAN / "derivation" / f"{name}.tsv"))


class Dictionary:
    def __init__(self) -> None:
        self.entries: list[Entry] = []
        self.words: set[str] = set()
        self.flags: dict[str, set[str]] = defaultdict(set)
        self.forms: dict[str, set[str]] = defaultdict(set)
        lines = Path(f"{SETTINGS['dictionary']}.dic").read_text(encoding="utf-8").splitlines()
        mark = f"/{SETTINGS['forbidden-flag']}"
        self.forbidden = {line.removesuffix(mark) for line in lines if line.endswith(mark)}
        dropped = {word for row in table("dropped") for word in row["words"].split()}
        spellable = re.compile(SETTINGS["word"])
        for entry in read_entries(Path(SETTINGS["dictionary"])):
            self.words |= entry.forms
            if entry.stem not in dropped and spellable.fullmatch(entry.stem):
                self.entries.append(entry)
                self.flags[entry.stem] |= entry.flags
                self.forms[entry.stem] |= entry.forms

    def bears_out(self, evidence: str, word: str, forms: frozenset[str]) -> bool:
        """Evidence is a flag (_V), the lack of one (-_V), or an ending that is a word's last part
        when it is added to one of the forms."""
        if evidence.startswith(("_", "-_")):
            return (evidence.lstrip("-") in self.flags[word]) != evidence.startswith("-")
        longer = (form + evidence for form in forms)
        return not evidence or any(self.forms.get(x) == {x} for x in longer)
