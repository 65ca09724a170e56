"""Names the charges that a reading's cost is made of, for `analyse --explain`."""

from __future__ import annotations

from robust_morph.analysis.cascade import Analyser
from robust_morph.costs import BIT, Charge, Term
from robust_morph.fst.paths import kind_of
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.results import Analysis, Reading


def itemise(
    analyser: Analyser, analysis: Analysis, reading: Reading, charges: tuple[Charge, ...]
) -> list[tuple[str, float]]:
    """Each charge in words, with its bits, in the order of the terms."""
    is_unknown = reading.upos == "X" or any(kind_of(x) is Kind.TEMPLATE for _, x, _ in charges)

    def name(term: Term, cause: str) -> str:
        if isinstance(cause, Symbol):
            return _symbol_name(analyser, cause, analysis.normal)
        if cause:
            return f"{term}: {cause}"
        if term is Term.LEMMA:
            return f"{'shape' if is_unknown else 'frequency'} of the lemma {reading.lemma}"
        return "letter case"

    ordered = sorted(charges, key=lambda charge: list(Term).index(charge[0]))
    return [(name(term, cause), cost / BIT) for term, cause, cost in ordered if cost or cause]


def _symbol_name(analyser: Analyser, symbol: Symbol, standard: str) -> str:
    match symbol.kind:
        case Kind.NOTHING:
            return "end of the word"
        case Kind.DEVIATION:
            return f"rule: {analyser.variants.reason(symbol.number, standard)}"
        case Kind.UNLICENSED:
            return "rule: a suffix that this lemma does not take"
        case Kind.COST:
            return "a rare construction"
        case Kind.TEMPLATE:
            template = analyser.guesser.templates[symbol.number]
            return f"unknown {template.pos} like {template.inflection}"
    return str(symbol)
