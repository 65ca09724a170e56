"""The difference between a word as it was typed and as the lexicon spells it."""

from __future__ import annotations

import re
import unicodedata

from robust_morph.pack.casing import Casing

# Soft hyphens, joiners and direction marks are no part of a word; other hyphens and
# apostrophes are read as the plain ones.
_PLAIN = str.maketrans(
    "\u2010\u2011\u2019", "--'", "\xad\u200b\u200c\u200d\u200e\u200f\u2060\ufeff"
)
_JOINER = re.compile(r"(['’-])")
_ODD = re.compile(f"[{''.join(map(chr, _PLAIN))}]")


def clean(word: str) -> str:
    """The word with composed letters and nothing invisible."""
    if word.isascii():
        return word
    return unicodedata.normalize("NFC", word.translate(_PLAIN) if _ODD.search(word) else word)


def is_shouted(word: str) -> bool:
    """Whether the word has two capitals or more, and no small letter."""
    return word.isupper() and sum(map(str.isupper, word)) > 1


def in_case_of(model: str, word: str, casing: Casing) -> str:
    """`word` with the capitals of `model`. A name keeps its own."""
    if "’" in model:
        word = word.replace("'", "’")
    if is_shouted(model):
        return casing.upper(word)
    old, new = _JOINER.split(model), _JOINER.split(word)
    if len(old) > 1 and len(old) == len(new):
        pairs = zip(old, new, strict=True)
        return "".join(casing.capitalised(x) if was[:1].isupper() else x for was, x in pairs)
    return casing.capitalised(word) if model[:1].isupper() else word


def after_clitics(word: str, count: int) -> str:
    """What is left of a word after that many parts that end in a hyphen or an apostrophe."""
    return _JOINER.split(word, count)[-1] if count else word


def closest(words: list[str], model: str) -> str:
    """Of several forms of one reading, the one that starts most like `model`."""
    if len(words) == 1:
        return words[0]
    model = model.lower()

    def distance(word: str) -> tuple[int, int]:
        shared = 0
        for one, other in zip(word.lower(), model, strict=False):
            if one != other:
                break
            shared += 1
        return -shared, abs(len(word) - len(model))

    return min(words, key=distance)
