"""The guesser: readings for a word whose lemma the lexicon lacks.

1. The word is looked up with generic stems, in each letter case that it may have.
2. Each reading costs its affixes, its template, and the spelling of the lemma that it leaves:
   the ending by how often the lexicon's lemmas of that part of speech have it, the rest by length.
3. It is also looked up as a known lemma with a suffix that the standard does not license.
4. Readings far behind the best are dropped.
"""

from __future__ import annotations

from collections.abc import Iterable, Iterator
from functools import cached_property

from robust_morph import costs
from robust_morph.analysis.spelling import after_clitics, is_shouted
from robust_morph.caching import Memo
from robust_morph.costs import BIT, FORBIDDEN, Term
from robust_morph.fst.kernel import Costs, StemModel
from robust_morph.fst.paths import Candidate, Path, symbols_in
from robust_morph.fst.symbols import UNLICENSED, Kind
from robust_morph.pack.pack import Pack
from robust_morph.pack.schema import Template

MAX_READINGS = 5
_BEAM = 10 * BIT
_STANDARD = FORBIDDEN - 2  # a reading with a non-standard morpheme costs more
_UNLICENSED = int(Kind.UNLICENSED)


class Guesser:
    def __init__(self, pack: Pack) -> None:
        self._pack, self._casing, table = pack, pack.casing, pack.guessing
        self.templates, self.stand_in, self.suffixes = (
            table.templates,
            table.stand_in,
            table.suffixes,
        )
        self._letters = {*table.letters, *pack.casing.upper(table.letters), *table.inner}
        self._letters |= set("0123456789")
        self._parts = table.parts
        endings, prices, parts = map(pack.section, ("endings", "ending-costs", "template-parts"))
        self._stems = StemModel(
            pack.symbol_table, endings, prices, parts, costs.UNKNOWN_LETTER, costs.ODD_LETTER
        )
        kinds = {symbol.kind for symbol in pack.symbols}
        self.has_clitics = Kind.ENCLITIC in kinds or Kind.PROCLITIC in kinds
        self._has_bases = Kind.UNLICENSED in kinds
        if any(x.number >= len(self.templates) for x in symbols_in(pack.symbols, Kind.TEMPLATE)):
            raise ValueError("a template is missing")
        self.guesses = Memo(self._guesses, 1 << 11).__getitem__

    def readable(self, text: str) -> str:
        """The text with the stand-in for each character that no generic stem can have."""
        if self._letters.issuperset(text):
            return text
        upper = self._casing.upper(self.stand_in)
        return "".join(
            x if x in self._letters else upper if x.isupper() else self.stand_in for x in text
        )

    def readable_parts(self, text: str) -> str:
        """The same, but an apostrophe stays if it may join a clitic."""
        if not self.has_clitics:
            return self.readable(text)
        return "'".join(map(self.readable, text.split("'")))

    @cached_property
    def unlicensed(self) -> Costs:
        """Prices that allow such derivatives. A lookup would stop at a forbidden symbol before
        it came to theirs, so non-standard morphemes are only very dear."""
        dear = dict.fromkeys(self._pack.deviations, FORBIDDEN - 1)
        return self._pack.costs(dear | {UNLICENSED: costs.UNLICENSED})

    def _guesses(self, word: str) -> list[Candidate]:
        """Every reading worth a thought, cheapest first."""
        found = self.generic(word)
        if self._has_bases:
            based = self._pack.readings.lookup(word, self.unlicensed, False, _STANDARD, _UNLICENSED)
            if based and found and word.islower():
                # A known base says more than any ending does, however rare that base is.
                lead = max(0, based[0].cost - found[0].cost + 1)
                based = [x.plus(Term.LEMMA, -lead, "its base is known") for x in based]
            found = sorted(found + based)
        while found and found[-1].cost > found[0].cost + _BEAM:
            found.pop()
        return found

    def generic(self, word: str) -> list[Candidate]:
        """The readings with a generic stem, cheapest first."""
        return self._in_cases(self._cases(word, self.has_clitics))

    def capitalised(self, word: str) -> list[Candidate]:
        """The same, less those that take all the word's capitals for small letters."""
        if word.isalpha() and word[0].isupper() and word[1:].islower():
            return self._read(word, self.readable(word))
        return self._in_cases(x for x in self._cases(word, self.has_clitics) if not x[0].islower())

    def _in_cases(self, cases: Iterable[tuple[str, int]]) -> list[Candidate]:
        found: list[Candidate] = []
        for form, surcharge in cases:
            more = []
            if self.has_clitics and "'" in form:
                more = self._read(form, self.readable_parts(form))
            more = more or self._read(form, self.readable(form))
            if surcharge:
                more = [x.plus(Term.CASE, surcharge) for x in more]
            found = sorted(found + more) if found else more
        return found

    def _read(self, word: str, readable: str) -> list[Candidate]:
        found = self._pack.guesser.guess(readable, self._pack.standard, self._stems, _BEAM)
        if readable == word:
            return found
        return [x.with_path(_restored(x.path, readable, word)) for x in found]

    def _cases(self, word: str, has_clitics: bool) -> Iterator[tuple[str, int]]:
        """The spellings that a word may stand for, each with what that costs."""
        yield word, 0
        lower, capitalised = self._casing.lower, self._casing.capitalised
        if has_clitics and "'" in word[1:3]:
            start, _, rest = word.partition("'")
            cased = ((f"{lower(start)}'{form}", cost) for form, cost in self._cases(rest, False))
            yield from ((form, cost) for form, cost in cased if form != word)
            return
        if is_shouted(word):
            yield capitalised(lower(word)), costs.RECASED
        if word[:1].isupper() and (word[1:].islower() or word.isupper()):
            yield lower(word), costs.RECASED
        elif word[:1].islower() and not word.islower():
            yield capitalised(word), 0

    def template(self, found: Candidate) -> Template | None:
        """The template of a reading's generic stem, if it has one."""
        return self.templates[found.template] if found.template >= 0 else None

    def lemma_cost(self, lemma: str, pos: str) -> int:
        return self._stems.cost(lemma, self._parts.index(pos))


def _restored(path: Path, readable: str, word: str) -> Path:
    """The path with the word's own letters where its lemma has their stand-ins."""
    lemma, start = path.stem, len(readable) - len(after_clitics(readable, path.parts()[1]))
    letters = zip(lemma, readable[start:], word[start:], strict=False)
    own = "".join(own if read == letter else letter for letter, read, own in letters)
    return path.with_stem(own + lemma[len(own) :])
