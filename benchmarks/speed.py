"""Times robust-morph and its peers in turn on the same Basque, and prints medians and ratios.

    python -m benchmarks.speed --text NEWS.txt --words FREQUENCIES.tsv --typos TYPOS.tsv

Needs Debian's hunspell, hunspell-eu, nuspell, aspell-eu, hfst, foma, apertium-eu-es and time, and
the `verify` extra. Running text and distinct words are timed apart, so that a cache cannot stand
in for the kernel. Everything but --jobs runs on one core, and output is thrown away.
"""

from __future__ import annotations

import argparse
import os
import shlex
import subprocess
import sys
import tempfile
import time
from collections.abc import Callable
from contextlib import chdir
from functools import partial
from itertools import islice
from pathlib import Path
from statistics import median, quantiles

import robust_morph
from benchmarks.texts import PEERS, read_text, rows
from robust_morph.fst.symbols import HIDDEN, Kind
from robust_morph.pack.automata import read_automaton
from robust_morph.project.engine import Engine

OURS = shlex.quote(str(Path(sys.executable).with_name("robust-morph")))
APERTIUM = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"
XUXEN = PEERS["eu"]
CORPUS_WORK = ("normalise", "analyse --format jsonl")
DEFAULT_WORK = ("check", "check --context", "normalise --dialect central")
DISTINCT = 200_000
# A command that takes longer than this is run once.
SLOW = 20


def run(command: str) -> tuple[float, float]:
    """Seconds and peak megabytes. Status 1 is how a checker says that it flagged something."""
    timed = ["/usr/bin/time", "-o", "peak", "-f", "%M", "sh", "-c", f"exec {command}"]
    start = time.perf_counter()
    done = subprocess.run(timed, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True)
    seconds = time.perf_counter() - start
    if done.returncode > 1 or "Traceback" in done.stderr:
        raise SystemExit(f"{command}: {done.stderr}")
    return seconds, int(Path("peak").read_text().split()[-1]) / 1024


def compare(work: str, commands: dict[str, str], rounds: int) -> None:
    """The first command is the one that the others are held against."""
    runs: dict[str, list[tuple[float, float]]] = {name: [] for name in commands}
    for _ in range(rounds):
        for name, command in commands.items():
            if not runs[name] or runs[name][0][0] < SLOW:
                runs[name].append(run(command))
    print(f"\n{work}")
    first = median(seconds for seconds, _ in next(iter(runs.values())))
    for name, results in runs.items():
        seconds, peak = map(median, zip(*results, strict=True))
        print(f"  {name:24}{seconds:8.3f} s{seconds / first:8.2f} x{peak:6.0f} MB", flush=True)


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


def compare_scan(engine: Engine, rounds: int) -> None:
    path = Path("text")
    text = path.read_text(encoding="utf-8")
    print("\nThe kernel's scan of the text, in process")
    works: dict[str, Callable[[], object]] = {
        "reading and decoding": lambda: path.read_bytes().decode(),
        "scanning": lambda: engine.pack.words.doubtful(text),
    }
    times = [median(seconds_for(work) for _ in range(rounds)) for work in works.values()]
    for name, seconds in zip(works, times, strict=True):
        print(f"  {name:24}{1000 * seconds:8.1f} ms{seconds / times[0]:7.1f} x")


def checkers(name: str) -> dict[str, str]:
    return {
        "robust-morph": f"{OURS} check --format list {name}",
        "aspell": f"aspell -l eu --encoding=utf-8 list < {name}",
        "Hunspell": f"hunspell -d eu -i utf-8 -l {name}",
    }


def repeated(times: int) -> str:
    """The text over and over. That measures streaming, since the caches soon hold every word."""
    Path(f"text{times}").write_bytes(Path("text").read_bytes() * times)
    return f"text{times}"


def compare_sizes(rounds: int) -> None:
    files = {times: repeated(times) for times in (10, 100)}
    for verb in ("check --format list", *CORPUS_WORK):
        compare(
            verb, {f"{n} times the text": f"{OURS} {verb} {x}" for n, x in files.items()}, rounds
        )


def compare_jobs(rounds: int) -> None:
    file = repeated(100)
    for verb in CORPUS_WORK:
        jobs = {f"--jobs {count}": f"{OURS} {verb} --jobs {count} {file}" for count in (2, 1)}
        compare(f"{verb}, 100 times the text", jobs, rounds)


def first_column(path: Path) -> list[str]:
    return [row[0] for row in rows(path)]


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--text", type=Path, required=True, help="running text")
    parser.add_argument("--words", type=Path, required=True, help="distinct words, one a line")
    parser.add_argument("--typos", type=Path, required=True, help="misspelt words, one a line")
    parser.add_argument("--rounds", type=int, default=7)
    parser.add_argument("--part", choices=("peers", "sizes", "jobs"), default="peers")
    args = parser.parse_args()
    engine, text, typos = Engine("eu"), read_text(args.text), first_column(args.typos)
    words = list(islice(filter(engine.lexicon.accepts, first_column(args.words)), DISTINCT))
    if args.part != "jobs":
        os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, content in (("text", text), ("words", "\n".join(words)), ("one", words[0])):
            Path(name).write_text(f"{content}\n", encoding="utf-8")
        if args.part != "peers":
            return (compare_sizes if args.part == "sizes" else compare_jobs)(args.rounds)
        compare(f"Check the text ({len(text.split())} words)", checkers("text"), args.rounds)
        defaults = {x: f"{OURS} {x} text" for x in DEFAULT_WORK}
        compare(
            "The same text", {"aspell's list": checkers("text")["aspell"]} | defaults, args.rounds
        )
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
        subprocess.run("apertium-destxt < text > escaped", shell=True, check=True)
        analysers = {
            "robust-morph": f"{OURS} analyse --format jsonl text",
            "lt-proc": f"lt-proc {APERTIUM} < escaped",
        }
        compare("Analyse the text", analysers, args.rounds)
        compare_suggestions(list(dict.fromkeys(typos)))
        return compare_scan(engine, args.rounds)


if __name__ == "__main__":
    main()
