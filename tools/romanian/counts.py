"""Turn wordfreq's Romanian list into counts of words as they should be written.

    python -m tools.romanian.counts counts.tsv.gz

The list is in small letters, is split at hyphens, and counts text typed with no diacritics.

1. A word with no diacritics gives back what its twins that have them can account for: si to și.
2. A piece of a hyphenated word is shared among such words, by `derivation/pieces.tsv`.
3. A word that may be a name gets its capitals: always if the word has no other use, and otherwise
   for a small share of its count.
4. The list ends at one in a million, so it lacks the rarer forms of most lemmas. Each gets a count
   below that end, or the simple perfect would seem hardly to exist.

It needs a pack, but not that pack's costs.
"""

from __future__ import annotations

import argparse
import gzip
import re
import statistics
from collections import defaultdict
from pathlib import Path

from robust_morph.analysis.generation import MAX_SUFFIXES
from robust_morph.analysis.paths import has_parts, stem
from robust_morph.compiler.tables import read_table
from robust_morph.engine import find_pack
from robust_morph.fst.pack import Pack
from tools.frequencies import WORDFREQ, read_counts
from tools.romanian import ROMANIAN
from tools.romanian.evidence import bare

# How much more than the usual share of a word may be typed with no diacritics, and what the word
# that has none keeps in any case.
MARGIN = 1.5
KEPT = 0.03
# A word has another use than as a name if the forms of its lemma that are no names have this
# share of its count.
OTHER_FORMS = 0.15
NAME_SHARE = 0.005
# A form that the list lacks has this share of its lemma's count, within these bounds.
# The list's own counts start at 1.
UNSEEN_SHARE = 2**-10
FEWEST, MOST_UNSEEN = 0.05, 0.4
_INFLECTING = re.compile(r"[^[]*\[[NAV]\](?!\[ABBR)")

_UNUSED = re.compile(r"\[(VOC|SHORT)\]")

Counts = dict[str, float]


def readings(pack: Pack, word: str) -> list[str]:
    return [path for _, path in pack.readings.lookup(word, pack.standard, True)]


def spellings(pack: Pack, word: str) -> list[str]:
    """The word in each letter case that the lexicon has."""
    cases = dict.fromkeys([word, word.capitalize(), word.upper()])
    return [x for x in cases if readings(pack, x)]


def with_diacritics(pack: Pack, counts: Counts) -> Counts:
    twins = defaultdict(list)
    for word in counts:
        if bare(word) != word and bare(word) in counts and spellings(pack, word):
            twins[bare(word)].append(word)
    totals = {word: sum(counts[x] for x in found) for word, found in twins.items()}
    usual = statistics.median(counts[x] / totals[x] for x in twins if not spellings(pack, x))
    result = dict(counts)
    for word, found in twins.items():
        moved = min(MARGIN * usual * totals[word], (1 - KEPT) * counts[word])
        result[word] -= moved
        for twin in found:
            result[twin] += moved * counts[twin] / totals[word]
    return result


def with_hyphens(counts: Counts) -> Counts:
    result = defaultdict(float, counts)
    for row in read_table(ROMANIAN / "derivation/pieces.tsv", ("piece", "share", "words")):
        words = row["words"].split()
        for match in filter(None, map(re.compile(row["piece"]).fullmatch, counts)):
            moved = row.number("share") * counts[match[0]]
            result[match[0]] -= moved
            for word in words:
                result[match.expand(word)] += moved / len(words)
    return result


def with_capitals(pack: Pack, counts: Counts) -> Counts:
    found = {word: [x for x in readings(pack, word) if not has_parts(x)] for word in counts}
    of_lemma: Counts = defaultdict(float)
    names = {word: [x for x in spellings(pack, word) if x != word] for word in counts}
    for word, paths in found.items():
        for lemma in set() if names[word] else {stem(path) for path in paths}:
            of_lemma[lemma] += counts[word]
    result: Counts = {}
    for word, count in counts.items():
        is_common = any(
            not _INFLECTING.match(path) or of_lemma[stem(path)] >= OTHER_FORMS * count
            for path in found[word]
        )
        share = (NAME_SHARE if is_common else 1 - KEPT * bool(found[word])) * bool(names[word])
        result[word] = (1 - share) * count
        result.update(dict.fromkeys(names[word][:1], share * count))
    return result


def with_unseen(pack: Pack, counts: Counts) -> Counts:
    of_lemma: Counts = defaultdict(float)
    for word, count in counts.items():
        paths = [x for x in readings(pack, word) if _INFLECTING.match(x) and not has_parts(x)]
        lemmas = {path[: path.index("}") + 1] for path in paths}
        if len({stem(lemma) for lemma in lemmas}) == 1:
            of_lemma[min(lemmas)] += count
    unseen: Counts = {}
    for lemma, count in sorted(of_lemma.items(), key=lambda item: item[1]):
        for _, path, word in pack.readings.generate(lemma, pack.standard, MAX_SUFFIXES):
            if not _UNUSED.search(path):
                unseen[word] = min(UNSEEN_SHARE * count, MOST_UNSEEN)
    return unseen | {word: count for word, count in counts.items() if count >= MOST_UNSEEN}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("output", type=Path, help="gzipped lines of: word, tab, count")
    output, pack = parser.parse_args().output, Pack(find_pack("ro"))
    counts = with_diacritics(pack, dict(read_counts(WORDFREQ, "ro")))
    counts = with_unseen(pack, with_capitals(pack, with_hyphens(counts)))
    lines = [f"{word}\t{count:.3f}\n" for word, count in sorted(counts.items()) if count >= FEWEST]
    with gzip.open(output, "wt", encoding="utf-8") as file:
        file.writelines(lines)
    print(f"{len(lines)} words")


if __name__ == "__main__":
    main()
