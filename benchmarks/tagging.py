"""The CoNLL 2018 shared task's scores for tagging, beside UDPipe 1 trained on the same sentences.

    python -m benchmarks.tagging -l LANG --train FILE.conllu... --test FILE.conllu

Both get the test file's tokens, and keep its trees. UDPipe is trained here, with its defaults but
for `--iterations`. It cannot learn from a label such as `VERB,AUX`, so it gets the one of those
that our tagger chooses. Any file may be gzipped. It needs `pip install ufal.udpipe udtools`.
"""

from __future__ import annotations

import argparse
import io
import re
import subprocess
import sys
import tempfile
import time
from pathlib import Path

from udtools import udeval
from ufal import udpipe

from benchmarks.texts import read_text
from robust_morph.documents.conllu import FEATS, FORM, LEMMA, UPOS, XPOS, read_sentences

METRICS = ("UPOS", "UFeats", "Lemmas")


def ours(code: str, conllu: str) -> str:
    options = ["-l", code, "--isolated", "--input-format", "conllu", "--format", "conllu"]
    command = [sys.executable, "-m", "robust_morph", "analyse", *options]
    return subprocess.check_output(command, input=conllu, encoding="utf-8")


def without_labels(conllu: str) -> str:
    sentences = list(read_sentences("test", conllu.split("\n")))
    for row in (row for x in sentences for token in x.tokens for row in token.words):
        row[LEMMA] = row[UPOS] = row[XPOS] = row[FEATS] = "_"
    return "".join(map(str, sentences))


def for_udpipe(code: str, conllu: str) -> udpipe.Sentences:
    given, tagged = (read_sentences("train", x.split("\n")) for x in (conllu, ours(code, conllu)))
    sentences = udpipe.Sentences()
    for one, other in zip(given, tagged, strict=True):
        sentence = udpipe.Sentence()
        rows = ([row for token in x.tokens for row in token.words] for x in (one, other))
        for row, our_row in zip(*rows, strict=True):
            word, allowed = sentence.addWord(row[FORM]), row[UPOS].split(",")
            word.upostag = (
                our_row[UPOS] if our_row[UPOS] in allowed or "_" in allowed else allowed[0]
            )
            word.lemma = row[FORM] if row[LEMMA] == "_" else row[LEMMA]
            word.feats = "|".join(
                x for x in row[FEATS].split("|") if not x.endswith(("_", "=None"))
            )
        sentences.append(sentence)
    return sentences


def trained(sentences: udpipe.Sentences, iterations: int, path: Path) -> udpipe.Model:
    error, none = udpipe.ProcessingError(), udpipe.Trainer.NONE
    data = udpipe.Trainer.train(
        "morphodita_parsito",
        sentences,
        udpipe.Sentences(),
        none,
        f"iterations={iterations}",
        none,
        error,
    )
    if error.occurred():
        sys.exit(error.message)
    path.write_bytes(data)
    return udpipe.Model.load(str(path))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("-l", "--language", required=True)
    parser.add_argument("--train", type=Path, nargs="+", required=True)
    parser.add_argument("--test", type=Path, required=True)
    parser.add_argument("--iterations", type=int, default=20, help="of UDPipe's training")
    parser.add_argument("--keep", type=Path, help="where to save its model")
    args = parser.parse_args()
    gold = re.sub("[\x80-\x9f]", "", read_text(args.test))  # one treebank has stray controls
    bare, training = without_labels(gold), "\n".join(map(read_text, args.train))
    with tempfile.TemporaryDirectory() as folder:
        path = args.keep or Path(folder, "model")
        model = trained(for_udpipe(args.language, training), args.iterations, path)
    pipeline = udpipe.Pipeline(
        model, "conllu", udpipe.Pipeline.DEFAULT, udpipe.Pipeline.NONE, "conllu"
    )
    for name, tag in (
        ("robust-morph", lambda x: ours(args.language, x)),
        ("UDPipe 1", pipeline.process),
    ):
        start = time.perf_counter()
        output, seconds = tag(bare), time.perf_counter() - start
        scores = udeval.evaluate(
            *(udeval.load_conllu(io.StringIO(x), name, {}) for x in (gold, output))
        )
        print(
            name, *(f"{x} {100 * scores[x].f1:.2f}" for x in METRICS), f"{seconds:.2f} s", sep="\t"
        )


if __name__ == "__main__":
    main()
