"""What is believed of a lemma before any word is counted, where a list of bare words cannot decide.

`derivation/priors.tsv` speaks of kinds of lemma, and `derivation/word-priors.tsv` of single ones.
The last row for a lemma counts, and the rows of words come last. Each table explains its columns.
"""

from __future__ import annotations

import math
import re
from collections import defaultdict
from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.standard import RAREST, lexical_tags
from robust_morph.compiler.tables import Row


class Prior(NamedTuple):
    share: float = 1
    held: str = ""  # the readings against which it keeps to that share
    at_best: float = 0
    at_worst: float = RAREST  # also the class of a lemma that the list lacks

    def bounded(self, share: float) -> float:
        return min(max(share, math.exp2(-self.at_worst)), math.exp2(-self.at_best))


def row_key(sources: Sources, row: Row) -> str:
    """A row's lemma with its tags and class, as a reading has them."""
    return row["lemma"] + lexical_tags(sources, row)


def read_priors(sources: Sources) -> dict[str, Prior]:
    """The priors by `row_key`."""
    priors: dict[str, Prior] = {}
    for rule, key in (*_of_kinds(sources), *_of_words(sources)):
        at_worst = rule.number("at worst", priors.get(key, Prior()).at_worst)
        at_best = rule.number("at best", 0)
        priors[key] = Prior(rule.number("share"), rule["held against"], at_best, at_worst)
    return priors


def _of_kinds(sources: Sources) -> Iterator[tuple[Row, str]]:
    keys = [row_key(sources, row) for row in sources.lemmas]
    for rule in optional_table(sources.standard / "derivation/priors.tsv", ("lemma", "share")):
        yield from ((rule, key) for key in filter(re.compile(rule["lemma"]).search, keys))


def _of_words(sources: Sources) -> Iterator[tuple[Row, str]]:
    by_lemma = defaultdict(list)
    for row in sources.lemmas:
        by_lemma[row["lemma"]].append(row)
    path = sources.standard / "derivation/word-priors.tsv"
    for rule in optional_table(path, ("lemmas", "pos", "share")):
        for lemma in rule["lemmas"].split():
            rows = [row for row in by_lemma[lemma] if _fits(rule, row)]
            if not rows:
                raise rule.error(f"no lemma table has such a row for {lemma!r}")
            yield from ((rule, row_key(sources, row)) for row in rows)


def _fits(rule: Row, row: Row) -> bool:
    tags = row["tags"].split()
    return (
        row["pos"] in rule["pos"].split()
        and all((x.lstrip("-") in tags) != x.startswith("-") for x in rule["tags"].split())
        and rule["class"] in ("", row["class"])
    )
