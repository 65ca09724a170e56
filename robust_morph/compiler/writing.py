"""What a language's sources say about running text and the files that hold it."""

from __future__ import annotations

from collections.abc import Mapping
from typing import Any

from robust_morph.compiler.rules import Rules
from robust_morph.compiler.sources import Sources, optional_table
from robust_morph.compiler.tables import Row
from robust_morph.documents.code_pages import is_code_page
from robust_morph.errors import GrammarError
from robust_morph.pack.casing import Casing
from robust_morph.pack.writing import UNSTATED_HABITS, Habits, Join, LookAlike, Writing


def describe_writing(
    sources: Sources, rules: Rules, look_alikes: Mapping[str, LookAlike]
) -> Writing:
    rows = optional_table(sources.standard / "joins.tsv", ("words", "becomes"))
    return Writing(
        habits=_habits(sources),
        look_alikes=look_alikes,
        joins=[_join(row, rules, Casing(sources.capitals)) for row in rows],
        encodings=_encodings(sources),
        substitutes=sources.letter_pairs("stand-ins", "one letter for another"),
    )


def _join(row: Row, rules: Rules, casing: Casing) -> Join:
    words, becomes = casing.lower(row["words"]).split(), row["becomes"]
    if len(words) != 2 or words[0] == "*":
        raise row.error("expected a word, and then another or *")
    if "*" in becomes[:-1] or becomes.endswith("*") != (words[1] == "*"):
        raise row.error("what the words become ends in * if, and only if, they do")
    needs, excepted = row["needs"].split(), row["except"].split()
    return Join(words[0], words[1], becomes, needs, row["before"], excepted, rules.required(row))


def _habits(sources: Sources) -> Habits:
    path, given = sources.standard / "language.toml", sources.language.get("text")
    if given is None:
        return UNSTATED_HABITS
    if not isinstance(given, dict):
        raise GrammarError(f"{path}: text must be a table")
    habits: dict[str, Any] = {}
    for key, value in given.items():
        if (name := key.replace("-", "_")) not in Habits._fields:
            known = ", ".join(name.replace("_", "-") for name in Habits._fields)
            raise GrammarError(f"{path}: [text] has no setting {key!r}; there are {known}")
        kind = type(Habits._field_defaults[name])
        if kind is tuple and isinstance(value, str):
            value = value.split()
        if kind is tuple and isinstance(value, list) and all(isinstance(x, str) for x in value):
            value = tuple(value)
        if type(value) is not kind:
            raise GrammarError(f"{path}: [text] {key} cannot be {value!r}")
        habits[name] = value
    return Habits(**habits)


def _encodings(sources: Sources) -> list[str]:
    names = sources.language.get("encodings", [])
    if not isinstance(names, list) or not all(is_code_page(str(name)) for name in names):
        path = sources.standard / "language.toml"
        raise GrammarError(f'{path}: encodings must list one-byte code pages, such as "cp1250"')
    return list(map(str, names))
