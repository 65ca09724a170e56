"""Derive the Basque open-class lemma tables from Xuxen's Hunspell dictionary.

    python -m tools.derive_lemmas [--dictionary /usr/share/hunspell/eu]

Xuxen cuts a lemma into several stems (zakur, zakurr; ama, am) and names no part of speech, so
each stem is judged by how it behaves:

1. `derivation/classes.tsv` recognises a lemma's free stem by the endings that it takes.
2. `derivation/marks.tsv` adds the marks that its other stems give away.
3. `derivation/corrections.tsv` drops rows or changes their class.
4. Rows that the tables already had keep their frequency class.
"""

from __future__ import annotations

import argparse
import re
from collections import Counter, defaultdict
from collections.abc import Iterator
from pathlib import Path

from robust_morph.compiler.tables import Lemma, Row, lemma_rows, read_table
from tools.hunspell_dictionary import XUXEN, Dictionary, Entry
from tools.lemma_tables import BASQUE, rewrite_derived

# A flag set that fewer stems share than this describes an irregular word.
REGULAR_CLASS_SIZE = 20
COMMENT = """\
Derived by tools/derive_lemmas.py from Xuxen 5.1 (Eleka and Elhuyar, LGPL-3.0-or-later).
Do not edit: add rows in the folder above, and drop them in derivation/corrections.tsv."""


def fits(rule: Row, entry: Entry, dictionary: Dictionary) -> re.Match[str] | None:
    """The match of the rule's stem pattern, if the entry passes all the rule's probes."""
    endings = dictionary.endings(entry.flags)
    if not endings.issuperset(rule["has"].split()) or not endings.isdisjoint(rule["lacks"].split()):
        return None
    if rule["flag"] and rule["flag"] not in entry.flags:
        return None
    match = re.fullmatch(rule["stem"], entry.stem)
    if match is None:
        return None
    forms = [match.expand(form) for form in rule["forms"].split()]
    return match if all(dictionary.accepts(f, rule["flag"] or None) for f in forms) else None


def has_mark(rule: Row, entry: Entry, pos: str, dictionary: Dictionary) -> bool:
    match = pos in rule["pos"].split() and fits(rule, entry, dictionary)
    if not match or not rule["other stem"]:
        return bool(match)
    return any(
        dictionary.endings(other.flags) >= set(rule["other has"].split())
        and dictionary.endings(other.flags).isdisjoint(rule["other lacks"].split())
        for other in dictionary.with_stem(match.expand(rule["other stem"]))
    )


def lemmas_of(
    entry: Entry, classes: list[Row], marks: list[Row], dictionary: Dictionary
) -> Iterator[Lemma]:
    """The first rule that fits decides. Later rules marked `also` may add to it."""
    decided = None
    for rule in classes:
        if decided and not rule["also"]:
            continue
        if match := fits(rule, entry, dictionary):
            decided = rule["pos"]
            if decided == "-":
                return
            lemma = match.expand(rule["lemma"]) if rule["lemma"] else entry.stem
            found = [m["mark"] for m in marks if has_mark(m, entry, decided, dictionary)]
            stem = "" if lemma == entry.stem else entry.stem
            yield Lemma(lemma, decided, rule["class"], " ".join(dict.fromkeys(found)), stem=stem)


def written_out(folder: Path) -> set[str]:
    """Lemmas and stems of the tables that are kept by editing."""
    paths = sorted((folder / "lemmas").glob("*.tsv"))
    return {row[cell] for path in paths for row in lemma_rows(path) for cell in ("lemma", "stem")}


def corrected(lemmas: set[Lemma], path: Path) -> Iterator[Lemma]:
    changes = {
        (lemma, row["pos"]): row
        for row in read_table(path, ("pos", "class", "lemmas"))
        for lemma in row["lemmas"].split()
    }
    for lemma in lemmas:
        change = changes.get((lemma.lemma, lemma.pos))
        if change is None or change["only class"] not in ("", lemma.inflection):
            yield lemma
        elif change["class"] != "-":
            yield lemma._replace(inflection=change["class"])


def derive(dictionary: Dictionary, folder: Path) -> list[Lemma]:
    classes = list(read_table(folder / "derivation/classes.tsv", ("pos", "stem")))
    marks = list(read_table(folder / "derivation/marks.tsv", ("mark", "pos", "stem")))
    size = Counter(entry.flags for entry in dictionary.entries)
    closed = written_out(folder)
    lemmas = {
        lemma
        for entry in dictionary.entries
        for lemma in lemmas_of(entry, classes, marks, dictionary)
        if entry.stem not in closed
        or (
            (lemma.pos == "verb" or size[entry.flags] >= REGULAR_CLASS_SIZE)
            and lemma.pos not in ("phrase", "adverb")
        )
    }
    return list(corrected(lemmas, folder / "derivation/corrections.tsv"))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--dictionary", type=Path, default=XUXEN, help="without .aff or .dic")
    by_pos: dict[str, list[Lemma]] = defaultdict(list)
    for lemma in derive(Dictionary(parser.parse_args().dictionary), BASQUE):
        by_pos[lemma.pos].append(lemma)
    for pos, lemmas in sorted(by_pos.items()):
        rewrite_derived(BASQUE / f"lemmas/derived/{pos}.tsv", COMMENT, lemmas)
        print(f"{len(lemmas):7} {pos}")


if __name__ == "__main__":
    main()
