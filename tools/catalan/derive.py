"""Derive standard/ca/lemmas/derived/ from Softcatalà's spelling and tagged dictionaries.

    python -m tools.catalan.derive frequency-softcatala.tsv.gz

1. The spelling dictionary's infinitives become verbs, with a stem and a class.
2. The tagged dictionary gives the other words their part of speech and gender, and the grammar is
   tried against their forms to find their marks.
3. The derived words tell which stems take which suffixes.

All that is particular to Catalan is in the tables of standard/ca/derivation/.
"""

from __future__ import annotations

import argparse
import re
from collections.abc import Iterator, Mapping

from robust_morph.compiler.tables import Lemma, lemma_rows
from tools.catalan.dictionary import CATALAN, SETTINGS, Dictionary, table
from tools.catalan.licensing import license_suffixes
from tools.catalan.nominals import derive_nominals
from tools.catalan.slips import Risk
from tools.catalan.tagger import read_headwords
from tools.catalan.verbs import derive_verbs
from tools.frequencies import read_counts
from tools.lemma_tables import rewrite_derived

COMMENT = """\
Derived by tools/catalan/derive.py from Softcatalà's dictionaries (LGPL-2.1-or-later).
Do not edit: add rows in the folder above, and drop words in derivation/dropped.tsv."""


def derive_roots(dictionary: Dictionary) -> Iterator[Lemma]:
    matches = map(re.compile(SETTINGS["root"]).fullmatch, dictionary.flags)
    for stem in {match[1] for match in matches if match}:
        yield Lemma(stem + SETTINGS["linking-vowel"], "root", SETTINGS["root-class"], stem=stem)


def derive_lemmas(dictionary: Dictionary, counts: Mapping[str, float]) -> list[Lemma]:
    """A row of the edited tables takes the place of any with its lemma and part of speech."""
    edited = [Lemma.of(row) for path in CATALAN.glob("lemmas/*.tsv") for row in lemma_rows(path)]
    written = {(lemma.lemma, lemma.pos) for lemma in edited if not lemma.takes}
    risk = Risk(counts)
    headwords = [
        x
        for x in read_headwords(dictionary)
        if not (x.lemma.islower() and risk.is_risky(form for form, _ in x.forms))
    ]
    nominals = derive_nominals(headwords, dictionary, counts)
    lemmas = {*derive_verbs(dictionary, counts, risk), *nominals, *derive_roots(dictionary)}
    dropped = re.compile("|".join(x for row in table("dropped") for x in row["words"].split()))
    kept = (x for x in lemmas if (x.lemma, x.pos) not in written)
    return sorted(x for x in kept if not dropped.fullmatch(x.lemma))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", help="gzipped lines of: word, tab, count")
    counts = dict(read_counts(parser.parse_args().frequencies, "ca"))
    dictionary = Dictionary()
    lemmas = license_suffixes(derive_lemmas(dictionary, counts), counts)
    for pos in sorted({lemma.pos for lemma in lemmas}):
        rows = [lemma for lemma in lemmas if lemma.pos == pos]
        rewrite_derived(CATALAN / "lemmas" / "derived" / f"{pos}.tsv", COMMENT, rows)
        print(f"{len(rows):7} {pos}")


if __name__ == "__main__":
    main()
