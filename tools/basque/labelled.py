"""Join the labels of context/eu/labels.tsv to their sentences, and write CoNLL-U to train on.

    python -m tools.basque.labelled TEXT.gz... > eu.conllu

The texts have one sentence a line. The table holds a digest of each sentence and a label for each
of its words, so no text is kept here. Its header explains the labels:

    Umeak etorri dira.   ->   N.Abs.Plur/2   V.Part.Perf/0   X/4izan
"""

from __future__ import annotations

import argparse
import gzip
import hashlib
import re
import sys
from collections.abc import Iterable, Iterator
from pathlib import Path
from typing import NamedTuple

import robust_morph
from robust_morph.compiler.tables import read_table
from robust_morph.results import Token
from tools.lemma_tables import ROOT

LABELS = ROOT / "context" / "eu" / "labels.tsv"
UNLABELLED = "_"
ABSENT = "None"
CLASSES = {
    "N": "NOUN", "P": "PROPN", "J": "ADJ", "R": "ADV", "V": "VERB", "X": "AUX", "D": "DET",
    "O": "PRON", "M": "NUM", "S": "ADP", "C": "CCONJ", "T": "PART", "I": "INTJ", "Y": "SYM",
    "Z": "X",
}  # fmt: skip
# The values that a label may give. Any other is a case.
FEATURES = {
    "Sing": "Number", "Plur": "Number", "Def": "Definite", "Ind": "Definite",
    "Fin": "VerbForm", "Inf": "VerbForm", "Part": "VerbForm", "Vnoun": "VerbForm",
    "Perf": "Aspect", "Imp": "Aspect", "Prosp": "Aspect",
}  # fmt: skip
_LABEL = re.compile(r"([A-Z])((?:\.[A-Z][a-z]+)*)(?:/(\d+)(\D*))?")


class Label(NamedTuple):
    lemma: str = UNLABELLED
    upos: str = UNLABELLED
    feats: str = UNLABELLED


def digest(sentence: str) -> str:
    return hashlib.sha256(sentence.encode()).hexdigest()[:10]


def is_word(token: Token) -> bool:
    return token.kind in ("word", "number")


def read_label(label: str, word: str) -> Label:
    if label == UNLABELLED:
        return Label()
    match = _LABEL.fullmatch(label)
    if not match or match[1] not in CLASSES:
        raise ValueError(f"cannot read the label {label!r}")
    letter, values, cut, added = match.groups()
    given = {FEATURES.get(x, "Case"): x for x in values.split(".")[1:]}
    # In training, a feature that is left out may have any value, so its absence is spelled out.
    if letter in "NJ":
        given.setdefault("Case", ABSENT)
    if given.get("VerbForm") == "Part":
        given.setdefault("Aspect", ABSENT)
    feats = [f"{name}={value}" for name, value in sorted(given.items())]
    lemma = UNLABELLED
    if cut:
        lemma = word[: len(word) - int(cut)] + added
        lemma = lemma if letter == "P" or lemma.isupper() else lemma.lower()
    return Label(lemma, CLASSES[letter], "|".join(feats) or UNLABELLED)


def conllu(sentence: str, tokens: list[Token], labels: list[str]) -> Iterator[str]:
    """The lines of one sentence. `labels` has one for each word among the tokens."""
    yield f"# sent_id = {digest(sentence)}"
    yield f"# text = {sentence}"
    waiting = iter(labels)
    for number, token in enumerate(tokens, 1):
        if is_word(token):
            lemma, upos, feats = read_label(next(waiting), token.text)
        else:
            lemma, upos, feats = Label(token.text, "PUNCT") if token.kind == "sign" else Label()
        space = "SpaceAfter=No" if sentence[token.end : token.end + 1].strip() else "_"
        yield "\t".join([str(number), token.text, lemma, upos, "_", feats, "_", "_", "_", space])
    yield ""


def sentences_in(paths: Iterable[Path]) -> Iterator[str]:
    for path in paths:
        with (gzip.open if path.suffix == ".gz" else open)(path, "rt", encoding="utf-8") as lines:
            yield from map(str.strip, lines)


def main(argv: list[str] | None = None) -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("texts", nargs="+", type=Path, metavar="TEXT")
    parser.add_argument("--labels", type=Path, default=LABELS)
    args = parser.parse_args(argv)
    basque = robust_morph.load("eu")
    sentences = {digest(sentence): sentence for sentence in sentences_in(args.texts)}
    written = missing = recut = 0
    for row in read_table(args.labels, ("sentence", "labels")):
        sentence, labels = sentences.get(row["sentence"]), row["labels"].split()
        if sentence is None:
            missing += 1
            continue
        tokens = [token for part in basque.analyse_text(sentence) for token in part]
        if sum(map(is_word, tokens)) != len(labels):
            recut += 1
            continue
        print(*conllu(sentence, tokens, labels), sep="\n")
        written += 1
    print(
        f"{written} sentences written, {missing} not found, {recut} now cut into other words",
        file=sys.stderr,
    )


if __name__ == "__main__":
    main()
