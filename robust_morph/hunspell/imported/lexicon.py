"""The standard stage of an imported dictionary: Hunspell's verdict, and then the readings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from robust_morph.analysis.lexicon import Lexicon, Near, Search
from robust_morph.analysis.spelling import clean
from robust_morph.costs import BIT, Term
from robust_morph.fst.kernel import Acceptor, Costs, Transducer
from robust_morph.hunspell.imported.spelling import Conversion
from robust_morph.hunspell.imported.table import COMPOUND, NOT_OFFERED, NUMBER, SECTION, Table
from robust_morph.hunspell.imported.verdict import Found, Verdicts
from robust_morph.pack.pack import Pack

if TYPE_CHECKING:
    from robust_morph.analysis.personal import PersonalWords
    from robust_morph.fst.paths import Candidate, Generated

_JOINT, _NUMBER = 3 * BIT, 12 * BIT
# A word of several parts is sought if it has so many letters, among slips with so many letters.
_JOINED_LENGTHS, _TRIED_LETTERS = range(6, 41), 36


class ImportedLexicon(Lexicon):
    def __init__(self, pack: Pack, personal: PersonalWords | None = None) -> None:
        super().__init__(pack, personal)
        self._table = table = pack.table(Table, SECTION)
        self._verdicts = pack.read(lambda: Verdicts(pack, table, self._stems_of))
        self._found = self._verdicts.of
        self._written = Conversion(table.output)

    def _verdict(self, word: str) -> Found | None:
        """A dictionary may have what `clean` takes out, as Persian's has its non-joiner."""
        return self._found[word] or self._found[clean(word)]

    def accepts(self, word: str) -> bool:
        if self.personal is None:
            return bool(self._found[word] or self._found[clean(word)])
        if self.personal.forbids(clean(word)):
            return False
        return bool(self._verdict(word) or self.personal.lookup(clean(word), self.pack.standard))

    def lookup(self, word: str, costs: Costs, exact_case: bool = False) -> list[Candidate]:
        verdict = self._verdict(word) if word else None
        found = self._readings(word, verdict, costs, exact_case) if verdict else []
        if self.personal is None:
            return found
        if self.personal.forbids(word):
            return []
        return sorted(found + self.personal.lookup(word, costs))

    def _readings(self, word: str, verdict: Found, costs: Costs, exact: bool) -> list[Candidate]:
        from robust_morph.fst.paths import Candidate, Path
        from robust_morph.fst.symbols import Kind, Symbol

        *first, last = verdict.parts
        text, look_up = self._verdicts.converted(word), self.pack.readings.lookup
        found = [] if first else look_up(text, costs, exact)
        found = found or look_up(last, costs, True) or look_up(self.pack.casing.upper(last), costs)
        if not found:
            path = Path.of([word, Symbol(Kind.TAG, tags=(NUMBER,))])
            return [Candidate(0, path, ()).plus(Term.LEMMA, _NUMBER)]
        if first:
            joint = Symbol(Kind.TAG, tags=(COMPOUND,)), Symbol(Kind.JOINT)
            start = [piece for part in first for piece in (self._written(part), *joint)]
            found = [x._replace(path=Path.of([*start, *x.path.pieces])) for x in found]
            found = [x.plus(Term.LEMMA, _JOINT * len(first), "a compound") for x in found]
        prices = self._prices.lookup("".join(verdict.parts), costs)
        if prices and prices[0].cost < self._table.unlisted:
            lead = min(0, prices[0].cost - found[0].cost)
            found = [x.plus(Term.LEMMA, lead, "the word is common") for x in found]
        return found

    @cached_property
    def _prices(self) -> Transducer:
        pack = self.pack
        return pack.read(lambda: Transducer(pack.section("prices"), pack.symbol_table))

    def _stems_of(self, part: str) -> set[str]:
        found = self.pack.readings.lookup(part, self.pack.standard, True)
        return {next((x for x in y.path.pieces if type(x) is str), "") for y in found}

    def generate(self, reading: str, extra: int = -1) -> list[Generated]:
        """The transducer also has the forms that stand only in compounds, or are forbidden."""
        found = super().generate(reading, extra)
        return [x._replace(word=self._written(x.word)) for x in found if self.accepts(x.word)]

    def near(self, word: str, search: Search, has_slips: bool) -> Near:
        text = self._verdicts.converted(word)
        found = search(text, self.pack.words, self._prices)
        if has_slips and not any(len(steps) < 2 and " " not in x for _, x, steps in found):
            found += self._near_joined(text, search)
        kept = (x for x in found if self._table.splits or " " not in x[1])
        own = [(cost, self._written(near), steps) for cost, near, steps in kept]
        return own + self._near_personal(word, search)

    def _near_joined(self, word: str, search: Search) -> Near:
        """No automaton has compounds or broken words, so those one slip away are made into one."""
        from robust_morph.fst.writer import Graph, lay_out_acceptor

        may_be_joined = self._table.compounding or any(x in word for x in self._table.breaks)
        if not may_be_joined or len(word) not in _JOINED_LENGTHS:
            return []
        number = {letter: at for at, letter in enumerate(["", *self.pack.letters])}
        # With a hyphen among them, any two short words would do: fo-runner.
        letters = "".join(filter(str.isalpha, self.pack.variants.letters))[:_TRIED_LETTERS]
        slips = sorted(set(_slips(word, letters)))
        near = [
            slip
            for slip, found in zip(slips, map(self._verdicts.judge, slips), strict=True)
            if found and len(found.parts) > 1 and not found.traits & NOT_OFFERED
        ]
        graph = Graph.of_words(x for x in near if number.keys() >= set(x))
        words = Acceptor(lay_out_acceptor(graph, number), self.pack.alphabet)
        return search(word, words, self._prices)


def _slips(word: str, letters: str) -> Iterator[str]:
    for at in range(len(word) + 1):
        start, rest = word[:at], word[at:]
        yield start + rest[1:]
        yield start + rest[1:2] + rest[:1] + rest[2:]
        yield from (start + letter + rest[skip:] for letter in letters for skip in (0, 1))
