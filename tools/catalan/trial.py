"""Compiles trial rows with the real grammar, so that no tool needs to know how Catalan inflects."""

from __future__ import annotations

import shutil
from collections.abc import Iterable, Sequence

from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.standard import RAREST
from robust_morph.compiler.tables import Lemma, write_lemmas, write_table
from tools.catalan import CATALAN
from tools.lemma_tables import ROOT

# Kept between runs, because a pack is compiled again only if its sources have changed.
_WORKSHOP = ROOT / "build" / "catalan"


def compile_trial(
    name: str,
    lemmas: Iterable[Lemma],
    tags: Sequence[str] = (),
    affixes: Sequence[tuple[str, str, str]] = (),
) -> str:
    """The path of a pack of these rows alone, with more tags and more affixes for the guesser.

    An affix is its lexicons, its reading and the next lexicon.
    Every row counts as rare, so it takes nothing that is free for common stems.
    """
    sources = Sources(_WORKSHOP / name, CATALAN.code)
    shutil.rmtree(sources.root, ignore_errors=True)
    shutil.copytree(CATALAN.standard / "grammar", sources.standard / "grammar")
    for folder in (sources.standard / "lemmas", sources.variants, sources.guesser):
        folder.mkdir(parents=True)
    shutil.copy(CATALAN.standard / "language.toml", sources.standard)
    for table in ("affixes.tsv", "rules.tsv", "settings.toml"):
        shutil.copy(CATALAN.variants / table, sources.variants)
    known = (CATALAN.standard / "tags.tsv").read_text(encoding="utf-8")
    (sources.standard / "tags.tsv").write_text(known + "\n".join(tags), encoding="utf-8")
    write_table(sources.guesser / "affixes.tsv", "", ("lexicons", "standard", "next"), affixes)
    rows = (lemma._replace(frequency=str(RAREST)) for lemma in lemmas)
    write_lemmas(sources.standard / "lemmas" / "trial.tsv", "", rows)
    build_pack(sources, _WORKSHOP / f"{name}.pack")
    return str(_WORKSHOP / f"{name}.pack")
