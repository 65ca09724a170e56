"""Each quick way to an answer, against the plain way."""

from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

from robust_morph.context.languages import Stretches, WordCosts
from robust_morph.context.names import is_plain_mistake
from robust_morph.context.rivals import rivals
from robust_morph.costs import BIT, FORBIDDEN
from robust_morph.documents.passages import Passage
from robust_morph.fst.limits import Limits
from robust_morph.pack.common import common_data
from robust_morph.project.engine import Engine

engine = cache(Engine)
WORDS = {
    "eu": "etxe etxeak dagoneko Bilbo bilbo Etxean ETXEA zuaitz Zorkak 2011ko ez-ohiko a A zuen",
    "ca": "casa l'aigua és es Govern València valència cante col.lecció blorgues d’ell què à",
    "ro": "casa casă într-un București Bucuresti și si fata țară ţară zimbet I",
}
CASES = st.sampled_from(list(WORDS)).flatmap(
    lambda code: st.tuples(st.just(code), st.lists(st.sampled_from(WORDS[code].split())))
)


@given(CASES, st.lists(st.text("aeknrtxzABE. -ñ", max_size=40), max_size=5))
def test_a_list_lacks_what_is_not_accepted(case, odd):
    words, acceptor = (case[1] + odd) * 40, engine(case[0]).pack.words
    assert acceptor.lacking(words) == [x for x in words if not acceptor.accepts(x)]


@given(CASES)
def test_a_word_is_read_in_a_batch_as_it_is_alone(case):
    analyser = engine(case[0]).analyser
    assert analyser.outcomes(case[1]) == list(map(analyser.outcome, case[1]))
    assert analyser.standards(case[1]) == list(map(analyser.standard, case[1]))


@pytest.mark.parametrize(
    ("code", "word"),
    [
        *(("eu", x) for x in ["etxe", "lanak", "dagoneko", "ez-ohiko", "zuen", "urrian"]),
        *(("ca", x) for x in ["casa", "l'aigua", "és", "es", "cante", "què"]),
        *(("ro", x) for x in ["casa", "casă", "într-un", "fata", "țară"]),
    ],
)
def test_rivals_are_the_corrections_that_need_changes_or_morphemes_but_not_both(code, word):
    analyser = engine(code).analyser
    own = analyser.standard(word)
    found = [(x.cost, x.word) for x in rivals(analyser, word, own, 12 * BIT)]
    limits = Limits(own[0].cost + 12 * BIT, 17 * BIT, 1, beam=FORBIDDEN, wanted=64, mixed=1)
    wanted = {}
    for correction in analyser.variants.corrections(word, None, limits):
        for way in correction.derivations:
            is_both = way.rewritten and not analyser.variants.stays(way.found, None)
            is_own = not way.rewritten and any(map(way.found.has_morphemes_of, own))
            if not (is_both or is_own or correction.word == word or " " in correction.word):
                wanted.setdefault(correction.word, way.cost)
    assert found[:12] == sorted((cost, x) for x, cost in wanted.items())[:12]


def test_some_of_those_words_have_rivals_of_each_kind():
    analyser = engine("eu").analyser
    found = {x.word: x for x in rivals(analyser, "lanak", analyser.standard("lanak"), 12 * BIT)}
    assert found["lanek"].deviations and not found["lanek"].slips
    analyser = engine("ca").analyser
    assert any(x.slips for x in rivals(analyser, "cante", analyser.standard("cante"), 12 * BIT))


NAMES = "Donsotiako Lezana Hasier EMAIZE Gherman Liburtuegia Treku Donsotian eta gaur da . ( Mikel"


@given(st.lists(st.sampled_from(NAMES.split()), min_size=1, max_size=8).map(" ".join))
def test_a_name_is_weighed_as_it_is_in_training(source):
    eu = engine("eu")
    review = eu.proofreader.read(Passage(source, source)).review(eu)
    names, text = eu.judge.names, review.text
    for at in text.places_of(lambda x: not (x.islower() or eu.lexicon.accepts(x))):
        features = names.features(text, at, review.vocabulary)
        odds = names.odds(text, at, review.vocabulary)
        if not features or is_plain_mistake(features):
            assert odds == (FORBIDDEN if features else -FORBIDDEN)
        elif (whole := common_data().odds("names", features)) > 0:
            assert odds == pytest.approx(whole)
        else:
            assert odds <= 0


MIXED = 'gaur etxean da bat eta ez the files are in la de una historia Bilbo qqq " , . :'


@settings(max_examples=300)
@given(st.lists(st.sampled_from(MIXED.split()), min_size=1, max_size=14).map(" ".join))
def test_a_sentence_that_is_plainly_ours_is_so_on_its_cheapest_way(source):
    text = engine("eu").tokeniser.cut(source)
    stretches = Stretches(text, lambda _: "", WordCosts([engine("eu").analyser]))
    starts = stretches._starts("", stretches.sampled())
    for sentence in set(map(stretches._sentence, text.word_places)):
        if own := stretches._plain_language(sentence, starts):
            assert set(stretches._cheapest_way(sentence, starts)) == {own}
