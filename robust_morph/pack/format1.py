"""Turns the sections of a pack of format 1 into those of today's, in memory.

The automata are the same. Format 1 told a symbol's kind by its notation, held a cost for every pair
of morphemes, named a rule by its reason, and had tables with no schema.
"""

from __future__ import annotations

from array import array
from collections.abc import Mapping
from itertools import accumulate
from typing import Any

from robust_morph.costs import BIT
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.pack import schema
from robust_morph.pack.notation import read_symbol, read_tags
from robust_morph.pack.tables import encode, plain
from robust_morph.pack.writing import UNSTATED_HABITS, Join, Letters, Rule, Writing


def upgraded(old: Mapping[str, memoryview]) -> dict[str, memoryview]:
    alphabet = plain(old["alphabet"])
    texts, count = alphabet["symbols"], alphabet["letters"] + 1
    costs = old["symbol-costs"].cast("H")
    symbols = [
        read_symbol(text) if text else Symbol(Kind.COST, number=cost // BIT)
        for text, cost in zip(texts[count:], costs[count:], strict=True)
    ]
    new = {
        "letters": encode(Letters("".join(texts[:count]))),
        "symbols": encode(schema.SymbolRows.of(symbols)),
        "writing": encode(_writing(plain(old["text"]) if "text" in old else {})),
        "grammar": encode(_grammar(plain(old["language"]))),
        "variants": encode(_variants(plain(old["variants"]))),
        "guessing": encode(_guessing(plain(old["guessing"]))),
        **_pairs(old["contexts"].cast("H"), len(old["pair-costs"]) // 2),
    }
    return {**old, **{name: memoryview(data) for name, data in new.items()}}


def _pairs(contexts: memoryview, size: int) -> dict[str, bytes]:
    """Every pair has a cost of its own, and they are in the right order already."""
    priced = array("H", [at for at, context in enumerate(contexts) if context or not at])
    if len(priced) ** 2 != size:
        raise ValueError("the cost tables do not agree")
    rows = (len(priced) * bool(context or not at) for at, context in enumerate(contexts))
    return {
        "pair-starts": array("I", accumulate(rows, initial=0)).tobytes(),
        "pair-columns": priced.tobytes() * len(priced),
        "pair-defaults": bytes(4 * len(contexts)),
    }


def _writing(old: dict[str, Any]) -> Writing:
    joins = [Join._make([*row[:-1], Rule(row[-1], row[-1])]) for row in old.get("joins", [])]
    return Writing(
        UNSTATED_HABITS, old.get("look-alikes", {}), joins, old.get("encodings", []),
        old.get("stand-ins", {}),
    )  # fmt: skip


def _grammar(old: dict[str, Any]) -> schema.Grammar:
    parts = {name: read_tags(tags) for name, tags in old["parts-of-speech"].items()}
    return schema.Grammar(
        old["code"], str(old["name"]), old["tags"], parts, old["paradigms"], old["multiwords"],
        schema.Export(**old.get("export", {})),
    )  # fmt: skip


def _variants(old: dict[str, Any]) -> schema.Variants:
    def rule(reason: str) -> Rule | None:
        uses = reason in old["unsure"], reason in old.get("for-names", ())
        return Rule(reason, reason, *uses) if reason else None

    def figures(group: str) -> dict[str, int]:
        return {name.replace("-", "_"): cost for name, cost in old[group].items()}

    return schema.Variants(
        letters=old["letters"],
        dialects=old["dialects"],
        deviations=[
            schema.Deviation._make([*x[:2], rule(x[2]), any(x[3:])]) for x in old["deviations"]
        ],
        rewrites=old["rules"],
        key_pairs=old["key-pairs"],
        not_offered=old["not-offered"],
        foreign=old["foreign"],
        neighbours=old["neighbours"],
        slips=schema.SlipCosts(**figures("slips")),
        stage=schema.StageCosts(**figures("stage")),
        margins=schema.Margins(**figures("normalise")),
    )


def _guessing(old: dict[str, Any]) -> schema.Guessing:
    return schema.Guessing(
        old["letters"], old["inner"], old["stand-in"], old["templates"], old.get("suffixes", 1),
        old.get("name-costs", {}),
    )  # fmt: skip
