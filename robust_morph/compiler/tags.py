"""Reads tags.tsv, which tells the word grammar what each tag adds to a reading."""

from __future__ import annotations

import re
from collections.abc import Iterable
from typing import Any

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row, read_table
from robust_morph.errors import GrammarError

ROLES = ("", "prefix", "derivation", "compound", "ellipsis")
_LOCALE = re.compile(r"[a-z]{2,3}(-[A-Za-z0-9]{2,8})*")
_FEATURE = re.compile(r"-[\w\[\]]+|[\w\[\]]+=[\w,]+")


def describe_tags(sources: Sources, symbols: Iterable[str]) -> dict[str, Any]:
    """The pack's `language` section. Every tag among the symbols must have a row."""
    path = sources.standard / "tags.tsv"
    tags = {}
    for row in read_table(path, ("tag",)):
        if row["role"] not in ROLES:
            raise row.error(f"the role must be one of: {', '.join(ROLES[1:])}")
        for feature in row["feats"].split():
            if not _FEATURE.fullmatch(feature):
                raise row.error(f"expected Name=Value or -Name, not {feature!r}")
        cells = (row["feats"].split(), row["role"], row["citation"].split(), row["lemma"])
        tags[row["tag"]] = [row["meaning"], row["upos"], *cells]
    used = {tag for symbol in symbols for tag in re.findall(r"\[(\w+)\]", symbol)}
    if missing := used - set(tags):
        raise GrammarError(f"{path}: the grammar uses the tag [{min(missing)}], which has no row")
    return {
        "code": sources.code,
        "name": sources.language.get("name", sources.code),
        "tags": tags,
        "parts-of-speech": sources.language["parts-of-speech"],
        "paradigms": _paradigms(sources, set(tags)),
        "export": _export(sources),
        "multiwords": [
            [_unit(row), row["upos"]]
            for row in optional_table(sources.standard / "multiwords.tsv", ("words", "upos"))
        ],
    }


def _export(sources: Sources) -> dict[str, Any]:
    """What the exported packages say of the language."""
    given = sources.language.get("export", {})
    if isinstance(given, dict) and all(_fits_export(*setting) for setting in given.items()):
        return given
    raise GrammarError(
        f"{sources.standard / 'language.toml'}: [export] takes the texts licence and credits, "
        'and a list such as locales = ["en-GB"]'
    )


def _fits_export(name: str, value: object) -> bool:
    if name == "locales":
        return isinstance(value, list) and all(_LOCALE.fullmatch(str(x)) for x in value)
    return name in ("licence", "credits") and isinstance(value, str)


def _unit(row: Row) -> list[str]:
    if len(words := row["words"].lower().split()) < 2:
        raise row.error("a multiword unit has two words or more")
    return words


def _paradigms(sources: Sources, tags: set[str]) -> list[list[Any]]:
    tables = []
    for row in optional_table(sources.standard / "paradigms.tsv", ("title", "morphemes")):
        try:
            re.compile(row["morphemes"])
        except re.error as error:
            raise row.error(f"not a regular expression: {error}") from None
        axes = [row[axis].split() for axis in ("tables", "rows", "columns")]
        if unknown := {tag for axis in axes for span in axis for tag in span.split("-")} - tags:
            raise row.error(f"tags.tsv has no tag {min(unknown)!r}")
        tables.append([row["title"], row["morphemes"], *axes])
    return tables
