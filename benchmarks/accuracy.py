"""Accuracy of the analysis on a treebank, and of suggestions and normalisation on word pairs.

    python -m benchmarks.accuracy [--treebank FILE.conllu] [--typos FILE] [--dialect FILE]

Each word is taken alone. In the treebank, a word is a token with a letter in it and nothing but
letters, digits, hyphens and middle dots; lemmas are compared in lower case, and those in its own
notation for units and derivations (with _, + or !) are left out. The other two files are lines of
`written TAB standard`, and for --dialect, `TAB dialect`. Any file may be gzipped.
"""

from __future__ import annotations

import argparse
from collections.abc import Iterator, Sequence
from functools import cache
from pathlib import Path
from statistics import fmean

import robust_morph
from benchmarks.texts import has_plain_lemma, rows, treebank_words
from robust_morph import Reading

OPEN_CLASSES = ("NOUN", "ADJ", "VERB", "ADV")
# The parts of speech whose features are compared, and those features.
BASQUE_CORE = (("NOUN", "ADJ"), ("Case", "Number"))
CORE = (("NOUN", "ADJ", "VERB"), ("Number", "Person", "Mood"))

Figure = tuple[str, Sequence[bool]]


def treebank(code: str, path: Path) -> Iterator[Figure]:
    language = robust_morph.load(code)
    inflected, names = BASQUE_CORE if code == "eu" else CORE
    analyse = cache(language.analyse)
    words = list(treebank_words(path))
    yield "words accepted", [analyse(row[1]).stage == "standard" for row in words]
    yield "words with a reading", [bool(analyse(row[1]).readings) for row in words]
    found, first, classes, features = [], [], [], []
    for _, word, lemma, upos, _, feats, *_ in filter(has_plain_lemma, words):
        readings = analyse(word).readings
        right = [reading for reading in readings if reading.lemma.lower() == lemma.lower()]
        found.append(bool(right))
        first.append(readings[0] in right)
        if upos in OPEN_CLASSES:
            classes.append(any(reading.upos == upos for reading in right))
        pairs = [feature.partition("=")[::2] for feature in feats.split("|")]
        wanted = {(name, value) for name, value in pairs if name in names}
        if upos in inflected and wanted:
            features.append(any(_has(reading, wanted) for reading in right))
    yield "right lemma among the readings", found
    yield "right lemma first", first
    yield "right lemma and part of speech, open classes", classes
    yield "right lemma and core features", features


def _has(reading: Reading, wanted: set[tuple[str, str]]) -> bool:
    return all(value in reading.feats.get(name, "").split(",") for name, value in wanted)


def typos(code: str, path: Path) -> Iterator[Figure]:
    language = robust_morph.load(code)
    pairs = [(language.suggest(written), standard) for written, standard, *_ in rows(path)]
    yield "right correction first", [standard in found[:1] for found, standard in pairs]
    yield "right correction among five", [standard in found[:5] for found, standard in pairs]


def dialect(code: str, path: Path) -> Iterator[Figure]:
    language = robust_morph.load(code)
    results = [
        (written == standard, language.normalise(written, name).lower() == standard.lower())
        for written, standard, name in rows(path)
    ]
    yield "dialect words normalised", [right for same, right in results if not same]
    yield "other words left alone", [right for same, right in results if same]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-l", "--language", default="eu")
    measures = {"treebank": treebank, "typos": typos, "dialect": dialect}
    for name in measures:
        parser.add_argument(f"--{name}", type=Path, metavar="FILE")
    args = parser.parse_args()
    if not any(vars(args)[name] for name in measures):
        parser.error("give at least one file")
    for name, measure in measures.items():
        path = vars(args)[name]
        for figure, outcomes in measure(args.language, path) if path else ():
            if outcomes:
                print(f"{100 * fmean(outcomes):6.2f}%  of {len(outcomes):6}  {figure}")


if __name__ == "__main__":
    main()
