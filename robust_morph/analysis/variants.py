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
from typing import NamedTuple

from robust_morph.analysis.lexicon import Lexicon, Near
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.regeneration import Regenerator
from robust_morph.analysis.spelling import closest, is_shouted
from robust_morph.costs import FORBIDDEN, Charge, Term
from robust_morph.errors import InputError
from robust_morph.fst import kernel
from robust_morph.fst.limits import Limits
from robust_morph.fst.paths import Candidate, Path
from robust_morph.fst.symbols import SPACE, Kind, Symbol
from robust_morph.pack.writing import Rule

# The kernel's changes that are no rule of the language, by their negative numbers.
_SLIPS = (
    Rule("omitted", "letter missing"), Rule("extra", "letter too many"),
    Rule("wrong", "wrong letter"), Rule("swapped", "letters swapped"), Rule("case", "letter case"),
    Rule("run-on", "space missing"),
)  # fmt: skip
# A reason names the dialects of a change if it has no more than these.
_MOST_NAMED = 2
# The most readings of each word that a candidate of two words combines.
_READINGS_A_PART = 2


class Derivation(NamedTuple):
    """One way from the written word to a standard one. `change` is the part of `cost` it adds."""

    cost: int
    change: int
    path: Path
    deviations: tuple[int, ...]
    slips: tuple[Rule, ...]
    rewritten: bool  # by a sound rule or a slip, and not by morphemes alone
    charges: tuple[Charge, ...]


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
        self.table = table = self._pack.variants
        self.dialects, self.stage, self.deviations = table.dialects, table.stage, table.deviations
        self._marks = [Symbol(Kind.DEVIATION, number=at) for at in range(len(self.deviations))]
        self.look_alikes = LookAlikes(self._pack)
        self.repaired = self.look_alikes.repaired
        self._prices: dict[str | None, _Prices] = {}
        if not all(0 <= x < len(self.deviations) for x in self.look_alikes.deviations):
            raise ValueError("a deviation is missing")

    def ceiling(self, word: str) -> int:
        """The most that a variant reading may cost: about that of an unknown word this long."""
        cost = self.stage.base + self.stage.per_letter * len(word)
        capitals = word[:1].isupper() + (is_shouted(word) and len(word) < 6)
        return cost - self.stage.capital * capitals

    def variants(
        self, word: str, dialect: str | None = None, bound: int | None = None
    ) -> list[Correction]:
        """The standard words that rules and non-standard morphemes alone lead to.

        Writers of dialect often leave out a name's capital, so with a dialect the case may change.
        """
        bound = bound or self.ceiling(word)
        limits = Limits(bound=bound, changes=self.stage.limit, recase=dialect is not None)
        return self.corrections(word, dialect, limits)

    def has_slip(self, word: str, bound: int) -> bool:
        """Whether one typing slip makes a word that costs no more than the bound in all."""
        limits = Limits(bound=bound, changes=bound, slips=1, wanted=1)
        return any(found.best.slips for found in self.corrections(word, None, limits))

    def corrections(self, word: str, dialect: str | None, limits: Limits) -> list[Correction]:
        prices = self.prices(dialect)
        text, repairs = self.repaired(word), tuple[int, ...]()
        if text != word:
            repairs = self.look_alikes.used_in(word)
            if self._lexicon.accepts(text):  # then nothing else is wrong with it
                limits = limits._replace(slips=0, changes=0, bound=FORBIDDEN)
        found: dict[str, Correction] = {}
        for candidate, steps in self._candidates(text, prices, limits):
            rules = tuple(self.table.rewrites[step].deviation for step, _ in steps if step >= 0)
            slips = tuple(_SLIPS[-step - 1] for step, _ in steps if step < 0)
            charges = (*self._repair_charges(repairs, prices), *map(self._charge, steps))
            change = sum([cost for _, _, cost in charges])
            most = limits.bound - change
            for reading, standard in self._standard_forms(candidate, dialect, most):
                cost, path, own = reading.cost, reading.path, reading.charges
                morphemes = path.deviations
                if cost <= most and (steps or morphemes or repairs):
                    way = Derivation(
                        cost=change + cost,
                        change=change + sum(prices.deviations[number] for number in morphemes),
                        path=path,
                        deviations=(*repairs, *rules, *morphemes),
                        slips=slips,
                        rewritten=bool(steps),
                        charges=own + charges,
                    )
                    found.setdefault(standard, Correction(standard)).derivations.append(way)
        for correction in found.values():
            correction.derivations.sort()
        ranked = sorted(found.values(), key=lambda correction: correction.best)
        return [x for x in ranked if x.best.cost <= ranked[0].best.cost + limits.beam]

    def _repair_charges(self, repairs: tuple[int, ...], prices: _Prices) -> list[Charge]:
        """Look-alikes have one cause, the keyboard or the encoding, so only the dearest is paid."""
        dearest = sorted(repairs, key=prices.deviations.__getitem__)[-1:]
        return [(Term.RULES, self._marks[at], prices.deviations[at]) for at in dearest]

    def _charge(self, step: tuple[int, int]) -> Charge:
        number, cost = step
        if number < 0:
            return Term.SLIPS, _SLIPS[-number - 1].reason, cost
        return Term.RULES, self._marks[self.table.rewrites[number].deviation], cost

    def _candidates(
        self, word: str, prices: _Prices, limits: Limits
    ) -> list[tuple[str, list[tuple[int, int]]]]:
        def search(text: str, words: kernel.Acceptor, readings: kernel.Transducer) -> Near:
            return kernel.search(text, words, prices.model, readings, prices.costs, limits)

        return [found[1:] for found in self._lexicon.near(word, search, limits.slips > 0)]

    def _standard_forms(
        self, candidate: str, dialect: str | None, most: int
    ) -> list[tuple[Candidate, str]]:
        """Each reading of a candidate, with its standard spelling. No word costs over `most`."""
        parts = [list(self._standard_words(part, dialect, most)) for part in candidate.split(" ")]
        if len(parts) == 1:
            return parts[0]
        return [
            (_side_by_side(one, other), f"{first} {second}")
            for (one, first), (other, second) in product(*(x[:_READINGS_A_PART] for x in parts))
        ]

    def _standard_words(
        self, word: str, dialect: str | None, most: int
    ) -> Iterator[tuple[Candidate, str]]:
        for found in self._lexicon.lookup(word, self.prices(dialect).costs, exact_case=True):
            if found.cost > most:
                return
            if self.stays(found.path, dialect):
                yield found, word
            elif forms := self._regenerator.words(found.path):
                yield found, closest(forms, word)

    def stays(self, path: Path, dialect: str | None) -> bool:
        """Whether the norm allows a path's morphemes, and none is of the dialect to normalise."""
        for number in path.deviations:
            if not self.deviations[number].accepted or dialect in self.deviations[number].dialects:
                return False
        return True

    def dialects_of(self, deviations: Iterable[int]) -> tuple[str, ...]:
        """The dialects that have all the accepted forms among some deviations."""
        used = [x.dialects for at in deviations if (x := self.deviations[at]).accepted]
        return tuple(name for name in self.dialects if used and all(name in x for x in used))

    def rules_of(self, deviations: Iterable[int]) -> list[Rule]:
        return [rule for number in deviations if (rule := self.deviations[number].rule)]

    def prices(self, dialect: str | None) -> _Prices:
        if dialect not in self._prices:
            if dialect is not None and dialect not in self.dialects:
                known = ", ".join(self.dialects) or "none"
                raise InputError(f"unknown dialect {dialect!r}; this language has: {known}")
            self._prices[dialect] = self._pack.read(lambda: self._price(dialect))
        return self._prices[dialect]

    def _price(self, dialect: str | None) -> _Prices:
        table, foreign = self.table, self.stage.other_dialect if dialect else self.stage.any_dialect
        prices = [
            x.cost + (foreign if x.dialects and dialect not in x.dialects else 0)
            for x in self.deviations
        ]
        rules = [(*x[:-1], prices[x.deviation]) for x in table.rewrites]
        model = kernel.ErrorModel(
            self._pack.alphabet, rules, table.slips, table.letters, list(table.key_pairs)
        )
        costs = self._pack.costs({x: prices[x.number] for x in self._pack.deviations})
        return _Prices(prices, costs, model)

    def is_of(self, derivation: Derivation, dialect: str | None) -> bool:
        """Whether every change in a derivation belongs to the dialect."""
        return all(dialect in self.deviations[number].dialects for number in derivation.deviations)

    def reasons(self, derivation: Derivation, standard: str) -> tuple[str, ...]:
        """Why the written word differs, for people: "western form of dut", "h missing"."""
        said = [self.reason(number, standard) for number in derivation.deviations]
        return tuple(dict.fromkeys([*said, *(slip.reason for slip in derivation.slips)]))

    def reason(self, deviation: int, standard: str) -> str:
        _, dialects, rule, accepted = self.deviations[deviation]
        where = " or ".join(dialects)
        if len(dialects) > _MOST_NAMED:
            where = "dialectal"
        if rule:
            return f"{where} {rule.reason}".strip()
        if accepted:
            return f"{where or 'accepted'} form"
        return f"{where or 'non-standard'} form of {standard}"


def _side_by_side(one: Candidate, other: Candidate) -> Candidate:
    path = Path.of([*one.path.pieces, SPACE, *other.path.pieces])
    return Candidate(one.cost + other.cost, path, one.charges + other.charges)
