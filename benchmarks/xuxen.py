"""Compares the standard stage with Xuxen on generated forms, in both directions.

    python -m benchmarks.xuxen

Each side's forms are drawn evenly, not by how often they are written, so odd ones weigh far more
than in a text. Disagreements are grouped by the suffixes that they have in common.
"""

from __future__ import annotations

import random
from collections import defaultdict
from collections.abc import Callable, Iterable, Iterator

from robust_morph.compiler.sources import Sources
from robust_morph.fst.paths import symbols_in
from robust_morph.fst.symbols import Kind
from robust_morph.project.engine import Engine
from tools.hunspell_dictionary import XUXEN, Dictionary
from tools.lemma_tables import ROOT

FORMS = 20_000
SUFFIXES = 3
GROUPS = 12


def our_forms(engine: Engine, rng: random.Random) -> Iterator[tuple[str, str]]:
    """Forms of the lemmas that come from Xuxen, each with its class and first suffix."""
    rows = Sources(ROOT, "eu").lemmas
    derived = [x for x in rows if x.path.parent.name == "derived" and "foreign" not in x.path.name]
    for row in rng.choices(derived, k=FORMS):
        if forms := engine.lexicon.generate(row["lemma"], rng.randint(1, SUFFIXES)):
            _, path, word = rng.choice(forms)
            yield word, " ".join(symbols_in(path.pieces, Kind.CLASS | Kind.SUFFIX)[:2])


def their_forms(xuxen: Dictionary, rng: random.Random) -> Iterator[tuple[str, str]]:
    """Forms of Xuxen's stems, each with the start of its ending."""
    for _ in range(FORMS):
        stem, ending = xuxen.random_form(rng)
        yield stem + ending, f"-{ending[:3]}"


def report(title: str, forms: Iterable[tuple[str, str]], accepts: Callable[[str], bool]) -> None:
    refused, count = defaultdict(list), 0
    for word, group in forms:
        count += 1
        if not accepts(word):
            refused[group].append(word)
    print(f"{title}: {100 - 100 * sum(map(len, refused.values())) / count:.1f}% of {count}")
    for group, words in sorted(refused.items(), key=lambda item: -len(item[1]))[:GROUPS]:
        print(f"  {len(words):5}  {group:28}{' '.join(words[:3])}")


def main() -> None:
    import hunspell  # type: ignore[import-not-found]

    engine, rng = Engine("eu"), random.Random(1)
    peer = hunspell.HunSpell(f"{XUXEN}.dic", f"{XUXEN}.aff")
    report("Xuxen accepts, of our forms", our_forms(engine, rng), peer.spell)
    report("We accept, of its forms", their_forms(Dictionary(XUXEN), rng), engine.lexicon.accepts)


if __name__ == "__main__":
    main()
