"""The variant stage: the standard words that a non-standard one may stand for.

1. Look-alikes become the letters that they stand for: col.lecció -> col·lecció.
2. The kernel rewrites the word by the sound rules, and by typing slips if those are allowed, until
   it is a word of the lexicon with its non-standard morphemes: suhaitxetikan -> zuhaitzetikan.
3. That word is looked up. A non-standard morpheme reads as its standard one: zuhaitz+tik.
4. The standard transducer generates the reading: zuhaitzetik.
"""

from __future__ import annotations

from collections.abc import Iterable, Sequence
from functools import partial
from itertools import product
from typing import NamedTuple

from robust_morph.analysis.lexicon import Lexicon, Near
from robust_morph.analysis.look_alikes import LookAlikes
from robust_morph.analysis.regeneration import Regenerator
from robust_morph.analysis.spelling import closest, is_shouted
from robust_morph.caching import Memo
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
_DEVIATION = int(Kind.DEVIATION)
_NO_REPAIRS: tuple[int, ...] = ()
# Makes a named tuple in a third of the time.
_new = tuple.__new__


class Derivation(NamedTuple):
    """One way from the written word to a standard one. `change` is the part of `cost` it adds."""

    cost: int
    change: int
    found: Candidate  # the reading of the rewritten word
    deviations: tuple[int, ...]
    slips: tuple[Rule, ...]
    rewritten: bool  # by a sound rule or a slip, and not by morphemes alone
    paid: tuple[Charge, ...]  # on top of the reading's own charges

    @property
    def path(self) -> Path:
        return self.found.path

    @property
    def charges(self) -> tuple[Charge, ...]:
        return self.found.charges + self.paid


class Correction(NamedTuple):
    """A standard word, as the lexicon spells it, with its derivations from the cheapest on."""

    best: Derivation
    word: str
    derivations: list[Derivation]


class Rival(NamedTuple):
    """A correction with no reading, and with what its cheapest derivation has."""

    cost: int
    word: str
    deviations: tuple[int, ...]
    slips: tuple[Rule, ...]


# The look-alikes in a word, and the kernel's changes to it.
_Changes = tuple[tuple[int, ...], tuple[tuple[int, int], ...]]


class _Rewriting(NamedTuple):
    """What some changes come to."""

    cost: int
    deviations: tuple[int, ...]
    slips: tuple[Rule, ...]
    charges: tuple[Charge, ...]


class _Prices(NamedTuple):
    deviations: list[int]
    costs: kernel.Costs
    model: kernel.ErrorModel
    rewritings: Memo[_Changes, _Rewriting]


class VariantStage:
    def __init__(self, lexicon: Lexicon) -> None:
        self._lexicon, self._pack = lexicon, lexicon.pack
        self._regenerator = Regenerator(lexicon)
        self.table = table = self._pack.variants
        self.dialects, self.stage, self.deviations = table.dialects, table.stage, table.deviations
        self._marks = [Symbol(Kind.DEVIATION, number=at) for at in range(len(self.deviations))]
        self.look_alikes = LookAlikes(self._pack)
        self.repaired = self.look_alikes.repaired
        self._prices = Memo(self._checked_prices, 64)
        self._limits: Memo[tuple[int, bool], Limits] = Memo(
            lambda x: Limits(x[0], self.stage.limit, recase=x[1]), 1 << 12
        )
        if not all(0 <= x < len(self.deviations) for x in self.look_alikes.deviations):
            raise ValueError("a deviation is missing")

    def ceiling(self, word: str) -> int:
        """The most that a variant reading may cost: about that of an unknown word this long."""
        cost = self.stage.base + self.stage.per_letter * len(word)
        capitals = word[:1].isupper() + (len(word) < 6 and is_shouted(word))
        return cost - self.stage.capital * capitals

    def variants(
        self, word: str, dialect: str | None = None, bound: int | None = None
    ) -> list[Correction]:
        """The standard words that rules and non-standard morphemes alone lead to.

        Writers of dialect often leave out a name's capital, so with a dialect the case may change.
        """
        bound = bound or self.ceiling(word)
        return self.corrections(word, dialect, self._limits[bound, dialect is not None])

    def of_correct(
        self, word: str, dialect: str | None, bound: int, own: Sequence[Candidate]
    ) -> list[Correction]:
        """The same for a word with readings of its `own`, by no changes but the dialect's."""
        prices, limits = self._prices[dialect, True], self._limits[bound, True]
        return self._corrections(word, dialect, prices, limits, own)

    def rivals(self, word: str, own: Sequence[Candidate], limits: Limits) -> list[Rival]:
        """What a word with readings of its `own` may stand for, by changes or by its morphemes.

        This is asked for every word of a text, so it takes the costs from the search.
        """
        prices, lexicon, standard = self.prices(None), self._lexicon, self._pack.standard
        search = partial(kernel.search, prices.model, standard, limits)
        found = []
        for cost, near, steps in lexicon.near(word, search, limits.slips):
            paid, used, slips, _ = prices.rewritings[_NO_REPAIRS, steps]
            if not lexicon.is_plain:  # then the search does not know what every word costs
                costs = (paid + x.cost for x in lexicon.lookup(near, standard, True))
                cost = min(costs, default=FORBIDDEN)
            if steps and cost <= limits.bound:
                found.append(_new(Rival, (cost, near, used, slips)))
        forms = self._standard_forms(word, None, prices.costs, limits.bound, own, _DEVIATION)
        found += [Rival(x.cost, other, x.deviations, ()) for x, other in forms if x.deviations]
        found.sort()
        return found

    def has_slip(self, word: str, bound: int) -> bool:
        """Whether one typing slip makes a word that costs no more than the bound in all."""
        limits = Limits(bound=bound, changes=bound, slips=1, wanted=1)
        return any(found.best.slips for found in self.corrections(word, None, limits))

    def corrections(self, word: str, dialect: str | None, limits: Limits) -> list[Correction]:
        return self._corrections(word, dialect, self._prices[dialect, False], limits, ())

    def _corrections(
        self,
        word: str,
        dialect: str | None,
        prices: _Prices,
        limits: Limits,
        own: Sequence[Candidate],
    ) -> list[Correction]:
        """Non-standard spellings of the word's `own` readings are of no interest."""
        text, repairs = self.repaired(word), _NO_REPAIRS
        if text != word:
            repairs = self.look_alikes.used_in(word)
            if self._lexicon.accepts(text):  # then nothing else is wrong with it
                limits = limits._replace(slips=0, changes=0, bound=FORBIDDEN)
        if not (near := self._near(text, prices, limits)):
            return []
        found: dict[str, list[Derivation]] = {}
        bound = limits.bound
        for _, candidate, steps in near:
            paid, used, slips, charges = prices.rewritings[repairs, steps]
            most, is_rewritten = bound - paid, bool(steps)
            # With nothing changed, only a morpheme can make it a variant.
            having = 0 if steps or repairs else _DEVIATION
            for reading, standard in self._standard_forms(
                candidate, dialect, prices.costs, most, own, having
            ):
                change, deviations = paid, used
                if morphemes := reading.deviations:
                    change += sum(map(prices.deviations.__getitem__, morphemes))
                    deviations += morphemes
                if deviations or slips:
                    cost = paid + reading.cost
                    way = cost, change, reading, deviations, slips, is_rewritten, charges
                    found.setdefault(standard, []).append(_new(Derivation, way))
                    if limits.slips:  # then only a correction's best derivation counts
                        bound = min(bound, cost + limits.beam)
        ranked = []
        for standard, ways in found.items():
            ways.sort()
            ranked.append(_new(Correction, (ways[0], standard, ways)))
        ranked.sort()
        while ranked and ranked[-1].best.cost > ranked[0].best.cost + limits.beam:
            ranked.pop()
        return ranked

    def near(self, word: str, dialect: str | None, limits: Limits) -> Near:
        """What `corrections` starts from."""
        return self._near(word, self.prices(dialect), limits)

    def _near(self, word: str, prices: _Prices, limits: Limits) -> Near:
        search = partial(kernel.search, prices.model, prices.costs, limits)
        return self._lexicon.near(word, search, limits.slips)

    def _rewriting(self, prices: list[int], changes: _Changes) -> _Rewriting:
        """Look-alikes have one cause, the keyboard or the encoding, so only the dearest is paid."""
        repairs, steps = changes
        rules = [self.table.rewrites[number].deviation for number, _ in steps if number >= 0]
        slips = [_SLIPS[-number - 1] for number, _ in steps if number < 0]
        dearest = sorted(repairs, key=prices.__getitem__)[-1:]
        charges = [(Term.RULES, self._marks[at], prices[at]) for at in dearest]
        paid = (*charges, *map(self._charge, steps))
        return _Rewriting(sum([x[2] for x in paid]), (*repairs, *rules), tuple(slips), paid)

    def _charge(self, step: tuple[int, int]) -> Charge:
        number, cost = step
        if number < 0:
            return Term.SLIPS, _SLIPS[-number - 1].reason, cost
        return Term.RULES, self._marks[self.table.rewrites[number].deviation], cost

    def _standard_forms(
        self,
        candidate: str,
        dialect: str | None,
        costs: kernel.Costs,
        most: int,
        own: Sequence[Candidate] = (),
        having: int = 0,
    ) -> list[tuple[Candidate, str]]:
        """A candidate's readings that cost no more than `most`, with their standard spellings."""
        if " " in candidate:
            parts = (self._standard_forms(x, dialect, costs, most) for x in candidate.split(" "))
            return [
                (_side_by_side(one, other), f"{first} {second}")
                for (one, first), (other, second) in product(*(x[:_READINGS_A_PART] for x in parts))
                if one.cost + other.cost <= most
            ]
        forms = []
        for found in self._lexicon.lookup(candidate, costs, True, most, having):
            if found.cost > most:
                break
            if not found.deviations or self.stays(found, dialect):
                forms.append((found, candidate))
            elif not any(map(found.has_morphemes_of, own)) and (
                words := self._regenerator.words(found)
            ):
                forms.append((found, closest(words, candidate)))
        return forms

    def stays(self, found: Candidate, dialect: str | None) -> bool:
        """Whether the norm allows its morphemes, and none is of the dialect to normalise."""
        for number in found.deviations:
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
        return self._prices[dialect, False]

    def _checked_prices(self, key: tuple[str | None, bool]) -> _Prices:
        if key[0] is not None and key[0] not in self.dialects:
            known = ", ".join(self.dialects) or "none"
            raise InputError(f"unknown dialect {key[0]!r}; this language has: {known}")
        return self._pack.read(lambda: self._price(*key))

    def _price(self, dialect: str | None, only: bool) -> _Prices:
        table, foreign = self.table, self.stage.other_dialect if dialect else self.stage.any_dialect
        prices = [
            x.cost + (foreign if x.dialects and dialect not in x.dialects else 0)
            for x in self.deviations
        ]
        if only:
            pairs = zip(self.deviations, prices, strict=True)
            prices = [cost if dialect in x.dialects else FORBIDDEN - 1 for x, cost in pairs]
        rules = [(*x[:-1], prices[x.deviation]) for x in table.rewrites]
        model = kernel.ErrorModel(
            self._pack.alphabet, rules, table.slips, table.letters, list(table.key_pairs)
        )
        costs = self._pack.costs({x: prices[x.number] for x in self._pack.deviations})
        return _Prices(prices, costs, model, Memo(partial(self._rewriting, prices), 1 << 11))

    def reasons(self, derivation: Derivation | Rival, standard: str) -> tuple[str, ...]:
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
