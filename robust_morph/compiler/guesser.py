"""The guesser's sources: generic stems in place of the lemmas.

Each row of `stems.tsv` is a template: any run of letters of some shape, inflected in one class.
Its hidden symbol, such as `{@3}`, tells which template a reading came from.

A row of `affixes.tsv` goes on known lemmas instead, where the standard does not license it.
"""

from __future__ import annotations

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.sources import Sources, optional_table, read_toml
from robust_morph.compiler.standard import add_affix, lexical_tags, marked
from robust_morph.compiler.tables import Row
from robust_morph.costs import BIT
from robust_morph.errors import GrammarError
from robust_morph.fst.symbols import UNLICENSED, Kind, Symbol
from robust_morph.pack.casing import Casing
from robust_morph.pack.schema import Guessing, Template

SHAPES = {
    "small": "Small Inner* Small",
    "capital": "Capital [ Inner | Capital ]* [ Small | Capital ]",
    "capitals": "Capital [ Capital | Figure ]+",
}


def _any_of(letters: str) -> str:
    return f"[ {' | '.join(f'%{letter}' for letter in sorted(set(letters)))} ]"


def _ending(text: str) -> str:
    """Any one of some letters, or with a hyphen before them, all of them in a row."""
    return " ".join(map(_any_of, text[1:])) if text[0] == "-" and text[1:] else _any_of(text)


class Guesser:
    def __init__(self, sources: Sources) -> None:
        self._sources = sources
        self.templates = optional_table(sources.guesser / "stems.tsv", ("pos", "class", "shape"))
        self._path = sources.guesser / "settings.toml"
        self._settings = read_toml(self._path) if self._path.exists() else {}
        self._letters: str = self._settings.get("letters", "abcdefghijklmnopqrstuvwxyz")

    def add_affixes(self, lexicons: Lexicons) -> None:
        for row in optional_table(self._sources.guesser / "affixes.tsv", ("lexicons", "next")):
            cost = round(row.number("cost", 0))
            add_affix(lexicons, row, UNLICENSED + Symbol(Kind.COST, number=cost) * bool(cost))

    def add_stems(self, lexicons: Lexicons) -> None:
        for name, letters in (
            ("Small", self._letters),
            ("Capital", Casing(self._sources.capitals).upper(self._letters)),
            ("Inner", self._letters + self._settings.get("inner", "-")),
            ("Figure", "0123456789"),
        ):
            lexicons.definitions.append((f"Generic{name} = {_any_of(letters)} ;", ""))
        for name in self._settings.get("avoid", ()):
            lexicons.entries[name] = []
        for number, row in enumerate(self.templates):
            labels = lexical_tags(self._sources, row) + Symbol(Kind.TEMPLATE, number=number)
            upper = row["lemma adds"] + labels
            for start, marks in marked(lexicons, self._sources, row["pos"], row):
                name = f"Template{number}_{start}"
                if name not in lexicons.entries:
                    lexicons.entries[start].append(Entry("", "", name, row.place, self._stem(row)))
                for after in (row["class"], *row["takes"].split()):
                    lexicons.entries[name].append(Entry(upper, marks, after, row.place))

    def _stem(self, row: Row) -> str:
        if row["shape"] not in SHAPES:
            raise row.error(f"the shape must be one of: {', '.join(SHAPES)}")
        shape = " ".join(
            f"Generic{word}" if word[0].isupper() else word for word in SHAPES[row["shape"]].split()
        )
        wanted, _, unwanted = f" {row['ends']}".partition(" not ")
        for operator, ends in (("&", wanted.split()), ("-", unwanted.split())):
            if ends:
                shape = f"[ {shape} ] {operator} [ ?* [ {' | '.join(map(_ending, ends))} ] ]"
        return f"< {shape} >"

    def describe(self) -> Guessing:
        def template(row: Row) -> Template:
            cost = round(BIT * row.number("cost", 0))
            cells = (row["pos"], row["class"], row["marks"], row["lemma adds"])
            return Template(*cells, cost, row["tags"])

        return Guessing(
            letters=self._letters,
            inner=self._settings.get("inner", "-"),
            stand_in=self._settings.get("stand-in", self._letters[-1]),
            templates=list(map(template, self.templates)),
            suffixes=self._suffixes(),
            name_costs=self._name_costs(),
        )

    def _suffixes(self) -> int:
        if (count := self._settings.get("suffixes", 1)) not in (1, 2, 3):
            raise GrammarError(f"{self._path}: suffixes must be 1, 2 or 3")
        return int(count)

    def _name_costs(self) -> dict[str, int]:
        given = self._settings.get("name-costs", {})
        if isinstance(given, dict) and all(isinstance(x, int | float) for x in given.values()):
            return {upos: round(BIT * cost) for upos, cost in given.items()}
        raise GrammarError(f"{self._path}: [name-costs] takes lines like NOUN = 2")
