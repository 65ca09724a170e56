"""Builds the Hunspell dictionary of a pack.

1. List the stems (stems.py), and fold the suffixes after them into two levels (suffixes.py).
2. Give each lemma its headwords (headwords.py) and prefixes (prefixes.py).
3. Add the numbers (endless.py), the user's words (personal.py) and the variants (hints.py).
4. Sort the affixes into classes (classes.py), and write the two files (syntax.py).
"""

from __future__ import annotations

import gc
from collections.abc import Iterator

from robust_morph.engine import Engine
from robust_morph.export.endless import EndlessStems
from robust_morph.export.headwords import Headwords
from robust_morph.export.hints import hints, variant_fields
from robust_morph.export.model import Dictionary, Entry, Mark
from robust_morph.export.network import Network
from robust_morph.export.personal import personal_entries
from robust_morph.export.prefixes import with_prefixes
from robust_morph.export.stems import Lemma, StemReader, Stems
from robust_morph.export.suffixes import Suffixes
from robust_morph.export.syntax import Files, write_files

# Written suffixes in one word. docs/hunspell-export.md has the measurements behind the choice.
DEPTH = 5
MAX_DEPTH = 8


def export(engine: Engine, depth: int = DEPTH) -> Files:
    # Millions of small tuples are made and kept; collecting would double the time.
    collecting = gc.isenabled()
    gc.disable()
    try:
        return write_files(_dictionary(engine, depth))
    finally:
        if collecting:
            gc.enable()


def _dictionary(engine: Engine, depth: int) -> Dictionary:
    pack, variants = engine.pack, engine.analyser.variants
    network = Network(pack, "readings")
    suffixes, reader = Suffixes(network, depth), StemReader(network)
    headwords, stems = Headwords(suffixes), reader.stems(0)
    endless = EndlessStems(network, stems.endless)
    listed = with_prefixes(reader, headwords, stems)
    not_offered = set(variants.settings["not-offered"])
    entries = {*_annotated(listed, stems, suffixes, not_offered)}
    entries.update(endless.parts(), endless.tails(headwords))
    if personal := engine.lexicon.personal:
        entries.update(personal_entries(pack, personal, depth))
    alphabet = pack.symbols[1 : pack.letter_count + 1]
    return Dictionary(
        title=f"{pack.table('language')['name']}, to a depth of {depth} suffixes",
        entries=entries,
        alphabet=alphabet,
        joiners=suffixes.joiners(),
        hints=hints(variants, suffixes, alphabet),
    )


def _annotated(
    listed: dict[Lemma, list[Entry]], stems: Stems, suffixes: Suffixes, not_offered: set[str]
) -> Iterator[Entry]:
    """The entries, with what suggestions need to know about their lemmas."""
    for lemma, entries in listed.items():
        if lemma.text in not_offered or lemma in stems.patterned:
            entries = [entry._replace(marks=frozenset([Mark.NOT_OFFERED])) for entry in entries]
        elif entries and lemma in stems.variant:
            fields = variant_fields(suffixes, stems.variant[lemma], stems.standard[lemma])
            first = entries[0]._replace(fields=" ".join([entries[0].fields, *fields]).strip())
            entries = [first, *entries[1:]]
        yield from entries
