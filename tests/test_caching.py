"""The caches stay within their size, and keep the half that they say."""

import pytest

from robust_morph.caching import LONGEST_CACHED, CommonMemo, Memo


@pytest.mark.parametrize(("kind", "kept"), [(Memo, 99), (CommonMemo, 0)])
def test_a_full_cache_forgets_half(kind, kept):
    memo = kind(str, 10)
    assert [memo[number] for number in range(100)] == list(map(str, range(100)))
    assert kept in memo and len(memo) <= 10
    assert 50 not in memo


def test_a_long_word_is_not_kept():
    memo = Memo(len, 10)
    assert memo["a" * (LONGEST_CACHED + 1)] == LONGEST_CACHED + 1
    assert not memo
