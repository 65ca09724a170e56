"""The variant stage: the standard words that a non-standard one may stand for.

1. Look-alikes become the letters that they stand for: col.lecció -> col·lecció.
2. The kernel rewrites the word by the sound rules, and by typing slips if those are allowed, until
   it is a word of the lexicon with its non-standard morphemes: suhaitxetikan -> zuhaitzetikan.
3. That word is looked up. A non-standard morpheme reads as its standard one: zuhaitz+tik.
4. The standard transducer generates the reading: zuhaitzetik.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import product
from typing import Any, NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.regeneration import Regenerator
from robust_morph.analysis.spelling import closest, is_shouted
from robust_morph.errors import InputError
from robust_morph.fst import kernel
from robust_morph.fst.layout import BIT, FORBIDDEN

# The kernel's changes that are no rule, by their negative numbers.
_SLIPS = (
    "letter missing", "letter too many", "wrong letter", "letters swapped", "letter case",
    "space missing",
)  # fmt: skip
_BEAM = 8 * BIT
_FLOOR = 4 * BIT
_WANTED = 8
_BUDGET = 8000
# A reason names the dialects of a change if it has no more than these.
_MOST_NAMED = 2
# The most readings of each word that a candidate of two words combines.
_READINGS_A_PART = 2


class Deviation(NamedTuple):
    cost: int
    dialects: list[str]
    reason: str
    accepted: bool = False  # by the norm


class Limits(NamedTuple):
    """How far a search goes. The kernel's `search` explains each."""

    slips: int
    recase: bool
    limit: int
    bound: int
    beam: int
    floor: int
    wanted: int
    budget: int


class Derivation(NamedTuple):
    """One way from the written word to a standard one. `change` is the part of `cost` it adds."""

    cost: int
    change: int
    path: str
    deviations: tuple[int, ...]
    slips: tuple[str, ...]
    rewritten: bool  # by a sound rule or a slip, and not by morphemes alone


@dataclass
class Correction:
    """A standard word, as the lexicon spells it, with its derivations from the cheapest on."""

    word: str
    derivations: list[Derivation] = field(default_factory=list)

    @property
    def best(self) -> Derivation:
        return self.derivations[0]


class _Prices(NamedTuple):
    deviations: list[int]
    costs: kernel.Costs
    model: kernel.ErrorModel


class VariantStage:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, self._pack = lexicon, lexicon.pack
        self._regenerator = Regenerator(lexicon)
        self.settings: dict[str, Any] = self._pack.table("variants")
        self.dialects: list[str] = self.settings["dialects"]
        self.unknown: int = self.settings["stage"]["unknown"]
        self.deviations = [Deviation(*row) for row in self.settings["deviations"]]
        self._of_rule: list[int] = [rule[-1] for rule in self.settings["rules"]]
        self.look_alikes = LookAlikes(self._pack)
        self.repaired = self.look_alikes.repaired
        self._prices: dict[str | None, _Prices] = {}

    def ceiling(self, word: str) -> int:
        """The most that a variant reading may cost: about that of an unknown word this long."""
        stage: dict[str, int] = self.settings["stage"]
        cost = stage["base"] + stage["per-letter"] * len(word)
        return cost - stage["capital"] * (word[:1].isupper() + (is_shouted(word) and len(word) < 6))

    def variants(
        self, word: str, dialect: str | None = None, bound: int | None = None
    ) -> list[Correction]:
        """The standard words that rules and non-standard morphemes alone lead to.

        Writers of dialect often leave out a name's capital, so with a dialect the case may change.
        """
        limit, bound = self.settings["stage"]["limit"], bound or self.ceiling(word)
        limits = Limits(0, dialect is not None, limit, bound, _BEAM, _FLOOR, _WANTED, _BUDGET)
        return self.corrections(word, dialect, limits)

    def has_slip(self, word: str, bound: int) -> bool:
        """Whether one typing slip makes a word that costs no more than the bound in all."""
        limits = Limits(1, False, bound, bound, _BEAM, _FLOOR, 1, _BUDGET)
        return any(found.best.slips for found in self.corrections(word, None, limits))

    def corrections(self, word: str, dialect: str | None, limits: Limits) -> list[Correction]:
        prices = self.prices(dialect)
        found: dict[str, Correction] = {}
        text, repairing = self.repaired(word), 0
        repairs: tuple[int, ...] = ()
        if text != word:
            repairs = self.look_alikes.used_in(word)
            repairing = max(prices.deviations[number] for number in repairs)
            if self._lexicon.accepts(text):  # then nothing else is wrong with it
                limits = limits._replace(slips=0, limit=0, bound=FORBIDDEN)
        for change, candidate, steps in self._candidates(text, prices, limits):
            change += repairing
            rules = tuple(self._of_rule[step] for step in steps if step >= 0)
            slips = tuple(_SLIPS[-step - 1] for step in steps if step < 0)
            for cost, path, standard in self._standard_forms(candidate, dialect):
                morphemes = paths.deviations(path)
                if change + cost <= limits.bound and (steps or morphemes or repairs):
                    added = change + sum(prices.deviations[number] for number in morphemes)
                    used = (*repairs, *rules, *morphemes)
                    way = Derivation(change + cost, added, path, used, slips, bool(steps))
                    found.setdefault(standard, Correction(standard)).derivations.append(way)
        for correction in found.values():
            correction.derivations.sort()
        ranked = sorted(found.values(), key=lambda correction: correction.best)
        return [x for x in ranked if x.best.cost <= ranked[0].best.cost + limits.beam]

    def _candidates(
        self, word: str, prices: _Prices, limits: Limits
    ) -> list[tuple[int, str, tuple[int, ...]]]:
        personal = self._lexicon.personal
        near = personal.automata_near(word) if personal else []
        return [
            (change, candidate, steps)
            for words, readings in [(self._pack.words, self._pack.readings), *near]
            for _, change, candidate, steps in kernel.search(
                word, words, prices.model, readings, prices.costs, *limits
            )
        ]

    def _standard_forms(self, candidate: str, dialect: str | None) -> list[tuple[int, str, str]]:
        """The (cost, path, standard spelling) of each reading of a candidate."""
        parts = [list(self._standard_words(part, dialect)) for part in candidate.split(" ")]
        if len(parts) == 1:
            return parts[0]
        return [
            (one[0] + other[0], f"{one[1]} {other[1]}", f"{one[2]} {other[2]}")
            for one, other in product(*(part[:_READINGS_A_PART] for part in parts))
        ]

    def _standard_words(self, word: str, dialect: str | None) -> Iterator[tuple[int, str, str]]:
        for cost, path in self._lexicon.lookup(word, self.prices(dialect).costs, exact_case=True):
            if "{~" not in path or self.stays(path, dialect):
                yield cost, path, word
            elif forms := self._regenerator.words(path):
                yield cost, path, closest(forms, word)

    def stays(self, path: str, dialect: str | None) -> bool:
        """Whether the norm allows a path's morphemes, and none is of the dialect to normalise."""
        used = (self.deviations[number] for number in paths.deviations(path))
        return all(x.accepted and dialect not in x.dialects for x in used)

    def dialects_of(self, deviations: Iterable[int]) -> tuple[str, ...]:
        """The dialects that have all the accepted forms among some deviations."""
        used = [x.dialects for at in deviations if (x := self.deviations[at]).accepted]
        return tuple(name for name in self.dialects if used and all(name in x for x in used))

    def prices(self, dialect: str | None) -> _Prices:
        if dialect not in self._prices:
            if dialect is not None and dialect not in self.dialects:
                known = ", ".join(self.dialects) or "none"
                raise InputError(f"unknown dialect {dialect!r}; this language has: {known}")
            self._prices[dialect] = self._pack.read(lambda: self._price(dialect))
        return self._prices[dialect]

    def _price(self, dialect: str | None) -> _Prices:
        settings = self.settings
        foreign = settings["stage"]["other-dialect" if dialect else "any-dialect"]
        prices = [
            cost + (foreign if dialects and dialect not in dialects else 0)
            for cost, dialects, *_ in self.deviations
        ]
        model = kernel.ErrorModel(
            self._pack.alphabet,
            [(*rule[:-1], prices[rule[-1]]) for rule in settings["rules"]],
            settings["slips"],
            settings["letters"],
            settings["key-pairs"],
        )
        costs = self._pack.costs({f"{{~{number}}}": x for number, x in enumerate(prices)})
        return _Prices(prices, costs, model)

    def is_of(self, derivation: Derivation, dialect: str | None) -> bool:
        """Whether every change in a derivation belongs to the dialect."""
        return all(dialect in self.deviations[number].dialects for number in derivation.deviations)

    def reasons(self, derivation: Derivation, standard: str) -> tuple[str, ...]:
        """Why the written word differs, for people: "western form of dut", "h missing"."""
        said = [self.reason(number, standard) for number in derivation.deviations]
        return tuple(dict.fromkeys([*said, *derivation.slips]))

    def reason(self, deviation: int, standard: str) -> str:
        _, dialects, reason, accepted = self.deviations[deviation]
        where = " or ".join(dialects)
        if len(dialects) > _MOST_NAMED:
            where = "dialectal"
        if reason:
            return f"{where} {reason}".strip()
        if accepted:
            return f"{where or 'accepted'} form"
        return f"{where or 'non-standard'} form of {standard}"
