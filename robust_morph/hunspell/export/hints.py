"""Carries the variant stage over into the tables from which Hunspell makes suggestions.

REP   the sound rules and non-standard morphemes, cheapest first: Hunspell keeps the order
MAP   cheap changes of one letter, which may then happen several times in a word
KEY   the keys that touch
TRY   the letters that a slip may have lost or replaced, commonest first
ph:   the non-standard stems, each on the entry of its lemma
"""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable, Iterator
from itertools import product

from robust_morph.analysis.variants import VariantStage
from robust_morph.costs import BIT
from robust_morph.hunspell.export.model import Hints
from robust_morph.hunspell.export.network import Step
from robust_morph.hunspell.export.stems import Spelling
from robust_morph.hunspell.export.suffixes import Suffixes
from robust_morph.pack.schema import SlipCosts

# A change of one letter is put in MAP if it costs no more than this.
_MAPPED = 8 * BIT
# Most words have one of so many letters.
_COMMONEST = 10
# In the context of a rule, a space is the edge of the word.
_EDGE = " "

_Priced = tuple[int, tuple[str, str]]


def hints(
    variants: VariantStage,
    suffixes: Suffixes,
    stems: Iterable[tuple[str, str]],
    alphabet: list[str],
    has_hyphens: bool,
) -> Hints:
    """`stems` are the replacements of stems, and `alphabet` the letters, commonest first.

    `has_hyphens` says that proclitics end in one.
    """
    table, prices = variants.table, variants.prices(None).deviations
    priced, related = [], defaultdict(set)
    for written, standard, before, after, deviation in table.rewrites:
        cost = prices[deviation]
        priced += [(cost, pair) for pair in _in_context(written, standard, before, after)]
        if len(written) == len(standard) == 1 and not (before or after) and cost <= _MAPPED:
            related[standard].add(written)
    priced += sorted(_variant_suffixes(suffixes, prices))
    # Hunspell tries the `ph:` fields only after all of REP, so the stems take a place there too.
    stem_cost = table.stage.stem + table.stage.any_dialect
    priced += [(stem_cost, (f"^{wrong}", right)) for wrong, right in sorted(stems)]
    letters = [letter for letter in alphabet if letter in table.letters]
    # All of REP goes before MAP, so where most words need MAP, lost letters stay out of it.
    needs_map = any(not x.isascii() and x in related for x in letters[:_COMMONEST])
    priced += _cheap_slips(table.slips, letters, not needs_map)
    if has_hyphens:
        # With a or - in TRY, any word that one more hyphen makes goes first: i-ncerc for incerc.
        wrong = table.slips.wrong
        priced += [(wrong, (typed, "a")) for typed in letters if typed != "a" and "a" in letters]
        letters = [letter for letter in letters if letter not in "a-"]
    priced.sort(key=lambda row: row[0])
    return Hints(
        list(dict.fromkeys(pair for _, pair in priced)),
        sorted({"".join(sorted({letter, *others})) for letter, others in related.items()}),
        [one + other for one, other, _ in table.key_pairs if one < other],
        "".join(letters),
    )


def _cheap_slips(costs: SlipCosts, letters: list[str], with_lost: bool) -> Iterator[_Priced]:
    """Hunspell drops a letter before it adds one. These keep our order where it is the reverse."""
    letters = [letter for letter in letters if letter.isalpha()]
    yield from ((costs.doubled, (letter * 2, letter)) for letter in letters)
    if with_lost and costs.omitted < costs.extra:
        for lost, kept in product(letters, letters):
            yield costs.omitted, (kept, kept + lost)


def _in_context(
    written: str, standard: str, before: str | None, after: str | None
) -> Iterator[tuple[str, str]]:
    """A rule as plain replacements, with the letters round it written out."""
    for left, right in product(before or [""], after or [""]):
        pattern = left.replace(_EDGE, "^") + written + right.replace(_EDGE, "$")
        replacement = left.strip() + standard + right.strip()
        if pattern.strip("^$") and replacement:
            yield pattern.replace(" ", "_"), replacement.replace(" ", "_")


def _variant_suffixes(suffixes: Suffixes, prices: list[int]) -> Iterator[_Priced]:
    """The replacement of each non-standard suffix that ends a word."""
    network = suffixes.network
    for state, arcs in enumerate(network.arcs):
        for arc in (arc for arc in arcs if arc.kind is Step.DEVIATION):
            for variant, standard in product(suffixes.morphs(arc.target), suffixes.morphs(state)):
                wrong, right = arc.written + variant.written, standard.written
                if (
                    variant.symbol == standard.symbol
                    and len({"", wrong, right}) == 3
                    and suffixes.is_word(variant.state)
                    and suffixes.is_word(standard.state)
                ):
                    yield prices[arc.symbol.number], (f"{wrong}$", right)


def stem_replacements(
    suffixes: Suffixes, variants: Iterable[Spelling], standards: Iterable[Spelling]
) -> list[tuple[str, str]]:
    """Each non-standard stem of a lemma with its standard one. They work in inflected forms too."""
    pairs = set()
    for variant in variants:
        alike = [x.written for x in standards if x.state == variant.state]
        if not alike and suffixes.is_word(variant.state):
            alike = [x.written for x in standards if suffixes.is_word(x.state)]
        if alike and variant.written not in alike:
            pairs.add((variant.written, max(alike, key=lambda x: (len(x), x))))
    return [
        (wrong, right)
        for wrong, right in sorted(pairs)
        if not (wrong[-1:] == right[-1:] and (wrong[:-1], right[:-1]) in pairs)
    ]
