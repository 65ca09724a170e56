"""Build the tables of Basque finite verb forms from their structure.

    python -m tools.basque.conjugate [--dictionary /usr/share/hunspell/eu] [--unexplained]

The patterns in standard/eu/conjugation are expanded person by person. Xuxen only chooses among
spellings, and says which forms a defective paradigm has.
`--unexplained` prints Xuxen's finite forms that no pattern makes.
The patterns in variants/eu/conjugation give the dialects' forms in the same way.
"""

from __future__ import annotations

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path
from typing import NamedTuple

from robust_morph.compiler.tables import Lemma, Row, read_table, write_table
from tools.basque import BASQUE
from tools.hunspell_dictionary import XUXEN, Dictionary, Entry
from tools.lemma_tables import rewrite_derived

STANDARD = BASQUE.standard / "conjugation"
DIALECTS = BASQUE.variants / "conjugation"
FINITE_FLAG = "1000"
SUBJUNCTIVE = "dadin"
SERIES = re.compile(r"\{(\w+)\}")
INNERMOST_SWITCH = re.compile(r"\[(\w+):([^][/]*)(?:/([^][]*))?\]")
INNERMOST_EITHER = re.compile(r"\(([^()]*)\)")
COMMENT = """\
Built by tools/basque/conjugate.py from the patterns in conjugation/, and checked against Xuxen 5.1
(Eleka and Elhuyar, LGPL-3.0-or-later). Do not edit."""
DIALECT_COMMENT = """\
Built by tools/basque/conjugate.py from the patterns in ../conjugation/. Do not edit."""
DIALECT_COLUMNS = ("written", "standard", "pos", "marks", "dialects", "cost", "lemma", "tags")


class Spelling(NamedTuple):
    form: str
    marks: str


def alternatives(pattern: str) -> Iterator[str]:
    """`(z|l)edin` gives zedin and ledin."""
    if match := INNERMOST_EITHER.search(pattern):
        for choice in match[1].split("|"):
            yield from alternatives(pattern[: match.start()] + choice + pattern[match.end() :])
    else:
        yield pattern


def fill(pattern: str, persons: Sequence[Row]) -> str:
    """Put the persons' affixes in, and settle the switches."""
    forms = {person["series"]: person["form"] for person in persons}
    switches = {switch for person in persons for switch in person["switches"].split()}
    text, count = SERIES.sub(lambda m: forms[m[1]], pattern), 1
    while count:
        text, count = INNERMOST_SWITCH.subn(
            lambda m: m[2] if m[1] in switches else m[3] or "", text
        )
    return text


def spell(text: str, sounds: Sequence[Row]) -> Spelling:
    marks = []
    for sound in sounds:
        text, count = re.subn(sound["find"], sound["replace"], text)
        if count and sound["mark"]:
            marks.append(sound["mark"])
    return Spelling(text, " ".join(marks))


def person_sets(pattern: str, series: dict[str, list[Row]]) -> Iterator[tuple[Row, ...]]:
    """Each combination of persons, in the order of persons.tsv, without reflexive ones."""
    names = sorted(set(SERIES.findall(pattern)), key=list(series).index)
    for persons in product(*(series[name] for name in names)):
        local = [person["person"] for person in persons if person["person"]]
        if len(local) == len(set(local)):
            yield persons


class Patterns:
    """Expands patterns with the persons of some folders and the standard sound changes."""

    def __init__(self, *folders: Path) -> None:
        self._series: dict[str, list[Row]] = defaultdict(list)
        for folder in folders:
            for person in read_table(folder / "persons.tsv", ("series", "tag")):
                self._series[person["series"]].append(person)
        self._sounds = list(read_table(STANDARD / "sounds.tsv", ("find",)))

    def cells(self, pattern: str, third: str) -> Iterator[tuple[list[str], list[Spelling]]]:
        """The tags of each set of persons, with the spellings that a pattern offers for it."""
        for persons in person_sets(pattern, self._series):
            texts = alternatives(fill(pattern, persons).replace("D", third))
            spellings = [spell(text, self._sounds) for text in texts]
            yield [person["tag"] for person in persons], [x for x in spellings if x.form]


def is_listed(form: str, frame: Row, dictionary: Dictionary) -> bool:
    """Xuxen has a subjunctive as a stem and a suffix, and a condition only after its prefix.
    Any other form must be a stem by itself."""
    if frame["after"]:
        return dictionary.accepts(frame["after"] + form)
    if frame["class"] == SUBJUNCTIVE:
        return dictionary.accepts(form, FINITE_FLAG)
    return any(is_finite_word(dictionary, entry) for entry in dictionary.with_stem(form))


def is_finite_word(dictionary: Dictionary, entry: Entry) -> bool:
    return FINITE_FLAG in entry.flags and "0" in dictionary.endings(entry.flags)


def conjugate(dictionary: Dictionary) -> Iterator[Lemma]:
    patterns = Patterns(STANDARD)
    frames = list(read_table(STANDARD / "frames.tsv", ("frames", "class", "mood", "pattern")))
    for verb, frame in product(read_table(STANDARD / "verbs.tsv", ("lemma", "frame")), frames):
        if verb["frame"] not in frame["frames"].split():
            continue
        pattern, has_gaps = (
            frame["pattern"].replace("*", verb["root"]),
            verb["gaps"] or frame["gaps"],
        )
        for persons, spellings in patterns.cells(pattern, frame["third"]):
            listed = [x for x in spellings if is_listed(x.form, frame, dictionary)]
            kept = listed if listed or has_gaps else spellings[:1]
            tags = " ".join([frame["mood"], *persons])
            for (form, marks), pos in product(kept, verb["pos"].split()):
                yield Lemma(verb["lemma"], pos, frame["class"], marks, "", form, tags)


def dialect_rows(lemmas: set[Lemma]) -> Iterator[tuple[str, ...]]:
    """The dialects' forms, each tied to the standard one with its lemma, mood and persons."""
    standard = defaultdict(list)
    for lemma in sorted(lemmas):
        standard[lemma.lemma, frozenset(lemma.tags.split())].append(lemma)
    patterns = Patterns(STANDARD, DIALECTS)
    for frame in read_table(DIALECTS / "frames.tsv", ("lemmas", "tags", "pattern", "cost")):
        for persons, spellings in patterns.cells(frame["pattern"], frame["third"]):
            tags = frozenset([*frame["tags"].split(), *persons])
            for (form, marks), name in product(spellings, frame["lemmas"].split()):
                same = standard.get((name, tags), [])
                if same and all(lemma.stem != form for lemma in same):
                    pos = " ".join(dict.fromkeys(lemma.pos for lemma in same))
                    cells = (frame["dialects"], frame["cost"], name, same[0].tags)
                    yield form, same[0].stem, pos, marks, *cells


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--dictionary", type=Path, default=XUXEN, help="without .aff or .dic")
    parser.add_argument("--unexplained", action="store_true")
    args = parser.parse_args()
    dictionary = Dictionary(args.dictionary)
    lemmas = set(conjugate(dictionary))
    listed = {entry.stem for entry in dictionary.entries if is_finite_word(dictionary, entry)}
    unexplained = listed - {lemma.stem for lemma in lemmas}
    if args.unexplained:
        print(*sorted(unexplained), sep="\n")
        return
    rewrite_derived(BASQUE, "finite", COMMENT, lemmas)
    rows = sorted(set(dialect_rows(lemmas)), key=lambda row: (row[1], row))
    write_table(BASQUE.variants / "stems/finite.tsv", DIALECT_COMMENT, DIALECT_COLUMNS, rows)
    print(f"{len({row[0] for row in rows})} dialectal forms")
    print(f"{len(listed) - len(unexplained)} of Xuxen's {len(listed)} forms")


if __name__ == "__main__":
    main()
