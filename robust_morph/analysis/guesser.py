"""The guesser: readings for a word whose lemma the lexicon lacks.

1. The word is looked up with generic stems, in each letter case that it may have.
2. Each reading costs its affixes, its template, and the spelling of the lemma that it leaves:
   the ending by how often the lexicon's lemmas of that part of speech have it, the rest by length.
3. It is also looked up as a known lemma with a suffix that the standard does not license.
4. Readings far behind the best are dropped.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property
from typing import NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.spelling import after_clitics, capitalised, is_shouted
from robust_morph.caching import word_cache
from robust_morph.fst.kernel import Costs, StemModel
from robust_morph.fst.layout import BIT, FORBIDDEN
from robust_morph.pack.pack import Pack

MAX_READINGS = 5
_BEAM = 10 * BIT
# A letter of a lemma before its ending, and on top, one that no common ending has in that place.
_LETTER = 35
_ODD_LETTER = 10
# Against reading a word in another case than it has.
_RECASED = 9 * BIT
# Against a derivative that the standard does not license, on top of its base and its suffixes.
_UNLICENSED = 4 * BIT


class Template(NamedTuple):
    pos: str
    inflection: str
    marks: str
    adds: str  # what the lemma has after the stem
    cost: int
    tags: str = ""


class Guesser:
    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        settings = pack.table("guessing")
        self.templates = [Template(*row) for row in settings["templates"]]
        self.stand_in: str = settings["stand-in"]
        self._letters = {*settings["letters"], *settings["letters"].upper(), *settings["inner"]}
        self._letters |= set("0123456789")
        self.suffixes: int = settings.get("suffixes", 1)
        self._parts: list[str] = settings["parts"]
        endings, costs, parts = map(pack.section, ("endings", "ending-costs", "template-parts"))
        self._stems = StemModel(pack.alphabet, endings, costs, parts, _LETTER, _ODD_LETTER)
        self.has_clitics = any(len(x) > 1 and "=" in (x[0], x[-1]) for x in pack.symbols)
        self._has_bases = paths.GUESSED in pack.symbols
        self.guesses = word_cache(self._guesses, 1 << 12)

    def readable(self, text: str) -> str:
        """The text with the stand-in for each character that no generic stem can have."""
        if self._letters.issuperset(text):
            return text
        upper = self.stand_in.upper()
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
        dear = {x: FORBIDDEN - 1 for x in self._pack.symbols if x.startswith("{~")}
        return self._pack.costs(dear | {paths.GUESSED: _UNLICENSED})

    def _guesses(self, word: str) -> list[tuple[int, str]]:
        """The (cost, path) of every reading worth a thought, cheapest first."""
        found = self.generic(word)
        if self._has_bases:
            based = self._pack.readings.lookup(word, self.unlicensed)
            based = [x for x in based if paths.GUESSED in x[1] and "{~" not in x[1]]
            if based and found and word.islower():
                # A known base says more than any ending does, however rare that base is.
                lead = max(0, based[0][0] - found[0][0] + 1)
                based = [(cost - lead, path) for cost, path in based]
            found = sorted(found + based)
        while found and found[-1][0] > found[0][0] + _BEAM:
            found.pop()
        return found

    def generic(self, word: str) -> list[tuple[int, str]]:
        """The readings with a generic stem, cheapest first."""
        found: list[tuple[int, str]] = []
        for form, surcharge in _cases(word, self.has_clitics):
            more = []
            if self.has_clitics and "'" in form:
                more = self._read(form, self.readable_parts(form))
            more = more or self._read(form, self.readable(form))
            if surcharge:
                more = [(cost + surcharge, path) for cost, path in more]
            found = sorted(found + more) if found else more
        return found

    def _read(self, word: str, readable: str) -> list[tuple[int, str]]:
        found = self._pack.guesser.guess(readable, self._pack.standard, self._stems, _BEAM)
        if readable == word:
            return found
        return [(cost, _restored(path, readable, word)) for cost, path in found]

    def template(self, path: str) -> Template | None:
        """The template of a path's generic stem, if it has one."""
        number = path.partition("{@")[2].partition("}")[0]
        return self.templates[int(number)] if number else None

    def lemma_cost(self, lemma: str, pos: str) -> int:
        return self._stems.cost(lemma, self._parts.index(pos))


def _restored(path: str, readable: str, word: str) -> str:
    """The path with the word's own letters where its lemma has their stand-ins."""
    parts, host = paths.parts(path)
    lemma, bracket, tail = parts[host].partition("[")
    start = len(readable) - len(after_clitics(readable, host))
    letters = zip(lemma, readable[start:], word[start:], strict=False)
    own = "".join(own if read == letter else letter for letter, read, own in letters)
    parts[host] = own + lemma[len(own) :] + bracket + tail
    return "=".join(parts)


def _cases(word: str, has_clitics: bool) -> Iterator[tuple[str, int]]:
    """The spellings that a word may stand for, each with what that costs."""
    yield word, 0
    if has_clitics and "'" in word[1:3]:
        start, _, rest = word.partition("'")
        cased = ((f"{start.lower()}'{form}", cost) for form, cost in _cases(rest, False))
        yield from ((form, cost) for form, cost in cased if form != word)
        return
    if is_shouted(word):
        yield capitalised(word.lower()), _RECASED
    if word[:1].isupper() and (word[1:].islower() or word.isupper()):
        yield word.lower(), _RECASED
    elif word[:1].islower() and not word.islower():
        yield capitalised(word), 0
