"""Reads LanguageTool's Morfologik dictionaries: automata of the strings `form+lemma+tag`.

The lemma is coded as a letter that says how many bytes to take off the form (A is none), and the
bytes to put in their place. The automaton is plain (FSA5) or compact (CFSA2).
"""

from __future__ import annotations

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

_PLAIN, _COMPACT = b"\\fsa\x05", b"\\fsa\xc6\x00\x07"
_FINAL, _LAST, _LEADS_TO_NEXT = 1, 2, 4
_COMPACT_FINAL, _COMPACT_LAST, _COMPACT_NEXT, _LABEL = 0x20, 0x40, 0x80, 0x1F
_MORE = 0x80


class Arc(NamedTuple):
    label: bytes
    is_final: bool
    target: int


def read_forms(data: bytes, separator: bytes) -> Iterator[tuple[str, str, str]]:
    """The (form, lemma, tag) of each entry."""
    for entry in _strings(data):
        form, code, tag = entry.split(separator, 2)
        lemma = form[: len(form) - (code[0] - ord("A"))] + code[1:]
        yield form.decode(), lemma.decode(), tag.decode()


def read_words(data: bytes, separator: bytes) -> Iterator[str]:
    """The words of a spelling dictionary, whose entries are a word and its frequency."""
    return (entry.partition(separator)[0].decode() for entry in _strings(data))


def _strings(data: bytes) -> Iterator[bytes]:
    if data.startswith(_COMPACT):
        return _compact_strings(data)
    if data.startswith(_PLAIN) and not data[7] >> 4:
        return _plain_strings(data)
    raise ValueError("not a Morfologik automaton without numbers")


def _plain_strings(data: bytes) -> Iterator[bytes]:
    """An arc is a byte of text, then an address whose three lowest bits are flags."""
    width, arcs = data[7], data[8:]

    def after(arc: int) -> int:
        return arc + 1 + (1 if arcs[arc + 1] & _LEADS_TO_NEXT else width)

    def target(arc: int) -> int:
        if arcs[arc + 1] & _LEADS_TO_NEXT:
            return after(arc)
        return int.from_bytes(arcs[arc + 1 : after(arc)], "little") >> 3

    waiting = [(target(after(0)), b"")]
    while waiting:
        arc, before = waiting.pop()
        text, flags = before + arcs[arc : arc + 1], arcs[arc + 1]
        if flags & _FINAL:
            yield text
        if not flags & _LAST:
            waiting.append((after(arc), before))
        if node := target(arc):
            waiting.append((node, text))


def _compact_strings(data: bytes) -> Iterator[bytes]:
    start = len(_COMPACT) + 1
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
    while not flags & _COMPACT_LAST:
        flags, at = body[at], at + 1
        label = labels[flags & _LABEL] if flags & _LABEL else body[at]
        at += not flags & _LABEL
        address, shift, byte = 0, 0, 0 if flags & _COMPACT_NEXT else _MORE
        while byte & _MORE:
            byte, at = body[at], at + 1
            address, shift = address | (byte & ~_MORE) << shift, shift + 7
        found.append((label, flags, address))
    return [
        Arc(bytes([label]), bool(flags & _COMPACT_FINAL), at if flags & _COMPACT_NEXT else address)
        for label, flags, address in found
    ]
