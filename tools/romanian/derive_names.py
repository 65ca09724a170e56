"""Derive the names and acronyms from the Romanian and the English Hunspell dictionary.

    python -m tools.romanian.derive_names

A Romanian entry with a capital is a name, unless it is another name with an ending. An English one
is taken if the Romanian frequency list has it, and it is no Romanian word with or without its
diacritics. `derivation/names.tsv` gives the classes.
"""

from __future__ import annotations

import re
from collections.abc import Iterator

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row, read_table
from tools.hunspell_forms import read_entries
from tools.lemma_tables import ROOT, rewrite_derived
from tools.romanian import ROMANIAN
from tools.romanian.derive_lemmas import DERIVED
from tools.romanian.evidence import HUNSPELL, Evidence, bare
from tools.romanian.inflector import Inflector

NAME = re.compile(r"(?=[A-ZĂÂÎȘȚ])[A-Za-zĂÂÎȘȚăâîșțáéíóöüçèä-]{2,}(?<!-)")
COMMENTS = {
    "name": """\
Derived by tools/romanian/derive_names.py from the Romanian Hunspell dictionary (Rospell Team);
../../README.md has its licence. Do not edit.""",
    "foreign-names": """\
Derived by tools/romanian/derive_names.py from the English Hunspell dictionary (SCOWL, Kevin
Atkinson); ../../README.md has its licence. Do not edit.""",
}


class Namer:
    def __init__(self, sources: Sources, evidence: Evidence) -> None:
        self._evidence = evidence
        self._kinds = list(read_table(ROMANIAN / "derivation/names.tsv", ("pos", "class", "name")))
        self._inflector = Inflector(sources, [row["class"] for row in self._kinds], {"CMP"})

    def row(self, name: str, flags: frozenset[str]) -> Lemma:
        kind = next(kind for kind in self._kinds if self._fits(kind, name, flags))
        return Lemma(name, kind["pos"], kind["class"])

    def endings(self, row: Lemma) -> Iterator[str]:
        """The name with each of its endings."""
        head, tail = row.lemma[:-2], row.lemma[-2:]
        forms = self._inflector.forms(f"x{tail}", row.inflection)
        return (head + form[1:] for form in forms if form[1:] != tail)

    def _fits(self, kind: Row, name: str, flags: frozenset[str]) -> bool:
        if not (match := re.fullmatch(kind["name"], name)):
            return False
        if kind["flag"] and kind["flag"] not in flags:
            return False
        form = match.expand(kind["attested"])
        return not form or form in self._evidence.spelled or form.lower() in self._evidence.counts


def main() -> None:
    sources, evidence = Sources(ROOT, "ro"), Evidence()
    namer, none = Namer(sources, evidence), frozenset[str]()
    listed = [Lemma.of(row) for row in sources.lemmas if row.path.parent != DERIVED]
    taken = {row.stem or row.lemma for row in listed}
    rows = []
    for entry in sorted(evidence.entries, key=lambda x: (len(x.stem), x.stem, -len(x.flags))):
        if NAME.fullmatch(entry.stem) and entry.stem not in taken:
            rows.append(namer.row(entry.stem, entry.flags))
            taken.update([entry.stem, *namer.endings(rows[-1])])
    skeletons = {bare(word).lower() for word in evidence.spelled | taken}
    english = {entry.stem for entry in read_entries(HUNSPELL / "en_US")}
    foreign = [
        namer.row(name, none)
        for name in english
        if NAME.fullmatch(name)
        and name.lower() in evidence.counts
        and name.lower() not in skeletons
    ]
    for table, found in (("name", rows), ("foreign-names", foreign)):
        rewrite_derived(DERIVED / f"{table}.tsv", COMMENTS[table], found)
        print(f"{len(found)} rows in {table}.tsv")


if __name__ == "__main__":
    main()
