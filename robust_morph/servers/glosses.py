"""A reading's morphemes in plain words, for readers who do not know the tags.

zuhaitz[IZE][ARR]+[MS]+tik[ABL]  ->  zuhaitz: noun, common noun; (nothing): singular; tik: ablative
"""

from __future__ import annotations

import re
from typing import NamedTuple

from robust_morph.analysis.paths import TAG
from robust_morph.project.engine import Engine
from robust_morph.results import Reading

_MORPHEME = re.compile(r"([^[+= ]*)((?:\[\w+\])+)")


class Gloss(NamedTuple):
    form: str  # empty for a morpheme that has no letters of its own
    meaning: str


def glosses(engine: Engine, reading: Reading) -> list[Gloss]:
    tags = engine.analyser.grammar.tags
    return [
        Gloss(form, ", ".join(tags[x].meaning if x in tags else x for x in TAG.findall(names)))
        for form, names in _MORPHEME.findall(reading.morphemes)
    ]
