"""`analyse --format xerox`: what `flookup` prints, for the standard stage alone."""

from __future__ import annotations

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean
from robust_morph.fst.kernel import look_up_lines


def xerox_lines(lexicon: Lexicon, text: str) -> bytes:
    """For each line of a clean text: the word, a tab and each reading or +?, then an empty line."""
    lines = []
    for word in text.split("\n")[:-1]:
        found = dict.fromkeys(x.path.morphemes for x in lexicon.lookup(word, lexicon.pack.standard))
        lines += [*(f"{word}\t{reading}\n" for reading in found or ["+?"]), "\n"]
    return "".join(lines).encode()


def of_words(lexicon: Lexicon, words: list[str]) -> bytes:
    text, pack = clean("".join([f"{word}\n" for word in words])), lexicon.pack
    if lexicon.personal or pack.is_imported:  # the kernel does not know all the words
        return xerox_lines(lexicon, text)
    return look_up_lines(text, pack.readings, pack.standard)
