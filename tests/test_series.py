"""The kernel's series and its index of beginnings, against plain lists."""

from collections import Counter

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.fst.kernel import Beginnings, Series

THINGS = st.lists(st.sampled_from("abcd"), max_size=12)


@given(THINGS, st.slices(12), st.integers(-14, 14))
def test_a_series_reads_as_its_list(things, span, place):
    series = Series.of(things)
    assert (list(series), len(series), series[span]) == (things, len(things), things[span])
    assert dict(zip(series.items, series.counts(), strict=True)) == Counter(things)
    assert list(series.places(x < "c" for x in series.items)) == [
        at for at, x in enumerate(things) if x < "c"
    ]
    if -len(things) <= place < len(things):
        assert series[place] == things[place]
    else:
        with pytest.raises(IndexError):
            series[place]


@given(THINGS, st.dictionaries(st.integers(0, 11), st.integers()))
def test_a_series_that_is_made_of_another_leaves_it_alone(things, changes):
    series, changes = Series.of(things), {at: x for at, x in changes.items() if at < len(things)}
    assert list(series.with_items([x.upper() for x in series.items])) == [x.upper() for x in things]
    assert list(series.changed(changes)) == [changes.get(at, x) for at, x in enumerate(things)]
    assert list(series) == things


@pytest.mark.parametrize(
    "use", [list, Series.counts, lambda x: x.places([1]), lambda x: x.with_items([1, 2])]
)
def test_a_series_whose_items_have_shrunk_is_refused(use):
    series = Series.of("aba")
    series.items.pop()
    with pytest.raises((ValueError, IndexError)):
        use(series)


def distance(one, other):
    if not (one and other):
        return len(one + other)
    ways = [distance(one[1:], other[1:]) + (one[0] != other[0])]
    ways += [distance(one[1:], other) + 1, distance(one, other[1:]) + 1]
    if len(one) > 1 < len(other) and one[:2] == other[1::-1]:
        ways.append(distance(one[2:], other[2:]) + 1)
    return min(ways)


def edits_to_begin(word, text):
    return min(distance(word, text[:size]) for size in range(len(text) + 1))


@settings(max_examples=500)
@given(
    st.lists(st.text("abc", min_size=2, max_size=5), min_size=1, max_size=16).map(sorted),
    st.text("abc", max_size=6),
    st.integers(1, 2),
)
def test_it_finds_the_words_that_a_text_nearly_begins_with(words, text, edits):
    def is_near(word):
        """Among its first three letters there may be only one edit."""
        return edits_to_begin(word[:3], text) <= 1 and edits_to_begin(word, text) <= edits

    found = Beginnings("\n".join(words), 0).near(text, edits, 16)
    assert sorted(found) == [at for at, word in enumerate(words) if is_near(word)]
    assert Beginnings("\n".join(words), 0).near(text, edits, 2) == found[:2]


def test_the_last_letters_of_a_word_may_change_but_those_that_stay_fit_better():
    words = ["blorkar", "blorkatu", "blorkatzaile", "zuhaitz"]
    assert Beginnings("\n".join(words), 4).near("blorkatuko", 1, 9) == [1, 0]
    assert Beginnings("\n".join(words), 4).near("blrokatzen", 1, 9) == [1, 0]
    assert Beginnings("\n".join(words), 0).near("blrokatzen", 1, 9) == []
