"""Compiles context/common/ into the file that all languages share; see pack/common.py."""

from __future__ import annotations

from array import array
from collections import defaultdict
from itertools import accumulate
from pathlib import Path

import marisa_trie

from robust_morph.compiler.tables import read_table
from robust_morph.files import write_atomically
from robust_morph.fst.container import join_sections
from robust_morph.pack.schema import Common, Listed
from robust_morph.pack.tables import encode


def build_common(folder: Path, target: Path) -> None:
    rows = read_table(folder / "languages.tsv", ("code", "name"))
    languages = [Listed(row["code"], row["name"], bool(row["lone"])) for row in rows]
    lists = [*(folder / "words" / f"{x.code}.tsv" for x in languages), folder / "names.tsv"]
    listings: dict[str, bytes] = defaultdict(bytes)
    for number, path in enumerate(lists):
        for row in read_table(path, ("frequency", "words")):
            listing = bytes([number, round(row.number("frequency"))])
            for word in row["words"].split():
                listings[word] += listing
    weights: dict[str, dict[str, float]] = defaultdict(dict)
    for path in sorted(folder.glob("weights/*.tsv")):
        for row in read_table(path, ("feature", "weight")):
            weights[path.stem][row["feature"]] = float(row["weight"])
    words, kinds = marisa_trie.Trie(listings), sorted(set(listings.values()))
    number_of, numbers = {kind: at for at, kind in enumerate(kinds)}, array("I", [0] * len(words))
    for word, at in words.iteritems():
        numbers[at] = number_of[listings[word]]
    sections = {
        "common": encode(Common(languages, weights)),
        "words": words.tobytes(),
        "kinds": numbers.tobytes(),
        "starts": array("I", accumulate(map(len, kinds), initial=0)).tobytes(),
        "listings": b"".join(kinds),
    }
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, join_sections(sections))
