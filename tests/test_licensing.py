"""Suffixes that a stem takes or refuses, and dialect forms that the norm allows."""

import pytest


@pytest.mark.parametrize(
    ("word", "stage", "lemma", "morphemes"),
    [
        ("cantables", "standard", "cantable", "cantar[V]+ble[DER][ADJ]+s[PL]"),
        ("cantador", "standard", "cantador", "cantar[V]+dor[DER][N]+[SG]"),
        ("plorables", "guess", "plorable", "plorar[V]+ble[DER][ADJ]+s[PL]"),
        ("illanos", "guess", "illanos", "illa[N]+os[DER][ADJ]+[SG]"),
    ],
)
def test_a_derivative_shows_its_base(little, word, stage, lemma, morphemes):
    analysis = little.analyse(word)
    best = analysis.readings[0]
    assert (analysis.stage, best.lemma, best.morphemes) == (stage, lemma, morphemes)


def test_a_lemma_made_by_rule_has_a_paradigm(little):
    assert [form.word for form in little.paradigm("cantador")] == ["cantador", "cantadors"]
    assert little.generate("anticasa Number=Plur") == ["anticasas"]
    assert little.paradigm("plorable") == little.paradigm("cantadors") == []


def test_an_unlicensed_derivative_is_never_offered(little):
    assert not little.is_correct("plorador")
    assert "plorable" not in little.suggest("plorabble")
    assert little.suggest("cantabble")[0] == "cantable"


def test_an_accepted_form_is_correct_and_carries_its_dialect(little, run, little_pack):
    assert little.check("cante") == []
    assert little.analyse("cante").readings[0].dialects == ("southern",)
    assert little.analyse("canti").readings[0].dialects == ()
    [record] = run("analyse", "-l", little_pack, "--format", "jsonl", stdin="cante").records
    assert (record["stage"], record["readings"][0]["dialects"]) == ("standard", ["southern"])
    assert little.suggest("canntte")[0] == "cante"
    assert little.generate("cantar[V]+i[SUBJ]") == ["canti"]


@pytest.mark.parametrize(
    ("dialect", "normal"),
    [(None, "Cante plori"), ("southern", "Canti plori"), ("island", "Cante plori")],
)
def test_only_its_own_dialect_normalises_it(little, dialect, normal):
    assert little.normalise("Cante ploriga", dialect) == normal


def test_accepted_forms_give_a_dialect_away(little):
    assert little.detect_dialect("cante plore cante") == "southern"


def test_a_capitalised_noun_may_be_a_name(little):
    assert [x.lemma for x in little.analyse("Illas").readings] == ["illa", "Illas"]
    assert (little.generate("Illas[NAME]"), little.generate("Zzz[NAME]")) == (["Illas"], [])
    assert [x.lemma for x in little.analyse("Canti").readings] == ["cantar"]
