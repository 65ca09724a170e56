"""Derive the table of common Catalan errors from LanguageTool's lists of replacements.

    python -m tools.catalan.derive_errors

1. Keep each wrong word that we reject and whose first replacement that we know is a lemma.
2. Inflect it as most of our lemmas of its part of speech and ending do.
3. Tell a misspelling from another word, which `normalise` leaves for the writer to replace.

Build the pack before and after.
"""

from __future__ import annotations

from collections import Counter, defaultdict
from difflib import SequenceMatcher
from itertools import chain
from typing import NamedTuple

from robust_morph.compiler.sources import read_toml
from robust_morph.compiler.tables import Row, write_table
from robust_morph.project.engine import Engine
from tools.catalan import CATALAN
from tools.languagetool import LanguageTool

SETTINGS = read_toml(CATALAN.variants / "errors.toml")
COLUMNS = ("written", "standard", "pos", "marks", "class", "cost", "rule")
COMMENT = """\
Derived by tools/catalan/derive_errors.py from the replacement lists of LanguageTool's Catalan
module (Jaume Ortolà and others, LGPL-2.1-or-later), by ../errors.toml. Do not edit."""
LONGEST_ENDING = 4


class Inflection(NamedTuple):
    name: str
    marks: str
    cut: int  # letters of the lemma that its stem lacks


class Models:
    """How the lemmas with each ending inflect."""

    def __init__(self, lemmas: list[Row]) -> None:
        at_start = CATALAN.language["start-marks"]
        self._counts: dict[tuple[str, str], Counter[Inflection]] = defaultdict(Counter)
        for row in lemmas:
            lemma, stem = row["lemma"], row["stem"] or row["lemma"]
            if lemma.startswith(stem) and row["class"] in SETTINGS["classes"].get(row["pos"], ()):
                marks = " ".join(mark for mark in row["marks"].split() if mark not in at_start)
                for size in range(1, LONGEST_ENDING + 1):
                    found = Inflection(row["class"], marks, len(lemma) - len(stem))
                    self._counts[row["pos"], lemma[-size:]][found] += 1

    def inflection(self, word: str, pos: str) -> Inflection | None:
        for size in range(LONGEST_ENDING, 0, -1):
            if counts := self._counts.get((pos, word[-size:])):
                return min(counts, key=lambda found: (-counts[found], found))
        return None


def derive() -> set[tuple[str, ...]]:
    accepts, models = Engine(CATALAN.code).lexicon.accepts, Models(CATALAN.lemmas)
    parts = defaultdict(set)
    for row in CATALAN.lemmas:
        if row["pos"] in SETTINGS["classes"]:
            parts[row["lemma"]].add(row["pos"])
    rows: set[tuple[str, ...]] = set()
    lists = map(LanguageTool(CATALAN.code).listed, SETTINGS["lists"])
    for wrong, offered in chain.from_iterable(lists):
        if not wrong.isalpha() or accepts(wrong):
            continue
        right = next(filter(accepts, offered), "")
        is_alike = SequenceMatcher(None, wrong, right).ratio() >= SETTINGS["alike"]
        kind = SETTINGS["misspelling" if is_alike else "other-word"]
        for pos in parts.get(right, ()):
            found = models.inflection(wrong, pos)
            if found and len(wrong) - found.cut >= SETTINGS["shortest"]:
                stem = wrong[: len(wrong) - found.cut]
                rows.add((stem, right, pos, found.marks, found.name, *map(str, kind)))
    return rows


def main() -> None:
    rows = sorted(derive())
    write_table(CATALAN.variants / "stems" / "errors.tsv", COMMENT, COLUMNS, rows)
    print(f"{len(rows)} rows")


if __name__ == "__main__":
    main()
