"""Imports Hunspell dictionaries, and holds each against libhunspell. It prints a table's rows.

    python tools/hunspell_agreement.py /usr/share/hunspell/*.dic

The words come from the dictionary itself: stems, stems with affixes of their flags whether those
fit or not, pairs of those run together, slips, and capitals. About half are wrong.
"""

from __future__ import annotations

import ctypes
import ctypes.util
import random
import resource
import sys
import tempfile
from collections import defaultdict
from collections.abc import Iterator
from concurrent.futures import ProcessPoolExecutor
from pathlib import Path

import robust_morph
from robust_morph.hunspell.aff import Affix, read_aff
from robust_morph.hunspell.dic import read_dic
from robust_morph.hunspell.importer.build import import_dictionary
from robust_morph.hunspell.importer.progress import progress_bar
from robust_morph.hunspell.source import Flags, codec_of, read_source

STEMS = 1000


def hunspell_takes(base: str, words: set[str]) -> set[str]:
    library = ctypes.CDLL(ctypes.util.find_library("hunspell-1.7"))
    library.Hunspell_create.restype = ctypes.c_void_p
    library.Hunspell_get_dic_encoding.restype = ctypes.c_char_p
    files = (f"{base}.{ending}".encode() for ending in ("aff", "dic"))
    handle = ctypes.c_void_p(library.Hunspell_create(*files))
    encoding = codec_of(library.Hunspell_get_dic_encoding(handle).decode())
    taken = {x for x in words if library.Hunspell_spell(handle, x.encode(encoding, "replace"))}
    library.Hunspell_destroy(handle)
    return taken


def samples(base: str) -> Iterator[str]:
    chance, file = random.Random(0), read_aff(read_source(f"{base}.aff"), lambda _: None)
    stems, last = read_dic(read_source(f"{base}.dic"), file, lambda _: None), ""
    prefixes, suffixes = defaultdict[int, list[Affix]](list), defaultdict[int, list[Affix]](list)
    for by_flag, affixes in ((prefixes, file.prefixes), (suffixes, file.suffixes)):
        for affix in affixes:
            by_flag[affix.flag].append(affix)

    def one_of(by_flag: dict[int, list[Affix]], flags: Flags) -> list[Affix]:
        own = sorted(flags & by_flag.keys())
        return [chance.choice(by_flag[chance.choice(own)])] if own else []

    for stem in chance.choices(stems, k=STEMS):
        forms = [stem.word]
        for first in one_of(suffixes, stem.flags):
            for suffix in (first, *one_of(suffixes, first.flags)):
                forms.append(forms[-1].removesuffix(suffix.strip) + suffix.add)
        word = chance.choice(forms) or stem.word
        forms += [x.add + word.removeprefix(x.strip) for x in one_of(prefixes, stem.flags)]
        at = chance.randrange(len(word))
        yield from (*forms, word.upper(), word.capitalize(), last + word.lower())
        yield word[:at] + chance.choice(["", *word]) + word[at + 1 :]
        last = stem.word


def row(path: str) -> str:
    base, warnings = path.removesuffix(".dic"), list[str]()
    with tempfile.NamedTemporaryFile(suffix=".pack") as pack:
        try:
            with progress_bar(path, warnings.append) as (warn, reach):
                Path(pack.name).write_bytes(import_dictionary(path, None, warn, reach))
        except robust_morph.Error as error:
            return f"| {Path(base).name} | | | | {error} |"
        used, language = resource.getrusage(resource.RUSAGE_SELF), robust_morph.load(pack.name)
        words = set(filter(None, samples(base)))
        differ = set(filter(language.is_correct, words)) ^ hunspell_takes(base, words)
    shown = [f"{'+' if language.is_correct(x) else '-'}{x}" for x in sorted(differ)[:8]]
    cells = [
        Path(base).name, f"{100 - 100 * len(differ) / len(words):.2f}",
        f"{used.ru_utime + used.ru_stime:.0f}", str(used.ru_maxrss >> 10),
        " ".join([*shown, *(x.rpartition(": ")[2] for x in warnings)]),
    ]  # fmt: skip
    return f"| {' | '.join(cells)} |"


if __name__ == "__main__":
    with ProcessPoolExecutor(1, max_tasks_per_child=1) as pool:
        for line in pool.map(row, sys.argv[1:]):
            print(line, flush=True)
