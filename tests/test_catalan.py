"""Catalan: elision, the middle dot, derivation, conjugations and dialects."""

import pytest

import robust_morph


@pytest.mark.parametrize(
    "text",
    [
        "l'home l’home L'HOME l'Ajuntament l'«home»",
        "col·lecció INTEL·LIGENT",
        "la idea, la humitat, el iode, de iode, la ira, la una, de huit",
        "a l'home, al pare, als homes, pel camí, a El Salvador",
        "se'n va, m'ho dius, porta-la a casa, se us ha caigut, en anar, el o la",
        "que parle, jo cant, la meua filla, el francés",
    ],
)
def test_accepted(ca, text):
    assert ca.check(text) == []


@pytest.mark.parametrize(
    ("text", "word", "first"),
    [
        ("el home", "el home", "l'home"),
        ("got de aigua", "de aigua", "d'aigua"),
        ("a el pare", "a el", "al"),
        ("a el home", "el home", "l'home"),
        ("La escola", "La escola", "L'escola"),
        ("del amic", "del amic", "de l'amic"),
        ("em agrada", "em agrada", "m'agrada"),
        ("una col.lecció.", "col.lecció", "col·lecció"),
        ("una col•lecció", "col•lecció", "col·lecció"),
        ("l’energía", "l’energía", "l’energia"),
        ("l'energía", "l'energía", "l'energia"),
        ("d'Andalusía", "d'Andalusía", "d'Andalusia"),
    ],
)
def test_first_suggestion(ca, text, word, first):
    assert [(found.word, found.suggestions[0]) for found in ca.check(text)] == [(word, first)]


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("l'escola", "la/el/DET escola/escola/NOUN"),
        ("dels", "de/de/ADP els/el/DET"),
        ("ajuda'm", "ajuda/ajudar/VERB em/jo/PRON"),
        ("porta-n'hi", "porta/portar/VERB en/en/PRON hi/hi/PRON"),
    ],
)
def test_each_part_has_its_reading(ca, word, parts):
    components = ca.analyse(word).readings[0].components
    assert [f"{x.word}/{x.lemma}/{x.upos}" for x in components] == parts.split()


@pytest.mark.parametrize(
    ("word", "stage", "base"),
    [
        ("solidificació", "standard", "sòlid["),
        ("menjable", "standard", "menjar["),
        ("tranquil·lament", "standard", "tranquil["),
        ("esternudable", "guess", "esternudar["),
    ],
)
def test_a_derivative_shows_its_base(ca, word, stage, base):
    analysis = ca.analyse(word)
    assert analysis.stage == stage
    assert word in {x.lemma for x in analysis.readings if x.morphemes.startswith(base)}


@pytest.mark.parametrize(
    ("lemma", "present", "others"),
    [
        ("trencar", "trenco trenques trenca trenquem trenqueu trenquen", "trenqués trencaríem"),
        ("patir", "pateixo pateixes pateix patim patiu pateixen", "patíssim pateixi patint"),
        ("poder", "puc pots pot podem podeu poden", "pogué pugui podré pogut"),
        ("escriure", "escric escrius escriu escrivim escriviu escriuen", "escrigui escrita"),
    ],
)
def test_a_paradigm_is_a_full_central_conjugation(ca, lemma, present, others):
    forms = [x for x in ca.paradigm(lemma) if x.reading.upos == "VERB"]
    kinds = [(x.reading.feats.get("Mood"), x.reading.feats.get("Tense")) for x in forms]
    words = [form.word for form in forms]
    in_present = [x for x, kind in zip(words, kinds, strict=True) if kind == ("Ind", "Pres")]
    assert in_present == present.split()
    assert set(others.split()) <= set(words)
    assert len({kind for kind in kinds if kind[0]}) == 8


@pytest.mark.parametrize(
    ("dialect", "text", "central"),
    [
        ("valencian", "Hui vull que servisca el café.", "Avui vull que serveixi el cafè."),
        ("valencian", "Si poguera, la meua filla.", "Si pogués, la meva filla."),
        ("balearic", "Jo parl, i si cantàs, cantam.", "Jo parlo, i si cantés, cantem."),
    ],
)
def test_a_dialect_is_correct_until_it_is_named(ca, dialect, text, central):
    assert (ca.check(text), ca.normalise(text)) == ([], text)
    assert ca.normalise(text, dialect) == ca.normalise(text, "auto") == central


def test_plain_normalising_mends_spelling_and_leaves_other_languages(ca):
    text = "El home dóna una col.lecció de finestras, amb un push i problemas."
    assert ca.normalise(text) == "L'home dona una col·lecció de finestres, amb un push i problemas."


@pytest.mark.parametrize(
    ("entry", "forms"),
    [
        ("zarpós/adjective", "zarposa zarposos"),
        ("blòstic\tadjective\tfosc\tgeneric", "blòstiques"),
        ("blorgiu/actiu", "blorgiva"),
        ("blorgar", "blorga'l blorgar-ne blorguéssim"),
        ("flumet/F", "flumets"),
        ("flumet/_E_V", "flumets"),
    ],
)
def test_a_personal_word_inflects(ca, tmp_path, entry, forms):
    (tmp_path / "words").write_text(entry)
    assert len(ca.check(forms, names="flag")) == len(forms.split())
    assert robust_morph.load("ca", personal=tmp_path / "words").check(forms, names="flag") == []


def test_a_paradigm_has_each_part_of_speech_of_its_lemma(ca):
    assert {form.reading.upos for form in ca.paradigm("gat")} == {"NOUN", "ADJ"}


def test_a_dialect_does_not_explain_a_typing_slip(ca):
    assert ca.normalise("pero és intressant", "valencian") == "però és intressant"


def test_latex_has_commands_for_the_middle_dot(run):
    source = r"col\textperiodcentered lecci\'o co\lgem{}ega co\lgem ejuu"
    done = run("check", "-l", "ca", "--input-format", "latex", "--format", "list", stdin=source)
    assert done.lines == ["col·lejuu"]
