"""What a word that the lexicon lacks may be, other than a mistake. All are on one scale of costs.

    browser         a word of English, Spanish or French
    backupul        such a word with our own endings
    subgraf         a prefix and a word, ours or foreign
    bootabil        such a word and a suffix
    client-server   such words with hyphens between them

`Pieces` takes a word apart in those ways. What its bases cost is for the passage to say, since one
that is full of English, or has `eslint` in its code, makes such words cheap.
"""

from __future__ import annotations

from collections.abc import Iterator
from typing import NamedTuple

from robust_morph import costs
from robust_morph.analysis.cascade import Analyser
from robust_morph.analysis.spelling import clean
from robust_morph.caching import word_cache
from robust_morph.context.languages import listings, primary
from robust_morph.costs import Term
from robust_morph.fst.paths import Candidate
from robust_morph.fst.symbols import Kind
from robust_morph.pack.common import NAMES, common_data

# Shorter pieces are found in too many slips.
_SHORTEST_BASE = 4
_LONGEST_ENDING = 8
_GUESSES = 8


class Way(NamedTuple):
    """A word as some bases, and the cost of what is added to them."""

    cost: int
    bases: tuple[str, ...] = ()
    may_be_ours: bool = True  # a base of ours with mere endings would be a known word


class Pieces:
    def __init__(self, analyser: Analyser) -> None:
        self._analyser, pack = analyser, analyser.lexicon.pack
        self._terms, self._lower = pack.context, pack.casing.lower
        self._hyphens_endings = "-" in pack.writing.habits.suffix_joints
        own = primary(pack.grammar.code)
        self._lone = {x.code for x in common_data().languages.values() if x.is_lone} - {own}
        self.ways = word_cache(self._ways, 1 << 14)

    def host(self, word: str) -> str:
        """The word without the elided words before it: l'Open, d'screenshot."""
        start, apostrophe, rest = clean(word).partition("'")
        is_elided = rest and self._analyser.lexicon.accepts(start + apostrophe)
        return rest if is_elided else clean(word)

    def foreign(self, word: str) -> dict[str, int]:
        """What it costs in each language whose lone words are recognised."""
        found = listings(word)
        lone = {code: cost for code, cost in found.items() if code in self._lone}
        # Alone, the commonest words are no likelier than others.
        return {code: max(cost, costs.LONE_WORD) for code, cost in lone.items()}

    @staticmethod
    def as_jargon(word: str) -> int | None:
        """What it costs if English text has it, though no dictionary does: gzip, bluetooth."""
        return listings(word).get(NAMES)

    def _ways(self, word: str) -> list[Way]:
        host = self._lower(self.host(word))
        *first, last = host.split("-")
        # Our prefix and our word are no foreign word, though a list may have both: des-comenta.
        is_ours = "-".join(first) in self._terms.prefixes and self._analyser.lexicon.accepts(last)
        found = [] if is_ours else list(self._unhyphenated(host))
        if first and all(first) and last:
            bases = tuple(x for x in first if len(x) > 1 and x not in self._terms.prefixes)
            ends = [Way(0, (last,)), *self._unhyphenated(last)]
            found += [Way(x.cost + costs.TERM, (*bases, *x.bases)) for x in ends if bases]
            if not bases:
                found.append(Way(costs.TERM + costs.LOAN, (last,), may_be_ours=False))
            elif self._hyphens_endings and len(last) <= _LONGEST_ENDING and self._is_ending(last):
                found.append(Way(costs.LOAN, bases, may_be_ours=len(bases) > 1))
        return list(dict.fromkeys(found))

    def _is_ending(self, letters: str) -> bool:
        """Whether the guesser takes it for the endings of an acronym."""
        guesses = self._analyser.guesser.guesses
        return any(
            x.path.stem == "XQZ" for x in (*guesses(f"XQZ-{letters}"), *guesses(f"XQZ{letters}"))
        )

    def _unhyphenated(self, word: str) -> Iterator[Way]:
        yield Way(0, (word,), may_be_ours=False)
        for prefix in self._terms.prefixes:
            if word.startswith(prefix) and len(word) - len(prefix) >= _SHORTEST_BASE:
                yield Way(costs.TERM, (word[len(prefix) :],))
        for guess in self._analyser.guesser.guesses(word)[:_GUESSES]:
            ways = self._of_guess(guess)
            yield from (x for x in ways if all(len(base) >= _SHORTEST_BASE for base in x.bases))

    def _of_guess(self, guess: Candidate) -> Iterator[Way]:
        if guess.path.kinds & Kind.UNLICENSED:
            yield Way(guess.cost + costs.TERM)
            return
        lemma, template = guess.path.stem, self._analyser.guesser.template(guess.path)
        endings = guess.term(Term.AFFIXES)
        for stem in (lemma, lemma.removesuffix(template.adds if template else "")):
            yield Way(endings + costs.LOAN, (stem,), may_be_ours=False)
        for suffix in self._terms.suffixes:
            for lost in ("", *self._terms.lost_letters) if lemma.endswith(suffix) else ():
                yield Way(endings + costs.TERM, (lemma.removesuffix(suffix) + lost,))
