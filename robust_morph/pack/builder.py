"""Makes a pack from automata and tables, whatever they were made from.

1. Number the letters, commonest first, and then the other symbols.
2. Price each symbol by its kind, and each pair of morphemes.
3. Lay out the automata, and encode the tables.
"""

from __future__ import annotations

from array import array
from collections import Counter
from collections.abc import Collection, Iterable, Mapping, Sequence
from typing import NamedTuple, TypeVar

from robust_morph import costs
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.errors import GrammarError
from robust_morph.fst.container import join_sections
from robust_morph.fst.kernel import floors
from robust_morph.fst.layout import FIRST_MARK, MAX_LETTERS, MAX_SYMBOLS
from robust_morph.fst.symbols import AFFIXES, Kind, Symbol
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor
from robust_morph.pack.casing import Casing
from robust_morph.pack.endings import ending_sections
from robust_morph.pack.model import Weights, lay_out_weights, templates_of
from robust_morph.pack.schema import Grammar, Guessing, SymbolRows, Variants
from robust_morph.pack.tables import NOTHING, encode
from robust_morph.pack.writing import Context, Letters, Writing

# Among the pair costs, the start and the end of a word.
EDGE = ""
_Row = TypeVar("_Row")


class PairCosts(NamedTuple):
    """What an affix costs after an affix or a class. A pair that has no cost of its `own` costs
    that of `leaving` the one and that of `entering` the other."""

    own: Mapping[str, Mapping[str, int]] = NOTHING
    leaving: Mapping[str, int] = NOTHING
    entering: Mapping[str, int] = NOTHING
    any_affix: int = costs.AFFIX  # for one that `entering` lacks


class Contents(NamedTuple):
    letters: Letters  # see `letters_of`
    symbols: Mapping[str, Symbol]  # for each label that the graphs write, other than letters
    words: Graph  # deterministic; each final state is STANDARD or VARIANT
    readings: Graph  # from the same words to their readings
    grammar: Grammar
    variants: Variants
    pairs: PairCosts = PairCosts()
    writing: Writing = Writing()
    guesser: Graph | None = None
    guessing: Guessing = Guessing()
    lemmas: Collection[tuple[str, str]] = ()  # with their parts of speech; the guesser learns these
    context: Context = Context()
    model: Mapping[str, Weights] = NOTHING  # by its part: "readings" or "words"
    digest: str = ""  # of what it was made from
    # For an imported dictionary.
    marks: Sequence[str] = ()  # the labels of `words` that are no letters
    prices: Graph | None = None  # from any word to a cost: what the search ranks by
    tables: Mapping[str, object] = NOTHING  # more sections, by their names
    files: Mapping[str, bytes] = NOTHING  # and more that are kept as they are, and seldom read


def letters_of(
    graphs: Iterable[Graph], typed: Iterable[str] = (), capitals: Mapping[str, str] = NOTHING
) -> Letters:
    """All that the graphs read, any more that are `typed`, and the capitals of those."""
    counts: Counter[str] = Counter(dict.fromkeys(typed, 0))
    for graph in graphs:
        counts.update([arc[0] for arcs in graph.arcs for arc in arcs])
    del counts[""]
    if unspelled := [symbol for symbol in counts if len(symbol) > 1]:
        raise GrammarError(
            f"the symbol {min(unspelled)} reaches written words: "
            "give it a letter, or 0, in the Alphabet of the rules"
        )
    counts.update({x: 0 for x in map(Casing(capitals).upper, counts) if len(x) == 1})
    # The kernel finds the first ones soonest.
    return Letters("".join(sorted(counts, key=lambda x: (-counts[x], x))), capitals)


def build(contents: Contents) -> bytes:
    letters = [Symbol(Kind.LETTER, letter) for letter in contents.letters.letters]
    price = {symbol: _price(symbol, contents) for symbol in (*letters, *contents.symbols.values())}
    # A lookup stops at the first forbidden symbol, so those that more stages forbid come later.
    others = sorted(
        set(contents.symbols.values()),
        key=lambda x: (
            x.kind is Kind.UNLICENSED,
            x.kind is Kind.DEVIATION,
            price[x] == FORBIDDEN,
            x,
        ),
    )
    symbols = [Symbol(Kind.NOTHING), *letters, *others]
    if len(letters) > MAX_LETTERS or len(symbols) > MAX_SYMBOLS:
        raise GrammarError(
            f"a language has at most {MAX_LETTERS:,} letters and {MAX_SYMBOLS:,} symbols"
        )
    number: dict[str, int] = {symbol: at for at, symbol in enumerate(symbols)}
    labels = number | {label: number[symbol] for label, symbol in contents.symbols.items()}
    templates = {part: templates_of(weights) for part, weights in contents.model.items()}
    late = {f"{part}-model": lay_out_weights(weights) for part, weights in contents.model.items()}
    labels |= {mark: at for at, mark in enumerate(contents.marks, FIRST_MARK)}
    walked = {"readings": contents.readings, "guesser": contents.guesser or Graph()}
    walked |= {"prices": contents.prices} if contents.prices else {}
    transducers = {name: lay_out(graph, labels) for name, graph in walked.items()}
    words = lay_out_acceptor(contents.words, labels)
    hints = {}
    if not contents.prices:
        least = array("H", [_least_price(x, price.get(x, 0), contents) for x in symbols])
        hints["floors"] = floors(words, transducers["readings"], least)
    if contents.marks:  # they may be very large, and checking needs none of them
        late |= {f"late-{name}": transducers.pop(name) for name in walked}
    late |= {f"late-{name}": data for name, data in contents.files.items()}
    return join_sections({
        "digest": contents.digest.encode(),
        "letters": encode(contents.letters),
        "symbols": encode(SymbolRows.of(others)),
        "writing": encode(contents.writing),
        "grammar": encode(contents.grammar),
        "variants": encode(contents.variants),
        "guessing": encode(contents.guessing),
        "context": encode(contents.context._replace(templates=templates)),
        **ending_sections(contents.lemmas, contents.guessing, contents.letters, symbols),
        "symbol-costs": array("H", [price.get(symbol, 0) for symbol in symbols]).tobytes(),
        **_pair_sections(contents.pairs, symbols),
        "words": words,
        **transducers,
        **hints,
        **{name: encode(table) for name, table in contents.tables.items()},
    }, late)  # fmt: skip


def _price(symbol: Symbol, contents: Contents) -> int:
    """In the standard stage."""
    match symbol.kind:
        case Kind.LETTER:
            return costs.DIGIT * symbol.isdigit()
        case Kind.COST:
            return min(BIT * symbol.number, FORBIDDEN - 1)
        case Kind.TEMPLATE:
            return _numbered(contents.guessing.templates, symbol).cost
        case Kind.DEVIATION:
            cost, dialects, _, is_accepted = _numbered(contents.variants.deviations, symbol)
            surcharge = contents.variants.stage.any_dialect * bool(dialects)
            return cost + surcharge if is_accepted else FORBIDDEN
        case Kind.UNLICENSED:
            return FORBIDDEN
    return 0


def _least_price(symbol: Symbol, price: int, contents: Contents) -> int:
    """In any dialect, and after any morpheme."""
    if symbol.kind is Kind.DEVIATION:
        return contents.variants.deviations[symbol.number].cost
    if not symbol.kind & AFFIXES:
        return price
    pairs = contents.pairs
    own = (row[symbol] for row in pairs.own.values() if symbol in row)
    return price + min([pairs.entering.get(symbol, pairs.any_affix), *own])


def _numbered(rows: Sequence[_Row], symbol: Symbol) -> _Row:
    if symbol.number >= len(rows):
        raise GrammarError(f"the symbol {symbol} stands for nothing")
    return rows[symbol.number]


def _pair_sections(pairs: PairCosts, symbols: list[Symbol]) -> dict[str, bytes]:
    """See fst/prices.pxi."""
    following: dict[str, int] = {
        x: at for at, x in enumerate(symbols) if x.kind & AFFIXES or not at
    }
    starts, columns, own, defaults = array("I", [0]), array("H"), array("H"), array("H")
    for symbol in symbols:
        row = pairs.own.get(symbol, NOTHING).items()
        for column, cost in sorted((following[x], cost) for x, cost in row if x in following):
            columns.append(column)
            own.append(cost)
        starts.append(len(own))
        entering = pairs.entering.get(symbol, 0 if symbol == EDGE else pairs.any_affix)
        defaults.extend([pairs.leaving.get(symbol, 0), entering])
    return {
        "pair-starts": starts.tobytes(),
        "pair-columns": columns.tobytes(),
        "pair-costs": own.tobytes(),
        "pair-defaults": defaults.tobytes(),
    }
