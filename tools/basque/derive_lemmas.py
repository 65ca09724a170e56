"""Derive the Basque open-class lemma tables from Xuxen's Hunspell dictionary.

    python -m tools.basque.derive_lemmas [--dictionary /usr/share/hunspell/eu]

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
from collections import Counter
from collections.abc import Iterator
from pathlib import Path

from robust_morph.compiler.tables import Lemma, Row
from tools.basque import BASQUE
from tools.corrections import Corrections
from tools.hunspell_dictionary import XUXEN, Dictionary, Entry
from tools.lemma_tables import derivation_table, edited_lemmas, rewrite_by_pos

# A flag set that fewer stems share than this describes an irregular word.
REGULAR_CLASS_SIZE = 20
COMMENT = """\
Derived by tools/basque/derive_lemmas.py from Xuxen 5.1 (Eleka and Elhuyar, LGPL-3.0-or-later).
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


def derive(dictionary: Dictionary) -> list[Lemma]:
    classes = derivation_table(BASQUE, "classes", "pos", "stem")
    marks = derivation_table(BASQUE, "marks", "mark", "pos", "stem")
    size = Counter(entry.flags for entry in dictionary.entries)
    closed = {word for row in edited_lemmas(BASQUE) for word in (row.lemma, row.stem)}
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
    return list(Corrections(BASQUE).apply(lemmas))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__.splitlines()[0])
    parser.add_argument("--dictionary", type=Path, default=XUXEN, help="without .aff or .dic")
    rewrite_by_pos(BASQUE, COMMENT, derive(Dictionary(parser.parse_args().dictionary)))


if __name__ == "__main__":
    main()
