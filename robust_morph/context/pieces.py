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
from robust_morph.caching import Memo
from robust_morph.context.languages import listings, primary
from robust_morph.costs import Term
from robust_morph.fst.symbols import Kind
from robust_morph.pack.common import NAMES, common_data

# Shorter pieces are found in too many slips.
SHORTEST_BASE = 4
_LONGEST_ENDING = 8
_UNLICENSED, _AFFIXES = int(Kind.UNLICENSED), Term.AFFIXES
_GUESSES, _LIKELIEST = 8, 5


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
        self._prefixes, self._suffixes = tuple(pack.context.prefixes), tuple(pack.context.suffixes)
        own = primary(pack.grammar.code)
        self._lone = {x.code for x in common_data().languages.values() if x.is_lone} - {own}
        self.ways = Memo(self._ways, 1 << 10).__getitem__
        self.lemmas = Memo(self._lemmas, 1 << 11).__getitem__
        self.as_base = Memo(self._as_base, 1 << 11).__getitem__

    def host(self, word: str) -> str:
        """The word without the elided words before it: l'Open, d'screenshot."""
        if word.isascii() and "'" not in word:
            return word
        start, apostrophe, rest = clean(word).partition("'")
        is_elided = rest and self._analyser.lexicon.accepts(start + apostrophe)
        return rest if is_elided else clean(word)

    def foreign(self, word: str) -> dict[str, int]:
        """What it costs in each language whose lone words are recognised."""
        if not (found := listings(word)):
            return {}
        # Alone, the commonest words are no likelier than others.
        return {x: max(cost, costs.LONE_WORD) for x, cost in found.items() if x in self._lone}

    def _as_base(self, word: str) -> tuple[int | None, tuple[tuple[str, int], ...]]:
        """What it costs as a word of ours; or else in other languages."""
        if self._analyser.lexicon.accepts(word) and (own := self._analyser.standard(word)):
            return own[0].cost, ()
        if not (found := listings(word)):
            return None, ()
        # English text may have it, though no dictionary does: gzip, bluetooth.
        jargon = {"en": found[NAMES] + costs.LOAN} if found.get(NAMES) else {}
        return None, tuple((jargon | self.foreign(word)).items())

    def _lemmas(self, word: str) -> set[str]:
        """The word, and its likeliest lemmas."""
        stems = [x.stem for x in self._analyser.guesser.guesses(word)[:_LIKELIEST]]
        return {x for x in (word, *stems) if len(x) >= SHORTEST_BASE}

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
        cheapest = {(x.bases, x.may_be_ours): x for x in sorted(found, reverse=True)}
        return list(cheapest.values())

    def _is_ending(self, letters: str) -> bool:
        """Whether the guesser takes it for the endings of an acronym."""
        guesses = self._analyser.guesser.guesses
        return any(x.stem == "XQZ" for x in (*guesses(f"XQZ-{letters}"), *guesses(f"XQZ{letters}")))

    def _unhyphenated(self, word: str) -> Iterator[Way]:
        yield Way(0, (word,), may_be_ours=False)
        for prefix in self._terms.prefixes if word.startswith(self._prefixes) else ():
            if word.startswith(prefix) and len(word) - len(prefix) >= SHORTEST_BASE:
                yield Way(costs.TERM, (word[len(prefix) :],))
        # For each lemma, and what its template adds to the stem: the least that its endings cost.
        lemmas: dict[tuple[str, str], int] = {}
        for guess in self._analyser.guesser.guesses(word)[:_GUESSES]:
            if guess.kinds & _UNLICENSED:
                yield Way(guess.cost + costs.TERM)
            elif len(lemma := guess.stem) >= SHORTEST_BASE:
                template, endings = self._analyser.guesser.template(guess), guess.term(_AFFIXES)
                key = lemma, template.adds if template else ""
                lemmas[key] = min(endings, lemmas.get(key, endings))
        for (lemma, added), endings in lemmas.items():
            for base in {lemma, lemma.removesuffix(added)}:
                if len(base) >= SHORTEST_BASE:
                    yield Way(endings + costs.LOAN, (base,), False)
            if lemma.endswith(self._suffixes):
                yield from (Way(endings + costs.TERM, (x,)) for x in self._less_suffix(lemma))

    def _less_suffix(self, lemma: str) -> list[str]:
        stems = [lemma.removesuffix(suffix) for suffix in self._suffixes if lemma.endswith(suffix)]
        bases = (stem + lost for stem in stems for lost in ("", *self._terms.lost_letters))
        return [base for base in bases if len(base) >= SHORTEST_BASE]
