"""The standard stage of an imported dictionary: Hunspell's verdict, and then the readings."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import TYPE_CHECKING

from robust_morph.analysis.lexicon import ANY_COST, Lexicon, Near, Search
from robust_morph.analysis.spelling import clean
from robust_morph.costs import BIT, Term
from robust_morph.fst.kernel import Acceptor, Costs, Transducer
from robust_morph.hunspell.imported.forms import ExtendedForms, Forms
from robust_morph.hunspell.imported.spelling import Conversion
from robust_morph.hunspell.imported.table import COMPOUND, NOT_OFFERED, NUMBER, RARE, SECTION, Table
from robust_morph.hunspell.imported.verdict import Found, Verdicts
from robust_morph.pack.pack import Pack

if TYPE_CHECKING:
    from robust_morph.analysis.personal import PersonalWords
    from robust_morph.fst.paths import Candidate, Generated
    from robust_morph.fst.symbols import Symbol

_JOINT, _NUMBER = 3 * BIT, 12 * BIT
# A word of several parts is sought if it has so many letters, among slips with so many letters.
_JOINED_LENGTHS, _TRIED_LETTERS = range(6, 41), 36


class ImportedLexicon(Lexicon):
    def __init__(
        self, pack: Pack, personal: PersonalWords | None = None, extension: Pack | None = None
    ) -> None:
        """The `extension` has those of the user's words that take the dictionary's affixes."""
        super().__init__(pack, personal)
        self._table = table = pack.table(Table, SECTION)
        forms = Forms(pack.words, table.forms)
        self._packs, self._acceptors = [pack], [pack.words]
        if extension:
            self._packs.append(extension)
            self._acceptors.append(
                Acceptor(extension.section("words"), pack.alphabet, has_marks=True)
            )
            forms = ExtendedForms(extension.words, extension.table(Table, SECTION).forms, forms)
        self._verdicts = pack.read(
            lambda: Verdicts(forms, table, pack.casing, self._stems_of, self._is_personal)
        )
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
        return bool(self._verdict(word)) or self._is_personal(word)

    def _is_personal(self, word: str) -> bool:
        return bool(self.personal and self.personal.lookup(clean(word), self.pack.standard))

    def is_rare(self, word: str) -> bool:
        """Whether the dictionary has it with the flag of WARN."""
        return bool((found := self._verdict(word)) and found.traits & RARE)

    def _look_up(self, word: str, exact: bool = False) -> list[Candidate]:
        """No morpheme of a dictionary is non-standard, so every stage has the same prices."""
        return sorted(x for y in self._packs for x in y.readings.lookup(word, y.standard, exact))

    def lookup(
        self, word: str, costs: Costs, exact: bool = False, most: int = ANY_COST, having: int = 0
    ) -> list[Candidate]:
        verdict = self._verdict(word) if word else None
        found = self._readings(word, verdict, costs, exact) if verdict else []
        if self.personal is None:
            return found
        if self.personal.forbids(word):
            return []
        return sorted(found + self.personal.lookup(word, costs))

    def _readings(self, word: str, verdict: Found, costs: Costs, exact: bool) -> list[Candidate]:
        from robust_morph.fst.paths import Candidate, Path
        from robust_morph.fst.symbols import Kind, Symbol

        *first, last = verdict.parts
        found = [] if first else self._look_up(self._verdicts.converted(word), exact)
        found = found or self._look_up(last, True) or self._look_up(self.pack.casing.upper(last))
        if first and self.personal:
            found = found or self.personal.lookup(clean(last), costs)
        if not found:
            path = Path.of([word, Symbol(Kind.TAG, tags=(NUMBER,))])
            return [Candidate(0, path, ()).plus(Term.LEMMA, _NUMBER)]
        if first:
            joint = Symbol(Kind.TAG, tags=(COMPOUND,)), Symbol(Kind.JOINT)
            start = [piece for part in first for piece in (self._written(part), *joint)]
            found = [x.with_path(Path.of([*start, *x.path.pieces])) for x in found]
            found = [x.plus(Term.LEMMA, _JOINT * len(first), "a compound") for x in found]
        prices = self._prices.lookup("".join(verdict.parts), costs)
        if prices and prices[0].cost < self._table.unlisted:
            lead = min(0, prices[0].cost - found[0].cost)
            found = [x.plus(Term.LEMMA, lead, "the word is common") for x in found]
        return found

    @cached_property
    def _prices(self) -> Transducer:
        return self.pack.transducer("prices")

    def _stems_of(self, part: str) -> set[str]:
        found = self._look_up(part, True)
        return {next((x for x in y.path.pieces if type(x) is str), "") for y in found}

    def generate(self, reading: str, extra: int = -1) -> list[Generated]:
        """The transducer also has the forms that stand only in compounds, or are forbidden."""
        found = super().generate(reading, extra)
        for pack in self._packs[1:]:
            found = sorted(found + pack.readings.generate(reading, pack.standard, extra))
        return [x._replace(word=self._written(x.word)) for x in found if self.accepts(x.word)]

    def count(self, reading: str, extra: int) -> int:
        """About how many words `generate` would give, found in much less time."""
        return sum(len(x.readings.generate(reading, x.standard, extra)) for x in self._packs)

    @cached_property
    def prefixes(self) -> list[Symbol]:
        from robust_morph.fst.symbols import Kind

        return sorted({x for pack in self._packs for x in pack.symbols if x.kind is Kind.PREFIX})

    def near(self, word: str, search: Search, slips: int) -> Near:
        text = self._verdicts.converted(word)
        found = [x for words in self._acceptors for x in search(text, words, self._prices)]
        if slips and not any(len(steps) < 2 and " " not in x for _, x, steps in found):
            found += self._near_joined(text, search)
        kept = (x for x in found if self._table.splits or " " not in x[1])
        own = [(cost, self._written(near), steps) for cost, near, steps in kept]
        return own + self._near_personal(word, search, slips)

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
