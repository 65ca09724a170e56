"""Reads a Morfologik dictionary: an automaton (FSA5) of the strings `form+lemma+tag`.

The lemma is coded as a letter that says how many bytes to take off the form (A is none), and the
bytes to put in their place.
"""

from __future__ import annotations

from collections.abc import Iterator

_HEADER = b"\\fsa\x05"
_FINAL, _LAST, _LEADS_TO_NEXT = 1, 2, 4


def read_forms(data: bytes) -> Iterator[tuple[str, str, str]]:
    """The (form, lemma, tag) of each entry."""
    for entry in _strings(data):
        form, code, tag = entry.split(b"+")
        lemma = form[: len(form) - (code[0] - ord("A"))] + code[1:]
        yield form.decode(), lemma.decode(), tag.decode()


def _strings(data: bytes) -> Iterator[bytes]:
    """An arc is a byte of text, then an address whose three lowest bits are flags."""
    if not data.startswith(_HEADER) or data[7] >> 4:
        raise ValueError("not a Morfologik automaton of version 5 without numbers")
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
