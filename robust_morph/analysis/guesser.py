"""The guesser: readings for a word whose lemma the lexicon lacks.

1. The word is looked up with generic stems, in each letter case that it may have.
2. Each reading costs its affixes, its template, and the spelling of the lemma that it leaves:
   the ending by how often the lexicon's lemmas of that part of speech have it, the rest by length.
3. Readings far behind the best are dropped.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import lru_cache
from typing import NamedTuple

from robust_morph.analysis.spelling import capitalised, is_shouted
from robust_morph.fst.layout import BIT, ENDING_LENGTH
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


class Guess(NamedTuple):
    cost: int
    path: str
    lemma: str
    template: Template


class Guesser:
    def __init__(self, pack: Pack) -> None:
        self._pack = pack
        settings = pack.table("guessing")
        self.templates = [Template(*row) for row in settings["templates"]]
        self.stand_in: str = settings["stand-in"]
        self._letters = {*settings["letters"], *settings["letters"].upper(), *settings["inner"]}
        self._letters |= set("0123456789")
        self._parts: list[str] = settings["parts"]
        self._endings = {ending: index for index, ending in enumerate(pack.table("endings"))}
        self._ending_costs = bytes(pack.section("ending-costs"))
        self.guesses = lru_cache(maxsize=1 << 12)(self._guesses)

    def readable(self, text: str) -> str:
        """The text with the stand-in for each character that no generic stem can have."""
        if self._letters.issuperset(text):
            return text
        upper = self.stand_in.upper()
        return "".join(
            x if x in self._letters else upper if x.isupper() else self.stand_in for x in text
        )

    def _guesses(self, word: str) -> list[Guess]:
        """Every reading worth a thought, cheapest first."""
        found = sorted(
            guess._replace(cost=guess.cost + surcharge) if surcharge else guess
            for form, surcharge in _cases(word)
            for guess in self._guess(form)
        )
        return [guess for guess in found if guess.cost <= found[0].cost + _BEAM]

    def _guess(self, word: str) -> Iterator[Guess]:
        readable = self.readable(word)
        for cost, path in self._pack.guesser.lookup(readable, self._pack.standard, True):
            lemma, _, tail = path.partition("[")
            if tail.count("{@") != 1 or "+" in tail.partition("{@")[0]:
                continue
            if readable != word:
                lemma = "".join(
                    own if read == letter else letter
                    for letter, read, own in zip(
                        lemma, readable + lemma, word + lemma, strict=False
                    )
                )
            template = self.templates[int(tail.partition("{@")[2].partition("}")[0])]
            cost += template.cost + self.lemma_cost(lemma, template.pos)
            yield Guess(cost, f"{lemma}[{tail}", lemma, template)

    def lemma_cost(self, lemma: str, pos: str) -> int:
        spelled = f"^{lemma.lower()}"
        ending = spelled[-ENDING_LENGTH:]
        cost = 0
        while ending and ending not in self._endings:
            ending, cost = ending[1:], cost + _ODD_LETTER
        cost += _LETTER * (len(spelled) - len(ending))
        at = self._endings.get(ending, 0) * len(self._parts) + self._parts.index(pos)
        return cost + self._ending_costs[at] * BIT // 4


def _cases(word: str) -> Iterator[tuple[str, int]]:
    """The spellings that a word may stand for, each with what that costs."""
    yield word, 0
    if is_shouted(word):
        yield capitalised(word.lower()), _RECASED
    if word[:1].isupper() and (word[1:].islower() or word.isupper()):
        yield word.lower(), _RECASED
    elif word[:1].islower() and not word.islower():
        yield capitalised(word), 0
