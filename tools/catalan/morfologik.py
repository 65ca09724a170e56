"""Reads a Morfologik dictionary in its compact format: an automaton (CFSA2) of `form_lemma_tag`.

The lemma is coded as a letter that says how many bytes to take off the form (A is none), and the
bytes to put in their place.
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_HEADER = b"\\fsa\xc6\x00\x07"
_LEADS_TO_NEXT, _LAST, _FINAL, _LABEL = 0x80, 0x40, 0x20, 0x1F
_MORE = 0x80


class Arc(NamedTuple):
    label: bytes
    is_final: bool
    target: int


def read_forms(data: bytes) -> Iterator[tuple[str, str, str]]:
    """The (form, lemma, tag) of each entry."""
    for entry in _strings(data):
        form, code, tag = entry.split(b"_", 2)
        lemma = form[: len(form) - (code[0] - ord("A"))] + code[1:]
        yield form.decode(), lemma.decode(), tag.decode()


def read_words(data: bytes) -> Iterator[str]:
    """The words of a spelling dictionary, whose entries are `word_frequency`."""
    return (entry.partition(b"_")[0].decode() for entry in _strings(data))


def _strings(data: bytes) -> Iterator[bytes]:
    if not data.startswith(_HEADER):
        raise ValueError("not a compact Morfologik automaton without numbers")
    start = len(_HEADER) + 1
    labels, body = data[start : start + data[start - 1]], data[start + data[start - 1] :]
    arcs = cache(lambda node: _arcs(body, labels, node))
    waiting = [(arcs(0)[0].target, b"")]
    while waiting:
        node, before = waiting.pop()
        for label, is_final, target in arcs(node):
            if is_final:
                yield before + label
            if target:
                waiting.append((target, before + label))


def _arcs(body: bytes, labels: bytes, at: int) -> list[Arc]:
    """An arc is a byte of flags, a label unless the flags number it, and an address in groups of
    seven bits unless it leads to the node that follows."""
    found, flags = [], 0
    while not flags & _LAST:
        flags, at = body[at], at + 1
        label = labels[flags & _LABEL] if flags & _LABEL else body[at]
        at += not flags & _LABEL
        address, shift, byte = 0, 0, 0 if flags & _LEADS_TO_NEXT else _MORE
        while byte & _MORE:
            byte, at = body[at], at + 1
            address, shift = address | (byte & ~_MORE) << shift, shift + 7
        found.append((label, flags, address))
    return [
        Arc(bytes([label]), bool(flags & _FINAL), at if flags & _LEADS_TO_NEXT else address)
        for label, flags, address in found
    ]
