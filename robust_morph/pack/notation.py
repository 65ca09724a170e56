"""Reads the notation in which grammars, format 1 and a reading's `morphemes` write symbols.

    +tik[ABL]  a suffix      ber[AUR]+  a prefix      [IZE]  a tag      +  a joint
    =hi[PRON]  an enclitic   de[PREP]=  a proclitic   {=etxe}  a class  =  a boundary

`Symbol` writes it. Nothing else knows it: all other code goes by a symbol's kind.
"""

from __future__ import annotations

import re

from robust_morph.fst.symbols import Kind, Symbol

_TAG = re.compile(r"\[(\w+)\]")
_FORM_AND_TAGS = r"(?P<form>[^][+={]*)(?P<tags>(?:\[\w+\])+)"
_SHAPES = {
    Kind.TAG: re.compile(r"(?P<tags>\[\w+\])"),
    Kind.SUFFIX: re.compile(rf"\+{_FORM_AND_TAGS}"),
    Kind.ENCLITIC: re.compile(rf"={_FORM_AND_TAGS}"),
    Kind.PREFIX: re.compile(rf"{_FORM_AND_TAGS}\+"),
    Kind.PROCLITIC: re.compile(rf"{_FORM_AND_TAGS}="),
    Kind.JOINT: re.compile(r"\+"),
    Kind.BOUNDARY: re.compile("="),
    Kind.CLASS: re.compile(r"\{=(?P<form>.+)\}"),
    Kind.TEMPLATE: re.compile(r"\{@(?P<number>[0-9]+)\}"),
    Kind.DEVIATION: re.compile(r"\{~(?P<number>[0-9]+)\}"),
    Kind.UNLICENSED: re.compile(r"\{\?\}"),
    Kind.COST: re.compile(r"\{f(?P<number>[0-9]+)\}"),
    Kind.MARK: re.compile(r"\{(?P<form>.+)\}"),
}
_MORPH = re.compile(r"([^[+= ]*)((?:\[\w+\])+)")
# HFST's lexc leaves this for the second of two zeros in a symbol, as in {~100}.
_ZERO = "@ZERO@"


def read_symbol(text: str) -> Symbol:
    text = text.replace(_ZERO, "0")
    for kind, shape in _SHAPES.items():
        if match := shape.fullmatch(text):
            found = match.groupdict()
            tags = read_tags(found.get("tags", ""))
            return Symbol(kind, found.get("form", ""), tags, int(found.get("number", 0)))
    return Symbol(Kind.LETTER, text)


def read_tags(text: str) -> tuple[str, ...]:
    return tuple(_TAG.findall(text))


def read_morphs(morphemes: str) -> list[tuple[str, tuple[str, ...]]]:
    """The form and the tags of each morpheme of a reading."""
    return [(form, read_tags(tags)) for form, tags in _MORPH.findall(morphemes)]


def split_lemma(morphemes: str) -> tuple[str, str]:
    """The letters before a reading's first tag, and the rest. A bare lemma has no rest."""
    lemma, bracket, rest = morphemes.partition("[")
    return lemma, bracket + rest
