"""Compiles one language into a pack.

1. Make its three automata (graphs.py).
2. Number the symbols, price them, and lay everything out as sections.
"""

from __future__ import annotations

import gc
import json
import zlib
from array import array
from collections import Counter
from collections.abc import Iterable
from pathlib import Path
from typing import Any

from robust_morph.analysis.paths import GUESSED
from robust_morph.compiler.graphs import compile_graphs
from robust_morph.compiler.guesser import Guesser
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tags import describe_tags
from robust_morph.compiler.text import describe_text
from robust_morph.compiler.variants import Variants
from robust_morph.errors import GrammarError, PackError
from robust_morph.files import write_atomically
from robust_morph.fst.container import join_sections, map_sections
from robust_morph.fst.layout import BIT, FORBIDDEN, MAX_LETTERS, MAX_SYMBOLS
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor

# In affix-costs.tsv: the start or the end of a word, and any morpheme that has no row of its own.
EDGE = "#"
OTHERS = "*"
# What a letter costs when a regular expression makes it, as in a number.
_DIGIT_COST = 3 * BIT


def build_pack(sources: Sources, target: Path) -> bool:
    """Compile into `target`, unless it was made from these very sources. Says whether it did."""
    digest = sources.digest()
    try:
        if bytes(map_sections(str(target)).get("digest", b"")) == digest.encode():
            return False
    except PackError:
        pass
    # Millions of small tuples are made and none is in a cycle; collecting would double the time.
    gc.disable()
    try:
        data = join_sections({"digest": digest.encode(), **compile_sections(sources)})
    finally:
        gc.enable()
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, data)
    return True


def compile_sections(sources: Sources) -> dict[str, bytes]:
    variants, guesser = Variants(sources), Guesser(sources)
    graphs = compile_graphs(sources, variants, guesser)
    letters, others = _symbols([graphs.readings, graphs.guesser], variants.letters())
    # A lookup stops at the first forbidden symbol, so those that more stages forbid come later.
    accepted = variants.accepted()
    others.sort(key=lambda x: (x == GUESSED, x.startswith("{~"), x not in accepted))
    symbols = ["", *letters, *others]
    number = {symbol: index for index, symbol in enumerate(symbols)}
    shown = ["" if _frequency(symbol) is not None else symbol for symbol in symbols]
    text = describe_text(sources, variants.look_alikes())  # it numbers deviations, so it is first
    return {
        "alphabet": _json({"symbols": shown, "letters": len(letters)}),
        "language": _json(describe_tags(sources, others)),
        "variants": _json(variants.describe(set(letters))),
        "guessing": _json(guesser.describe()),
        "text": _json(text),
        **guesser.stem_sections(number),
        **_cost_sections(sources, symbols, guesser.template_costs() | accepted),
        "words": lay_out_acceptor(graphs.words, number),
        "readings": lay_out(graphs.readings, number),
        "guesser": lay_out(graphs.guesser, number),
    }


def _symbols(graphs: Iterable[Graph], typed: set[str]) -> tuple[list[str], list[str]]:
    """The letters, commonest first so that the kernel finds them soonest, and the other symbols."""
    written: Counter[str] = Counter(dict.fromkeys(typed, 0))
    read: set[str] = set()
    for graph in graphs:
        written.update([arc[0] for arcs in graph.arcs for arc in arcs])
        read.update([arc[1] for arcs in graph.arcs for arc in arcs])
    del written[""]
    written.update({x.upper(): 0 for x in written if len(x.upper()) == 1})
    if unspelled := [symbol for symbol in written if len(symbol) > 1]:
        raise GrammarError(
            f"the symbol {min(unspelled)} reaches written words: "
            "give it a letter, or 0, in the Alphabet of the rules"
        )
    if len(written) > MAX_LETTERS or len(written) + len(read) > MAX_SYMBOLS:
        raise GrammarError(
            f"a language has at most {MAX_LETTERS} letters and {MAX_SYMBOLS} symbols"
        )
    letters = sorted(written, key=lambda letter: (-written[letter], letter))
    return letters, sorted(read - {"", *letters})


def _frequency(symbol: str) -> int | None:
    """The bits of a cost symbol, such as {f15}."""
    return int(symbol[2:-1]) if symbol[:2] == "{f" and symbol[2:-1].isdigit() else None


def _cost_sections(sources: Sources, symbols: list[str], fixed: dict[str, int]) -> dict[str, bytes]:
    """Prices for the standard stage: of each symbol, and of each morpheme after another."""
    of_symbol = array("H", (BIT * (_frequency(symbol) or 0) for symbol in symbols))
    for index, symbol in enumerate(symbols):
        if symbol in fixed:
            of_symbol[index] = fixed[symbol]
        elif symbol.startswith("{~") or symbol == GUESSED:
            of_symbol[index] = FORBIDDEN
        elif symbol.isdigit():
            of_symbol[index] = _DIGIT_COST
    rows = optional_table(sources.standard / "affix-costs.tsv", ("after", "morpheme", "cost"))
    table = {(row["after"], row["morpheme"]): round(BIT * row.number("cost")) for row in rows}
    priced = [EDGE, *filter(is_priced, symbols)]

    def cost(after: str, morpheme: str) -> int:
        if morpheme.startswith("{="):
            return 0
        fallback = table.get((after, OTHERS), 0) + table.get(
            (OTHERS, morpheme), 0 if morpheme == EDGE else table.get((OTHERS, OTHERS), 2 * BIT)
        )
        return table.get((after, morpheme), fallback)

    context = {symbol: index for index, symbol in enumerate(priced) if index}
    return {
        "symbol-costs": of_symbol.tobytes(),
        "contexts": array("H", (context.get(symbol, 0) for symbol in symbols)).tobytes(),
        "pair-costs": array("H", (cost(a, b) for a in priced for b in priced)).tobytes(),
    }


def is_priced(symbol: str) -> bool:
    """Whether a symbol takes part in the costs of pairs: an affix, a clitic or a class."""
    return len(symbol) > 1 and (symbol.startswith(("+", "=", "{=")) or symbol[-1] in "+=")


def _json(value: Any) -> bytes:
    return zlib.compress(json.dumps(value, ensure_ascii=False, separators=(",", ":")).encode())
