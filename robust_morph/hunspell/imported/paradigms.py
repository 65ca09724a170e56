"""The tables of an imported stem, with one more for the forms that have a prefix."""

from __future__ import annotations

from robust_morph.analysis.generation import MAX_SUFFIXES, Generator, Table
from robust_morph.fst.paths import symbols_in, tags_in
from robust_morph.fst.symbols import AFFIXES
from robust_morph.hunspell.imported.lexicon import ImportedLexicon
from robust_morph.results import Form


class ImportedGenerator(Generator):
    _lexicon: ImportedLexicon

    def paradigm(self, lemma: str) -> list[Table]:
        tables, lemma = super().paradigm(lemma), self._spelled(lemma)
        prefixed = Table(f"{lemma}: forms with a prefix", columns=[""])
        for prefix in self._lexicon.prefixes if lemma else ():
            for cost, path, word in self._lexicon.generate(prefix + lemma, MAX_SUFFIXES):
                parse = self._grammar.parse(word, path)
                if parse.lemma == lemma:
                    row = ", ".join(tags_in(symbols_in(path.pieces, AFFIXES)))
                    prefixed.cells.setdefault((row, ""), []).append(Form(word, parse.reading(cost)))
        prefixed.rows = sorted(row for row, _ in prefixed.cells)
        return [*tables, prefixed] if prefixed.rows else tables
