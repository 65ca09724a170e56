"""How often the right lemma comes first for words whose lemma the lexicon lacks.

    python -m benchmarks.guesser TEXT[.gz]

One open-class lemma in ten, chosen by a hash, is hidden, and the pack is compiled without them.
The cases are the text's distinct words that have only hidden lemmas under the full lexicon; its
first lemma is taken as right. They go through all three stages, alone and as words of the text.
"""

from __future__ import annotations

import argparse
import zlib
from functools import cached_property
from pathlib import Path

from benchmarks.texts import read_text
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.context.evidence import Evidence, LoneWords
from robust_morph.project.engine import Engine
from robust_morph.results import Analysis

ROOT = Path(__file__).resolve().parent.parent
HIDDEN_ONE_IN = 10


class WithHiddenLemmas(Sources):
    @cached_property
    def hidden(self) -> set[str]:
        everything = Sources(self.root, self.code).lemmas
        open_classes = {row["pos"] for row in optional_table(self.guesser / "stems.tsv", ())}
        # A lemma stays if it is also a closed-class word, or a non-standard stem is tied to it.
        kept = {row["lemma"] for row in everything if row["pos"] not in open_classes}
        for path in self.variants.glob("stems/*.tsv"):
            kept.update(row["standard"] for row in optional_table(path, ()))
        lemmas = {row["lemma"] for row in everything} - kept
        return {lemma for lemma in lemmas if zlib.crc32(lemma.encode()) % HIDDEN_ONE_IN == 0}

    @cached_property
    def lemmas(self) -> list[Row]:
        everything = Sources(self.root, self.code).lemmas
        return [row for row in everything if row["lemma"] not in self.hidden]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("text", type=Path)
    parser.add_argument("-l", "--language", default="eu")
    parser.add_argument("--misses", action="store_true", help="print the cases that fail")
    args = parser.parse_args()
    sources = WithHiddenLemmas(ROOT, args.language)
    pack = ROOT / "build" / f"{args.language}-hidden.pack"
    build_pack(sources, pack)
    engine = Engine(args.language)
    full, reduced = engine.analyser, Engine(str(pack)).analyser

    words = list(dict.fromkeys(word.text for word in engine.tokeniser.words(read_text(args.text))))
    cases = {}
    for word in words:
        analysis = full.analyse(word)
        if analysis.stage == "standard":
            lemmas = [reading.lemma for reading in analysis.readings]
            if sources.hidden.issuperset(lemmas):
                cases[word] = lemmas[0].lower()
    document = Evidence(LoneWords(reduced), words)

    def is_right(analysis: Analysis, depth: int) -> bool:
        return cases[analysis.word] in [x.lemma.lower() for x in analysis.readings[:depth]]

    print(f"{len(cases)} forms of {len(set(cases.values()))} hidden lemmas")
    for name, outcome in (("alone", reduced.outcome), ("in the text", document.outcome)):
        found = [reduced.analysis(word, outcome(word)) for word in cases]
        first, five = (100 * sum(is_right(x, n) for x in found) / len(found) for n in (1, 5))
        print(f"{name}: right lemma first {first:.1f}%, among five {five:.1f}%")
        for x in found if args.misses else ():
            if not is_right(x, 1):
                print(x.word, cases[x.word], x.stage, x.readings[0].morphemes, sep="\t")


if __name__ == "__main__":
    main()
