"""The context model's features, and their weights as a pack holds them.

A *template* names attributes of a word's option and of its neighbours. With their values it is a
feature, which has a cost:

    upos word-1        NOUN la           -1.4     a noun is likelier after la
    <upos upos         DET VERB           3.0     and a verb unlikely after a determiner

    word-1, word+2     of the neighbour at that distance, as it is read alone
    <upos              of the option that is chosen for the word before
    finite<, finite>   of the nearest word before, or after, that has this attribute

fst/lattice.pxi makes the same keys, and fst/chain.pxi describes the table.
"""

from __future__ import annotations

import re
from array import array
from collections.abc import Iterable, Mapping, Sequence
from functools import cache

# context/options.py says what each holds.
ATTRIBUTES = (
    "token", "shape", "kinds", "tags", "sign", "word", "head", "ending", "end", "lemma", "lead",
    "upos", "tag", "agreement", "finite", "opens", "closes", "clitics",
)  # fmt: skip
_TERM = re.compile(rf"(<?)({'|'.join(ATTRIBUTES)})([-+][1-3]|[<>])?")
_CHOSEN_BEFORE, _NEAREST = 8, {"<": 9, ">": 10}
_MOST_TERMS = 4
MOST_TEMPLATES = 96
_LOAD = 0.55
_HEAVIEST = 2047

# For a template and all its values but the last: each last value, with the feature's cost.
Weights = Mapping[tuple[str, tuple[str, ...]], Iterable[tuple[str, int]]]
Template = tuple[int, list[tuple[int, int]]]


def hashed(text: str) -> int:
    value = 2166136261
    for letter in text:
        value = (value ^ ord(letter)) * 16777619 & 0xFFFFFFFF
    return value or 1


def read_template(name: str) -> Template:
    """Its seed, and for each term where it looks and at what. Raises `ValueError`."""
    terms = []
    for term in name.split():
        if not (match := _TERM.fullmatch(term)) or (match[1] and match[3]):
            raise ValueError(f"{term!r} is no attribute with a place")
        where = _CHOSEN_BEFORE if match[1] else _NEAREST.get(match[3]) or int(match[3] or 0)
        terms.append((where, ATTRIBUTES.index(match[2])))
    places = {where for where, _ in terms}
    if not 0 < len(terms) <= _MOST_TERMS:
        raise ValueError(f"a template has 1 to {_MOST_TERMS} terms")
    if _CHOSEN_BEFORE in places and places - {0, _CHOSEN_BEFORE}:
        raise ValueError("a template with the option before can look at no other neighbour")
    return hashed(name), terms


def templates_of(weights: Weights) -> Sequence[str]:
    return list(dict.fromkeys(template for template, _ in weights))


def lay_out_weights(weights: Weights) -> bytes:
    number, costs = cache(hashed), dict[int, int]()
    for (template, values), lasts in weights.items():
        start = number(template)
        for value in values:
            start = _mixed(start, number(value))
        for value, cost in lasts:
            costs[_mixed(start, number(value))] = max(-_HEAVIEST, min(cost, _HEAVIEST))
    size = int(len(costs) / _LOAD) + 1
    table = array("I", bytes(4 * size))
    for key, cost in costs.items():
        slot = (key >> 32) * size >> 32
        while table[slot]:
            slot = (slot + 1) % size
        table[slot] = cost and (key & 0xFFFFF) << 12 | cost & 0xFFF
    return table.tobytes()


def _mixed(key: int, value: int) -> int:
    key = (key ^ value) * 0x9E3779B97F4A7C15 & 0xFFFFFFFFFFFFFFFF
    return key ^ key >> 32
