"""Turn Softcatalà's frequency list into counts of words as they are written.

    python -m tools.catalan.counts frequency-softcatala.tsv.gz counts.tsv.gz

The list has no names, and is split at apostrophes and hyphens.

1. A piece such as l or ne is shared among the words that it can join, by `derivation/pieces.tsv`.
2. Names are counted by wordfreq's list, which is in small letters. A name that is spelled like
   another word gets a share of its count.

It needs a pack, but not that pack's costs.
"""

from __future__ import annotations

import argparse
import gzip
import re
from collections import defaultdict
from collections.abc import Mapping

from robust_morph.compiler.sources import Sources
from robust_morph.engine import find_pack
from robust_morph.fst.pack import Pack
from tools.catalan.dictionary import SETTINGS, table
from tools.frequencies import WORDFREQ, read_counts
from tools.lemma_tables import ROOT

# A word keeps this much of its count, however many pieces may join it.
_KEPT = 0.3


def joined(counts: Mapping[str, float], pack: Pack) -> dict[str, float]:
    result: dict[str, float] = defaultdict(float, counts)
    for row in table("pieces"):
        pattern = re.compile(row["words"])
        tried = ((x, row["written"].replace("*", x)) for x in counts if pattern.search(x))
        hosts = [(word, whole) for word, whole in tried if pack.words.accepts(whole)]
        used = counts[row["like"] or row["piece"]] * row.number("share")
        rate = min(1, used / sum(counts[word] for word, _ in hosts))
        if not row["like"]:
            result[row["piece"]] = max(1, result[row["piece"]] - used)
        for word, whole in hosts:
            # The list's rarest word is the unit of its counts, so none may be rarer.
            if rate * counts[word] >= 1:
                result[whole] += rate * counts[word]
                result[word] = max(1, _KEPT * counts[word], result[word] - rate * counts[word])
    return result


def names(total: float, pack: Pack) -> dict[str, float]:
    """Their counts in a list of that many words."""
    counts = dict(read_counts(WORDFREQ, "ca"))
    scale, result = total / sum(counts.values()), {}
    for name in {row["lemma"] for row in Sources(ROOT, "ca").lemmas if not row["lemma"].islower()}:
        if count := counts.get(name.lower()):
            share = SETTINGS["share-as-name"] if pack.words.accepts(name.lower()) else 1
            result[name] = max(1, share * scale * count)
    return result


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", help="gzipped lines of: word, tab, count")
    parser.add_argument("output", help="the same, for tools.estimate_costs")
    args = parser.parse_args()
    counts, pack = dict(read_counts(args.frequencies, "ca")), Pack(find_pack("ca"))
    with gzip.open(args.output, "wt", encoding="utf-8") as file:
        for word, count in sorted(
            (joined(counts, pack) | names(sum(counts.values()), pack)).items()
        ):
            print(f"{word}\t{count:.1f}", file=file)


if __name__ == "__main__":
    main()
