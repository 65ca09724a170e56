"""Derives the word lists in context/common/ from frequency lists and Debian's dictionaries.

    python -m tools.context.word_lists --basque BASQUE_TEXT...

The frequencies are wordfreq's, which has no Basque; those are counted in running text. Needs the
`derive` and `verify` extras, and the Hunspell dictionaries that languages.tsv names.
"""

from __future__ import annotations

import argparse
import gzip
import math
import textwrap
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator
from itertools import islice
from pathlib import Path

import regex
import wordfreq

from robust_morph.compiler.tables import Row, read_table, write_table
from robust_morph.hunspell.export.verify import library

COMMON = Path(__file__).resolve().parents[2] / "context" / "common"
WORD = regex.compile(r"\p{Latin}+(?:'\p{Latin}+)?")
# Names are what the English list has beside common words, down to this rank.
NAME_RANKS = 120_000
RANKS = "Ranks from wordfreq (Robyn Speer), CC BY-SA 4.0."
CREDITS = {
    "en": "The words are those of SCOWL (Kevin Atkinson), under its permissive licence.",
    "es": "The words are those of RLA-ES (Santiago Bosio), LGPL-3.0-or-later among others.",
    "fr": "The words are those of Grammalecte's dictionary (Olivier R.), MPL-2.0.",
    "eu": "Counted in the sentences of Common Voice, CC0.",
}


def ranked(code: str, basque: list[Path]) -> Iterator[tuple[str, int]]:
    """Words in small letters, commonest first, each with its cost in bits."""
    if code == "eu":
        texts = (gzip.open(path, "rt", encoding="utf-8").read() for path in basque)  # noqa: SIM115
        counts = Counter(word for text in texts for word in WORD.findall(text) if word.islower())
        shares = {word: count / counts.total() for word, count in counts.items()}
    else:
        shares = wordfreq.get_frequency_dict(code)
    for word in sorted(filter(WORD.fullmatch, shares), key=lambda word: (-shares[word], word)):
        yield word, round(-math.log2(shares[word]))


def speller(row: Row) -> Callable[[str], bool]:
    paths = [f"/usr/share/hunspell/{name}" for name in row["dictionaries"].split()]
    checkers = [library()(f"{path}.dic", f"{path}.aff") for path in paths]
    return lambda word: not checkers or any(checker.spell(word) for checker in checkers)


def write(path: Path, comment: str, words: Iterable[tuple[str, int]]) -> None:
    by_bits = defaultdict(list)
    for word, bits in words:
        by_bits[bits].append(word)
    rows = [
        (str(bits), line)
        for bits in sorted(by_bits)
        for line in textwrap.wrap(" ".join(sorted(by_bits[bits])), 96)
    ]
    made = "Written by tools/context/word_lists.py. A frequency of N is about one word in 2^N."
    write_table(path, f"{made}\n{comment}", ("frequency", "words"), rows)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--basque", type=Path, nargs="+", required=True, help="gzipped text")
    args = parser.parse_args()
    for row in read_table(COMMON / "languages.tsv", ("code", "size")):
        code, accepts = row["code"], speller(row)
        words = (found for found in ranked(code, args.basque) if accepts(found[0]))
        credit = " ".join([CREDITS.get(code, ""), RANKS * (code != "eu")]).strip()
        write(COMMON / "words" / f"{code}.tsv", credit, islice(words, int(row["size"])))
        if code == "en":
            common = islice(ranked(code, []), NAME_RANKS)
            names = [x for x in common if len(x[0]) > 2 and "'" not in x[0] and not accepts(x[0])]
            comment = f"What English text has beside common words: mostly names.\n{RANKS}"
            write(COMMON / "names.tsv", comment, names)


if __name__ == "__main__":
    main()
