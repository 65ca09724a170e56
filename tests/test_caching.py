"""The caches stay within their size, and keep what they say."""

from hypothesis import given
from hypothesis import strategies as st

from robust_morph.caching import BATCH, LONGEST_CACHED, BatchMemo, Memo


def test_a_full_cache_forgets_its_earlier_half():
    memo = Memo(str, 10)
    assert [memo[number] for number in range(100)] == list(map(str, range(100)))
    assert 99 in memo and 50 not in memo and len(memo) <= 10


def counting(size):
    asked = []

    def compute(words):
        assert 0 < len(words) <= BATCH
        asked.extend(words)
        return [len(word) or None for word in words]

    return BatchMemo(compute, size), asked


def test_a_long_word_is_not_kept():
    word, memo, (batches, asked) = "a" * (LONGEST_CACHED + 1), Memo(len, 10), counting(10)
    assert memo[word] == batches[word] == batches[word] == len(word)
    assert not memo and asked == [word, word]


@given(st.lists(st.lists(st.text("ab", max_size=4), max_size=30), max_size=8), st.integers(1, 20))
def test_a_batch_is_answered_in_its_order_whatever_is_kept(batches, size):
    memo, asked = counting(size)
    for words in batches:
        asked.clear()
        assert memo.of_all(words) == [len(word) or None for word in words]
        assert len(set(asked)) == len(asked)
        assert len(memo) + len(memo._on_trial) <= size


def test_a_word_that_came_again_outlasts_those_that_did_not():
    memo, asked = counting(100)
    for words in (["common", "rare"], ["common"], list(map(str, range(3 * BATCH)))):
        memo.of_all(words)
    asked.clear()
    assert memo.of_all(["common", "rare"]) == [6, 4]
    assert asked == ["rare"]
