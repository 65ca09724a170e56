"""The kernel against HFST's own lookup, and its search against a plain edit distance."""

import subprocess
from functools import cache, partial
from itertools import product
from tempfile import TemporaryDirectory

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.compiler.lexc import Entry, Lexicons
from robust_morph.compiler.transducer import Transducer
from robust_morph.errors import GrammarError
from robust_morph.fst import kernel
from robust_morph.fst.limits import Limits
from robust_morph.fst.paths import Path
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph, lay_out, lay_out_acceptor
from robust_morph.pack.schema import SlipCosts
from robust_morph.project.engine import Engine

# Other letters come first, so that a, b and c are reached as common, rare or wide letters are.
FILLERS = st.sampled_from([0, 40, 252, 253, 700])
TAGS = [Symbol(Kind.LETTER, "^X"), Symbol(Kind.SUFFIX, "d", ("Y",))]
SHORT_WORDS = ["".join(letters) for n in range(5) for letters in product("abc", repeat=n)]
SLIPS = SlipCosts(*[10] * 6, run_on=900, case=900, at_start=1)
DEAR_SLIPS = SlipCosts(*[100] * 6, run_on=9000, case=9000, at_start=1)
SLIGHT = 47
engine = cache(Engine)


class Compiled:
    def __init__(self, readings, words, fillers=0):
        letters = "".join(chr(0x4E00 + n) for n in range(fillers)) + "abc"
        symbols = [Symbol(Kind.NOTHING), *(Symbol(Kind.LETTER, x) for x in letters), *TAGS]
        number = {symbol: at for at, symbol in enumerate(symbols)}
        self.alphabet = kernel.Alphabet(letters, str.lower, str.upper)
        table = kernel.Symbols(self.alphabet, symbols)
        self.readings = kernel.Transducer(lay_out(readings, number), table)
        self.words = kernel.Acceptor(lay_out_acceptor(words, number), self.alphabet)
        size = len(symbols)
        self.costs = kernel.Costs(bytes(2 * size), bytes(4 * size + 4), b"", b"", bytes(4 * size))

    def lookup(self, word):
        return [found.path for found in self.readings.lookup(word, self.costs)]

    def search(self, word, rules=(), slips=1, costs=SLIPS, **changed):
        model = kernel.ErrorModel(self.alphabet, list(rules), costs, "abc", [])
        limits = Limits(bound=100, changes=100, slips=slips, beam=100, floor=0, wanted=64)
        limits = limits._replace(**{"budget": 50_000} | changed)
        return kernel.search(model, self.costs, limits, word, self.words, self.readings)


def of_words(*words, fillers=0):
    graph = Graph.of_words(words)
    return Compiled(graph, graph, fillers)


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


def hfst_lookup(graph, text, inverted=False):
    rows = [
        f"{state}\t{target}\t{read or '@0@'}\t{written or '@0@'}\n"
        for state, arcs in enumerate(graph.arcs)
        for read, written, target in arcs
    ] + [f"{state}\n" for state in graph.final]
    with TemporaryDirectory() as folder:
        shell = {"shell": True, "cwd": folder, "check": True, "text": True, "capture_output": True}
        convert = f"hfst-txt2fst {'| hfst-invert' * inverted} | hfst-fst2fst -w -o fst"
        subprocess.run(convert, input="".join(rows), **shell)
        lines = subprocess.run("hfst-lookup -q fst", input="\n".join([*text, ""]), **shell).stdout
    found = {word: set() for word in text}
    for word, output, weight in (line.split("\t") for line in lines.splitlines() if line):
        if weight != "inf":
            found[word].add(output)
    return found


@settings(max_examples=60)
@given(grammars(), FILLERS)
def test_lookup_acceptance_and_generation_agree_with_hfst(lexicons, fillers):
    transducer = Transducer(lexicons)
    ours = Compiled(transducer.readings(), transducer.words(), fillers)
    expected = hfst_lookup(transducer.readings(), SHORT_WORDS[1:])
    assert any(expected.values())
    for word, readings in expected.items():
        assert {path.notation for path in ours.lookup(word)} == readings
        assert all(Path.of(path.pieces) == path for path in ours.lookup(word))
        assert ours.words.accepts(word) == bool(readings)
        lines = kernel.look_up_lines(word, ours.readings, ours.costs).decode().split("\n")[:-2]
        assert sorted(lines) == sorted(f"{word}\t{reading}" for reading in readings or ["+?"])


@settings(max_examples=40)
@given(grammars())
def test_generation_agrees_with_hfst(lexicons):
    for entries in lexicons.entries.values():
        # Every entry says something, so a reading has only so many words.
        entries[:] = [entry._replace(upper=entry.upper or "a") for entry in entries]
    transducer = Transducer(lexicons)
    ours = Compiled(transducer.readings(), transducer.words())
    readings = {path.notation for word in SHORT_WORDS for path in ours.lookup(word)}
    assert readings
    for reading, words in hfst_lookup(transducer.readings(), readings, inverted=True).items():
        assert {word for _, _, word in ours.readings.generate(reading, ours.costs)} == words


def one_slip_from(word):
    cuts = [(word[:at], word[at:]) for at in range(len(word) + 1)]
    near = {head + tail[1:] for head, tail in cuts}
    near |= {head + tail[1] + tail[0] + tail[2:] for head, tail in cuts if len(tail) > 1}
    return near | {head + x + tail[skip:] for head, tail in cuts for x in "abc" for skip in (0, 1)}


@given(
    st.sets(st.text("abc", min_size=1, max_size=5), min_size=1),
    st.text("abc", min_size=1, max_size=5),
    FILLERS,
)
def test_search_finds_exactly_the_words_one_slip_away(words, typed, fillers):
    found = of_words(*words, fillers=fillers).search(typed)
    assert all(total == sum(cost for _, cost in changes) for total, _, changes in found)
    assert {word for _, word, _ in found} == words & one_slip_from(typed)
    assert [total for total, *_ in found] == sorted(total for total, *_ in found)


RULES = st.tuples(
    st.text("abc", max_size=2), st.text("abc", max_size=2),
    *[st.none() | st.text("abc ", min_size=1, max_size=2)] * 2, st.integers(7, 25),
).filter(lambda rule: rule[0] != rule[1])  # fmt: skip


def cheapest_ways(typed, rules, slips, most, each=10, mixed=99):
    """Every text that some changes make of the word, by trying them all, with its least cost."""
    found, padded = {}, f" {typed} "

    def go(at, written, cost, left, counted):
        if cost > most or (left < slips and counted > mixed):
            return
        rest, slip = typed[at:], cost + each + (at == 0)
        if not rest:
            found[written] = min(cost, found.get(written, cost))
        for old, new, before, after, price in rules:
            if (
                rest.startswith(old)
                and padded[at] in (before or padded[at])
                and padded[at + len(old) + 1] in (after or "abc ")
            ):
                go(at + len(old), written + new, cost + price, left, counted + (price > SLIGHT))
        edits = [(0, x) for x in "abc"] + [(1, x) for x in ("", *"abc") if x != rest[:1]]
        edits += [(2, rest[1::-1])] * (rest[:1] != rest[1:2])
        for read, new in edits if left else ():
            if read <= len(rest):
                go(at + read, written + new, slip, left - 1, counted + (each > SLIGHT))
        if rest:
            go(at + 1, written + rest[0], cost, left, counted)

    go(0, "", 0, slips, 0)
    return found


@settings(max_examples=400)
@given(
    st.sets(st.text("abc", min_size=1, max_size=6), min_size=1, max_size=30),
    st.text("abc", min_size=1, max_size=4),
    st.lists(RULES, max_size=4),
    st.integers(0, 2),
    FILLERS,
)
def test_search_finds_the_cheapest_way_to_each_word(words, typed, rules, slips, fillers):
    found = of_words(*words, fillers=fillers).search(typed, rules, slips, changes=29)
    ways = cheapest_ways(typed, rules, slips, 29)
    assert {word: total for total, word, _ in found} == {x: ways[x] for x in words & set(ways)}


@settings(max_examples=400)
@given(
    st.sets(st.text("abc", min_size=1, max_size=6), min_size=1, max_size=60),
    st.text("abc", min_size=1, max_size=4),
    st.lists(RULES.map(lambda rule: (*rule[:4], 6 * rule[4])), max_size=3),
    st.integers(1, 2),
    st.integers(1, 2),
)
def test_a_slip_goes_with_few_changes_that_are_not_slight(words, typed, rules, slips, mixed):
    limits = {"bound": 260, "changes": 260, "beam": 260, "mixed": mixed}
    found = of_words(*words).search(typed, rules, slips, DEAR_SLIPS, **limits)
    ways = cheapest_ways(typed, rules, slips, 260, 100, mixed)
    assert {word: total for total, word, _ in found} == {x: ways[x] for x in words & set(ways)}


@settings(max_examples=300)
@given(st.sampled_from(["eu", "ca", "ro"]), st.text("aeinorstlcuAB-", min_size=1, max_size=8))
def test_the_floors_change_no_answer(code, typed):
    pack, prices = engine(code).pack, engine(code).analyser.variants.prices(None)
    limits = Limits(bound=420, changes=250, slips=1, recase=True, floor=0, budget=10**7)
    search = partial(kernel.search, prices.model, prices.costs, limits, typed)
    without = kernel.Acceptor(pack.section("words"), pack.alphabet)
    assert pack.section("floors")
    assert search(pack.words, pack.readings) == search(without, pack.readings)


def test_rules_compose_with_each_other_and_keep_to_their_contexts():
    lexicon = of_words("abab", "cbcb", "bb")
    a_for_c = ("a", "c", None, "b", 3)
    assert lexicon.search("abab", [a_for_c], slips=0) == [
        (0, "abab", ()),
        (6, "cbcb", ((0, 3), (0, 3))),
    ]
    at_the_start = ("a", "c", " ", None, 3)
    assert [x[1] for x in lexicon.search("abab", [at_the_start], slips=0)] == ["abab"]


def test_a_rule_may_part_two_words():
    assert of_words("ab", "cc").search("abac", [("ba", "b c", None, None, 2)], 0)[0][1] == "ab cc"


def test_search_stops_at_its_bounds():
    lexicon = of_words("aa", "ab", "bb")
    assert len(lexicon.search("aa", slips=2)) == 3
    assert len(lexicon.search("aa", slips=2, beam=15)) == 2
    assert len(lexicon.search("aa", slips=2, changes=5)) == 1
    assert len(lexicon.search("aa", slips=2, wanted=2)) == 2
    assert lexicon.search("ba", slips=2, budget=2) == []


def test_a_rule_that_writes_from_nothing_cannot_hang_the_search():
    endless = Graph([[("a", "a", 0)]], {0: 1})
    found = Compiled(endless, endless).search(
        "a", [("", "a", None, None, 1)], changes=10**6, bound=10**6
    )
    assert [word for _, word, _ in found[:3]] == ["a", "aa", "aaa"]


def test_a_cycle_that_reads_nothing_is_refused():
    with pytest.raises(GrammarError, match="endless"):
        Compiled(Graph([[("", "a", 0)]], {0: 1}), Graph())
