"""Reads tags.tsv, which tells the word grammar what each tag adds to a reading."""

from __future__ import annotations

import re
from collections.abc import Iterable

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row, read_table
from robust_morph.errors import GrammarError
from robust_morph.fst.paths import tags_in
from robust_morph.fst.symbols import Symbol
from robust_morph.pack.casing import Casing
from robust_morph.pack.notation import read_tags
from robust_morph.pack.schema import Export, Grammar, Paradigm, Tag, Unit

ROLES = ("", "prefix", "derivation", "compound", "ellipsis")
_LOCALE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*")
_FEATURE = re.compile(r"-[\w\[\]]+|[\w\[\]]+=[\w,]+")


def describe_grammar(sources: Sources, symbols: Iterable[Symbol]) -> Grammar:
    """Every tag among the symbols must have a row."""
    path = sources.standard / "tags.tsv"
    tags = {}
    for row in read_table(path, ("tag",)):
        if row["role"] not in ROLES:
            raise row.error(f"the role must be one of: {', '.join(ROLES[1:])}")
        for feature in row["feats"].split():
            if not _FEATURE.fullmatch(feature):
                raise row.error(f"expected Name=Value or -Name, not {feature!r}")
        tags[row["tag"]] = Tag(
            row["meaning"], row["upos"], tuple(row["feats"].split()), row["role"],
            tuple(row["citation"].split()), row["lemma"],
        )  # fmt: skip
    if missing := set(tags_in(symbols)) - set(tags):
        raise GrammarError(f"{path}: the grammar uses the tag [{min(missing)}], which has no row")
    units = optional_table(sources.standard / "multiwords.tsv", ("words", "upos"))
    return Grammar(
        code=sources.code,
        name=str(sources.language.get("name", sources.code)),
        tags=tags,
        parts_of_speech={k: read_tags(x) for k, x in sources.language["parts-of-speech"].items()},
        paradigms=_paradigms(sources, set(tags)),
        multiwords=[_unit(row, Casing(sources.capitals)) for row in units],
        export=_export(sources),
        own_names=str(sources.language.get("own-names", "")).split(),
    )


def _export(sources: Sources) -> Export:
    """What the exported packages say of the language."""
    given = sources.language.get("export", {})
    if isinstance(given, dict) and all(_fits_export(*setting) for setting in given.items()):
        return Export(**given)
    raise GrammarError(
        f"{sources.standard / 'language.toml'}: [export] takes the texts licence and credits, "
        'and a list such as locales = ["en-GB"]'
    )


def _fits_export(name: str, value: object) -> bool:
    if name == "locales":
        return isinstance(value, list) and all(
            isinstance(x, str) and _LOCALE.fullmatch(x) for x in value
        )
    return name in ("licence", "credits") and isinstance(value, str)


def _unit(row: Row, casing: Casing) -> Unit:
    if len(words := casing.lower(row["words"]).split()) < 2:
        raise row.error("a multiword unit has two words or more")
    return Unit(words, row["upos"])


def _paradigms(sources: Sources, tags: set[str]) -> list[Paradigm]:
    tables = []
    for row in optional_table(sources.standard / "paradigms.tsv", ("title", "morphemes")):
        try:
            re.compile(row["morphemes"])
        except re.error as error:
            raise row.error(f"not a regular expression: {error}") from None
        axes = [row[axis].split() for axis in ("tables", "rows", "columns")]
        if unknown := {tag for axis in axes for span in axis for tag in span.split("-")} - tags:
            raise row.error(f"tags.tsv has no tag {min(unknown)!r}")
        tables.append(Paradigm(row["title"], row["morphemes"], *axes))
    return tables
