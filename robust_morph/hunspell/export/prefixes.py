"""Adds the prefixes to the entries, with the bans that the transducer has on what may follow.

For each lemma after a prefix:

1. Find what the prefix does to the stem's first letter: bait + dut -> bai-tut.
2. If the stem keeps all its suffixes, its entry gets the prefix.
3. If it keeps some, a homonym gets the prefix and only those: baitut, but *baitudala.
4. If it has a form that the bare stem lacks, the word is written out: balitz, but *litz.
5. Hunspell minds a capital after an apostrophe, so such a prefix gets rules for those: L'Estat.
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator
from functools import cache

from robust_morph.fst.paths import Pieces
from robust_morph.hunspell.export.headwords import Headwords
from robust_morph.hunspell.export.model import Affix, Entry
from robust_morph.hunspell.export.stems import Lemma, Spelling, StemReader, Stems
from robust_morph.pack.casing import Casing


def with_prefixes(
    reader: StemReader, headwords: Headwords, stems: Stems
) -> dict[Lemma, list[Entry]]:
    """The entries of the stems, and of the same or other stems after a prefix."""
    bare = {lemma: list(headwords.entries(lemma, x)) for lemma, x in stems.standard.items()}
    # For each entry of a lemma, the groups of prefixes that it takes.
    taken: dict[Lemma, dict[Entry, frozenset[Affix]]] = defaultdict(dict)
    for lemma, entries in bare.items():
        taken[lemma] = dict.fromkeys(entries, frozenset())
    union = cache(frozenset[Affix].union)
    for state, prefixes in reader.prefixes().items():
        group = _Group(headwords, prefixes)
        for lemma, spellings in reader.stems(state).standard.items():
            own = stems.standard.get(lemma, set())
            for entry, rules in group.entries(lemma, spellings, own, bare.get(lemma, [])):
                taken[lemma][entry] = union(taken[lemma].get(entry, frozenset()), rules)
    return {
        lemma: [entry._replace(prefixes=rules) for entry, rules in entries.items()]
        for lemma, entries in taken.items()
    }


class _Group:
    """The prefixes after which the same stems may come."""

    def __init__(self, headwords: Headwords, prefixes: list[tuple[Pieces, str]]) -> None:
        self._headwords = headwords
        network = headwords.suffixes.network
        self._casing = network.casing
        # How each is written, and whether it is part of the lemma rather than a clitic.
        self._prefixes = {(x, network.has_role(symbol, "prefix")) for symbol, x in prefixes}
        self._derives = any(derives for _, derives in self._prefixes)
        self._rules = cache(self._rules_of)
        self._shared: dict[frozenset[Affix], frozenset[Affix]] = {}

    def entries(
        self, lemma: Lemma, spellings: set[Spelling], own: set[Spelling], bare: list[Entry]
    ) -> Iterator[tuple[Entry, frozenset[Affix]]]:
        """Each entry with its prefix rules. `own` and `bare` are the lemma's with no prefix."""
        strip, add = _first_letter_change(spellings, own)
        restored = {Spelling(strip + x.written[len(add) :], x.state) for x in spellings}
        entries = bare if restored == own else list(self._headwords.entries(lemma, restored))
        fits = entries is bare or all(self._is_within(x, own) for x in restored)
        # The stemmer puts `sp:` before the lemma as it stands, so that must not have changed.
        if fits and not (self._derives and (strip or add)):
            yield from ((entry, self._rules(strip, add, entry.word[0])) for entry in entries)
            return
        for letters, derives in self._prefixes:
            text = letters + add + lemma.text.removeprefix(strip) if derives else lemma.text
            whole = [Spelling(letters + written, state) for written, state in spellings]
            for entry in self._headwords.entries(Lemma(text, lemma.labels), whole):
                yield entry, frozenset()

    def _is_within(self, spelling: Spelling, own: set[Spelling]) -> bool:
        """Whether the bare stem makes every word that this spelling does."""
        states = frozenset(x.state for x in own if x.written == spelling.written)
        return self._headwords.suffixes.is_within(spelling.state, states)

    def _rules_of(self, strip: str, add: str, first: str) -> frozenset[Affix]:
        rules = frozenset(
            rule
            for letters, derives in self._prefixes
            for rule in prefix_rules(letters, derives, strip, add, first, self._casing)
        )
        return self._shared.setdefault(rules, rules)


def prefix_rules(
    letters: str, derives: bool, strip: str, add: str, first: str, casing: Casing
) -> Iterator[Affix]:
    """The rules of a prefix before a word whose first letter is `first`."""
    own = letters.rpartition("'")[2]
    yield Affix(strip, letters + add, f"sp:{own}" if derives else "")
    if letters.endswith("'") and not (strip or add):
        if first.islower():
            yield Affix(first, letters + casing.upper(first))
            yield Affix(first, casing.capitalised(letters) + casing.upper(first))
        elif first.isupper():
            yield Affix("", casing.capitalised(letters))


def _first_letter_change(spellings: set[Spelling], own: set[Spelling]) -> tuple[str, str]:
    """The (strip, add) that turns a stem's own spellings into those after a prefix, if any does."""
    before, after = {x.written for x in own}, {x.written for x in spellings}
    if not after <= before:
        first = min(after)[:1]
        for strip in sorted({written[0] for written in before}):
            for add in (first, ""):
                if all(x.startswith(add) and strip + x[len(add) :] in before for x in after):
                    return strip, add
    return "", ""
