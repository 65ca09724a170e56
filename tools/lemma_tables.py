"""Where the tables are, and how a tool replaces one without losing its estimates."""

from __future__ import annotations

from collections.abc import Iterable
from pathlib import Path

from robust_morph.compiler.tables import Lemma, lemma_rows, write_lemmas

ROOT = Path(__file__).resolve().parent.parent
BASQUE = ROOT / "standard" / "eu"


def rewrite_derived(path: Path, comment: str, lemmas: Iterable[Lemma]) -> None:
    """Replace a derived table. A row that it already had keeps its frequency class."""

    def identity(lemma: Lemma) -> tuple[str, ...]:
        return lemma.lemma, lemma.pos, lemma.stem, lemma.tags

    old = [Lemma.of(row) for row in lemma_rows(path)] if path.exists() else []
    known = {identity(lemma): lemma.frequency for lemma in old}
    of_class = {(identity(lemma), lemma.inflection): lemma.frequency for lemma in old}

    def frequency(lemma: Lemma) -> str:
        return of_class.get((identity(lemma), lemma.inflection), known.get(identity(lemma), ""))

    path.parent.mkdir(exist_ok=True)
    write_lemmas(path, comment, (x._replace(frequency=frequency(x)) for x in lemmas))
