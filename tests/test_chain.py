"""The kernel's way through a lattice, against trying every way with features made in Python."""

from itertools import product

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.fst.kernel import MOST_OPTIONS, Chain, Column, Lattice, Learner
from robust_morph.pack.model import ATTRIBUTES, lay_out_weights, read_template

TEMPLATES = [
    "token",
    "token shape-1",
    "token token+2",
    "<token token",
    "<shape token",
    "token kinds>",
]
VALUES = st.sampled_from(["a", "b", "ț"])
# A cost, and the first three attributes. An option may lack the third.
OPTIONS = st.tuples(st.integers(0, 50), VALUES, VALUES, VALUES | st.just(""))
SENTENCES = st.lists(st.lists(OPTIONS, min_size=1, max_size=3), min_size=1, max_size=5)
BEYOND = (0, "#", "#", "#")
KEYS = [(x, values) for x in TEMPLATES for values in product("abț#", repeat=len(x.split()))]
WEIGHTS = st.dictionaries(st.sampled_from(KEYS), st.integers(-300, 300), max_size=60)


def chain(weights):
    rows = {}
    for (template, values), cost in weights.items():
        rows.setdefault((template, values[:-1]), []).append((values[-1], cost))
    return Chain(lay_out_weights(rows), list(map(read_template, TEMPLATES)))


def cost_of(weights, sentence, way):
    assert ATTRIBUTES[:3] == ("token", "shape", "kinds")
    chosen = [BEYOND, *(column[at] for column, at in zip(sentence, way, strict=True)), BEYOND]
    firsts = [BEYOND, *(column[0] for column in sentence), BEYOND, BEYOND]
    features = []
    for at, option in enumerate(chosen[1:], 1):
        features += [("<token token", (chosen[at - 1][1], option[1]))]
        features += [("<shape token", (chosen[at - 1][2], option[1]))]
        if at <= len(sentence):
            nearest = next(x[3] for x in firsts[at + 1 :] if x[3])
            features += [("token", (option[1],)), ("token kinds>", (option[1], nearest))]
            features += [("token shape-1", (option[1], firsts[at - 1][2]))]
            features += [("token token+2", (option[1], firsts[at + 2][1]))]
    return sum(x[0] for x in chosen) + sum(weights.get(x, 0) for x in features)


@settings(max_examples=300)
@given(WEIGHTS, st.lists(SENTENCES, min_size=1, max_size=2))
def test_it_takes_the_cheapest_way_through_each_sentence(weights, sentences):
    columns = [Column(options) for sentence in sentences for options in sentence]
    ends = [len(sentences[0]), len(columns)][-len(sentences) :]
    chosen = chain(weights).choose(Lattice(columns, ends))
    for sentence, end in zip(sentences, ends, strict=True):
        ways = product(*(range(len(options)) for options in sentence))
        least = min(cost_of(weights, sentence, way) for way in ways)
        assert cost_of(weights, sentence, chosen[end - len(sentence) : end]) == least


@given(WEIGHTS, SENTENCES, st.data())
def test_the_costs_of_a_place_differ_as_those_of_the_whole_ways_do(weights, sentence, data):
    at = data.draw(st.integers(0, len(sentence) - 1))
    [costs] = chain(weights).costs(Lattice(map(Column, sentence), [len(sentence)]), [at])
    ways = ([n * (x == at) for x in range(len(sentence))] for n in range(len(sentence[at])))
    wholes = [cost_of(weights, sentence, way) for way in ways]
    assert [x - costs[0] for x in costs] == [x - wholes[0] for x in wholes]


@given(WEIGHTS, SENTENCES, st.integers(-20, 20))
def test_the_leads_are_the_differences_of_those_costs(weights, sentence, least):
    model, lattice = chain(weights), Lattice(map(Column, sentence), [len(sentence)])
    leads = [[x[0] - cost for cost in x] for x in model.costs(lattice, range(len(sentence)))]
    expected = [(at, x) for at, x in enumerate(leads) if any(lead > least for lead in x[1:])]
    assert model.leads(lattice, least) == expected


@given(st.binary(min_size=4, max_size=64), SENTENCES)
def test_any_bytes_are_harmless_as_weights(data, sentence):
    model = Chain(data, list(map(read_template, TEMPLATES)))
    chosen = model.choose(Lattice(map(Column, sentence), [len(sentence)]))
    assert all(at < len(options) for at, options in zip(chosen, sentence, strict=True))


ONE = Column([(0, "a")])


@pytest.mark.parametrize(
    "make",
    [
        lambda: Column([]),
        lambda: Column([(0, "a")] * (MOST_OPTIONS + 1)),
        lambda: Column([(0, *"a" * 99)]),
        lambda: Lattice([ONE], [2]),
        lambda: Lattice([ONE, ONE], [1]),
        lambda: Lattice([ONE], [1], [1]),
        lambda: Lattice([Column.__new__(Column)], [1]),
        lambda: Chain(b"", []),
        lambda: Chain(bytes(4), [(1, [(4, 0)])]),
        lambda: Chain(bytes(4), [(1, [(0, 99)])]),
        lambda: chain({}).costs(Lattice([ONE], [1]), [1]),
        lambda: Learner([], 8, 1).fit_ways(Lattice([ONE], [1]), b""),
        lambda: Learner([], 8, 1).fit_words(*[Lattice([ONE], [1]), bytes(8)] * 2, b""),
    ],
)
def test_what_does_not_fit_is_refused(make):
    with pytest.raises((ValueError, TypeError)):
        make()
