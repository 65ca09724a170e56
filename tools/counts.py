"""Turn a frequency list into counts of words as they should be written.

    python -m tools.counts -l ca frequency-softcatala.tsv.gz counts.tsv.gz
    python -m tools.counts -l ro wordfreq counts.tsv.gz

`derivation/frequencies.toml` names the repairs that a language's list needs, in order:

    diacritics      a word with none gives back what its twins can account for: si to și
    pieces          what the list split off at an apostrophe or a hyphen is joined again: l to l'any
    capitals        in a list of small letters, a word that may be a name gets its capitals
    missing-names   a list that has no names gets them from wordfreq's
    unseen-forms    a list that ends early gets a count below that end for a lemma's rarer forms

It needs a pack, but not that pack's costs.
"""

from __future__ import annotations

import argparse
import gzip
import re
import statistics
from collections import defaultdict
from collections.abc import Callable
from pathlib import Path

from robust_morph.analysis.generation import MAX_SUFFIXES
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Row
from tools.frequencies import WORDFREQ, frequency_settings, read_counts
from tools.lemma_tables import ROOT, any_of, derivation_table
from tools.readings import Reader, Reading
from tools.slips import without_diacritics

# How much more than the usual share of a word may be typed with no diacritics.
MARGIN = 1.5
# The share of its count that a word keeps from its twins and names, and from the pieces it joins.
KEPT, KEPT_BY_HOST = 0.03, 0.3
# A word has another use than as a name if the forms of its lemma that are no names have this
# share of its count.
OTHER_FORMS = 0.15
# A form that the list lacks has this share of its lemma's count, within these bounds.
# The list's own counts start at 1.
UNSEEN_SHARE = 2**-10
FEWEST, MOST_UNSEEN = 0.05, 0.4

Counts = dict[str, float]


class Repairs:
    def __init__(self, sources: Sources, reader: Reader, listed: Counts) -> None:
        self._sources, self._reader, self._listed = sources, reader, listed
        self._settings = frequency_settings(sources)

    def repaired(self) -> Counts:
        repairs: dict[str, Callable[[Counts], Counts]] = {
            "diacritics": self.with_diacritics,
            "pieces": self.with_pieces,
            "capitals": self.with_capitals,
            "missing-names": self.with_missing_names,
            "unseen-forms": self.with_unseen_forms,
        }
        counts = self._listed
        for name in self._settings.get("repairs", ()):
            if name not in repairs:
                raise SystemExit(f"frequencies.toml: there is no repair {name!r}")
            counts = repairs[name](counts)
        return {word: count for word, count in counts.items() if count >= FEWEST}

    def with_diacritics(self, counts: Counts) -> Counts:
        twins = defaultdict(list)
        for word in counts:
            bare = without_diacritics(word)
            if bare != word and bare in counts and self._spellings(word):
                twins[bare].append(word)
        totals = {word: sum(counts[x] for x in found) for word, found in twins.items()}
        usual = statistics.median(counts[x] / totals[x] for x in twins if not self._spellings(x))
        result = dict(counts)
        for word, found in twins.items():
            moved = min(MARGIN * usual * totals[word], (1 - KEPT) * counts[word])
            result[word] -= moved
            for twin in found:
                result[twin] += moved * counts[twin] / totals[word]
        return result

    def with_pieces(self, counts: Counts) -> Counts:
        result, floor = defaultdict(float, counts), self._settings.get("floor", 0)
        for row in derivation_table(self._sources, "pieces", "piece", "share", "written"):
            piece, words = re.compile(row["like"] or row["piece"]), row["written"].split()
            for match in filter(None, map(piece.fullmatch, counts)):
                moved = row.number("share") * counts[match[0]]
                if not row["like"]:
                    result[match[0]] = max(floor, result[match[0]] - moved)
                if row["hosts"]:
                    self._join(row, moved, counts, result)
                else:
                    for word in words:
                        result[match.expand(word)] += moved / len(words)
        return result

    def _join(self, row: Row, moved: float, counts: Counts, result: Counts) -> None:
        """Share a piece's count among the words that it can join, by their own counts."""
        wanted, unwanted = re.compile(row["hosts"]), any_of(row["except"])
        words = (x for x in counts if wanted.search(x) and not unwanted.fullmatch(x))
        tried = ((word, row["written"].replace("*", word)) for word in words)
        hosts = [(word, whole) for word, whole in tried if self._reader.accepts(whole)]
        if not hosts:
            raise row.error("the piece joins no word of the list")
        rate = min(1, moved / sum(counts[word] for word, _ in hosts))
        floor = self._settings.get("floor", 0)
        for word, whole in hosts:
            if (joined := rate * counts[word]) >= floor:
                result[whole] += joined
                result[word] = max(floor, KEPT_BY_HOST * counts[word], result[word] - joined)

    def with_capitals(self, counts: Counts) -> Counts:
        """A word with no other use is always the name, and any other for a share of its count."""
        found = {word: self._plain_readings(word) for word in counts}
        names = {word: [x for x in self._spellings(word) if x != word] for word in counts}
        of_stem: Counts = defaultdict(float)
        for word, readings in found.items():
            for stem in set() if names[word] else {reading.stem for reading in readings}:
                of_stem[stem] += counts[word]
        result: Counts = {}
        for word, count in counts.items():
            is_common = any(
                not self._inflects(x) or of_stem[x.stem] >= OTHER_FORMS * count for x in found[word]
            )
            share = self._settings["share-as-name"] if is_common else 1 - KEPT * bool(found[word])
            share *= bool(names[word])
            result[word] = (1 - share) * count
            result.update(dict.fromkeys(names[word][:1], share * count))
        return result

    def with_missing_names(self, counts: Counts) -> Counts:
        """wordfreq's list is in small letters, so a name that is also a word gets only a share."""
        other, result = dict(read_counts(WORDFREQ, self._sources)), dict(counts)
        scale = sum(self._listed.values()) / sum(other.values())
        for name in {row["lemma"] for row in self._sources.lemmas if not row["lemma"].islower()}:
            if count := other.get(name.lower()):
                share = self._settings["share-as-name"] if self._reader.accepts(name.lower()) else 1
                result[name] = max(self._settings.get("floor", 0), share * scale * count)
        return result

    def with_unseen_forms(self, counts: Counts) -> Counts:
        """Without these, a tense such as the Romanian simple perfect would seem hardly to exist."""
        of_row: Counts = defaultdict(float)
        for word, count in counts.items():
            readings = filter(self._inflects, self._plain_readings(word))
            rows = [row for reading in readings if (row := reading.first_row)]
            if len({row.lemma for row in rows}) == 1:
                of_row[min(row.key for row in rows)] += count
        unseen: Counts = {}
        unused = set(self._settings["unused-tags"])
        for key, count in sorted(of_row.items(), key=lambda item: item[1]):
            for form in self._reader.forms(key, MAX_SUFFIXES, in_dialects=True):
                if unused.isdisjoint(form.tags):
                    unseen[form.word] = min(UNSEEN_SHARE * count, MOST_UNSEEN)
        return unseen | {word: count for word, count in counts.items() if count >= MOST_UNSEEN}

    def _plain_readings(self, word: str) -> list[Reading]:
        return [reading for reading in self._reader.read(word) if not reading.has_clitics]

    def _spellings(self, word: str) -> list[str]:
        """The word in each letter case that the lexicon has."""
        cases = dict.fromkeys([word, word.capitalize(), word.upper()])
        return [x for x in cases if self._reader.read(x)]

    def _inflects(self, reading: Reading) -> bool:
        part, *others = reading.tags
        is_open = part in self._settings["inflecting-tags"]
        return is_open and set(others).isdisjoint(self._settings["uninflected-tags"])


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("frequencies", help="gzipped lines of: word, tab, count; or wordfreq")
    parser.add_argument("output", type=Path, help="such lines, for tools.estimate_costs")
    parser.add_argument("-l", "--language", required=True)
    args = parser.parse_args()
    reader, sources = Reader(args.language), Sources(ROOT, args.language)
    counts = Repairs(sources, reader, dict(read_counts(args.frequencies, sources))).repaired()
    decimals = frequency_settings(sources).get("decimals", 3)
    with gzip.open(args.output, "wt", encoding="utf-8") as file:
        file.writelines(f"{word}\t{count:.{decimals}f}\n" for word, count in sorted(counts.items()))
    print(f"{len(counts)} words")


if __name__ == "__main__":
    main()
