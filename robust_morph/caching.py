"""Caches for answers about words, bounded in bytes as well as in count."""

from __future__ import annotations

from collections import deque
from collections.abc import Callable, Sequence
from functools import lru_cache
from itertools import compress, islice, repeat
from operator import ge, is_
from typing import Concatenate, Generic, ParamSpec, TypeVar, cast

# Nothing this long is a word that comes twice.
LONGEST_CACHED = 64
# Words that are worked on together. The caches must hold what is found for twice as many.
BATCH = 400
_LACKING = object()
_Rest = ParamSpec("_Rest")
_Key = TypeVar("_Key")
_Answer = TypeVar("_Answer")


def word_cache(
    function: Callable[Concatenate[str, _Rest], _Answer], size: int
) -> Callable[Concatenate[str, _Rest], _Answer]:
    """Remember the `size` latest answers of a function whose first argument is a word."""
    cached = cast("Callable[Concatenate[str, _Rest], _Answer]", lru_cache(maxsize=size)(function))

    def answer(word: str, /, *rest: _Rest.args, **named: _Rest.kwargs) -> _Answer:
        return (cached if len(word) <= LONGEST_CACHED else function)(word, *rest, **named)

    return answer


class Memo(dict[_Key, _Answer], Generic[_Key, _Answer]):
    """A dictionary that computes what it lacks, and forgets its earlier half when it is full.

    A hit runs no Python, so `map` and the kernel can use it for each word of a text.
    """

    def __init__(self, compute: Callable[[_Key], _Answer], size: int) -> None:
        self._compute, self._size = compute, size

    def _stale(self, keys: list[_Key]) -> list[_Key]:
        return keys[: self._size // 2 + 1]

    def _forget(self) -> None:
        deque(map(self.pop, self._stale(list(self)), repeat(None)), 0)

    def __missing__(self, key: _Key) -> _Answer:
        if len(self) >= self._size:
            self._forget()
        answer = self._compute(key)
        word = key[0] if isinstance(key, tuple) and key else key
        if type(word) is not str or len(word) <= LONGEST_CACHED:
            self[key] = answer
        return answer


class CommonMemo(Memo[_Key, _Answer]):
    """For all the words of a text. The common ones are among its first, so the later half goes."""

    def _stale(self, keys: list[_Key]) -> list[_Key]:
        return keys[self._size // 2 :]


class BatchMemo(CommonMemo[str, _Answer]):
    """The same for a function that answers for a list of words, a kind of work at a time."""

    def __init__(self, compute: Callable[[list[str]], list[_Answer]], size: int) -> None:
        super().__init__(lambda word: compute([word])[0], size)
        self._compute_all = compute

    def of_all(self, words: Sequence[str]) -> list[_Answer]:
        """Like words are looked up sooner one after another, so the new ones are sorted."""
        found = list(map(self.get, words, repeat(_LACKING)))
        lacking = sorted(set(compress(words, map(is_, found, repeat(_LACKING)))))
        new: dict[str, _Answer] = {}
        for at in range(0, len(lacking), BATCH):
            answers = self._compute_all(some := lacking[at : at + BATCH])
            new.update(zip(some, answers, strict=True))
        if len(self) + len(new) > self._size:
            self._forget()
        kept = compress(new.items(), map(ge, repeat(LONGEST_CACHED), map(len, new)))
        self.update(islice(kept, max(0, self._size - len(self))))
        return cast("list[_Answer]", list(map(new.get, words, found)))


def in_turn(words: Sequence[str], *cached: Callable[[str], object]) -> None:
    """Fill some caches, one after the other.

    One kind of work, done for many words, keeps its tables in the processor's cache. That is much
    quicker than doing all kinds for each word.
    """
    for function in cached:
        deque(map(function, words), 0)
