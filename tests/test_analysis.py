"""Readings: their stages, features, components and order."""

import dataclasses

import pytest

from robust_morph.context.evidence import Evidence, LoneWords
from robust_morph.project.engine import Engine


@pytest.fixture(scope="module")
def analyser():
    return Engine("eu").analyser


@pytest.mark.parametrize(
    ("word", "lemma", "upos", "feats"),
    [
        ("etxeetan", "etxe", "NOUN", "Case=Ine Definite=Def Number=Plur"),
        ("umearenganako", "ume", "NOUN", "Animacy=Anim Case=Loc Number=Sing"),
        ("Mikelengatik", "Mikel", "PROPN", "Case=Cau Number=Sing"),
        ("hirurek", "hiru", "NUM", "Case=Erg Definite=Def Number=Plur"),
        ("hiruk", "hiru", "NUM", "Case=Erg Definite=Ind Number=Plur"),
        ("ederrena", "eder", "ADJ", "Case=Abs Degree=Sup"),
        ("ikusten", "ikusi", "VERB", "Aspect=Imp"),
        ("dut", "edun", "AUX", "Mood=Ind Tense=Pres Person[erg]=1 Number[erg]=Sing Person[abs]=3"),
        ("genizkizuen", "edun", "AUX", "Tense=Past Number[abs]=Plur Person[dat]=2 Person[erg]=1"),
        ("zionat", "edun", "AUX", "Gender=Fem Person[dat]=3 Person[erg]=1"),
        ("balitz", "izan", "AUX", "Mood=Cnd"),
        ("baitator", "etorri", "VERB", "VerbForm=Fin"),
        ("margoarazten", "margoarazi", "VERB", "Aspect=Imp Voice=Cau"),
        ("ume-liburuetan", "ume-liburu", "NOUN", "Case=Ine Number=Plur"),
        ("1999ko", "1999", "NUM", "Case=Loc"),
        ("horretan", "hori", "DET", "Case=Ine PronType=Dem"),
    ],
)
def test_the_first_reading(eu, word, lemma, upos, feats):
    analysis = eu.analyse(word)
    best = analysis.readings[0]
    assert (analysis.stage, analysis.normal, best.lemma, best.upos) == (
        "standard",
        word,
        lemma,
        upos,
    )
    assert dict(item.split("=") for item in feats.split()).items() <= best.feats.items()


def test_an_ellipsis_gives_two_components(eu):
    name, left_out = eu.analyse("Erkudenenganakoarekin").readings[0].components
    assert (name.lemma, name.upos, name.feats["Case"]) == ("Erkuden", "PROPN", "Loc")
    assert (left_out.lemma, left_out.upos, left_out.feats["Case"]) == ("", "NOUN", "Com")
    verb, left_out = eu.analyse("dakidantxoa").readings[0].components
    assert (verb.lemma, verb.feats["Person[erg]"], "Case" in verb.feats) == ("jakin", "1", False)
    assert left_out.feats == {"Case": "Abs", "Definite": "Def", "Number": "Sing"}


def test_the_genitive_recurses_as_deep_as_a_word_is_long(eu):
    word = "etxe" + "aren" * 60 + "a"
    assert eu.is_correct(word)
    assert len(eu.analyse(word).readings[0].components) == 61


def test_a_variant_has_its_standard_reading_and_says_why(eu):
    analysis = eu.analyse("Suhaitxetikan")
    assert (analysis.stage, analysis.normal) == ("variant", "Zuhaitzetik")
    assert analysis.readings[0].morphemes == "zuhaitz[IZE][ARR]+[MS]+tik[ABL]"
    assert "wrong sibilant" in analysis.readings[0].rules
    assert eu.analyse("dot").readings[0].rules == ("western form of dut",)


@pytest.mark.parametrize(
    "word", ["blorkelariarentzat", "Xurbelkorekin", "QWOPEK", "x9y", "日本", "€"]
)
def test_an_unknown_word_gets_one_to_five_readings_in_order(eu, word):
    analysis = eu.analyse(word)
    costs = [reading.cost for reading in analysis.readings]
    assert (analysis.stage, costs) == ("guess", sorted(costs))
    assert 1 <= len(costs) <= 5


def test_results_are_frozen_and_hashable(eu):
    analysis = eu.analyse("etxekoa")
    assert {analysis: 1}[eu.analyse("etxekoa")] == 1
    with pytest.raises(dataclasses.FrozenInstanceError):
        analysis.stage = "guess"
    with pytest.raises(TypeError):
        analysis.readings[0].feats["Case"] = "Erg"


def test_other_forms_in_a_passage_settle_an_unknown_lemma(analyser):
    # Alone, Zorkak looks like Zorka and Zurak like the common noun zur.
    words = ["Zorkak", "Zorkakek", "Zorkaki", "Zurak", "Zurakek", "Zurakentzat"]
    document = Evidence(LoneWords(analyser), words)
    found = [analyser.analysis(x, document.outcome(x)).readings[0].lemma for x in words]
    assert found == ["Zorkak"] * 3 + ["Zurak"] * 3
    assert [analyser.analyse(x).readings[0].lemma for x in ("Zorkak", "Zurak")] == ["Zorka", "zur"]
    alone = Evidence(LoneWords(analyser), ["Zorkak"]).outcome("Zorkak")
    assert analyser.analysis("Zorkak", alone) == analyser.analyse("Zorkak")


def test_the_longest_multiword_unit_wins(eu):
    [sentence] = eu.analyse_text("Hala eta guztiz ere, batez, ere batez ere")
    found = [(at, token.multiword.lemma) for at, token in enumerate(sentence) if token.multiword]
    assert found == [(0, "hala eta guztiz ere"), (8, "batez ere")]
