"""Caches for answers about words, bounded in bytes as well as in count."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from itertools import compress, repeat
from operator import ge, is_
from typing import Generic, TypeVar, cast

# Nothing this long is a word that comes twice.
LONGEST_CACHED = 64
# Words that are worked on together. The caches must hold what is found for twice as many.
BATCH = 400
_LACKING = object()
_Key = TypeVar("_Key")
_Answer = TypeVar("_Answer")


class Memo(dict[_Key, _Answer], Generic[_Key, _Answer]):
    """A dictionary that computes what it lacks, and forgets its earlier half when it is full.

    A hit runs no Python, so `map` and the kernel can use it for each word of a text.
    """

    def __init__(self, compute: Callable[[_Key], _Answer], size: int) -> None:
        self._compute, self._size = compute, size

    def __missing__(self, key: _Key) -> _Answer:
        if len(self) >= self._size:
            _drop(self, list(self)[: self._size // 2 + 1])
        answer = self._compute(key)
        word = key[0] if isinstance(key, tuple) and key else key
        if type(word) is not str or len(word) <= LONGEST_CACHED:
            self[key] = answer
        return answer


class BatchMemo(dict[str, _Answer], Generic[_Answer]):
    """The same for all the words of a text, and a function that answers for a list of them.

    Half of a text's words never come again. So a word is kept *on trial* until it does, and those
    on trial are forgotten first. The dictionary itself has only the others.
    """

    def __init__(self, compute: Callable[[list[str]], list[_Answer]], size: int) -> None:
        self._compute, self._size = compute, size
        self._on_trial: dict[str, _Answer] = {}

    def __missing__(self, word: str) -> _Answer:
        answer = self._on_trial.get(word, _LACKING)
        return self.of_all([word])[0] if answer is _LACKING else cast("_Answer", answer)

    def known(self, word: str) -> _Answer | None:
        return self.get(word) or self._on_trial.get(word)

    def of_all(self, words: Sequence[str]) -> list[_Answer]:
        """Like words are looked up sooner one after another, so the new ones are sorted."""
        found = list(map(self.get, words, repeat(_LACKING)))
        others = set(compress(words, map(is_, found, repeat(_LACKING))))
        tried = zip(others, map(self._on_trial.pop, others, repeat(_LACKING)), strict=True)
        again = cast("dict[str, _Answer]", {x: own for x, own in tried if own is not _LACKING})
        lacking, new = sorted(others.difference(again)), dict[str, _Answer]()
        for at in range(0, len(lacking), BATCH):
            some = lacking[at : at + BATCH]
            new.update(zip(some, self._compute(some), strict=True))
        self.update(again)
        self._on_trial.update(compress(new.items(), map(ge, repeat(LONGEST_CACHED), map(len, new))))
        if len(self) + len(self._on_trial) > self._size:
            self._forget()
        return cast("list[_Answer]", list(map((again | new).get, words, found)))

    def _forget(self) -> None:
        """Make an eighth free. The commonest words are among the first that came again."""
        if len(self) > 3 * self._size // 4:
            _drop(self, list(self)[self._size // 2 :])
        room = 7 * self._size // 8 - len(self)
        _drop(self._on_trial, list(self._on_trial)[: max(0, len(self._on_trial) - room)])


def _drop(memo: dict[_Key, _Answer], keys: list[_Key]) -> None:
    """Another thread may have dropped some already."""
    deque(map(memo.pop, keys, repeat(None)), 0)


def in_turn(words: Sequence[str], *cached: Callable[[str], object]) -> None:
    """Fill some caches, one after the other.

    One kind of work, done for many words, keeps its tables in the processor's cache. That is much
    quicker than doing all kinds for each word.
    """
    for function in cached:
        deque(map(function, words), 0)
