"""The guesser's sources: generic stems in place of the lemmas, and the lexicon's endings.

Each row of `stems.tsv` is a template: any run of letters of some shape, inflected in one class.
Its hidden symbol, such as `{@3}`, tells which template a reading came from.

A row of `affixes.tsv` goes on known lemmas instead, where the standard does not license it.
"""

from __future__ import annotations

import math
from array import array
from collections import Counter, defaultdict
from typing import Any

from robust_morph.analysis.paths import GUESSED
from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.sources import Sources, optional_table, read_toml
from robust_morph.compiler.standard import add_affix, lexical_tags, marked
from robust_morph.compiler.tables import Row
from robust_morph.errors import GrammarError
from robust_morph.fst.layout import BIT, ENDING_LENGTH, LEMMA_START

SHAPES = {
    "small": "Small Inner* Small",
    "capital": "Capital [ Inner | Capital ]* [ Small | Capital ]",
    "capitals": "Capital [ Capital | Figure ]+",
}
# An ending is kept if this many lemmas have it.
SHARED_BY = 3
# How many lemmas' worth of weight a shorter ending has when a longer one is estimated.
SMOOTHING = 12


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
        self._parts = list(dict.fromkeys(row["pos"] for row in self.templates))

    def add_affixes(self, lexicons: Lexicons) -> None:
        for row in optional_table(self._sources.guesser / "affixes.tsv", ("lexicons", "next")):
            cost = round(row.number("cost", 0))
            add_affix(lexicons, row, GUESSED + f"{{f{cost}}}" * bool(cost))

    def add_stems(self, lexicons: Lexicons) -> None:
        for name, letters in (
            ("Small", self._letters),
            ("Capital", self._letters.upper()),
            ("Inner", self._letters + self._settings.get("inner", "-")),
            ("Figure", "0123456789"),
        ):
            lexicons.definitions.append((f"Generic{name} = {_any_of(letters)} ;", ""))
        for name in self._settings.get("avoid", ()):
            lexicons.entries[name] = []
        for number, row in enumerate(self.templates):
            upper = f"{row['lemma adds']}{lexical_tags(self._sources, row)}{{@{number}}}"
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

    def describe(self) -> dict[str, Any]:
        """The pack's `guessing` section."""
        return {
            "letters": self._letters,
            "inner": self._settings.get("inner", "-"),
            "stand-in": self._settings.get("stand-in", self._letters[-1]),
            "parts": self._parts,
            "suffixes": self._suffixes(),
            "name-costs": self._name_costs(),
            "templates": [
                [
                    x["pos"],
                    x["class"],
                    x["marks"],
                    x["lemma adds"],
                    round(BIT * x.number("cost", 0)),
                    x["tags"],
                ]
                for x in self.templates
            ],
        }

    def _suffixes(self) -> int:
        if (count := self._settings.get("suffixes", 1)) not in (1, 2, 3):
            raise GrammarError(f"{self._path}: suffixes must be 1, 2 or 3")
        return int(count)

    def _name_costs(self) -> dict[str, int]:
        given = self._settings.get("name-costs", {})
        if isinstance(given, dict) and all(isinstance(x, int | float) for x in given.values()):
            return {upos: round(BIT * cost) for upos, cost in given.items()}
        raise GrammarError(f"{self._path}: [name-costs] takes lines like NOUN = 2")

    def template_costs(self) -> dict[str, int]:
        rows = enumerate(self.templates)
        return {f"{{@{number}}}": round(BIT * row.number("cost", 0)) for number, row in rows}

    def stem_sections(self, number: dict[str, int]) -> dict[str, bytes]:
        """The tables of the kernel's `StemModel`, given the number of each symbol."""
        letters = {**number, "^": LEMMA_START}
        rows = sorted(
            (int.from_bytes(bytes(letters[x] for x in ending)), costs)
            for ending, costs in self._endings().items()
            if all(0 < letters.get(x, 0) <= LEMMA_START for x in ending)
        )
        templates = enumerate(self.templates)
        part = {f"{{@{at}}}": 1 + self._parts.index(row["pos"]) for at, row in templates}
        return {
            "endings": array("Q", [ending for ending, _ in rows]).tobytes(),
            "ending-costs": bytes(min(255, round(4 * cost)) for _, row in rows for cost in row),
            "template-parts": bytes(part.get(symbol, 0) for symbol in number),
        }

    def _endings(self) -> dict[str, list[float]]:
        """The lemmas' common endings, and for each its cost in bits in every part of speech.

        The cost is that of writing the ending, last letter first, given the part of speech.
        `^` is the start of a short lemma.
        """
        counts: dict[str, Counter[str]] = defaultdict(Counter)
        for lemma, pos in {(x["lemma"].lower(), x["pos"]) for x in self._sources.lemmas}:
            if pos in self._parts:
                tail = f"^{lemma}"[-ENDING_LENGTH:]
                for start in range(len(tail) + 1):
                    counts[tail[start:]][pos] += 1
        kept = sorted(
            (e for e, count in counts.items() if not e or count.total() >= SHARED_BY),
            key=lambda ending: (len(ending), ending),
        )
        bits: dict[str, list[float]] = {"": [0.0] * len(self._parts)}
        for ending in kept[1:]:
            shorter = ending[1:]
            pooled = counts[ending].total() / counts[shorter].total()
            bits[ending] = [
                cost
                - math.log2(
                    (counts[ending][pos] + SMOOTHING * pooled) / (counts[shorter][pos] + SMOOTHING)
                )
                for pos, cost in zip(self._parts, bits[shorter], strict=True)
            ]
        return bits
