"""A cache for answers about words, bounded in bytes as well as in count."""

from __future__ import annotations

from collections.abc import Callable
from functools import lru_cache
from typing import Concatenate, ParamSpec, TypeVar, cast

# Nothing this long is a word that comes twice.
LONGEST_CACHED = 64
_Rest = ParamSpec("_Rest")
_Answer = TypeVar("_Answer")


def word_cache(
    function: Callable[Concatenate[str, _Rest], _Answer], size: int
) -> Callable[Concatenate[str, _Rest], _Answer]:
    """Remember the `size` latest answers of a function whose first argument is a word."""
    cached = cast("Callable[Concatenate[str, _Rest], _Answer]", lru_cache(maxsize=size)(function))

    def answer(word: str, /, *rest: _Rest.args, **named: _Rest.kwargs) -> _Answer:
        return (cached if len(word) <= LONGEST_CACHED else function)(word, *rest, **named)

    return answer
