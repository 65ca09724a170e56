"""The user's words that take the affixes of an imported dictionary, as a small pack of their own.

`blorf/SM` and `blorf/cat` say exactly how a word inflects, so no guesser is needed. Such entries
are imported with the dictionary's affix file, which its pack keeps, and the result is cached.
"""

from __future__ import annotations

import os
from collections.abc import Sequence

from robust_morph.analysis.personal_entries import Entry
from robust_morph.hunspell.cache import cached, place_of
from robust_morph.hunspell.imported.table import EXTENSION, Extension, Listed
from robust_morph.pack.pack import Pack


def take_entries(
    pack: Pack, paths: Sequence[str], texts: Sequence[str], lists: Sequence[list[str]]
) -> Pack | None:
    """The pack of those entries, if the lists have any. Their lines are made empty."""
    are_dics = [
        path.endswith(".dic") and text.partition("\n")[0].strip().isdigit()
        for path, text in zip(paths, texts, strict=True)
    ]
    places = [
        (lines, at, is_dic)
        for lines, is_dic in zip(lists, are_dics, strict=True)
        for at, line in enumerate(lines)
        if line and line[0] != "*" and (is_dic or "/" in line)
    ]
    if not places:
        return None

    def made() -> bytes:
        from robust_morph.hunspell.importer.extension import import_entries

        return import_entries(pack, [Listed(*Entry.of(x[at])[:2], y) for x, at, y in places])

    file = os.stat(pack.path)
    state = file.st_size, file.st_mtime_ns, [(x[at], is_dic) for x, at, is_dic in places]
    extension = Pack(cached(place_of("words", [pack.path, *paths], state), made))
    left, forbidden = map(set, extension.table(Extension, EXTENSION))
    for number, (lines, at, _) in enumerate(places):
        if number not in left:
            lines[at] = f"*{Entry.of(lines[at]).text}" if number in forbidden else ""
    return extension
