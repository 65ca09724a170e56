"""What each word costs when suggestions are ranked: its frequency, in whole bits."""

from __future__ import annotations

import math
import re
from collections import Counter
from collections.abc import Mapping
from importlib import import_module
from importlib.util import find_spec

from robust_morph.compiler.automata import Automaton
from robust_morph.costs import BIT
from robust_morph.documents.decoding import TextFile
from robust_morph.errors import InputError
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph
from robust_morph.hunspell.importer.labels import Symbols
from robust_morph.pack.casing import Casing
from robust_morph.pack.common import common_data

_MOST_WORDS = 100_000
# A word that no list has costs this much more than the rarest that one has, within these limits.
_UNLISTED, _LEAST_UNLISTED, _MOST_UNLISTED = 1, 18, 22
_COUNT = re.compile(r"[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?")
_CELL = re.compile(r'[^\s,;"]+')


def read_frequencies(path: str) -> dict[str, int]:
    """Each line has a word and its count, in either order. The first may be a heading."""
    file, counts = TextFile(path, advice="save it as UTF-8"), dict[str, float]()
    for number, line in enumerate(file.lines(), 1):
        cells = _CELL.findall(line)
        cells = cells[::-1] if cells and not _COUNT.fullmatch(cells[-1]) else cells
        if len(cells) == 2 and _COUNT.fullmatch(cells[1]) and math.isfinite(float(cells[1])):
            counts[cells[0]] = counts.get(cells[0], 0) + float(cells[1])
        elif cells and number > 1 and not line.startswith("#"):
            raise InputError(f"{file.name}:{number}: expected a word and its count")
    if not 0 < (total := sum(counts.values())) < math.inf:
        raise InputError(f"{file.name}: no word has a count")
    return _bits({word: count / total for word, count in counts.items()})


def known_frequencies(code: str) -> dict[str, int]:
    """Those of wordfreq if it is installed, or else the short lists that come with the package."""
    if find_spec("wordfreq"):
        wordfreq = import_module("wordfreq")
        if code in wordfreq.available_languages():
            return _bits(wordfreq.get_frequency_dict(code))
    return {word: cost // BIT for word, cost in common_data().listed(code).items()}


def _bits(shares: Mapping[str, float]) -> dict[str, int]:
    common = Counter(shares).most_common(_MOST_WORDS)
    return {word: round(-math.log2(share)) for word, share in common if share}


def unlisted_bits(bits: Mapping[str, int]) -> int:
    return min(_MOST_UNLISTED, max(_LEAST_UNLISTED, max(bits.values(), default=0) + _UNLISTED))


def prices(bits: Mapping[str, int], symbols: Symbols, letters: str, casing: Casing) -> Graph:
    """Any word may take the dear way, and a listed one has a cheaper way too."""
    automaton, known, unlisted = Automaton(), set(letters), unlisted_bits(bits)
    end, ends = automaton.add_state(1), [automaton.add_state() for _ in range(unlisted + 1)]
    for cost, state in enumerate(ends):
        automaton.add_path(state, [symbols.number(Symbol(Kind.COST, number=cost))], [], end)
    for word, cost in bits.items():
        for form in {word, casing.capitalised(word)}:
            if known.issuperset(form):
                automaton.add_path(0, [], symbols.letters(form), ends[min(cost, unlisted - 1)])
    graph = symbols.graph(automaton)
    loop, dear = len(graph.arcs), symbols.number(Symbol(Kind.COST, number=unlisted))
    graph.arcs[0].append(("", symbols.names[dear], loop))
    graph.arcs.append([(letter, "", loop) for letter in letters])
    graph.final[loop] = 1
    return graph
