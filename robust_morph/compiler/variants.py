"""The variant stage's sources: non-standard stems and affixes, sound rules, and typing slips.

A non-standard morpheme becomes one more lexc entry, with the *standard* morpheme on the reading's
side and a hidden symbol such as `{~7}`. That symbol numbers a deviation (its cost, dialects and
rule), and the standard stage is the same transducer with those symbols forbidden. A row
whose status is `accepted` is a dialect form that the norm allows, so its symbol is not forbidden.

Sound rules and slips are not compiled. The kernel's search composes them as it goes.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from itertools import product
from typing import TypeVar

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.rules import Rules
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.standard import add_affix, lemma_reading, marked, written_stem
from robust_morph.compiler.tables import Row
from robust_morph.costs import BIT
from robust_morph.errors import GrammarError
from robust_morph.fst.layout import MAX_REWRITE
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.pack import schema
from robust_morph.pack.writing import LookAlike

_Figures = TypeVar("_Figures", schema.SlipCosts, schema.StageCosts, schema.Margins)
# The columns of a stem table that choose among lemma rows, and what they are called there.
_CHOOSING = {"lemma": "lemma", "tags": "tags", "stem": "stem", "of class": "class"}


class Variants:
    def __init__(self, sources: Sources, rules: Rules) -> None:
        self._sources, self._rules, self._settings = sources, rules, sources.variant_settings
        self._dialects: dict[str, str] = self._settings.get("dialects", {})
        self._slips = self._figures("slips", schema.SlipCosts)
        self._stage = self._figures("stage", schema.StageCosts)
        self._margins = self._figures("normalise", schema.Margins)
        self._deviations: dict[schema.Deviation, int] = {}

    def _figures(self, group: str, kind: type[_Figures]) -> _Figures:
        """A table of settings.toml, whose figures are in bits."""
        path, figures = self._sources.variants / "settings.toml", {}
        for name, cost in self._settings.get(group, {}).items():
            if "_" in name or name.replace("-", "_") not in kind._fields:
                raise GrammarError(f"{path}: [{group}] has no setting {name!r}")
            if not isinstance(cost, int | float) or not 0.1 <= cost <= 1000:
                raise GrammarError(f"{path}: {name} must be a number from 0.1 to 1000")
            figures[name.replace("-", "_")] = round(BIT * cost)
        return kind(**figures)

    def _deviation(self, row: Row, default: float | None = None) -> int:
        """The number of the row's deviation. Its dialects are letters or names, or * for all."""
        by_letter = {letter: name for name, letter in self._dialects.items()}
        names = [by_letter.get(word, word) for word in row["dialects"].split()]
        if names == ["*"]:
            names = list(self._dialects)
        if unknown := [name for name in names if name not in self._dialects]:
            raise row.error(f"settings.toml has no dialect {unknown[0]!r}")
        cost = max(1, round(BIT * row.number("cost", default)))
        if row["status"] not in ("", "accepted"):
            raise row.error("the status must be empty, or accepted")
        dialects = tuple(name for name in self._dialects if name in names)
        key = schema.Deviation(cost, dialects, self._rules.of(row), bool(row["status"]))
        return self._deviations.setdefault(key, len(self._deviations))

    def _mark(self, row: Row, default: float | None = None) -> Symbol:
        return Symbol(Kind.DEVIATION, number=self._deviation(row, default))

    def accepted(self) -> set[str]:
        """The symbols of the deviations that the norm allows."""
        return {
            Symbol(Kind.DEVIATION, number=at) for x, at in self._deviations.items() if x.accepted
        }

    def add_affixes(self, lexicons: Lexicons) -> None:
        for path in sorted(self._sources.variants.glob("affixes*.tsv")):
            for row in optional_table(path, ("lexicons", "next", "cost")):
                add_affix(lexicons, row, self._mark(row))

    def add_stems(self, lexicons: Lexicons) -> None:
        """A non-standard stem takes the place of a standard one, and inflects as that does.

        A row names a lemma, or for a word with tags of its own (a finite verb), its form;
        the columns of `_CHOOSING` then choose among the rows with that name.
        """
        by_name, by_lemma = defaultdict(list), defaultdict(list)
        for lemma in self._sources.lemmas:
            is_form = lemma["tags"] and lemma["stem"]
            by_name[lemma["stem"] if is_form else lemma["lemma"]].append(lemma)
            by_lemma[lemma["lemma"]].append(lemma)
        for path in sorted(self._sources.variants.glob("stems/*.tsv")):
            for row in optional_table(path, ("written", "standard", "pos")):
                name = row["standard"]
                lemmas = _chosen(row, by_name[name]) or _chosen(row, by_lemma[name])
                if not lemmas:
                    raise row.error(f"no {row['pos']} is spelled {name!r}")
                mark = self._mark(row, self._stage.stem / BIT)
                for lemma in lemmas:
                    upper = lemma_reading(self._sources, lemma) + mark
                    for name, marks in marked(lexicons, self._sources, lemma["pos"], row):
                        lower = written_stem(row, "written") + marks
                        after = row["class"] or lemma["class"]
                        lexicons.entries[name].append(Entry(upper, lower, after, row.place))

    def look_alikes(self) -> dict[str, LookAlike]:
        """The letters and the deviation of each string that stands for some."""
        return {
            written: LookAlike(row["standard"], self._deviation(row))
            for row in self._ruled("look-alikes.tsv", "written", "standard", "cost")
            for written in row["written"].split(" ")
            if written
        }

    def _rewrites(self, letters: set[str]) -> Iterator[schema.Rewrite]:
        sets = self._settings.get("sets", {})

        def context(cell: str) -> str | None:
            return "".join(sets.get(word, word) for word in cell.split()).replace("#", " ") or None

        for row in self._ruled("sounds.tsv", "cost"):
            before, after = context(row["before"]), context(row["after"])
            for sides in product(row["written"].split() or [""], row["standard"].split() or [""]):
                written, standard = (side.replace("_", " ") for side in sides)
                used = f"{written}{standard}{before or ''}{after or ''}"
                if unknown := set(used) - letters - {" "}:
                    raise row.error(f"settings.toml has no letter {min(unknown)!r}")
                if max(len(written), len(standard)) > MAX_REWRITE:
                    raise row.error(f"a side of a rule has at most {MAX_REWRITE} letters")
                if written != standard:
                    yield schema.Rewrite(written, standard, before, after, self._deviation(row))

    def _key_pairs(self) -> Iterator[tuple[str, str, int]]:
        """Keys that touch, on a keyboard whose rows are each half a key further right."""
        rows = self._settings.get("keyboard", [])
        keys = [(key, y, x + y / 2) for y, row in enumerate(rows) for x, key in enumerate(row)]
        for (one, y1, x1), (other, y2, x2) in product(keys, keys):
            if one != other and abs(y1 - y2) <= 1 and abs(x1 - x2) <= 1:
                yield one, other, self._slips.neighbour

    def letters(self) -> set[str]:
        """Letters that the error model needs, whether or not a word has them."""
        typed = self._settings.get("letters", "") + "".join(self._settings.get("keyboard", []))
        return set(typed)

    def describe(self, letters: set[str]) -> schema.Variants:
        rewrites = list(self._rewrites(letters))  # it adds deviations
        small = "".join(sorted(letter for letter in letters if letter.islower()))
        return schema.Variants(
            letters=self._settings.get("letters", small),
            dialects=list(self._dialects),
            deviations=list(self._deviations),
            rewrites=rewrites,
            key_pairs=list(self._key_pairs()),
            not_offered=self._listed("not-offered.tsv", "lemmas"),
            foreign=self._listed("foreign.tsv", "words"),
            neighbours=[
                schema.Neighbour(row["after"], row["expect"], round(BIT * row.number("bonus")))
                for row in self._table("neighbours.tsv", "after", "expect", "bonus")
            ],
            slips=self._slips,
            stage=self._stage,
            margins=self._margins,
        )

    def _listed(self, name: str, column: str) -> list[str]:
        return [word for row in self._table(name, column) for word in row[column].split()]

    def _ruled(self, name: str, *required: str) -> list[Row]:
        """A table in which every row has a rule."""
        return [row for row in self._table(name, *required) if self._rules.required(row)]

    def _table(self, name: str, *required: str) -> list[Row]:
        return optional_table(self._sources.variants / name, required)


def _chosen(row: Row, lemmas: list[Row]) -> list[Row]:
    return [
        lemma
        for lemma in lemmas
        if lemma["pos"] in row["pos"].split()
        and all(row[own] in ("", lemma[column]) for own, column in _CHOOSING.items())
    ]
