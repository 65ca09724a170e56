"""Times robust-morph and its peers in turn on single Basque words, and prints medians and ratios.

    python -m benchmarks.words --words FREQUENCIES.tsv --typos TYPOS.tsv

Needs Debian's hunspell, hunspell-eu, nuspell, aspell-eu, hfst, foma and time, and the `verify`
extra. The words are distinct, so that a cache cannot stand in for the kernel. All runs on one core.
"""

from __future__ import annotations

import argparse
import subprocess
import tempfile
import time
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median, quantiles

import robust_morph
from benchmarks.texts import PEERS, first_column
from benchmarks.timing import ASPELL, OURS, compare, keep_to_one_core
from robust_morph.fst.symbols import HIDDEN, Kind
from robust_morph.pack.automata import read_automaton
from robust_morph.project.engine import Engine

XUXEN = PEERS["eu"]
DISTINCT = 200_000


def write_peer_transducers(engine: Engine) -> None:
    """Our standard transducer for HFST and foma: no variants, no hidden symbols, minimal."""
    symbols, automaton = engine.pack.symbols, read_automaton(engine.pack, "readings")
    shown = ["@0@" if not symbol or symbol.kind & HIDDEN else symbol for symbol in symbols]
    with open("eu.att", "w", encoding="utf-8") as file:
        for state, arcs in enumerate(automaton.arcs):
            for written, read, target in arcs:
                if symbols[read].kind is not Kind.DEVIATION:
                    print(state, target, shown[written], shown[read], sep="\t", file=file)
        print(*sorted(automaton.final), sep="\n", file=file)
    for command in (
        "hfst-txt2fst -f foma eu.att | hfst-minimize | hfst-fst2fst -O -o eu.hfstol",
        "foma -q -e 'read att eu.att' -e 'invert net' -e 'minimize net' -e 'save stack eu.foma' -s",
    ):
        subprocess.run(command, shell=True, check=True, capture_output=True)


def seconds_for(work: Callable[[], object]) -> float:
    start = time.perf_counter()
    work()
    return time.perf_counter() - start


def compare_suggestions(words: list[str]) -> None:
    import hunspell  # type: ignore[import-not-found]

    print(f"\nOne suggestion, in process ({len(words)} words): median, 99th percentile")
    ours, peer = robust_morph.load("eu"), hunspell.HunSpell(f"{XUXEN}.dic", f"{XUXEN}.aff")
    medians = []
    for name, suggest in (("robust-morph", ours.suggest), ("Hunspell", peer.suggest)):
        suggest("qqq")
        times = [1000 * seconds_for(partial(suggest, word)) for word in words]
        medians.append(median(times))
        worst, ratio = quantiles(times, n=100, method="inclusive")[98], medians[-1] / medians[0]
        print(f"  {name:24}{medians[-1]:8.2f} ms{ratio:7.0f} x{worst:8.1f} ms")


def checkers(name: str) -> dict[str, str]:
    return {
        "robust-morph": f"{OURS} check --format list {name}",
        "aspell": f"{ASPELL} < {name}",
        "Hunspell": f"hunspell -d eu -i utf-8 -l {name}",
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--words", type=Path, required=True, help="distinct words, one a line")
    parser.add_argument("--typos", type=Path, required=True, help="misspelt words, one a line")
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    engine, typos = Engine("eu"), first_column(args.typos)
    words = list(islice(filter(engine.lexicon.accepts, first_column(args.words)), DISTINCT))
    keep_to_one_core()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, content in (("words", "\n".join(words)), ("one", words[0])):
            Path(name).write_text(f"{content}\n", encoding="utf-8")
        compare(f"Check {len(words)} distinct words", checkers("words"), args.rounds)
        # Nuspell's command cannot check without suggesting, so it is timed on a correct word only.
        starters = checkers("one") | {"Nuspell": "nuspell -d eu one"}
        compare("Start, check one word, exit", starters, 2 * args.rounds + 1)
        write_peer_transducers(engine)
        lookups = {
            "robust-morph": f"{OURS} analyse --words --format xerox words",
            "flookup": "flookup eu.foma < words",
            "hfst-optimized-lookup": "hfst-optimized-lookup eu.hfstol < words",
        }
        compare(f"All standard readings of {len(words)} distinct words", lookups, args.rounds)
        compare_suggestions(list(dict.fromkeys(typos)))


if __name__ == "__main__":
    main()
