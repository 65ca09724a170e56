"""Gives each word of a known shape its classes, and the marks that say how it elides."""

from __future__ import annotations

import re
from collections import defaultdict
from collections.abc import Iterable, Iterator

from robust_morph.compiler.tables import Lemma, Row
from tools.catalan.dictionary import Dictionary, table
from tools.catalan.shapes import FIXED, Shaped


class Classifier:
    def __init__(self, dictionary: Dictionary) -> None:
        self._dictionary = dictionary
        self._classes = {row["class"]: row for row in table("classes")}
        self._categories, self._elision = table("categories"), table("elision")
        self._labels: dict[tuple[str, str], list[str]] = defaultdict(list)
        for row in table("labels"):
            for name in row["classes"].split():
                for word in row["words"].split():
                    self._labels[word, self._classes[name]["shape"]].append(name)

    def lemmas(self, shaped: Iterable[Shaped]) -> Iterator[Lemma]:
        # A word that never changes has no flag, so only a label tells it from a verb's form.
        labelled = [
            Shaped(word, shape, "", frozenset([word]))
            for word, shape in self._labels
            if shape == FIXED and word in self._dictionary.words
        ]
        for item in (*shaped, *labelled):
            for name in self._labels.get((item.word, item.shape)) or self._by_ending(item):
                row = self._classes[name]
                marks = [x for x in item.marks.split() if x not in row["drops"].split()]
                rules = (x for x in self._elision if name in x["classes"].split())
                marks += [x["mark"] for x in rules if self._fits(x, item)][:1]
                yield Lemma(item.word, row["pos"], name, " ".join(marks), tags=row["tags"])

    def _by_ending(self, item: Shaped) -> list[str]:
        rules = (x for x in self._categories if x["shape"] == item.shape and self._fits(x, item))
        return next(rules)["classes"].split()

    def _fits(self, rule: Row, item: Shaped) -> bool:
        return bool(re.search(rule["pattern"], item.word)) and self._dictionary.bears_out(
            rule["evidence"], item.word, item.forms
        )
