"""Gives AnCora's sentences with UniMorph tags the labels of Universal Dependencies, for `train`.

    python -m tools.catalan.from_unimorph FILE.conllu.gz > OUT.conllu

UniMorph does not tell an auxiliary from a verb, or one kind of conjunction from another. Such a
word gets all that it may be, with commas between.
"""

from __future__ import annotations

import argparse
import gzip
import sys
from pathlib import Path

from robust_morph.compiler.tables import read_table
from robust_morph.documents.conllu import FEATS, UPOS, read_sentences

TAGS = Path(__file__).resolve().parents[2] / "context" / "ca" / "unimorph.tsv"


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("file")
    path = parser.parse_args().file
    meaning = {row["tag"]: row for row in read_table(TAGS, ("tag",))}
    with gzip.open(path, "rt", encoding="utf-8") as file:
        for sentence in read_sentences(path, file):
            for row in (row for token in sentence.tokens for row in token.words):
                tags = [meaning[tag] for tag in row[FEATS].split(";") if tag in meaning]
                row[UPOS] = next((tag["upos"] for tag in tags if tag["upos"]), "_")
                row[FEATS] = "|".join(sorted(tag["feats"] for tag in tags if tag["feats"])) or "_"
            sys.stdout.write(str(sentence))


if __name__ == "__main__":
    main()
