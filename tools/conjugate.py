"""Build the table of Basque finite verb forms from their structure.

    python -m tools.conjugate [--dictionary /usr/share/hunspell/eu] [--unexplained]

The patterns in standard/eu/conjugation are expanded person by person, and the forms that Xuxen
lists are kept. `--unexplained` prints Xuxen's finite forms that no pattern makes.
"""

from __future__ import annotations

import argparse
import re
from collections import defaultdict
from collections.abc import Iterator, Sequence
from itertools import product
from pathlib import Path

from robust_morph.compiler.tables import Lemma, Row, read_table
from tools.hunspell_dictionary import XUXEN, Dictionary
from tools.lemma_tables import BASQUE, rewrite_derived

FINITE_FLAG = "1000"
SERIES = re.compile(r"\{(\w+)\}")
INNERMOST_SWITCH = re.compile(r"\[(\w+):([^][/]*)(?:/([^][]*))?\]")
INNERMOST_EITHER = re.compile(r"\(([^()]*)\)")
COMMENT = """\
Built by tools/conjugate.py from the patterns in conjugation/, and checked against Xuxen 5.1
(Eleka and Elhuyar, LGPL-3.0-or-later). Do not edit."""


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
        text, count = INNERMOST_SWITCH.subn(lambda m: m[2] if m[1] in switches else m[3] or "", text)
    return text


def spell(text: str, sounds: Sequence[Row]) -> tuple[str, str]:
    """The written form and its marks."""
    marks = []
    for sound in sounds:
        text, count = re.subn(sound["find"], sound["replace"], text)
        if count and sound["mark"]:
            marks.append(sound["mark"])
    return text, " ".join(marks)


def person_sets(pattern: str, series: dict[str, list[Row]]) -> Iterator[tuple[Row, ...]]:
    """Each combination of persons, in the order of persons.tsv, without reflexive ones."""
    names = sorted(set(SERIES.findall(pattern)), key=list(series).index)
    for persons in product(*(series[name] for name in names)):
        local = [person["person"] for person in persons if person["person"]]
        if len(local) == len(set(local)):
            yield persons


def conjugate(folder: Path, dictionary: Dictionary) -> Iterator[Lemma]:
    series: dict[str, list[Row]] = defaultdict(list)
    for person in read_table(folder / "persons.tsv", ("series", "tag")):
        series[person["series"]].append(person)
    sounds = list(read_table(folder / "sounds.tsv", ("find",)))
    frames = list(read_table(folder / "frames.tsv", ("frames", "class", "mood", "pattern")))
    for verb, frame in product(read_table(folder / "verbs.tsv", ("lemma", "frame")), frames):
        if verb["frame"] not in frame["frames"].split():
            continue
        pattern = frame["pattern"].replace("*", verb["root"])
        for persons in person_sets(pattern, series):
            tags = " ".join([frame["mood"], *(person["tag"] for person in persons)])
            for text in alternatives(fill(pattern, persons).replace("D", frame["third"])):
                form, marks = spell(text, sounds)
                prefix = frame["after"]
                if not dictionary.accepts(prefix + form, None if prefix else FINITE_FLAG):
                    continue
                for pos in verb["pos"].split():
                    yield Lemma(verb["lemma"], pos, frame["class"], marks, "", form, tags)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--dictionary", type=Path, default=XUXEN, help="without .aff or .dic")
    parser.add_argument("--unexplained", action="store_true")
    args = parser.parse_args()
    dictionary = Dictionary(args.dictionary)
    lemmas = set(conjugate(BASQUE / "conjugation", dictionary))
    listed = {
        entry.stem
        for entry in dictionary.entries
        if FINITE_FLAG in entry.flags and "0" in dictionary.endings(entry.flags)
    }
    unexplained = listed - {lemma.stem for lemma in lemmas}
    if args.unexplained:
        print(*sorted(unexplained), sep="\n")
        return
    rewrite_derived(BASQUE / "lemmas/derived/finite.tsv", COMMENT, lemmas)
    print(f"{len(lemmas)} rows; {len(listed) - len(unexplained)} of Xuxen's {len(listed)} forms")


if __name__ == "__main__":
    main()
