"""The pack's `text` section: what a language says about running text and the files that hold it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.documents.code_pages import is_code_page
from robust_morph.errors import GrammarError


def describe_text(sources: Sources, look_alikes: Mapping[str, tuple[str, int]]) -> dict[str, Any]:
    rows = optional_table(sources.standard / "joins.tsv", ("words", "becomes", "reason"))
    return {
        "look-alikes": look_alikes,
        "joins": [_join(row) for row in rows],
        **_encodings(sources),
    }


def _join(row: Row) -> list[Any]:
    words, becomes = row["words"].lower().split(), row["becomes"]
    if len(words) != 2 or words[0] == "*":
        raise row.error("expected a word, and then another or *")
    if "*" in becomes[:-1] or becomes.endswith("*") != (words[1] == "*"):
        raise row.error("what the words become ends in * if, and only if, they do")
    needs, excepted = row["needs"].split(), row["except"].split()
    return [*words, becomes, needs, row["before"], excepted, row["reason"]]


def _encodings(sources: Sources) -> dict[str, Any]:
    path = sources.standard / "language.toml"
    names, stand_ins = sources.language.get("encodings", []), sources.language.get("stand-ins", {})
    if not isinstance(names, list) or not all(is_code_page(str(name)) for name in names):
        raise GrammarError(f'{path}: encodings must list one-byte code pages, such as "cp1250"')
    if not isinstance(stand_ins, dict) or not all(
        isinstance(x, str) and len(x) == 1 for pair in stand_ins.items() for x in pair
    ):
        raise GrammarError(f"{path}: [stand-ins] gives one letter for another")
    return {"encodings": names, "stand-ins": stand_ins}
