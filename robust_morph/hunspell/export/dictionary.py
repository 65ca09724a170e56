"""Builds the Hunspell dictionary of a pack.

1. List the stems (stems.py), and fold the suffixes after them into two levels (suffixes.py).
2. Give each lemma its headwords (headwords.py) and prefixes (prefixes.py).
3. Add the commonest forms (common.py), the numbers (endless.py), the user's words (personal.py)
   and the variants (hints.py).
4. Sort the affixes into classes (classes.py), give them conditions (conditions.py), and write the
   two files (syntax.py).
"""

from __future__ import annotations

import gc
from collections.abc import Iterator
from itertools import chain

from robust_morph.analysis.cascade import Analyser
from robust_morph.fst.paths import kind_of
from robust_morph.fst.symbols import Kind
from robust_morph.hunspell.export.common import CommonForms
from robust_morph.hunspell.export.endless import EndlessStems
from robust_morph.hunspell.export.headwords import Headwords
from robust_morph.hunspell.export.hints import hints, stem_replacements
from robust_morph.hunspell.export.model import Dictionary, Entry, Mark
from robust_morph.hunspell.export.network import Network
from robust_morph.hunspell.export.personal import personal_entries
from robust_morph.hunspell.export.prefixes import with_prefixes
from robust_morph.hunspell.export.stems import Lemma, StemReader
from robust_morph.hunspell.export.suffixes import Suffixes
from robust_morph.hunspell.export.syntax import Files, write_files

# Written suffixes in one word. docs/hunspell-export.md has the measurements behind the choice.
DEPTH = 5
MAX_DEPTH = 6


def export(analyser: Analyser, depth: int = DEPTH) -> Files:
    # Millions of small tuples are made and kept; collecting would only walk over them.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return write_files(_dictionary(analyser, depth))
    finally:
        if collecting:
            gc.enable()


def _dictionary(analyser: Analyser, depth: int) -> Dictionary:
    pack, variants = analyser.lexicon.pack, analyser.variants
    network = Network(pack, "readings")
    suffixes, reader = Suffixes(network, depth), StemReader(network)
    headwords, stems = Headwords(suffixes), reader.stems(0)
    endless = EndlessStems(network, stems.endless)
    listed = with_prefixes(reader, headwords, stems)
    not_offered = set(variants.table.not_offered)
    hidden = stems.patterned | {lemma for lemma in listed if lemma.text in not_offered}
    replacements = {
        lemma: stem_replacements(suffixes, spellings, stems.standard.get(lemma, ()))
        for lemma, spellings in stems.variant.items()
    }
    entries = set(_annotated(listed, hidden, replacements))
    offered = {x.text for x in listed} - {x.text for x in hidden}
    common = CommonForms(analyser, offered, {x.word for x in entries}, depth)
    entries.update(common.entries(), endless.entries(headwords))
    if personal := analyser.lexicon.personal:
        entries.update(personal_entries(pack, personal, depth))
    alphabet = list(pack.letters)
    prefixes = [prefix for found in reader.prefixes().values() for prefix in found]
    has_hyphens = any(
        kind_of(x[-1]) is Kind.PROCLITIC and letters.endswith("-") for x, letters in prefixes
    )
    found = hints(variants, suffixes, chain(*replacements.values()), alphabet, has_hyphens)
    return Dictionary(
        title=f"{pack.grammar.name}, to a depth of {depth} suffixes",
        entries=entries,
        alphabet=alphabet,
        joiners=suffixes.joiners(),
        hints=found._replace(replacements=[*common.replacements(), *found.replacements]),
    )


def _annotated(
    listed: dict[Lemma, list[Entry]],
    hidden: set[Lemma],
    replacements: dict[Lemma, list[tuple[str, str]]],
) -> Iterator[Entry]:
    """The entries, with what suggestions need to know about their lemmas."""
    for lemma, entries in listed.items():
        if lemma in hidden:
            entries = [entry._replace(marks=frozenset([Mark.NOT_OFFERED])) for entry in entries]
        elif entries and lemma in replacements:
            added = "".join(f" ph:{wrong}->{right}" for wrong, right in replacements[lemma])
            entries = [
                entries[0]._replace(fields=(entries[0].fields + added).strip()),
                *entries[1:],
            ]
        yield from entries
