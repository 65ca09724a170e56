import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import robust_morph

DIALECTS = [None, "western", "central", "navarrese", "navarrese-lapurdian", "souletin"]
WORDS = [
    "dot",
    "det",
    "dan",
    "zan",
    "dau",
    "ein",
    "egin",
    "ez",
    "eztakit",
    "eztau",
    "ta",
    "be",
    "gaur",
    "Gaur",
    "etxian",
    "etxea",
    "Bilbotikan",
    "bilbon",
    "haundia",
    "HAUNDIA",
    "de",
    "la",
    "the",
    "zuaitz",
    "hontan",
    "düt",
    "dauzut",
    "lagunakin",
    "nun",
    "ikusi",
    "dabe",
    "Xurbelko",
    "urrian",
    "baten",
    "lanen",
    "2001ko",
    "etab",
    "a",
    "ia",
]


@pytest.mark.parametrize(
    ("dialect", "text", "normal"),
    [
        ("western", "Lagunagaz etorri naz, eta mendixa ikusi dot.",
         "Lagunarekin etorri naiz, eta mendia ikusi dut."),
        ("central", "Etxetikan ekarri dittu, ta eztakit zer ein degun.",
         "Etxetik ekarri ditu, eta ez dakit zer egin dugun."),
        ("navarrese", "Hontan lagunekin etxerat joan gare.", "Honetan lagunekin etxera joan gara."),
        ("navarrese-lapurdian", "Haurreri eman ginuen, ikhusi dutelakotz.",
         "Haurrei eman genuen, ikusi dutelako."),
        ("souletin", "Ikhusi düt gizun bat, lagünekilan.", "Ikusi dut gizon bat, lagunekin."),
    ],
)  # fmt: skip
def test_each_dialect(eu, dialect, text, normal):
    assert eu.normalise(text, dialect) == normal


def test_a_correct_word_changes_only_when_a_dialect_is_given(eu):
    assert eu.is_correct("dan")
    assert eu.normalise("etorri dan gizona") == "etorri dan gizona"
    assert eu.normalise("etorri dan gizona", "central") == "etorri den gizona"


@pytest.mark.parametrize(
    "text", ["Gaur Zuaitz jauna etorri da", "la casa de papel", "the haundia", "www.haundia.eus"]
)
def test_with_no_dialect_names_and_foreign_words_stay(eu, text):
    assert eu.normalise(text) == text


def test_all_but_the_changed_words_stays_and_capitals_carry_over(eu):
    text = "\ufeff  «Zuaitz»\tHAUNDIA,\r\n\r\nIrun\u0303ean… etxe\xadan hontan "
    normal = "\ufeff  «Zuhaitz»\tHANDIA,\r\n\r\nIrun\u0303ean… etxe\xadan honetan "
    assert eu.normalise(text) == normal


def test_a_change_has_its_place_rules_and_confidence(eu):
    (change,) = eu.changes("Bai.\nIkusi dot", "western")
    assert (change.word, change.normal, change.line, change.column) == ("dot", "dut", 2, 7)
    assert change.rules == ("western form of dut",)
    assert 0.5 < change.confidence <= 1


def test_the_word_before_settles_a_tie(eu):
    with_verb, alone = (eu.changes(text, "western")[0] for text in ("ikusi dau", "dau"))
    assert (with_verb.normal, alone.alternatives[0]) == ("du", "dago")
    assert with_verb.confidence > alone.confidence


@pytest.mark.parametrize(
    ("text", "dialect"),
    [
        ("Emon deutsat lagunagaz, ez dabe ikusi", "western"),
        ("Ikusi det ta etxetikan ekarri degu", "central"),
        ("Hau testu arrunta da.", None),
        ("Hau testu arrunta da. " * 100 + "«Ikusi dot», esan zuen.", None),
    ],
)
def test_the_dialect_is_told_from_the_text(eu, text, dialect):
    assert eu.detect_dialect(text) == dialect
    assert eu.normalise(text, "auto") == eu.normalise(text, dialect)


def test_an_unknown_dialect_names_the_known_ones(eu):
    with pytest.raises(robust_morph.InputError, match="western, central"):
        eu.normalise("", "biscayan")


@settings(max_examples=400)
@given(
    st.lists(st.tuples(st.sampled_from(WORDS), st.sampled_from([*"    \n", ", ", ". ", "-\n"]))),
    st.sampled_from(DIALECTS),
)
def test_normalising_twice_changes_nothing_more(eu, words, dialect):
    once = eu.normalise("".join(word + gap for word, gap in words), dialect)
    assert eu.normalise(once, dialect) == once
