"""The tables of context/LANG/: what words are freely made of, and the model that `train` writes."""

from __future__ import annotations

from collections.abc import Sequence
from functools import cache
from pathlib import Path

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row, write_table
from robust_morph.costs import BIT
from robust_morph.pack.model import MOST_TEMPLATES, Weights, read_template
from robust_morph.pack.writing import Context

PARTS = ("readings", "words")
MARGINS = ("rule", "slip")


def describe_context(sources: Sources) -> Context:
    terms = _lists(sources.context / "terms.tsv", ("prefix", "suffix", "lost"))
    doubled = _lists(sources.context / "doubled.tsv", ("never", "except"))
    margins = {}
    for row in optional_table(sources.context / "margins.tsv", ("kind", "margin")):
        margins[_kind(row, MARGINS)] = round(BIT * row.number("margin"))
    return Context(
        terms["prefix"], terms["suffix"], terms["lost"],
        margins=margins, never_doubled=doubled["never"], may_double=doubled["except"],
    )  # fmt: skip


def _kind(row: Row, kinds: Sequence[str]) -> str:
    if row["kind"] not in kinds:
        raise row.error(f"the kind must be one of: {', '.join(kinds)}")
    return row["kind"]


def _lists(path: Path, kinds: Sequence[str]) -> dict[str, list[str]]:
    forms: dict[str, list[str]] = {kind: [] for kind in kinds}
    for row in optional_table(path, ("kind", "forms")):
        forms[_kind(row, kinds)] += row["forms"].split()
    return forms


def read_model(sources: Sources) -> dict[str, Weights]:
    return {x: weights for x in PARTS if (weights := _read_weights(sources.context / f"{x}.tsv"))}


def _read_weights(path: Path) -> Weights:
    weights: dict[tuple[str, tuple[str, ...]], list[tuple[str, int]]] = {}
    sizes: dict[str, int] = {}
    tenths = cache(lambda bits: round(BIT * float(bits)))
    for row in optional_table(path, ("template", "costs")):
        template, values = row["template"], tuple(row["values"].split())
        try:
            if template not in sizes:
                sizes[template] = len(read_template(template)[1])
        except ValueError as error:
            raise row.error(str(error)) from None
        if len(sizes) > MOST_TEMPLATES:
            raise row.error(f"there may be {MOST_TEMPLATES} templates at most")
        if len(values) + 1 != sizes[template]:
            raise row.error("give a value for each term of the template but the last")
        try:
            pairs = (x.rsplit(":", 1) for x in row["costs"].split())
            weights.setdefault((template, values), []).extend([(x, tenths(y)) for x, y in pairs])
        except (ValueError, OverflowError):
            raise row.error("the costs must be like NOUN:-1.5 VERB:2") from None
    return weights


def write_weights(path: Path, comment: str, weights: Weights) -> None:
    rows = (
        (template, " ".join(values), " ".join(f"{x}:{cost / BIT:g}" for x, cost in sorted(lasts)))
        for (template, values), lasts in sorted(weights.items())
    )
    write_table(path, comment, ("template", "values", "costs"), rows)
