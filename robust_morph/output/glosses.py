"""A reading's morphemes in plain words, for readers who do not know the tags.

zuhaitz[IZE][ARR]+[MS]+tik[ABL]  ->  zuhaitz: noun, common noun; (nothing): singular; tik: ablative
"""

from __future__ import annotations

from collections.abc import Mapping
from typing import TYPE_CHECKING, NamedTuple

from robust_morph.pack.notation import read_morphs

if TYPE_CHECKING:
    from robust_morph.pack.schema import Tag
    from robust_morph.results import Reading


class Gloss(NamedTuple):
    form: str  # empty for a morpheme that has no letters of its own
    meaning: str


def glosses(reading: Reading, tags: Mapping[str, Tag]) -> list[Gloss]:
    return [
        Gloss(form, ", ".join(tags[x].meaning if x in tags else x for x in names))
        for form, names in read_morphs(reading.morphemes)
    ]
