"""The exported dictionary beside another one, both in the real Hunspell library.

    python -m benchmarks.export TEXT[.gz] TREEBANK.conllu[.gz] TYPOS.tsv [--language CODE]

Times are CPU time, the best of a few rounds in which the dictionaries take turns. The slips are
made from the text's words, and a treebank may serve as the text.
With --depths, the export is also measured at other depths.
"""

from __future__ import annotations

import argparse
import time
from collections import Counter
from collections.abc import Callable, Sequence
from functools import cache
from pathlib import Path
from random import Random
from typing import Any

from benchmarks.texts import PEERS, has_plain_lemma, rows, running_text, treebank_words
from robust_morph.hunspell.export.dictionary import export
from robust_morph.hunspell.export.samples import slips
from robust_morph.hunspell.export.syntax import Files
from robust_morph.hunspell.export.verify import compare, load
from robust_morph.project.engine import Engine

ROUNDS = 3
SLIPS = 50_000
TIMED_WORDS = 20_000


def cpu_time(work: Callable[..., Any], *arguments: Any) -> tuple[float, Any]:
    start = time.process_time()
    result = work(*arguments)
    return time.process_time() - start, result


def check_all(hunspell: Any, words: Sequence[str]) -> int:
    return sum(map(hunspell.spell, words))


class Benchmark:
    def __init__(self, args: argparse.Namespace) -> None:
        self.engine, self._show_misses = Engine(args.language), args.misses
        self.words = [x.text for x in self.engine.tokeniser.words(running_text(args.text))]
        cases = filter(has_plain_lemma, treebank_words(args.treebank))
        self._lemmas = [(word, lemma.lower()) for _, word, lemma, *_ in cases]
        self._typos = rows(args.typos)
        random = Random(1)
        letters = "".join(filter(str.isalpha, self.engine.analyser.variants.table.letters))
        sources = random.choices([x for x in self.words if len(x) > 2 and x.isalpha()], k=SLIPS)
        self._slips = list(slips(sources, letters, random))

    def share(self, name: str, misses: Counter[str], total: int) -> float:
        if self._show_misses:
            print(f"{name}:", *(f"{x} ({n})" for x, n in misses.most_common(80)), sep="  ")
        return misses.total() / total

    def coverage(self, hunspell: Any) -> str:
        found = compare(self.words, self.engine.lexicon.accepts, hunspell.spell)
        return f"{1 - self.share('rejected', found.missing, found.accepted):.3%}"

    def quality(self, hunspell: Any) -> dict[str, str]:
        slipped = compare(self._slips, self.engine.lexicon.accepts, hunspell.spell)
        stems = cache(lambda word: [stem.decode().lower() for stem in hunspell.stem(word)])
        unfound = Counter(f"{x}: {lemma}" for x, lemma in self._lemmas if lemma not in stems(x))
        seconds, firsts = cpu_time(
            lambda: [[] if hunspell.spell(x) else hunspell.suggest(x)[:1] for x, *_ in self._typos]
        )
        wrong = Counter(
            f"{row[0]}: {row[1]}, not {' '.join(first)}"
            for row, first in zip(self._typos, firsts, strict=True)
            if first != row[1:2]
        )
        running = compare(self.words, self.engine.lexicon.accepts, hunspell.spell)
        differing = running.missing + running.extra
        return {
            "Agrees with us on running words": f"{1 - differing.total() / len(self.words):.3%}",
            "Accepts, of the running words that we accept": self.coverage(hunspell),
            "Accepts, of the slips that we reject": (
                f"{self.share('accepted', slipped.extra, slipped.rejected):.3%}"
            ),
            "Finds the lemma": f"{1 - self.share('lemmas', unfound, len(self._lemmas)):.1%}",
            "First suggestion is right": f"{1 - self.share('typos', wrong, len(firsts)):.1%}",
            "Suggests, ms a word": f"{1000 * seconds / len(firsts):.0f}",
        }

    def table(self, dictionaries: dict[str, Files]) -> None:
        columns: list[dict[str, str]] = []
        words = self.words[:TIMED_WORDS]
        times: dict[str, list[tuple[float, float]]] = {name: [] for name in dictionaries}
        for _ in range(ROUNDS):
            for name, files in dictionaries.items():
                loading, hunspell = cpu_time(load, files)
                times[name].append((loading, cpu_time(check_all, hunspell, words)[0]))
        for name, files in dictionaries.items():
            loading, checking = map(min, zip(*times[name], strict=True))
            columns.append(
                self.quality(load(files))
                | {
                    "Loads, seconds": f"{loading:.2f}",
                    "Checks, words a second": f"{len(words) / checking:,.0f}",
                    "Both files, MB": f"{sum(map(len, files)) / 1e6:.2f}",
                }
            )
        print(f"| | {' | '.join(dictionaries)} |\n|---|---|---|")
        for figure in columns[0]:
            print(f"| {figure} | {' | '.join(column[figure] for column in columns)} |")


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    for name in ("text", "treebank", "typos"):
        parser.add_argument(name, type=Path)
    parser.add_argument("--language", default="eu")
    parser.add_argument("--peer", help="without .aff or .dic (default: Debian's)")
    parser.add_argument("--depths", type=int, nargs="+", default=[])
    parser.add_argument("--misses", action="store_true", help="list the commonest")
    args = parser.parse_args()
    benchmark = Benchmark(args)
    base = args.peer or PEERS[args.language]
    peer = Files(*(Path(f"{base}.{suffix}").read_bytes() for suffix in ("aff", "dic")))
    seconds, files = cpu_time(export, benchmark.engine.analyser)
    print(f"The export took {seconds:.0f} s.")
    benchmark.table({"Export": files, "Peer": peer})
    for depth in args.depths:
        files = export(benchmark.engine.analyser, depth)
        size = sum(map(len, files)) / 1e6
        print(f"Depth {depth}: accepts {benchmark.coverage(load(files))}, in {size:.2f} MB")


if __name__ == "__main__":
    main()
