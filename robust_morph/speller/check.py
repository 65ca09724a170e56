"""Which words of a text are not correct.

The kernel passes over the plain, correct words, and only what is left is tokenised. A word that
the lexicon refuses gets a second chance with what stands next to it.
"""

from __future__ import annotations

import re
from collections.abc import Iterable, Iterator
from typing import TYPE_CHECKING

from robust_morph.analysis import paths
from robust_morph.analysis.lexicon import Lexicon
from robust_morph.analysis.spelling import after_clitics, clean
from robust_morph.documents.passages import Passage
from robust_morph.text.tokens import Word, find_words, words_of_run

if TYPE_CHECKING:
    from robust_morph.project.engine import Engine
    from robust_morph.results import Finding

_BREAK = r"[-\xad][ \t]*(?:\r\n|\n|\r)[ \t]*"
_REST_OF_WORD = re.compile(rf"{_BREAK}(\w+)")
_START_OF_WORD = re.compile(rf"(\w+){_BREAK}\Z")
_LOOK_BACK = 80
_CLOSING_SIGNS = (".", "'", "’")


def findings(engine: Engine, passage: Passage, words: Iterable[Word]) -> Iterator[Finding]:
    """The findings for some words of a passage. Their offsets are in `passage.shown`."""
    positions = passage.positions()
    for word in words:
        start, end = passage.span(word.start, word.end)
        yield engine.speller.finding(word.text, start, end, *positions.of(start))


def is_name(engine: Engine, word: str) -> bool:
    """Whether a wrong word has a capital, is no variant, and is a name to the guesser."""
    text = clean(word)
    if text.islower() or len(text.split()) > 1 or engine.analyser.likely_variants(text):
        return False
    if not (text[:1].isupper() or "'" in text):
        return False
    return any(
        paths.stem(path)[:1].isupper() for _, path in engine.analyser.guesser.guesses(text)[:1]
    )


def entry_for(engine: Engine, word: str) -> str:
    """What a word list should get for a wrong word: the word, less any proclitics."""
    text = clean(word)
    guesses = engine.analyser.guesser.guesses(text)
    return after_clitics(text, paths.parts(guesses[0][1])[1]) if guesses else text


def mistakes(engine: Engine, text: str, is_wrapped: bool = True) -> Iterator[Word]:
    """The wrong words, and among them the pairs of words that should have been one.

    `is_wrapped` says that a sentence may go on over the end of a line.
    """
    words = wrong_words(engine.lexicon, text)
    if not engine.joins:
        return words
    from heapq import merge

    return merge(words, engine.joins.pairs(text, is_wrapped), key=lambda word: word.start)


def wrong_words(lexicon: Lexicon, text: str) -> Iterator[Word]:
    personal, accepts, inside = lexicon.personal, lexicon.accepts, lexicon.pack.inside
    if personal and personal.forbids_any:
        doubtful: Iterable[Word] = find_words(text, inside)
    else:
        spans = lexicon.pack.words.doubtful(text)
        doubtful = [word for span in spans for word in words_of_run(text, *span, inside)]
    return (x for x in doubtful if not accepts(x.text) and not is_excused(lexicon, text, x))


def is_excused(lexicon: Lexicon, text: str, word: Word) -> bool:
    """Whether it is correct with the sign after it (etc., l'«home»), or is half of a word broken
    at the end of a line."""
    letters, start = word
    end = start + len(letters)
    if text[start - 1 : start] == " " and text[start - 2].isalpha() and text[end : end + 1] in " ,":
        return False  # in the middle of a line, as most are
    if (sign := text[end : end + 1]) in _CLOSING_SIGNS and lexicon.accepts(letters + sign):
        return True
    if rest := _REST_OF_WORD.match(text, end):
        return lexicon.accepts(letters + rest[1])
    before = text[start - _LOOK_BACK if start > _LOOK_BACK else 0 : start]
    first = ("\n" in before or "\r" in before) and before.rstrip().endswith(("-", "\xad"))
    head = first and _START_OF_WORD.search(before)
    return bool(head and lexicon.accepts(head[1] + letters))
