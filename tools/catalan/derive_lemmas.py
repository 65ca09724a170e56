"""Derive standard/ca/lemmas/derived/ from Softcatalà's spelling and tagged dictionaries.

    python -m tools.catalan.derive_lemmas frequency-softcatala.tsv.gz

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

from robust_morph.compiler.tables import Lemma
from tools.catalan import CATALAN
from tools.catalan.evidence import SETTINGS, Evidence
from tools.catalan.licensing import license_suffixes
from tools.catalan.nominals import derive_nominals
from tools.catalan.risk import Risk
from tools.catalan.tagger import read_headwords
from tools.catalan.verbs import derive_verbs
from tools.corrections import Corrections
from tools.frequencies import read_counts
from tools.lemma_tables import edited_lemmas, rewrite_by_pos

COMMENT = """\
Derived by tools/catalan/derive_lemmas.py from Softcatalà's dictionaries (LGPL-2.1-or-later).
Do not edit: add rows in the folder above, and drop words in derivation/corrections.tsv."""


def derive_roots(evidence: Evidence) -> Iterator[Lemma]:
    matches = map(re.compile(SETTINGS["root"]).fullmatch, evidence.flags)
    for stem in {match[1] for match in matches if match}:
        yield Lemma(stem + SETTINGS["linking-vowel"], "root", SETTINGS["root-class"], stem=stem)


def derive_lemmas(evidence: Evidence, counts: Mapping[str, float]) -> list[Lemma]:
    """A row of the edited tables takes the place of any with its lemma and part of speech."""
    written = {(lemma.lemma, lemma.pos) for lemma in edited_lemmas(CATALAN) if not lemma.takes}
    risk = Risk(counts)
    headwords = [
        x
        for x in read_headwords(evidence)
        if not (x.lemma.islower() and risk.is_risky([form for form, _ in x.forms]))
    ]
    nominals = derive_nominals(headwords, evidence, counts)
    lemmas = {*derive_verbs(evidence, counts, risk), *nominals, *derive_roots(evidence)}
    kept = (x for x in lemmas if (x.lemma, x.pos) not in written)
    return sorted(Corrections(CATALAN).apply(kept))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", help="gzipped lines of: word, tab, count")
    counts = dict(read_counts(parser.parse_args().frequencies, CATALAN))
    rewrite_by_pos(CATALAN, COMMENT, license_suffixes(derive_lemmas(Evidence(), counts), counts))


if __name__ == "__main__":
    main()
