"""Compiles one language's source folders: makes its automata and tables, for the pack builder."""

from __future__ import annotations

import gc
from collections import defaultdict
from pathlib import Path

from robust_morph.compiler.context import describe_context, read_model
from robust_morph.compiler.graphs import compile_graphs
from robust_morph.compiler.guesser import Guesser
from robust_morph.compiler.rules import Rules
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tags import describe_grammar
from robust_morph.compiler.variants import Variants
from robust_morph.compiler.writing import describe_writing
from robust_morph.costs import AFFIX, BIT
from robust_morph.errors import PackError
from robust_morph.files import write_atomically
from robust_morph.fst.container import map_sections
from robust_morph.pack import builder
from robust_morph.pack.notation import read_symbol

# In affix-costs.tsv: the start or the end of a word, and any morpheme that has no row of its own.
EDGE = "#"
OTHERS = "*"


def build_pack(sources: Sources, target: Path) -> bool:
    """Compile into `target`, unless it was made from these very sources. Says whether it did."""
    digest = sources.digest()
    try:
        if bytes(map_sections(str(target))[1].get("digest", b"")) == digest.encode():
            return False
    except PackError:
        pass
    # Millions of small tuples are made and none is in a cycle; collecting would double the time.
    gc.disable()
    try:
        data = builder.build(_contents(sources)._replace(digest=digest))
    finally:
        gc.enable()
    target.parent.mkdir(parents=True, exist_ok=True)
    write_atomically(target, data)
    return True


def _contents(sources: Sources) -> builder.Contents:
    rules = Rules(sources)
    variants, guesser = Variants(sources, rules), Guesser(sources)
    graphs = compile_graphs(sources, variants, guesser)
    both = (graphs.readings, graphs.guesser)
    letters = builder.letters_of(both, variants.letters(), sources.capitals)
    labels = {arc[1] for graph in both for arcs in graph.arcs for arc in arcs}
    symbols = {label: read_symbol(label) for label in labels.difference(["", *letters.letters])}
    writing = describe_writing(sources, rules, variants.look_alikes())  # it adds deviations
    contents = builder.Contents(
        letters=letters,
        symbols=symbols,
        words=graphs.words,
        readings=graphs.readings,
        grammar=describe_grammar(sources, symbols.values()),
        variants=variants.describe(set(letters.letters))._replace(
            translations=rules.translations()
        ),
        pairs=_pair_costs(sources),
        writing=writing,
        guesser=graphs.guesser,
        guessing=guesser.describe(),
        lemmas={(row["lemma"], row["pos"]) for row in sources.lemmas},
        context=describe_context(sources),
        model=read_model(sources),
    )
    rules.warn_of_unused()
    return contents


def _pair_costs(sources: Sources) -> builder.PairCosts:
    own: dict[str, dict[str, int]] = defaultdict(dict)
    for row in optional_table(sources.standard / "affix-costs.tsv", ("after", "morpheme", "cost")):
        after, morpheme = (
            builder.EDGE if x == EDGE else x for x in (row["after"], row["morpheme"])
        )
        own[after][morpheme] = round(BIT * row.number("cost"))
    entering = own.pop(OTHERS, {})
    leaving = {after: row.pop(OTHERS) for after, row in own.items() if OTHERS in row}
    return builder.PairCosts(own, leaving, entering, entering.pop(OTHERS, AFFIX))
