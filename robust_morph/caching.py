"""Caches for answers about words, bounded in bytes as well as in count."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from functools import lru_cache
from typing import Concatenate, Generic, ParamSpec, TypeVar, cast

# Nothing this long is a word that comes twice.
LONGEST_CACHED = 64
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

    def __missing__(self, key: _Key) -> _Answer:
        if len(self) >= self._size:
            for stale in self._stale(list(self)):
                self.pop(stale, None)
        answer = self._compute(key)
        word = key[0] if isinstance(key, tuple) and key else key
        if type(word) is not str or len(word) <= LONGEST_CACHED:
            self[key] = answer
        return answer


class CommonMemo(Memo[_Key, _Answer]):
    """For all the words of a text. The common ones are among its first, so the later half goes."""

    def _stale(self, keys: list[_Key]) -> list[_Key]:
        return keys[self._size // 2 :]


def in_turn(words: Sequence[str], *cached: Callable[[str], object]) -> None:
    """Fill some caches, one after the other.

    One kind of work, done for many words, keeps its tables in the processor's cache. That is much
    quicker than doing all kinds for each word.
    """
    for function in cached:
        for word in words:
            function(word)
