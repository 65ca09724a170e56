"""Analysis that looks beyond one word: unknown lemmas that a passage's forms agree on, and
multiword units.

Barak, Barakek and Baraki can each be read in several ways, but only the lemma Barak explains all
three. So a guess gets cheaper for each other form in the passage that has a guess with its lemma.
A long document is read as passages that know nothing of each other, so they can be analysed in any
order, and memory does not grow.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from robust_morph.analysis import paths
from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.guesser import Template
from robust_morph.analysis.spelling import capitalised, clean
from robust_morph.caching import word_cache
from robust_morph.fst.layout import BIT
from robust_morph.results import Analysis

_BONUS = 6 * BIT
_MOST_WITNESSES = 3
# A capitalised word that only a common lemma or a variant explains is read as an unknown name
# when this many unknown words are forms of that name. Such names are indexed by their start.
_NAME_WITNESSES = 2
_NAME_START = 3


class Multiword(NamedTuple):
    lemma: str
    upos: str
    size: int


class Guess(NamedTuple):
    cost: int
    path: str
    lemma: str
    template: Template


class Document:
    """Call `learn` with the words of a passage, then `analyse` with any of them."""

    def __init__(self, analyser: Analyser) -> None:
        self._analyser = analyser
        self._unknown = word_cache(self._look_at, 1 << 15)
        self._witnesses: dict[str, set[str]] = {}
        # The words of the passage that it reads otherwise than they are read alone.
        self.settled: dict[str, Outcome] = {}
        self._units: dict[str, list[tuple[list[str], str]]] = defaultdict(list)
        units = analyser.lexicon.pack.table("language")["multiwords"]
        for words, upos in sorted(units, key=lambda unit: -len(unit[0])):
            for first in {words[0], capitalised(words[0]), words[0].upper()}:
                self._units[first].append((words, upos))

    def _look_at(self, word: str) -> tuple[Outcome, frozenset[str]]:
        """A word that is not standard, with the lemmas that are guessed for it."""
        outcome = self._analyser.outcome(clean(word))
        return outcome, frozenset([paths.stem(path) for _, path in outcome.paths])

    def learn(self, words: Iterable[str]) -> None:
        accepts, distinct = self._analyser.lexicon.accepts, set(words)
        unknown = {word: self._unknown(word) for word in distinct if not accepts(word)}
        forms = defaultdict(set)
        for word, (_, lemmas) in unknown.items():
            lowered = word.lower()
            for lemma in lemmas:
                forms[lemma].add(lowered)
        self._witnesses = {lemma: seen for lemma, seen in forms.items() if len(seen) > 1}
        self.settled = {
            word: Outcome("guess", self._ranked(word, outcome.paths))
            for word, (outcome, lemmas) in unknown.items()
            if not self._witnesses.keys().isdisjoint(lemmas)
        }
        names = defaultdict(list)
        for lemma in self._witnesses:
            if lemma[0].isupper():
                names[lemma[:_NAME_START]].append(lemma)
        for word in distinct.difference(self.settled):
            if word[:_NAME_START] in names and word.startswith(tuple(names[word[:_NAME_START]])):
                self._try_as_name(word)

    def _ranked(self, word: str, guesses: list[tuple[int, str]]) -> list[tuple[int, str]]:
        lowered = word.lower()
        return sorted([(x - _BONUS * self._support(path, lowered), path) for x, path in guesses])

    def _support(self, path: str, lowered: str) -> int:
        forms = self._witnesses.get(paths.stem(path))
        return min(len(forms) - (lowered in forms), _MOST_WITNESSES) if forms else 0

    def _try_as_name(self, word: str) -> None:
        alone = self.alone(word)
        if alone.stage == "guess" or any(path[0].isupper() for _, path in alone.paths):
            return
        names = [
            guess
            for guess in self._ranked(word, self._analyser.guesser.guesses(clean(word)))
            if guess[1][0].isupper() and self._support(guess[1], word.lower()) >= _NAME_WITNESSES
        ]
        if names and alone.stage == "variant":
            self.settled[word] = Outcome("guess", names)
        elif names:
            cost = min(names[0][0], alone.paths[0][0])
            self.settled[word] = Outcome("standard", [(cost, names[0][1]), *alone.paths])

    def alone(self, word: str) -> Outcome:
        return self._analyser.standard_outcome(clean(word)) or self._unknown(word)[0]

    def analyse(self, word: str) -> Analysis:
        return self._analyser.analysis(word, self.settled.get(word) or self.alone(word))

    def guesses(self, word: str) -> list[Guess]:
        """The guesses for an unknown word, ranked with the passage's help."""
        outcome, template = (
            self.settled.get(word) or self.alone(word),
            self._analyser.guesser.template,
        )
        found = outcome.paths if outcome.stage == "guess" else []
        return [Guess(cost, x, paths.stem(x), kind) for cost, x in found if (kind := template(x))]

    def _multiword(self, words: Sequence[str], at: int) -> Multiword | None:
        """The longest unit that starts at a place in a run of tokens."""
        for unit, upos in self._units.get(words[at], ()):
            run = words[at : at + len(unit)]
            if run[-1].lower() == unit[-1] and [word.lower() for word in run] == unit:
                return Multiword(" ".join(unit), upos, len(unit))
        return None

    def multiwords(self, words: Sequence[str]) -> Iterator[tuple[int, Multiword]]:
        """The units in a run of tokens, each with its place. None overlaps another."""
        free, starts = 0, self._units
        for at in [at for at, word in enumerate(words) if word in starts]:
            if at >= free and (unit := self._multiword(words, at)):
                free = at + unit.size
                yield at, unit
