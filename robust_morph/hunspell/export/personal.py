"""The user's own words as entries. They inflect as their proxies do in the guesser."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterator

from robust_morph.analysis.personal import PersonalWords
from robust_morph.errors import InputError
from robust_morph.fst.paths import kind_of
from robust_morph.fst.symbols import Kind
from robust_morph.hunspell.export.headwords import Headwords
from robust_morph.hunspell.export.model import Affix, Entry, Mark
from robust_morph.hunspell.export.network import OF_STEM, Network
from robust_morph.hunspell.export.prefixes import prefix_rules
from robust_morph.hunspell.export.stems import Lemma, Spelling, StemReader
from robust_morph.hunspell.export.suffixes import Suffixes
from robust_morph.hunspell.export.syntax import can_write
from robust_morph.pack.pack import Pack


def personal_entries(pack: Pack, personal: PersonalWords, depth: int) -> Iterator[Entry]:
    for text in (*sorted(personal.forbidden), *personal.by_lemma):
        if text and not can_write(text):
            raise InputError(f"the personal word {text!r} cannot be written in Hunspell's format")
    for text in filter(None, personal.forbidden):
        yield Entry(text, marks=frozenset([Mark.FORBIDDEN]))
    network = Network(pack, "guesser")
    headwords = Headwords(Suffixes(network, depth))
    proclitics = {
        state: [letters for symbols, letters in prefixes if kind_of(symbols[-1]) is Kind.PROCLITIC]
        for state, prefixes in StemReader(network).prefixes().items()
    }
    for word in (word for words in personal.by_lemma.values() for word in words):
        if not word.labels:
            yield Entry(word.lemma)
            continue
        labels = "".join(word.labels)
        spellings = [
            Spelling(personal.restored(written, word), state)
            for written, state in _spellings(network, word.proxy + labels)
            if written.startswith(word.proxy_head)
        ]
        lemma = Lemma(word.lemma, word.labels)
        prefixes: dict[frozenset[Spelling], set[Affix]] = defaultdict(set)
        prefixes[frozenset(spellings)] = set()
        # A proclitic depends on how the word starts, so here the guesser reads all its letters.
        for start, clitics in proclitics.items():
            path = personal.readable(word.lemma) + labels
            found = frozenset(
                Spelling(personal.restored(word.proxy_head + x[len(word.head) :], word), state)
                for x, state in _spellings(network, path, start)
                if x.startswith(path[: max(1, len(word.head))])
            )
            for letters in clitics if found else ():
                prefixes[found].update(
                    prefix_rules(letters, False, "", "", word.lemma[0], pack.casing)
                )
        for found, rules in prefixes.items():
            for entry in headwords.entries(lemma, found):
                yield entry._replace(prefixes=frozenset(rules))


def _spellings(network: Network, path: str, start: int = 0) -> Iterator[Spelling]:
    """The ways to write the stem that has this path."""
    pending = [(start, "", path)]
    while pending:
        state, written, rest = pending.pop()
        if not rest and network.is_boundary(state):
            yield Spelling(written, state)
        pending += [
            (arc.target, written + arc.written, rest[len(arc.symbol) :])
            for arc in network.arcs[state]
            if arc.kind in OF_STEM and rest.startswith(arc.symbol)
        ]
