"""From readings to words: by morphemes, by lemma and features, and as whole paradigms.

Inflection is recursive, so a lemma has no last form. Whatever starts from a lemma alone stops
after `MAX_SUFFIXES` suffixes; morphemes that are spelled out may be of any depth.
"""

from __future__ import annotations

import re
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.spelling import clean
from robust_morph.errors import InputError
from robust_morph.fst.paths import Generated, Pieces, last_index, shown, symbols_in, tags_in
from robust_morph.fst.symbols import PARTING, Kind, Symbol
from robust_morph.pack.notation import split_lemma
from robust_morph.results import Form

MAX_SUFFIXES = 3
_LONGEST_PHRASE = 4
# Where a form stands on one axis of a table: the places of its tags in the tag table.
_Place = tuple[int, ...]
_FEATURE = re.compile(r"([\w\[\]]+)=([\w,]+)")


@dataclass
class Table:
    """Forms by row and column, each named by the meanings of its tags, in the tag table's order."""

    title: str
    cells: dict[tuple[str, str], list[Form]] = field(default_factory=dict)
    rows: list[str] = field(default_factory=list)
    columns: list[str] = field(default_factory=list)

    def words(self, row: str, column: str) -> list[str]:
        return list(dict.fromkeys(form.word for form in self.cells.get((row, column), ())))

    def forms(self) -> Iterator[Form]:
        for row in self.rows:
            for column in self.columns:
                yield from self.cells.get((row, column), ())


class Endings(NamedTuple):
    """What places a form in a table: its lemma's own tags, and the morphemes after those."""

    morphemes: str
    tags: tuple[str, ...]
    depth: int  # how many affixes the whole form has


def _adds_letters(lexical: Pieces) -> bool:
    return any(
        x.form or x.kind is Kind.JOINT for x in symbols_in(lexical, Kind.SUFFIX | Kind.JOINT)
    )


def _has(feats: Mapping[str, str], wanted: Mapping[str, str]) -> bool:
    """A feature with several values, such as Case=Dat,Gen, has each of them."""
    return all({*x.split(",")} <= {*feats.get(name, "").split(",")} for name, x in wanted.items())


class Generator:
    def __init__(self, analyser: Analyser) -> None:
        self._lexicon, self._grammar = analyser.lexicon, analyser.grammar
        self._analyser, self._look_alikes = analyser, LookAlikes(self._lexicon.pack)
        self._layouts = self._lexicon.pack.grammar.paradigms
        self._order = {tag: at for at, tag in enumerate(self._grammar.tags)}

    def generate(self, reading: str) -> list[str]:
        first, *rest = self._spelled(reading).split() or [""]
        if not split_lemma(first)[1]:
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
        analyser, pack = self._analyser, self._lexicon.pack
        guessed = (x.word for x in pack.guesser.generate(morphemes, pack.standard))
        words = []
        for word in dict.fromkeys([split_lemma(morphemes)[0], *guessed]):
            if standard := analyser.standard(word):
                [outcome] = analyser.outcomes([word], [standard])
                name = analyser.as_name(word, [(word, x) for x in outcome.candidates])
                found = [*outcome.candidates, *filter(None, [name])]
                words += [word] * any(x.path.morphemes == morphemes for x in found)
        return words

    def _by_features(self, lemma: str, wanted: list[str]) -> list[str]:
        upos = wanted.pop(0) if wanted and wanted[0].isalpha() and wanted[0].isupper() else None
        feats = {}
        for item in (item for cell in wanted for item in cell.split("|") if item != "_"):
            if not (match := _FEATURE.fullmatch(item)):
                raise InputError(f"expected a feature such as Case=Ine, not {item!r}")
            feats[match[1]] = match[2]
        forms = {
            form: endings
            for form, endings in self._forms(lemma).items()
            if upos in (None, form.reading.upos) and _has(form.reading.feats, feats)
        }
        if not feats:
            return [lemma] * any(form.word == lemma for form in forms)
        if not forms:
            return []
        # The reading with the fewest morphemes, and of those the likeliest.
        plainest = min(forms, key=lambda form: forms[form].depth).reading.morphemes
        return list(dict.fromkeys(x.word for x in forms if x.reading.morphemes == plainest))

    def _forms(self, lemma: str) -> dict[Form, Endings]:
        """The inflected forms of a lemma, likeliest first."""
        found = self._lexicon.generate(lemma, MAX_SUFFIXES) if lemma else []
        structure_of = self._grammar.structures.of
        # A derivation that adds no letters gives the same lemma in another part of speech.
        own = [
            x
            for x in found
            if x.path.start == lemma
            and not _adds_letters(x.path.pieces[1:][: structure_of(x.path.pieces[1:])[1]])
        ]
        return self._with_endings(lemma, own) or self._derived_forms(lemma)

    def _derived_forms(self, lemma: str) -> dict[Form, Endings]:
        """The same for a lemma that no table lists, by its likeliest derivation."""
        for found in self._lexicon.lookup(lemma, self._lexicon.pack.reference, exact=True):
            own, morphemes, _ = self._grammar.parse(lemma, found.path)
            if own == lemma and not found.path.kinds & PARTING:
                start = morphemes.removesuffix(shown(self._grammar.last_stem(found.path).endings))
                return self._with_endings(lemma, self._lexicon.generate(start, MAX_SUFFIXES))
        return {}

    def _with_endings(self, lemma: str, found: list[Generated]) -> dict[Form, Endings]:
        forms, tags = {}, self._grammar.tags
        for cost, path, word in found:
            parse = self._grammar.parse(word, path)
            if parse.lemma == lemma:
                _, _, lexical, endings, _ = self._grammar.last_stem(path)
                last = tags_in(lexical[max(0, last_index(lexical, Kind.SUFFIX | Kind.JOINT)) :])
                own = [Symbol(Kind.TAG, tags=(tag,)) for tag in last if not tags[tag].role]
                pieces = (*own, *endings)
                depth = len(symbols_in(path.pieces, Kind.SUFFIX | Kind.PREFIX | Kind.JOINT))
                form = Form(word, parse.reading(cost))
                forms[form] = Endings(shown(pieces), tags_in(pieces), depth)
        return forms

    def paradigms_of(self, words: str) -> list[Table]:
        """The tables of a lemma, or else of each lemma that the word is a form of.

        Of several words, as in `a vedea`, the rarest is meant.
        """
        if tables := self.paradigm(words):
            return tables
        analyses = [self._analyser.analyse(word) for word in words.split()[:_LONGEST_PHRASE]]
        if not analyses or any(x.stage == "guess" or not x.readings for x in analyses):
            return []
        rarest = max(analyses, key=lambda analysis: analysis.readings[0].cost)
        lemmas = dict.fromkeys(reading.lemma for reading in rarest.readings)
        if rarest.normal in lemmas and (tables := self.paradigm(rarest.normal)):
            return tables
        return [table for lemma in lemmas for table in self.paradigm(lemma)]

    def paradigm(self, lemma: str) -> list[Table]:
        lemma = self._spelled(lemma)
        forms = self._forms(lemma)
        tables = []
        for layout in self._layouts:
            title, pattern, axes = layout.title, layout.pattern, layout[2:]
            placed: dict[_Place, list[tuple[_Place, _Place, Form]]] = {}
            for form, endings in forms.items():
                if re.fullmatch(pattern, endings.morphemes):
                    key, row, column = (self._among(endings.tags, axis) for axis in axes)
                    placed.setdefault(key, []).append((row, column, form))
            for key, cells in sorted(placed.items()):
                table = Table(", ".join(filter(None, [f"{lemma}: {title}", self._label(key)])))
                table.rows = [self._label(row) for row in sorted({cell[0] for cell in cells})]
                table.columns = [self._label(x) for x in sorted({cell[1] for cell in cells})]
                for row, column, form in cells:
                    table.cells.setdefault((self._label(row), self._label(column)), []).append(form)
                tables.append(table)
        return tables

    def _among(self, tags: tuple[str, ...], axis: Sequence[str]) -> _Place:
        """For each span of an axis, such as MG-MPH, the place of the reading's last tag in it."""
        order = self._order
        spans = [(order[x.partition("-")[0]], order[x.rpartition("-")[2]]) for x in axis]
        places = [order[tag] for tag in tags]
        found = ([at for at in places if first <= at <= last] for first, last in spans)
        return tuple(inside[-1] for inside in found if inside)

    def _label(self, places: _Place) -> str:
        tags = list(self._grammar.tags.values())
        return ", ".join(tags[at].meaning for at in places)
