"""The tables of an imported stem, with one more for the forms that have a prefix.

A Hungarian stem has a million forms. A table that would be too long stops at fewer suffixes, and
its title says so.
"""

from __future__ import annotations

from itertools import accumulate

from robust_morph.analysis.generation import MAX_SUFFIXES, Endings, Generator, Table
from robust_morph.fst.paths import symbols_in, tags_in
from robust_morph.fst.symbols import AFFIXES
from robust_morph.hunspell.imported.lexicon import ImportedLexicon
from robust_morph.results import Form

_MOST_FORMS = 5000
# For each number of suffixes at which a table may stop, the end of its title.
_DEPTHS = {MAX_SUFFIXES: "", 1: " (at most one suffix)", 0: " (no suffixes)"}


class ImportedGenerator(Generator):
    _lexicon: ImportedLexicon

    def paradigm(self, lemma: str) -> list[Table]:
        tables, lemma = super().paradigm(lemma), self._spelled(lemma)
        for table in tables:
            table.title += _DEPTHS[self._depth([lemma], 1)]
        starts = [prefix + lemma for prefix in self._lexicon.prefixes if lemma]
        depth = self._depth(starts, 0)
        prefixed = Table(f"{lemma}: forms with a prefix{_DEPTHS[depth]}", columns=[""])
        for cost, path, word in (x for y in starts for x in self._lexicon.generate(y, depth)):
            parse = self._grammar.parse(word, path)
            if parse.lemma == lemma:
                row = ", ".join(tags_in(symbols_in(path.pieces, AFFIXES)))
                prefixed.cells.setdefault((row, ""), []).append(Form(word, parse.reading(cost)))
        prefixed.rows = sorted(row for row, _ in prefixed.cells)
        return [*tables, prefixed] if prefixed.rows else tables

    def _forms(self, lemma: str) -> dict[Form, Endings]:
        if (depth := self._depth([lemma], 1)) == MAX_SUFFIXES:
            return super()._forms(lemma)
        return self._with_endings(lemma, self._lexicon.generate(lemma, depth))

    def _depth(self, starts: list[str], least: int) -> int:
        """The most suffixes with which those readings make few enough forms."""
        for depth in (x for x in _DEPTHS if x > least):
            counts = accumulate(self._lexicon.count(start, depth) for start in starts)
            if all(count <= _MOST_FORMS for count in counts):
                return depth
        return least
