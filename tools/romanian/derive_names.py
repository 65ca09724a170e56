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
from robust_morph.compiler.tables import Lemma
from tools.lemma_tables import edited_lemmas, rewrite_derived
from tools.names import Candidate, Kinds, foreign_names
from tools.romanian import ROMANIAN
from tools.romanian.evidence import Evidence, skeletons
from tools.romanian.inflector import Inflector

NAME = re.compile(r"(?=[A-ZĂÂÎȘȚ])[A-Za-zĂÂÎȘȚăâîșțáéíóöüçèä-]{2,}(?<!-)")
# A Roman numeral with an ending, which the grammar makes.
NUMERAL = re.compile(r"[IVXLCDM]+-[a-z]+")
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
        self._kinds = Kinds(sources)
        self._inflector = Inflector(sources, [row["class"] for row in self._kinds.rows], {"CMP"})

    def row(self, name: str, flags: frozenset[str] = frozenset()) -> Lemma:
        return next(x.lemma for x in self._kinds.candidates(name) if self._is_borne_out(x, flags))

    def endings(self, row: Lemma) -> Iterator[str]:
        """The name with each of its endings."""
        head, tail = row.lemma[:-2], row.lemma[-2:]
        forms = self._inflector.forms(f"x{tail}", row.inflection)
        return (head + form[1:] for form in forms if form[1:] != tail)

    def _is_borne_out(self, candidate: Candidate, flags: frozenset[str]) -> bool:
        _, kind, match = candidate
        if kind["flag"] and kind["flag"] not in flags:
            return False
        form = match.expand(kind["attested"])
        return not form or form in self._evidence.spelled or form.lower() in self._evidence.counts


def main() -> None:
    evidence = Evidence()
    namer = Namer(ROMANIAN, evidence)
    taken = {row.stem or row.lemma for row in edited_lemmas(ROMANIAN)}
    rows = []
    for entry in sorted(evidence.entries, key=lambda x: (len(x.stem), x.stem, -len(x.flags))):
        is_name = NAME.fullmatch(entry.stem) and not NUMERAL.fullmatch(entry.stem)
        if is_name and entry.stem not in taken:
            rows.append(namer.row(entry.stem, entry.flags))
            taken.update([entry.stem, *namer.endings(rows[-1])])
    native = skeletons(evidence.spelled | taken)
    foreign = [
        namer.row(name)
        for name in foreign_names(["en_US"], NAME)
        if name.lower() in evidence.counts and name.lower() not in native
    ]
    for table, found in (("name", rows), ("foreign-names", foreign)):
        rewrite_derived(ROMANIAN, table, COMMENTS[table], found)


if __name__ == "__main__":
    main()
