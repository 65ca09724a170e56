"""Suggestions and findings."""

import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st

import robust_morph

WORDS = sorted({x.strip(".,;") for x in (ROOT / "examples/sample.txt").read_text().split()})


@pytest.mark.parametrize(
    ("word", "first"),
    [
        ("Zuaitz", "Zuhaitz"),
        ("ZUAITZETIKAN", "ZUHAITZETIK"),
        ("ikastloa", "ikastola"),  # swapped
        ("ikasttola", "ikastola"),  # doubled
        ("ikastols", "ikastola"),  # the next key
        ("unbertsitatean", "unibertsitatean"),
        ("unbertsitateam", "unibertsitatean"),  # two slips
        ("zuaitzetikam", "zuhaitzetik"),  # a slip and two variants
        ("etxeandago", "etxean dago"),
        ("gasteizen", "Gasteizen"),
        ("etxéan", "etxean"),
    ],
)
def test_the_first_suggestion(eu, word, first):
    assert eu.suggest(word)[:1] == [first]


def test_an_offensive_word_is_accepted_but_not_offered(eu):
    assert eu.is_correct("putakumea")
    assert "putakumea" not in eu.suggest("putakumae")
    assert "katakumea" in eu.suggest("katakumae")


def test_a_suggestion_keeps_the_number(eu):
    assert {word[:4] for word in eu.suggest("2001ko")} == {"2001"}


def test_a_word_beyond_the_limit_is_not_searched(eu):
    deep = "etxe" + "aren" * 14
    assert eu.suggest(deep + "qa")[0] == deep + "a"
    assert eu.suggest(deep + "aren" + "qa") == []


@pytest.mark.parametrize("word", ["qwzxkjv" * 8, "a" * 64, "aeiou" * 12, "tztxts" * 10, "e-" * 30])
def test_the_worst_words_get_the_same_answer_every_time(word):
    assert robust_morph.load("eu").suggest(word) == robust_morph.load("eu").suggest(word)


@settings(max_examples=200)
@given(st.sampled_from(WORDS), st.data(), st.sampled_from([str.lower, str.capitalize, str.upper]))
def test_every_suggestion_is_correct_and_in_the_words_case(eu, word, data, case):
    at = data.draw(st.integers(0, len(word) - 1))
    typed = case(word[:at] + data.draw(st.text("aehknrtz", max_size=2)) + word[at + 1 :])
    found = eu.suggest(typed)
    assert len(found) == len(set(found))
    assert all(eu.is_correct(part) for suggestion in found for part in suggestion.split(" "))
    if typed[:1].isupper():
        assert not any(suggestion[0].islower() for suggestion in found)
    if typed.isupper() and len(typed) > 2:
        assert all(suggestion == suggestion.upper() for suggestion in found)


def test_a_finding_has_its_place_kind_and_reason(eu):
    text = "Kaixo!\r\nNik zuaitz bat ikusi dot, blorfotikoa."
    found = [(x.word, x.line, x.column, x.kind, x.reason) for x in eu.check(text)]
    assert found[:2] == [
        ("zuaitz", 2, 5, "variant", "h missing"),
        ("dot", 2, 22, "variant", "western form of dut"),
    ]
    assert found[2][:4] == ("blorfotikoa", 2, 27, "unknown")
    assert len(found) == 3


@pytest.mark.parametrize("word", ["etxen", "gobernuarn", "zuaitz", "etaa", "liburutegain", "dda"])
def test_the_quick_look_misses_no_suggestion(eu, word):
    speller = eu._engine.speller
    cost = speller.suggestions(word)[0].cost
    assert speller.may_cost_less(word, cost + 1)
    assert not speller.may_cost_less(word, 10)
