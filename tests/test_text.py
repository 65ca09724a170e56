"""Tokens and sentences, and that every command sees the same ones."""

import re
from functools import cache

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st

import robust_morph
from robust_morph.pack.writing import UNSTATED_HABITS, Habits, Writing
from robust_morph.project.engine import Engine
from robust_morph.text.tokens import Tokeniser

engine = cache(Engine)
SIGNS = [*"\"(«“.,!?;:)»”'-1‘’—… \n", "etxe", "XX", "www", "mailto", "ñ", "a", "0x", "µ"]
SIGNS += ["1f2e3d", "%", "²", "·", "ș", "c0ffee4", "×", "25", "\xa0"]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(SIGNS), max_size=8).map("".join), st.booleans())
def test_the_short_cuts_find_what_the_pattern_finds(text, has_habits):
    tokeniser = Tokeniser(Writing(UNSTATED_HABITS if has_habits else Habits()), lambda _: False)
    cut = tokeniser.cut(text)
    assert list(zip(cut.tokens, cut.starts, cut.kinds, strict=True)) == [
        (token, run.start() + at, kind)
        for run in re.finditer(r"\S+", text)
        for token, at, kind in tokeniser._pattern.pieces(run[0])
    ]


OWN_SIGNS = [*"'’‘.–—,«) ", "..", "l", "d", "etab", "Sr", "J", "casa", "etxe", "2"]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(OWN_SIGNS), max_size=7).map("".join), st.sampled_from(["eu", "ca"]))
def test_the_kernel_leaves_a_word_the_signs_that_the_plain_way_does(text, code):
    tokeniser = engine(code).tokeniser
    cut = tokeniser.cut_spans(text, [(0, len(text))])
    assert list(zip(cut.tokens, cut.starts, cut.kinds, strict=True)) == [
        (token, run.start() + at, kind)
        for run in re.finditer(r"\S+", text)
        for token, at, kind in tokeniser._cut_run(run[0])
    ]


@pytest.mark.parametrize(
    ("text", "tokens"),
    [
        ("слово,Слово", ["слово", ",", "Слово"]), ("т.е.", ["т.е."]), ("हिन्दी!", ["हिन्दी", "!"]),
        ("дд.мм.гггг", []), ("да.Не", ["да", ".", "Не"]), ("m²;٣٫", ["m²", ";", "٣", "٫"]),
        ("e\u0301;\x80ý", ["e\u0301", ";", "\x80", "ý"]), ("中文_名", []),
    ],
)  # fmt: skip
def test_the_pattern_knows_the_letters_of_any_script(text, tokens):
    cut = Tokeniser(Writing(), lambda _: False).cut(text)
    assert [x for x, kind in zip(cut.tokens, cut.kinds, strict=True) if kind != "skipped"] == tokens


def test_a_text_has_each_word_once_even_where_ordinals_took_their_stops():
    text = engine("eu").tokeniser.cut("2. mailan, 2. aldiz eta 3. aldiz 3 urte")
    assert text.counts == {"2.": 2, "mailan": 1, "aldiz": 2, "eta": 1, "3.": 1, "3": 1, "urte": 1}
    assert text.distinct == list(dict.fromkeys(text.words))


@pytest.mark.parametrize(
    ("code", "marked"),
    [
        ("eu", "Gaur J. Zuaitz jauna etorri da.| Bihar ez."),
        ("eu", "XX. Mendea eta 2. Mundu Gerra.| Sagarrak, udareak etab.| Gero ez."),
        ("eu", "Dr. Etxeberria etorri da.| «Bai?»| Ez... gero."),
        ("eu", "Izenburua\n|Lehen lerroa\nbigarrenean dago\n\n|berria"),
        ("ca", "El Sr. Puig viu al núm. 3 de l'av. Diagonal.| Ho sap."),
        ("ca", "Vegeu l'art. 4 i el vol. II.| M'agrada l'art.| És del segle XX.| Té 20.| Prou."),
        ("ca", "1. Primer pas.\n|2. Segon pas, etc.| Fi."),
        ("ro", "Dl. Popescu stă la nr. 5, pe str. Mare.| Are mere, pere etc.| Atât."),
    ],
)
def test_where_sentences_end(run, code, marked):
    text, wanted = marked.replace("|", ""), [x.strip() for x in marked.split("|")]
    sentences = robust_morph.load(code).analyse_text(text)
    assert [text[x.start : x.end] for x in sentences] == wanted
    printed = run("analyse", "-l", code, "--format", "conllu", stdin=text).out
    assert re.findall("# text = (.*)", printed) == [" ".join(x.split()) for x in wanted]


def test_tokens_have_places_kinds_and_readings(eu):
    [sentence] = eu.analyse_text("Ikusi «argia.eus» 2011n etab.")
    assert [(x.text, x.start, x.kind) for x in sentence] == [
        ("Ikusi", 0, "word"), ("«", 6, "sign"), ("argia.eus", 7, "skipped"), ("»", 16, "sign"),
        ("2011n", 18, "number"), ("etab.", 24, "word"),
    ]  # fmt: skip
    assert [x.analysis and x.analysis.stage for x in sentence.tokens[2:]] == [
        None, None, "standard", "standard",
    ]  # fmt: skip
    assert eu.analyse_text(" \n") == []


@pytest.mark.parametrize(
    ("code", "text", "with_stop"),
    [
        ("eu", "2. mailan, 2001. urtean eta II. Mundu Gerran.", ["2.", "2001.", "II."]),
        ("eu", "1. Lehena da C. Smith.\n2. Bigarrena 1999. Gero ez.", []),
        ("ca", "El 2. cas", []),
    ],
)
def test_an_ordinal_has_its_stop(code, text, with_stop):
    tokens = [x for sentence in robust_morph.load(code).analyse_text(text) for x in sentence]
    found = [x for x in tokens if x.text.endswith(".") and x.analysis]
    assert [x.text for x in found] == with_stop
    assert all(x.analysis.readings[0].upos == "ADJ" for x in found)


def test_the_words_of_a_text_help_each_other(eu):
    [sentence] = eu.analyse_text("Zorkak Zorkakek Zorkaki")
    assert {token.analysis.readings[0].lemma for token in sentence} == {"Zorkak"}


def test_a_name_after_an_initial_does_not_start_a_sentence(eu):
    assert eu.normalise("Gaur J. Zuaitz jauna") == "Gaur J. Zuaitz jauna"
    assert (
        eu.normalise("Gaur da. Zuaitz bat\n1. Zuaitz bi") == "Gaur da. Zuhaitz bat\n1. Zuhaitz bi"
    )


@pytest.mark.parametrize(("gap", "is_unit"), [(" ", True), ("\n", True), ("\n\n", False)])
def test_a_multiword_unit_stays_in_its_sentence(run, gap, is_unit):
    text = f"batez{gap}ere"
    assert ("multiword" in run("analyse", "--format", "jsonl", stdin=text).records[0]) == is_unit
    assert ("Multiword" in run("analyse", "--format", "conllu", stdin=text).out) == is_unit


@pytest.mark.parametrize(
    ("code", "text", "flagged"),
    [
        ("eu", "«Berria»ko «Berria»-n XX.ean EE.BB.etan %4,75ean", []),
        ("eu", "(Bilbo)-tik '(?)'-ren (etxe) ren", ["ren"]),
        ("ca", "5 µm, 3 μg de µcasaa", ["µcasaa"]),
        ("ca", "«casa»qqqq", ["qqqq"]),
        ("ca", "I.qqqqq 3.qqqqq", ["qqqqq", "qqqqq"]),
        ("ro", "„Steaua”-ului „casa”qqqq", ["qqqq"]),
    ],
)
def test_each_language_has_its_own_habits(code, text, flagged):
    assert [x.word for x in robust_morph.load(code).check(text, names="flag")] == flagged


ENDS = [
    *'.!…"»), ',
    ". ",
    "\n",
    "\r\n",
    "\n\n",
    "etxe",
    "Ez",
    "J",
    "Sr",
    "núm",
    "3",
    "XX",
    "és",
    "É",
]


@settings(max_examples=1000)
@given(st.lists(st.sampled_from(ENDS), max_size=10).map("".join), st.sampled_from(["eu", "ca"]))
def test_the_kernel_ends_sentences_where_the_plain_rule_does(source, code):
    text = engine(code).tokeniser.cut(source)
    places = range(len(text.tokens))
    assert list(text.marks) == list(map(text.ends_sentence, places))
    assert list(text.spaced) == [not source[text.end(at) :][:1].strip() for at in places]
