"""Times `check` beside Hunspell in any language, on a text repeated to half a million words.

    python -m benchmarks.check -l ca TREEBANK.conllu[.gz]

Needs Debian's hunspell, time and the language's dictionary. Both run in turn, on one core.
"""

from __future__ import annotations

import argparse
import os
import tempfile
from contextlib import chdir
from pathlib import Path

from benchmarks.speed import OURS, compare
from benchmarks.texts import PEERS, running_text

WORDS = 500_000


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("text", type=Path, help="a treebank, or plain text")
    parser.add_argument("-l", "--language", choices=PEERS, required=True)
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    text, code = running_text(args.text), args.language
    text *= -(-WORDS // len(text.split()))
    os.sched_setaffinity(0, {min(os.sched_getaffinity(0))})
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        Path("text").write_text(text, encoding="utf-8")
        checkers = {
            "robust-morph": f"{OURS} check -l {code} --format list text",
            "Hunspell": f"hunspell -d {PEERS[code]} -i utf-8 -l text",
        }
        compare(f"Check {len(text.split())} words", checkers, args.rounds)


if __name__ == "__main__":
    main()
