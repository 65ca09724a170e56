"""Analysis that looks beyond one word: unknown lemmas that a document's forms agree on, and
multiword units.

Barak, Barakek and Baraki can each be read in several ways, but only the lemma Barak explains all
three. So a guess gets cheaper for each other form in the document that has a guess with its lemma.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.guesser import Guess
from robust_morph.analysis.spelling import clean
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis

_BONUS = 6 * BIT
_MOST_WITNESSES = 3
# A capitalised word that only a common lemma explains is read as an unknown name when this many
# unknown words are forms of that name.
_NAME_WITNESSES = 2
# What is remembered of a long document: lemmas, and analyses.
_MEMORY = 200_000
_CACHED = 100_000


class Multiword(NamedTuple):
    lemma: str
    upos: str
    size: int


class Document:
    """Call `learn` with the words of each piece of a document, then `analyse` with any of them."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._witnesses: dict[str, set[str]] = defaultdict(set)
        self._alone: dict[str, Analysis] = {}
        self._guesses: dict[str, list[Guess]] = {}
        self._units: dict[str, list[tuple[list[str], str]]] = defaultdict(list)
        units = analyser.lexicon.pack.table("language")["multiwords"]
        for words, upos in sorted(units, key=lambda unit: -len(unit[0])):
            self._units[words[0]].append((words, upos))

    def learn(self, words: Iterable[str]) -> None:
        if len(self._alone) > _CACHED:
            self._alone.clear()
            self._guesses.clear()
        if len(self._witnesses) > _MEMORY:
            self._witnesses.clear()
        for word in words:
            if word in self._alone:
                continue
            known = self._analyser.known(word)
            if known is None:
                guesses = self._guesses[word] = self._analyser.guesser.guesses(clean(word))
                known = self._analyser.guessed(word, guesses)
                for guess in guesses:
                    if len(self._witnesses[guess.lemma]) <= _MOST_WITNESSES:
                        self._witnesses[guess.lemma].add(word.lower())
            self._alone[word] = known

    def guesses(self, word: str) -> list[Guess]:
        """The guesses for an unknown word, ranked with the document's help."""
        return sorted(
            guess._replace(cost=guess.cost - _BONUS * self._support(guess.lemma, word))
            for guess in self._guesses.get(word, ())
        )

    def _support(self, lemma: str, word: str) -> int:
        forms = self._witnesses.get(lemma, ())
        return min(len(forms) - (word.lower() in forms), _MOST_WITNESSES)

    def analyse(self, word: str) -> Analysis:
        alone = self._alone[word]
        if alone.stage == "guess":
            guesses = self.guesses(word)
            return (
                alone if guesses == self._guesses[word] else self._analyser.guessed(word, guesses)
            )
        if word[0].isupper() and not any(x.lemma[0].isupper() for x in alone.readings):
            return self._as_name(alone)
        return alone

    def _as_name(self, alone: Analysis) -> Analysis:
        word = clean(alone.word)
        if not any(
            self._support(word[:end], word) >= _NAME_WITNESSES for end in range(len(word), 2, -1)
        ):
            return alone
        names = [
            guess
            for guess in self._analyser.guesser.guesses(word)
            if guess.lemma[0].isupper() and self._support(guess.lemma, word) >= _NAME_WITNESSES
        ]
        if not names:
            return alone
        guessed = self._analyser.guessed(alone.word, names[:1])
        if alone.stage == "variant":
            return guessed
        return replace(alone, readings=guessed.readings + alone.readings)

    def multiword(self, words: Sequence[str], at: int) -> Multiword | None:
        """The longest unit that starts at a place in a run of tokens."""
        for unit, upos in self._units.get(words[at].lower(), ()):
            if [word.lower() for word in words[at : at + len(unit)]] == unit:
                return Multiword(" ".join(unit), upos, len(unit))
        return None
