"""The variant stage of an imported dictionary, from its hints for suggestions.

Each hint becomes a weighted rule, which the search applies anywhere in any form. The costs say
how far a hint is trusted against a typing slip, which costs 11 to 15 bits.
"""

from __future__ import annotations

import re
import unicodedata
from collections.abc import Iterator, Sequence
from itertools import pairwise, permutations

from robust_morph.costs import BIT
from robust_morph.fst.layout import MAX_REWRITE
from robust_morph.hunspell.aff import AffixFile
from robust_morph.hunspell.dic import Stem
from robust_morph.pack.casing import Casing
from robust_morph.pack.schema import Deviation, Rewrite, SlipCosts, Variants
from robust_morph.pack.writing import Rule

_ACCENT, _RELATED, _LETTER, _USUAL, _KNOWN = range(5)
_DEVIATIONS = (
    Deviation(5 * BIT, rule=Rule("accent", "accent missing")),
    Deviation(8 * BIT, rule=Rule("map", "related letter", is_unsure=True)),
    Deviation(10 * BIT, rule=Rule("rep-letter", "usual mistake", is_unsure=True)),
    Deviation(9 * BIT, rule=Rule("rep", "usual mistake", is_unsure=True)),
    Deviation(5 * BIT, rule=Rule("rep-word", "known misspelling", is_unsure=True)),
)
_SLIPS = SlipCosts(doubled=9 * BIT, extra=14 * BIT, run_on=14 * BIT, at_start=2 * BIT)
# So many letters make a replacement that of one word, more or less.
_WORD_LENGTH = 5
_MOST_RELATED = 40
_KEYBOARD = "qwertyuiop|asdfghjkl|zxcvbnm"
_IN_MAP = re.compile(r"\(([^)]+)\)|(.)")


def replacements(file: AffixFile, stems: Sequence[Stem], casing: Casing) -> list[tuple[str, str]]:
    """Those of REP and of `ph:` fields, with ^ and $ where they are tied to an end."""
    pairs = [(old.replace("_", " "), new.replace("_", " ")) for old, new in file.pairs("REP")]
    for stem in (x for x in stems if "ph:" in x.fields):
        for value in stem.values("ph:"):
            old, _, new = value.partition("->")
            new = new or stem.word
            if old.endswith("*"):  # prity* for pretty also mends pritiest
                old, new = old[:-2], new[:-1]
            pairs.append((old, new))
            if old.islower() and new.istitle():
                pairs.append((casing.capitalised(old), new))
                pairs += [(old, casing.lower(new))] * (file.language in ("de", "hu"))
    return [pair for pair in pairs if all(pair)]


def variants_of(
    file: AffixFile, pairs: Sequence[tuple[str, str]], alphabet: str, typed: str, casing: Casing
) -> Variants:
    """`typed` are the letters that a slip may involve."""
    known, rewrites = {*alphabet, " "}, dict[object, Rewrite]()
    for rule in (*_accents(typed), *_related(file), *(_replacement(*x) for x in pairs)):
        rule = rule._replace(
            written=casing.lower(rule.written), standard=casing.lower(rule.standard)
        )
        fits = max(len(rule.written), len(rule.standard)) <= MAX_REWRITE
        if fits and rule.written != rule.standard and known >= {*rule.written, *rule.standard}:
            rewrites.setdefault(rule[:4], rule)
    rows = casing.lower(file.texts.get("KEY", _KEYBOARD)).split("|")
    near = {pair for row in rows for pair in pairwise(row) if known.issuperset(pair)}
    keys = [(*pair, _SLIPS.neighbour) for pair in sorted(near | {x[::-1] for x in near})]
    return Variants(typed, (), _DEVIATIONS, list(rewrites.values()), keys, slips=_SLIPS)


def bare(letter: str) -> str:
    """The letter without its accents."""
    parts = unicodedata.normalize("NFD", letter)
    return parts[0] if all(map(unicodedata.combining, parts[1:])) else letter


def _accents(letters: str) -> Iterator[Rewrite]:
    yield from (Rewrite(bare(x), x, None, None, _ACCENT) for x in letters)
    for one, other in permutations([x for x in letters if bare(x) != x][:_MOST_RELATED], 2):
        yield Rewrite(one, bare(one), None, None, _RELATED)
        if bare(one) == bare(other):
            yield Rewrite(one, other, None, None, _RELATED)


def _related(file: AffixFile) -> Iterator[Rewrite]:
    for (row,) in file.tables.get("MAP", ()):
        items = [group or single for group, single in _IN_MAP.findall(row)][:_MOST_RELATED]
        yield from (Rewrite(*pair, None, None, _RELATED) for pair in permutations(items, 2))


def _replacement(old: str, new: str) -> Rewrite:
    before, after = " " if old[0] == "^" else None, " " if old[-1] == "$" else None
    old = old.removeprefix("^").removesuffix("$")
    kind = _KNOWN if len(old) >= _WORD_LENGTH or (before and after) else _USUAL
    kind = _LETTER if kind == _USUAL and len(old) == 1 else kind
    # A long rule loses the letters that it leaves as they are, as far as it must.
    if (excess := max(len(old), len(new)) - MAX_REWRITE) > 0:
        shared = max(at for at in range(excess + 1) if old[:at] == new[:at])
        old, new, before = old[shared:], new[shared:], None if shared else before
    if (excess := max(len(old), len(new)) - MAX_REWRITE) > 0 and old[-excess:] == new[-excess:]:
        old, new, after = old[:-excess], new[:-excess], None
    return Rewrite(old, new, before, after, kind)
