"""Gives the user's entries their flags, and imports them. See `hunspell/extension.py`."""

from __future__ import annotations

import re
import zlib
from collections.abc import Sequence
from contextlib import suppress

from robust_morph.analysis.personal_entries import may_be_flags
from robust_morph.hunspell.aff import LONGEST_WORD, AffixFile, read_aff
from robust_morph.hunspell.dic import Stem, read_stem
from robust_morph.hunspell.imported.table import EXTENSION, Extension, Listed
from robust_morph.hunspell.importer.build import Import, refusing
from robust_morph.hunspell.source import Source
from robust_morph.pack.builder import build
from robust_morph.pack.pack import Pack

_WORD = re.compile(rb"[^/\s]*")


def import_entries(pack: Pack, entries: Sequence[Listed]) -> bytes:
    file = read_aff(_kept(pack, "aff"), lambda _: None)
    models = _stems(pack, file, {x.model for x in entries if _may_be_model(pack, x)})
    letters, stems, left, forbidden = set(pack.letters) - {" "}, [], [], []
    for at, entry in enumerate(entries):
        word = file.less_ignored(entry.word)
        fits = 0 < len(word) <= LONGEST_WORD and letters.issuperset(word)
        if fits and _may_be_model(pack, entry) and (model := models.get(entry.model)):
            stems.append(Stem(word, model.flags, " ".join(f"po:{x}" for x in model.values("po:"))))
        elif fits and (entry.is_in_dic or may_be_flags(entry.model)):
            flags = entry.model.encode(file.notation.encoding, "ignore")
            stems.append(Stem(word, file.notation.flags(flags)))
        else:
            left.append(at)
            continue
        models.setdefault(word, stems[-1])
        if file.flags.get("FORBIDDENWORD") in stems[-1].flags:
            forbidden.append(at)
    with refusing("the word lists"):
        work = Import(pack.grammar.name, file, stems, {}, pack.letters)
        return build(work.contents({EXTENSION: Extension(left, forbidden)}, {}))


def _kept(pack: Pack, name: str) -> Source:
    return Source(pack.path, pack.read(lambda: zlib.decompress(pack.section(name))))


def _may_be_model(pack: Pack, entry: Listed) -> bool:
    """In a list, `cat` is a word if the dictionary has it, but `S` and `SM` are always flags."""
    model = entry.model
    if entry.is_in_dic and may_be_flags(model):
        return False
    is_word = len(model) > 1 and model[0].isalpha() and (model.islower() or model.istitle())
    return is_word and model not in pack.grammar.parts_of_speech


def _stems(pack: Pack, file: AffixFile, words: set[str]) -> dict[str, Stem]:
    """Of homonyms, Hunspell takes the first."""
    wanted = {word.encode(file.notation.encoding, "replace") for word in words}
    found: dict[str, Stem] = {}
    for line in _kept(pack, "dic").lines() if wanted else ():
        if (word := _WORD.match(line)) and word[0] in wanted:
            with suppress(ValueError):  # the import has left that line out too
                stem = read_stem(line, file)
                found.setdefault(stem.word, stem)
    return found
