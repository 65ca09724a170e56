"""Derive a table of foreign names from the English, Spanish and Catalan Hunspell dictionaries.

    python -m tools.basque.derive_names frequency-latxa.tsv.gz

A name is taken if Xuxen lacks it, it is no Basque word, and the frequency list shows it with a
Basque case ending. Those endings also give its class and marks: see `derivation/names.tsv`.
"""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterator, Mapping
from pathlib import Path

from robust_morph.compiler.tables import Lemma
from tools.basque import BASQUE
from tools.frequencies import read_counts
from tools.hunspell_dictionary import XUXEN, Dictionary
from tools.lemma_tables import rewrite_derived
from tools.names import Kinds, foreign_names

DICTIONARIES = ("en_US", "es_ES", "ca")
NAME = re.compile(r"[A-Z][A-Za-zñçáéíóúàèòüö]+")
# A class is kept beside the commonest if it has this share of that one's count.
SECOND_CLASS = 0.25
COMMENT = """\
Derived by tools/basque/derive_names.py from the Hunspell dictionaries for English (SCOWL, Kevin
Atkinson), Spanish (RLA-ES) and Catalan (Softcatalà); ../../README.md has their licences.
Do not edit."""


def rows_of(name: str, kinds: Kinds, counts: Mapping[str, float]) -> Iterator[Lemma]:
    seen = [
        (sum(counts.get(name + ending, 0) for ending in kind["endings"].split()), lemma)
        for lemma, kind, _ in kinds.candidates(name)
    ]
    most = max((count for count, _ in seen), default=0)
    return (lemma for count, lemma in seen if count and count >= SECOND_CLASS * most)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", type=Path, help="gzipped lines of: word, tab, score")
    counts, xuxen = dict(read_counts(parser.parse_args().frequencies, BASQUE)), Dictionary(XUXEN)
    kinds = Kinds(BASQUE, "endings")
    lemmas = [
        lemma
        for name in foreign_names(DICTIONARIES, NAME)
        if name in counts and not xuxen.accepts(name) and not xuxen.accepts(name.lower())
        for lemma in rows_of(name, kinds, counts)
    ]
    rewrite_derived(BASQUE, "foreign-names", COMMENT, lemmas)


if __name__ == "__main__":
    main()
