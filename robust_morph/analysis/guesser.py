"""The guesser: readings for a word whose lemma the lexicon lacks.

1. The word is looked up with generic stems, in each letter case that it may have.
2. Each reading costs its affixes, its template, and the spelling of the lemma that it leaves:
   the ending by how often the lexicon's lemmas of that part of speech have it, the rest by length.
3. Readings far behind the best are dropped.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from robust_morph.analysis.spelling import capitalised, is_shouted
from robust_morph.caching import word_cache
from robust_morph.fst.kernel import StemModel
from robust_morph.fst.layout import BIT
from robust_morph.fst.pack import Pack

MAX_READINGS = 5
_BEAM = 10 * BIT
# A letter of a lemma before its ending, and on top, one that no common ending has in that place.
_LETTER = 35
_ODD_LETTER = 10
# Against reading a word in another case than it has.
_RECASED = 9 * BIT


class Template(NamedTuple):
    pos: str
    inflection: str
    marks: str
    adds: str  # what the lemma has after the stem
    cost: int


class Guesser:
    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        settings = pack.table("guessing")
        self.templates = [Template(*row) for row in settings["templates"]]
        self.stand_in: str = settings["stand-in"]
        self._letters = {*settings["letters"], *settings["letters"].upper(), *settings["inner"]}
        self._letters |= set("0123456789")
        self._parts: list[str] = settings["parts"]
        endings, costs, parts = map(pack.section, ("endings", "ending-costs", "template-parts"))
        self._stems = StemModel(pack.alphabet, endings, costs, parts, _LETTER, _ODD_LETTER)
        self.guesses = word_cache(self._guesses, 1 << 12)

    def readable(self, text: str) -> str:
        """The text with the stand-in for each character that no generic stem can have."""
        if self._letters.issuperset(text):
            return text
        upper = self.stand_in.upper()
        return "".join(
            x if x in self._letters else upper if x.isupper() else self.stand_in for x in text
        )

    def _guesses(self, word: str) -> list[tuple[int, str]]:
        """The (cost, path) of every reading worth a thought, cheapest first."""
        pack, found = self._pack, list[tuple[int, str]]()
        for form, surcharge in _cases(word):
            readable = self.readable(form)
            more = pack.guesser.guess(readable, pack.standard, self._stems, _BEAM)
            if readable != form:
                more = [(cost, _restored(path, readable, form)) for cost, path in more]
            if surcharge:
                more = [(cost + surcharge, path) for cost, path in more]
            found = sorted(found + more) if found else more
        while found and found[-1][0] > found[0][0] + _BEAM:
            found.pop()
        return found

    def template(self, path: str) -> Template:
        return self.templates[int(path.partition("{@")[2].partition("}")[0])]

    def lemma_cost(self, lemma: str, pos: str) -> int:
        return self._stems.cost(lemma, self._parts.index(pos))


def _restored(path: str, readable: str, word: str) -> str:
    """The path with the word's own letters where its lemma has their stand-ins."""
    lemma, bracket, tail = path.partition("[")
    letters = zip(lemma, readable, word, strict=False)
    own = "".join(own if read == letter else letter for letter, read, own in letters)
    return own + lemma[len(own) :] + bracket + tail


def _cases(word: str) -> Iterator[tuple[str, int]]:
    """The spellings that a word may stand for, each with what that costs."""
    yield word, 0
    if is_shouted(word):
        yield capitalised(word.lower()), _RECASED
    if word[:1].isupper() and (word[1:].islower() or word.isupper()):
        yield word.lower(), _RECASED
    elif word[:1].islower() and not word.islower():
        yield capitalised(word), 0
