"""Times `check` with long personal word lists, beside the same with none.

    python -m benchmarks.word_lists --text NEWS.txt --words FREQUENCIES.tsv

The lists are drawn from those Basque words that the lexicon lacks. Needs Debian's time.
"""

from __future__ import annotations

import argparse
import os
import random
import tempfile
from contextlib import chdir
from pathlib import Path

from benchmarks.texts import first_column, read_text
from benchmarks.timing import OURS, compare, keep_to_one_core
from robust_morph.project.engine import Engine

LONG, SHORT = 50_000, 20
MODELS = {
    True: ("/place", "/Bilbo", "/person", "\tplace\tBilbo"),
    False: ("/noun", "/etxe", "/zakur", "\tnoun\tetxe"),
}


def word_lists(words: list[str]) -> dict[str, list[str]]:
    accepts, draw = Engine("eu").lexicon.accepts, random.Random(1)
    unknown = [x for x in words if x.isascii() and x.isalpha() and x[1:].islower()]
    some = draw.sample([x for x in unknown if not accepts(x)], LONG)
    return {
        "short": some[:SHORT],
        "plain": some,
        "models": [word + draw.choice(MODELS[word.istitle()]) for word in some],
        "forbidden": [f"*{word}" for word in some],
    }


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--text", type=Path, required=True, help="running text")
    parser.add_argument("--words", type=Path, required=True, help="distinct words, one a line")
    parser.add_argument("--rounds", type=int, default=7)
    args = parser.parse_args()
    lists = word_lists(first_column(args.words))
    texts = {"right": "etxea", "wrong": "Xurbelkotk", "text": read_text(args.text)}
    keep_to_one_core()
    with tempfile.TemporaryDirectory() as folder, chdir(folder):
        os.environ["XDG_CACHE_HOME"] = folder
        for name, text in (texts | {x: "\n".join(lines) for x, lines in lists.items()}).items():
            Path(name).write_text(f"{text}\n", encoding="utf-8")
        options = {"no list": ""} | {f"{len(lists[x])} {x}": f"-p {x}" for x in lists}
        for work, arguments, rounds in (
            ("The first start", "right", 1),
            ("Start, check one correct word", "right", args.rounds),
            ("Start, correct one wrong word", "wrong", args.rounds),
            ("List the wrong words of the text", "--format list text", args.rounds),
            ("Check the text", "text", 1),
        ):
            commands = {x: f"{OURS} check --isolated {y} {arguments}" for x, y in options.items()}
            compare(work, commands, rounds)


if __name__ == "__main__":
    main()
