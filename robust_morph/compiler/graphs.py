"""A language's sources become its three automata.

1. Fill the grammar's lexicons with the lemmas and the non-standard morphemes; compose the rules.
2. Fill them with generic stems instead, for the guesser.
"""

from __future__ import annotations

from typing import NamedTuple

from robust_morph.compiler.guesser import Guesser
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.standard import add_lemmas, read_grammar
from robust_morph.compiler.transducer import Transducer
from robust_morph.compiler.twolc import rules_in
from robust_morph.compiler.variants import Variants
from robust_morph.fst.writer import Graph


class Graphs(NamedTuple):
    readings: Graph
    words: Graph
    guesser: Graph


def compile_graphs(sources: Sources, variants: Variants, guesser: Guesser) -> Graphs:
    rules = rules_in(sources.standard)
    grammar = read_grammar(sources)
    variants.add_affixes(grammar)
    known = grammar.copy()
    guesser.add_affixes(known)
    add_lemmas(known, sources)
    variants.add_stems(known)
    transducer, guesses = Transducer(known, rules), Graph()
    if guesser.templates:
        guesser.add_stems(grammar)
        guesses = Transducer(grammar, rules).readings()
    return Graphs(transducer.readings(), transducer.words(variants.accepted()), guesses)
