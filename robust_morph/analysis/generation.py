"""From readings to words: by morphemes, by lemma and features, and as whole paradigms.

Inflection is recursive, so a lemma has no last form. Whatever starts from a lemma alone stops
after `MAX_SUFFIXES` suffixes; morphemes that are spelled out may be of any depth.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.paths import TAG
from robust_morph.analysis.spelling import clean
from robust_morph.analysis.word_grammar import Structure
from robust_morph.errors import InputError
from robust_morph.results import Form

MAX_SUFFIXES = 3
# Where a form stands on one axis of a table: the places of its tags in the tag table.
_Place = tuple[int, ...]
_WRITTEN = re.compile(r"\+[^[]")
_FEATURE = re.compile(r"([\w\[\]]+)=([\w,]+)")


@dataclass
class Table:
    """Forms by row and column, each named by the meanings of its tags, in the tag table's order."""

    title: str
    cells: dict[tuple[str, str], list[Form]] = field(default_factory=dict)
    rows: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)

    def forms(self) -> Iterator[Form]:
        for row in self.rows:
            for column in self.columns:
                yield from self.cells.get((row, column), ())


def _endings(structure: Structure) -> str:
    """The morphemes after those of the lemma."""
    return structure.morphemes[len(paths.morphemes(structure.lexical)) :]


def _has(feats: Mapping[str, str], wanted: Mapping[str, str]) -> bool:
    """A feature with several values, such as Case=Dat,Gen, has each of them."""
    return all({*x.split(",")} <= {*feats.get(name, "").split(",")} for name, x in wanted.items())


class Generator:
    def __init__(self, analyser: Analyser) -> None:
        self._lexicon, self._grammar = analyser.lexicon, analyser.grammar
        self._analyser, self._look_alikes = analyser, LookAlikes(self._lexicon.pack)
        self._layouts = self._lexicon.pack.table("language")["paradigms"]
        self._order = {tag: at for at, tag in enumerate(self._grammar.tags)}

    def generate(self, reading: str) -> list[str]:
        first, *rest = self._spelled(reading).split() or [""]
        if "[" not in first:
            return self._by_features(first, rest)
        words = self._lexicon.words(first) or self._as_name(first)
        for more in rest:
            words = [f"{one} {other}" for one in words for other in self._lexicon.words(more)]
        return words

    def _spelled(self, text: str) -> str:
        text = clean(text)
        return text if self._lexicon.accepts(text) else self._look_alikes.repaired(text)

    def _as_name(self, morphemes: str) -> list[str]:
        """The word of a reading that takes a capitalised common word for a name."""
        word = morphemes.partition("[")[0]
        found = self._analyser.outcome(word).paths if self._lexicon.accepts(word) else []
        return [word] * any(paths.morphemes(path) == morphemes for _, path in found)

    def _by_features(self, lemma: str, wanted: list[str]) -> list[str]:
        upos = wanted.pop(0) if wanted and wanted[0].isalpha() and wanted[0].isupper() else None
        feats = {}
        for item in (item for cell in wanted for item in cell.split("|") if item != "_"):
            if not (match := _FEATURE.fullmatch(item)):
                raise InputError(f"expected a feature such as Case=Ine, not {item!r}")
            feats[match[1]] = match[2]
        forms = [
            form
            for form in self._forms(lemma)
            if upos in (None, form.reading.upos) and _has(form.reading.feats, feats)
        ]
        if not feats:
            return [lemma] * any(form.word == lemma for form in forms)

        if not forms:
            return []
        # The reading with the fewest morphemes, and of those the likeliest.
        plainest = min((form.reading.morphemes for form in forms), key=lambda x: x.count("+"))
        return list(dict.fromkeys(x.word for x in forms if x.reading.morphemes == plainest))

    def _forms(self, lemma: str) -> dict[Form, str]:
        """The inflected forms of a lemma, likeliest first, each with its tags and its endings."""
        found = self._lexicon.generate(lemma, MAX_SUFFIXES) if lemma else []
        # A derivation that adds no letters gives the same lemma in another part of speech.
        own = [
            (cost, path, word)
            for cost, path, word in found
            if path.partition("[")[0] == lemma
            and not _WRITTEN.search(self._grammar.structure(path[len(lemma) :], "").lexical)
        ]
        return self._with_tails(lemma, own) or self._derived_forms(lemma)

    def _derived_forms(self, lemma: str) -> dict[Form, str]:
        """The same for a lemma that no table lists, by its likeliest derivation."""
        for _, path in self._lexicon.lookup(lemma, self._lexicon.pack.reference, exact_case=True):
            own, morphemes, structure = self._grammar.parse(lemma, path)
            if own == lemma and not paths.has_parts(path):
                start = morphemes.removesuffix(_endings(structure))
                return self._with_tails(lemma, self._lexicon.generate(start, MAX_SUFFIXES))
        return {}

    def _with_tails(self, lemma: str, found: list[tuple[int, str, str]]) -> dict[Form, str]:
        forms = {}
        for cost, path, word in found:
            own, _, structure = self._grammar.parse(word, path)
            if own == lemma:
                last = TAG.findall(structure.lexical.rpartition("+")[2])
                tags = "".join(f"[{tag}]" for tag in last if not self._grammar.tags[tag].role)
                form = Form(word, self._grammar.reading(word, path, cost))
                forms[form] = tags + _endings(structure)
        return forms

    def paradigm(self, lemma: str) -> list[Table]:
        lemma = self._spelled(lemma)
        forms = self._forms(lemma)
        tables = []
        for title, pattern, *axes in self._layouts:
            placed: dict[_Place, list[tuple[_Place, _Place, Form]]] = {}
            for form, tail in forms.items():
                if re.fullmatch(pattern, tail):
                    key, row, column = (self._among(tail, axis) for axis in axes)
                    placed.setdefault(key, []).append((row, column, form))
            for key, cells in sorted(placed.items()):
                table = Table(", ".join(filter(None, [f"{lemma}: {title}", self._label(key)])))
                table.rows = [self._label(row) for row in sorted({cell[0] for cell in cells})]
                table.columns = [self._label(x) for x in sorted({cell[1] for cell in cells})]
                for row, column, form in cells:
                    table.cells.setdefault((self._label(row), self._label(column)), []).append(form)
                tables.append(table)
        return tables

    def _among(self, morphemes: str, axis: list[str]) -> _Place:
        """For each span of an axis, such as MG-MPH, the place of the reading's last tag in it."""
        order = self._order
        spans = [(order[x.partition("-")[0]], order[x.rpartition("-")[2]]) for x in axis]
        places = [order[tag] for tag in TAG.findall(morphemes)]
        found = ([at for at in places if first <= at <= last] for first, last in spans)
        return tuple(inside[-1] for inside in found if inside)

    def _label(self, places: _Place) -> str:
        tags = list(self._grammar.tags.values())
        return ", ".join(tags[at].meaning for at in places)
