import pytest
from conftest import ROOT
from hypothesis import given, settings
from hypothesis import strategies as st

import robust_morph
from robust_morph.compiler.sources import Sources
from robust_morph.project.engine import Engine

LEMMAS = sorted({row["lemma"] for row in Sources(ROOT, "eu").lemmas})


@pytest.fixture(scope="module")
def engine():
    return Engine("eu")


@pytest.mark.parametrize(
    ("reading", "words"),
    [
        ("zuhaitz[IZE][ARR]+[MS]+tik[ABL]", ["zuhaitzetik"]),
        ("Usurbil[IZE][LIB]+ko[GEL]", ["Usurbileko", "Usurbilgo"]),
        ("ez[PRT][EZE] jakin[ADT][A1][HURA][NIK]", ["ez dakit"]),
        ("etxe Case=Ine", ["etxean"]),
        ("etxe NOUN Case=Ine|Number=Plur", ["etxeetan"]),
        ("ikusi Aspect=Imp", ["ikusten"]),
        ("izan AUX Tense=Past|Mood=Ind|Person[abs]=1|Number[abs]=Plur", ["ginen"]),
        ("etxe", ["etxe"]),
        ("etxe VERB Case=Ine", []),
        ("etxe[IZE][ARR]+ten[EZBU]", []),
        ("", []),
    ],
)
def test_generate(eu, reading, words):
    assert eu.generate(reading) == words


def test_a_malformed_feature_is_an_error(eu):
    with pytest.raises(robust_morph.InputError, match="inessive"):
        eu.generate("etxe inessive")


@pytest.mark.parametrize(
    ("lemma", "some"),
    [
        ("ama", "ama amarekin amentzat amengatik amotan"),
        ("hura", "hura hark hartan"),
        ("etorri", "etor etortzen etorriko nator zetozen datorkit"),
        ("edun", "dut zenizkigun nuke"),
    ],
)
def test_a_paradigm_has_the_forms_and_nothing_recursive(eu, lemma, some):
    forms = eu.paradigm(lemma)
    assert set(some.split()) <= {form.word for form in forms}
    assert all(x.reading.lemma == lemma and not x.reading.components for x in forms)


def test_an_unknown_lemma_has_no_paradigm(eu):
    assert eu.paradigm("blorf") == []


@settings(max_examples=300)
@given(st.sampled_from(LEMMAS), st.randoms())
def test_what_is_generated_analyses_back_to_its_reading(eu, engine, lemma, rng):
    forms = engine.lexicon.generate(lemma, 3)
    for cost, path, word in rng.sample(forms, min(len(forms), 8)):
        reading = engine.analyser.grammar.reading(word, path, cost)
        assert eu.is_correct(word)
        assert reading.morphemes in [x.morphemes for x in eu.analyse(word).readings]
        assert word in eu.generate(reading.morphemes)
