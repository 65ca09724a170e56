"""What a passage's words say of each other's unknown lemmas.

Barak, Barakek and Baraki can each be read in several ways, but only the lemma Barak explains all
three. So a guess gets cheaper for each other form in the passage that has a guess with its lemma.
A long document is read as passages that know nothing of each other, so they can be analysed in any
order, and memory does not grow.
"""

from __future__ import annotations

from bisect import bisect_left
from collections import defaultdict
from collections.abc import Iterable, Sequence
from itertools import filterfalse

from robust_morph.analysis.cascade import Analyser, Outcome
from robust_morph.analysis.spelling import clean
from robust_morph.caching import BatchMemo, Memo
from robust_morph.costs import WITNESS, Term
from robust_morph.fst.paths import Candidate

_MOST_WITNESSES = 3
# A capitalised word that only a common lemma or a variant explains is read as an unknown name
# when this many unknown words are forms of that name.
_NAME_WITNESSES = 2
_SHORTEST_NAME = 3  # letters, if it has an ending
_CAUSE = "other forms of this lemma"


class LoneWords:
    """Words as they are read alone. The unknown ones are slow, so they are remembered."""

    def __init__(self, analyser: Analyser) -> None:
        self.analyser = analyser
        self.unknown = BatchMemo(self._unknown, 1 << 13)
        self.outcome = Memo(self.fresh, 1 << 14).__getitem__

    def _unknown(self, words: list[str]) -> list[tuple[Outcome, list[str]]]:
        """Words that are not standard, with the lemma of each guess."""
        outcomes = self.analyser.outcomes(list(map(clean, words)))
        return [(outcome, [x.stem for x in outcome.candidates]) for outcome in outcomes]

    def fresh(self, word: str) -> Outcome:
        """`outcome`, for those who remember what they make of it."""
        return self.analyser.outcome(clean(word))


class Evidence:
    def __init__(self, alone: LoneWords, words: Sequence[str]) -> None:
        """The `words` are those of the passage, each once."""
        self._alone, self._analyser = alone, alone.analyser
        lacking = self._analyser.lexicon.lacking(words)
        unknown = dict(zip(lacking, alone.unknown.of_all(lacking), strict=True))
        forms = defaultdict(set)
        for word, (_, lemmas) in unknown.items():
            lowered = word.lower()
            for lemma in lemmas:
                forms[lemma].add(lowered)
        self._witnesses = {lemma: seen for lemma, seen in forms.items() if len(seen) > 1}
        # The words of the passage that it reads otherwise than they are read alone.
        self.settled = {
            word: Outcome("guess", self._ranked(word, zip(outcome.candidates, lemmas, strict=True)))
            for word, (outcome, lemmas) in unknown.items()
            if not self._witnesses.keys().isdisjoint(lemmas)
        }
        names = sorted(lemma for lemma in self._witnesses if lemma[:1].isupper())
        distinct = sorted(filterfalse(str.islower, words)) if names else []
        for lemma in names:
            at = bisect_left(distinct, lemma)
            while at < len(distinct) and (word := distinct[at]).startswith(lemma):
                if word not in self.settled and len(lemma) >= min(len(word), _SHORTEST_NAME):
                    self._try_as_name(word)
                at += 1

    def outcome(self, word: str) -> Outcome:
        return self.settled.get(word) or self._alone.outcome(word)

    def support(self, lemma: str, word: str) -> int:
        """How many other unknown words may be forms of a lemma, up to a few."""
        forms = self._witnesses.get(lemma)
        return min(len(forms) - (word.lower() in forms), _MOST_WITNESSES) if forms else 0

    def _ranked(self, word: str, guesses: Iterable[tuple[Candidate, str]]) -> list[Candidate]:
        return sorted([
            x.plus(Term.DOCUMENT, WITNESS * self.support(lemma, word), _CAUSE)
            if lemma in self._witnesses else x
            for x, lemma in guesses
        ])  # fmt: skip

    def _try_as_name(self, word: str) -> None:
        alone = self._alone.outcome(word)
        if alone.stage == "guess" or any(x.start[:1].isupper() for x in alone.candidates):
            return
        guesses = ((x, x.stem) for x in self._analyser.guesser.guesses(clean(word)))
        names = [
            x
            for x in self._ranked(word, guesses)
            if x.start[:1].isupper() and self.support(x.stem, word) >= _NAME_WITNESSES
        ]
        if names and alone.stage == "variant":
            self.settled[word] = Outcome("guess", names)
        elif names:
            lead = min(0, alone.candidates[0].cost - names[0].cost)
            name = names[0].plus(Term.DOCUMENT, lead, "it is a name elsewhere")
            self.settled[word] = Outcome("standard", [name, *alone.candidates])
