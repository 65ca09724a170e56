"""Where a language's tables are, and how a tool replaces one without losing its estimates."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable
from pathlib import Path

from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, Row, lemma_rows, read_table, write_lemmas

ROOT = Path(__file__).resolve().parent.parent


def derivation_table(sources: Sources, name: str, *required: str) -> list[Row]:
    """A table of standard/LANG/derivation/, whose rows must fill the `required` columns."""
    return list(read_table(sources.standard / "derivation" / f"{name}.tsv", required))


def any_of(cell: str) -> re.Pattern[str]:
    """The words of a cell as one pattern. Each may be a pattern itself: `hui .*huit`."""
    return re.compile("|".join(cell.split()))


def edited_lemmas(sources: Sources) -> list[Lemma]:
    """The rows of the lemma tables that no tool writes."""
    paths = sorted(sources.standard.glob("lemmas/*.tsv"))
    return [Lemma.of(row) for path in paths for row in lemma_rows(path)]


def rewrite_derived(sources: Sources, name: str, comment: str, lemmas: Iterable[Lemma]) -> None:
    """Replace a table of lemmas/derived/. A row that it already had keeps its frequency class."""

    def identity(lemma: Lemma) -> tuple[str, ...]:
        return lemma.lemma, lemma.pos, lemma.stem, lemma.tags

    path = sources.standard / "lemmas" / "derived" / f"{name}.tsv"
    old = [Lemma.of(row) for row in lemma_rows(path)] if path.exists() else []
    known = {identity(lemma): lemma.frequency for lemma in old}
    of_class = {(identity(lemma), lemma.inflection): lemma.frequency for lemma in old}

    def frequency(lemma: Lemma) -> str:
        return of_class.get((identity(lemma), lemma.inflection), known.get(identity(lemma), ""))

    rows = {lemma._replace(frequency=frequency(lemma)) for lemma in lemmas}
    path.parent.mkdir(exist_ok=True)
    write_lemmas(path, comment, rows)
    print(f"{len(rows):7} rows in {path.name}")


def rewrite_by_pos(sources: Sources, comment: str, lemmas: Iterable[Lemma]) -> None:
    """Replace the derived table of each part of speech that the lemmas have."""
    by_pos = defaultdict(list)
    for lemma in lemmas:
        by_pos[lemma.pos].append(lemma)
    for pos, rows in sorted(by_pos.items()):
        rewrite_derived(sources, pos, comment, rows)
