"""Which words of a text are not correct.

The kernel passes over the plain, correct words, and only what is left is tokenised. A word that
the lexicon refuses gets a second chance with what stands next to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import clean
from robust_morph.documents.formats import read_source
from robust_morph.documents.passages import Passage
from robust_morph.documents.positions import Positions
from robust_morph.documents.words import Word, find_words, words_of_run

if TYPE_CHECKING:
    from robust_morph.engine import Engine
    from robust_morph.results import Finding

_BREAK = r"[-\xad][ \t]*(?:\r\n|\n|\r)[ \t]*"
_REST_OF_WORD = re.compile(rf"{_BREAK}(\w+)")
_START_OF_WORD = re.compile(rf"(\w+){_BREAK}\Z")
_LOOK_BACK = 80


def check_source(engine: Engine, text: str, format: str) -> list[Finding]:
    """The findings in a source of any text format, with their places in that source.

    A finding's `word` is the word as it reads, so `text[start:end]` may also hold markup. A source
    that cannot be parsed raises `InputError`.
    """
    passage = read_source(text, format)
    return list(findings(engine, passage, wrong_words(engine.lexicon, passage.text)))


def findings(engine: Engine, passage: Passage, words: Iterable[Word]) -> Iterator[Finding]:
    """The findings for some words of a passage. Their offsets are in `passage.shown`."""
    positions, nowhere = passage.positions(), Positions()
    for word in words:
        from dataclasses import replace  # slow to load, and a correct text does without

        start, end = passage.span(word.start, word.end)
        line, column = positions.of(start)
        found = engine.speller.finding(Word(word.text, 0), nowhere)
        yield replace(found, start=start, end=end, line=line, column=column)


def is_name(engine: Engine, word: str) -> bool:
    """Whether a wrong word has a capital, is no variant, and is a name to the guesser."""
    text = clean(word)
    if not text[:1].isupper() or engine.analyser.likely_variants(text):
        return False
    return any(path[:1].isupper() for _, path in engine.analyser.guesser.guesses(text)[:1])


def wrong_words(lexicon: Lexicon, text: str) -> Iterator[Word]:
    personal, accepts = lexicon.personal, lexicon.accepts
    if personal and personal.forbids_any:
        doubtful: Iterable[Word] = find_words(text)
    else:
        spans = lexicon.pack.words.doubtful(text)
        doubtful = [word for start, end in spans for word in words_of_run(text, start, end)]
    return (x for x in doubtful if not accepts(x.text) and not is_excused(lexicon, text, x))


def is_excused(lexicon: Lexicon, text: str, word: Word) -> bool:
    """Whether it is an abbreviation with its dot, or half of a word broken at the end of a line."""
    letters, start = word
    end = start + len(letters)
    if text[start - 1 : start] == " " and text[start - 2].isalpha() and text[end : end + 1] in " ,":
        return False  # in the middle of a line, as most are
    if text[end : end + 1] == "." and lexicon.accepts(letters + "."):
        return True
    if rest := _REST_OF_WORD.match(text, end):
        return lexicon.accepts(letters + rest[1])
    before = text[start - _LOOK_BACK if start > _LOOK_BACK else 0 : start]
    first = ("\n" in before or "\r" in before) and before.rstrip().endswith(("-", "\xad"))
    head = first and _START_OF_WORD.search(before)
    return bool(head and lexicon.accepts(head[1] + letters))
