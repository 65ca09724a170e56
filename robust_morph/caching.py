"""Caches for answers about words, bounded in bytes as well as in count."""

from __future__ import annotations

from collections.abc import Callable
from contextlib import suppress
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
    """A dictionary that computes what it lacks, and forgets its later half when it is full.

    The earlier half stays, since a text's common words are among the first that it has.

    A hit runs no Python, so `map` and the kernel can use it for each word of a text.
    """

    def __init__(self, compute: Callable[[_Key], _Answer], size: int) -> None:
        self._compute, self._size = compute, size

    def __missing__(self, key: _Key) -> _Answer:
        if len(self) >= self._size:
            with suppress(KeyError):  # another thread may be doing the same
                for _ in range(self._size // 2 + 1):
                    self.popitem()
        answer = self._compute(key)
        word = key[0] if isinstance(key, tuple) and key else key
        if type(word) is not str or len(word) <= LONGEST_CACHED:
            self[key] = answer
        return answer
