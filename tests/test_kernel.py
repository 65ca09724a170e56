"""The kernel against HFST's own lookup, and its search against a plain edit distance."""

from array import array
from itertools import product

import hfst
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.compiler import algebra
from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.errors import GrammarError
from robust_morph.fst import kernel
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor

# Forty letters come first, so that a, b and c are reached the way rare letters are in one run.
FILLER = [chr(0x3B1 + n) for n in range(20)] + [chr(0x430 + n) for n in range(20)]
TAGS = ["^X", "+d[Y]"]
SHORT_WORDS = ["".join(letters) for n in range(5) for letters in product("abc", repeat=n)]
SLIPS = dict.fromkeys(["omitted", "extra", "wrong", "swapped", "doubled"], 10)
SLIPS |= {"run-on": 900, "case": 900, "at-start": 1}


class Compiled:
    def __init__(self, readings, words, rare=False):
        letters = [*FILLER * rare, *"abc"]
        symbols = ["", *letters, *TAGS]
        number = {symbol: at for at, symbol in enumerate(symbols)}
        self.alphabet = kernel.Alphabet(symbols, len(letters))
        self.readings = kernel.Transducer(lay_out(readings, number), self.alphabet)
        self.words = kernel.Acceptor(lay_out_acceptor(words, number), self.alphabet)
        free = array("H", [0] * len(symbols))
        self.costs = kernel.Costs(free, free, array("H", [0]))

    def search(self, word, rules=(), slips=1, **limits):
        model = kernel.ErrorModel(self.alphabet, list(rules), SLIPS, "abc", [])
        limits = {"limit": 100, "bound": 100, "beam": 100, "count": 64, "budget": 50_000} | limits
        return kernel.search(
            word, self.words, model, self.readings, self.costs, slips, False, floor=0, **limits
        )


def of_words(*words):
    graph = Graph.of_words(words)
    return Compiled(graph, graph)


@st.composite
def grammars(draw):
    names = ["Root", "One", "Two"]
    lexicons = Lexicons()
    uppers = st.lists(st.sampled_from([*"abc", *TAGS]), max_size=3).map("".join)
    for at, name in enumerate(names):
        lexicons.entries[name].append(
            Entry("", draw(st.text("abc", min_size=1, max_size=2)), "#", "")
        )
        for _ in range(draw(st.integers(1, 3))):
            after = draw(st.integers(0, len(names)))
            # An entry that leads back must write a letter, or a word would have endless readings.
            lower = draw(st.text("abc", min_size=after <= at, max_size=3))
            lexicons.entries[name].append(Entry(draw(uppers), lower, [*names, "#"][after], ""))
    return lexicons


def hfst_lookup(transducer, text):
    transducer = transducer.copy()
    transducer.convert(hfst.ImplementationType.TROPICAL_OPENFST_TYPE)
    transducer.lookup_optimize()
    return {
        word: {out.replace(hfst.EPSILON, "") for out, _ in transducer.lookup(word)} for word in text
    }


@settings(max_examples=60)
@given(grammars(), st.booleans())
def test_lookup_acceptance_and_generation_agree_with_hfst(lexicons, rare):
    transducer = algebra.compose(lexicons, [])
    ours = Compiled(algebra.read_graph(transducer), algebra.written_words(transducer), rare)
    transducer.invert()
    expected = hfst_lookup(transducer, SHORT_WORDS[1:])
    assert any(expected.values())
    for word, readings in expected.items():
        assert {path for _, path in ours.readings.lookup(word, ours.costs)} == readings
        assert ours.words.accepts(word) == bool(readings)
        lines = kernel.look_up_lines(word, ours.readings, ours.costs).decode().split("\n")[:-2]
        assert sorted(lines) == sorted(f"{word}\t{reading}" for reading in readings or ["+?"])


@settings(max_examples=40)
@given(grammars())
def test_generation_agrees_with_hfst(lexicons):
    for entries in lexicons.entries.values():
        # Every entry says something, so a reading has only so many words.
        entries[:] = [entry._replace(upper=entry.upper or "a") for entry in entries]
    transducer = algebra.compose(lexicons, [])
    ours = Compiled(algebra.read_graph(transducer), algebra.written_words(transducer))
    readings = {x for word in SHORT_WORDS for _, x in ours.readings.lookup(word, ours.costs)}
    assert readings
    for reading, words in hfst_lookup(transducer, readings).items():
        assert {word for _, _, word in ours.readings.generate(reading, ours.costs)} == words


def one_slip_from(word):
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    near = {head + tail[1:] for head, tail in cuts}
    near |= {head + tail[1] + tail[0] + tail[2:] for head, tail in cuts if len(tail) > 1}
    return near | {head + x + tail[skip:] for head, tail in cuts for x in "abc" for skip in (0, 1)}


@given(
    st.sets(st.text("abc", min_size=1, max_size=5), min_size=1),
    st.text("abc", min_size=1, max_size=5),
)
def test_search_finds_exactly_the_words_one_slip_away(words, typed):
    found = of_words(*words).search(typed)
    assert {word for _, _, word, _ in found} == words & one_slip_from(typed)
    assert [total for total, *_ in found] == sorted(total for total, *_ in found)


def test_rules_compose_with_each_other_and_keep_to_their_contexts():
    lexicon = of_words("abab", "cbcb", "bb")
    a_for_c = ("a", "c", None, "b", 3)
    assert lexicon.search("abab", [a_for_c], slips=0) == [
        (0, 0, "abab", ()),
        (6, 6, "cbcb", (0, 0)),
    ]
    at_the_start = ("a", "c", " ", None, 3)
    assert [x[2] for x in lexicon.search("abab", [at_the_start], slips=0)] == ["abab"]


def test_a_rule_may_part_two_words():
    assert of_words("ab", "cc").search("abac", [("ba", "b c", None, None, 2)], 0)[0][2] == "ab cc"


def test_search_stops_at_its_bounds():
    lexicon = of_words("aa", "ab", "bb")
    assert len(lexicon.search("aa", slips=2)) == 3
    assert len(lexicon.search("aa", slips=2, beam=15)) == 2
    assert len(lexicon.search("aa", slips=2, limit=5)) == 1
    assert len(lexicon.search("aa", slips=2, count=2)) == 2
    assert lexicon.search("ba", slips=2, budget=2) == []


def test_a_rule_that_writes_from_nothing_cannot_hang_the_search():
    endless = Graph([[("a", "a", 0)]], {0: 1})
    found = Compiled(endless, endless).search(
        "a", [("", "a", None, None, 1)], limit=10**6, bound=10**6
    )
    assert [word for _, _, word, _ in found[:3]] == ["a", "aa", "aaa"]


def test_a_cycle_that_reads_nothing_is_refused():
    with pytest.raises(GrammarError, match="endless"):
        Compiled(Graph([[("", "a", 0)]], {0: 1}), Graph())
