"""Times the commands with their defaults beside their peers, on text that does not repeat.

    python -m benchmarks.commands -l ro TEXT... [--udpipe MODEL] [--part peers|sizes|jobs]

`peers` takes the first 405,000 words. `sizes` holds those against ten times as many, and `jobs`
holds one process against two. Needs Debian's time and the language's Hunspell dictionary; for
Basque, aspell-eu and apertium-eu-es instead. `benchmarks.tagging --keep` makes UDPipe's model.
"""

from __future__ import annotations

import argparse
import re
import shlex
import subprocess
import sys
import tempfile
from contextlib import chdir
from itertools import islice
from pathlib import Path

from benchmarks.texts import PEERS, running_text
from benchmarks.timing import ASPELL, OURS, compare, keep_to_one_core
from robust_morph.project.engine import Engine

WORDS = 405_000
APERTIUM = "/usr/share/apertium/apertium-eu-es/eu-es.automorf.bin"
DIALECTS = {"eu": "central", "ca": "valencian", "ro": "moldavian"}
PYTHON = shlex.quote(sys.executable)
# What no command can beat: Python starts, decodes the text and writes so many bytes.
LIMIT = """
import os, sys
open("text", encoding="utf-8").read()
for _ in range(int(sys.argv[1]) >> 16):
    os.write(1, bytes(1 << 16))
"""
# It is spared the tokenising: it gets a sentence a line, with spaces between the tokens.
UDPIPE = """
import sys
from ufal.udpipe import Model, Pipeline
model = Model.load(sys.argv[1])
pipeline = Pipeline(model, "horizontal", Pipeline.DEFAULT, Pipeline.NONE, "conllu")
sys.stdout.write(pipeline.process(open("tokens", encoding="utf-8").read()))
"""


def first_words(text: str, count: int) -> str:
    last = next(islice(re.finditer(r"\S+", text), count, None), None)
    return text[: last.start()] if last else text


def checking(code: str) -> list[str]:
    dialect = f"normalise --dialect {DIALECTS[code]}"
    return ["check --format list", "check", "check --context", "normalise", dialect]


def tagging() -> list[str]:
    return ["analyse --format jsonl", "analyse --format conllu"]


def ours(code: str, works: list[str], file: str = "text") -> dict[str, str]:
    return {work: f"{OURS} {work} -l {code} --isolated {file}" for work in works}


def compare_peers(code: str, udpipe: Path | None, rounds: int) -> None:
    Path("limit.py").write_text(LIMIT, encoding="utf-8")
    peer = {"Hunspell's list": f"hunspell -d {PEERS[code]} -i utf-8 -l text"}
    peer = {"aspell's list": f"{ASPELL} < text"} if code == "eu" else peer
    others = {"-l": f"{OURS} -d {code} -l text", "limit": f"{PYTHON} limit.py 0"}
    compare("Checking", peer | ours(code, checking(code)) | others, rounds)
    peers, analysers = {}, ours(code, tagging())
    if code == "eu":
        subprocess.run("apertium-destxt < text > escaped", shell=True, check=True)
        peers["lt-proc"] = f"lt-proc {APERTIUM} < escaped"
    if udpipe:
        cut = Engine(code).tokeniser.cut(Path("text").read_text(encoding="utf-8"))
        lines = (" ".join(cut.tokens[x.start : x.stop]) + "\n" for x in cut.sentences())
        Path("tokens").write_text("".join(lines), encoding="utf-8")
        Path("udpipe.py").write_text(UDPIPE, encoding="utf-8")
        peers["UDPipe 1"] = f"{PYTHON} udpipe.py {shlex.quote(str(udpipe))}"
    for work, command in list(analysers.items()):
        size = len(subprocess.check_output(command, shell=True))
        analysers[f"limit, {size >> 20} MB of {work.split()[-1]}"] = f"{PYTHON} limit.py {size}"
    compare("Tagging", peers | analysers, rounds)


def compare_sizes(code: str, rounds: int) -> None:
    for work in (*checking(code), *tagging()):
        compare(work, {x: ours(code, [work], x)[work] for x in ("text", "tenfold")}, rounds)


def compare_jobs(code: str, rounds: int) -> None:
    for work in ("check", "normalise", tagging()[0]):
        compare(work, ours(code, [f"{work} --jobs {count}" for count in (2, 1)]), rounds)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("texts", type=Path, nargs="+", help="plain text, or treebanks")
    parser.add_argument("-l", "--language", choices=PEERS, required=True)
    parser.add_argument("--udpipe", type=Path, help="a model of UDPipe 1")
    parser.add_argument("--rounds", type=int, default=3)
    parser.add_argument("--part", choices=("peers", "sizes", "jobs"), default="peers")
    args = parser.parse_args()
    lines = (line for path in args.texts for line in running_text(path).splitlines(keepends=True))
    text, udpipe = "".join(dict.fromkeys(lines)), args.udpipe and args.udpipe.resolve()
    if args.part != "jobs":
        keep_to_one_core()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        for name, count in {"text": WORDS, "tenfold": 10 * WORDS}.items():
            Path(name).write_text(some := first_words(text, count), encoding="utf-8")
            print(f"{name}: {len(some.split())} words")
            if args.part != "sizes":
                break
        if args.part == "peers":
            return compare_peers(args.language, udpipe, args.rounds)
        return (compare_sizes if args.part == "sizes" else compare_jobs)(args.language, args.rounds)


if __name__ == "__main__":
    main()
