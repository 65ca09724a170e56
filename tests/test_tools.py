"""What the three languages' tools share."""

import shutil
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

import robust_morph
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma
from robust_morph.errors import GrammarError
from tools.catalan import trial
from tools.corrections import Corrections
from tools.counts import Repairs
from tools.hunspell_dictionary import Dictionary
from tools.priors import Prior, read_priors
from tools.readings import Reader
from tools.slips import Neighbours, without_diacritics

LITTLE = Path(__file__).parent / "languages" / "little"
WORDS = st.text("abc", min_size=1, max_size=5)


@pytest.fixture
def sources(tmp_path):
    shutil.copytree(LITTLE, tmp_path / "little")
    (tmp_path / "little/standard/xx/derivation").mkdir()
    return Sources(tmp_path / "little", "xx")


def write(sources, name, *lines):
    text = "\n".join(lines).replace(" | ", "\t")
    (sources.standard / "derivation" / name).write_text(text, encoding="utf-8")


def slips_in(word):
    for at in range(len(word) + 1):
        before, after = word[:at], word[at:]
        yield before + after[1:]
        yield before + after[1:2] + after[:1] + after[2:]
        for letter in "abc":
            yield before + letter + after
            yield before + letter + after[1:]


@given(WORDS, st.lists(WORDS, max_size=4))
def test_a_word_is_near_those_that_one_slip_makes_of_it(word, others):
    assert Neighbours(others).is_near(word) == any(x in others for x in slips_in(word))


def test_a_wrong_letter_may_be_allowed_anywhere():
    neighbours = Neighbours(["carts"])
    assert not neighbours.is_near("scart")
    assert neighbours.is_near("scart", anywhere=True)
    assert not neighbours.is_near("scarf", anywhere=True)


def test_all_diacritics_go_or_only_some():
    assert without_diacritics("Știință") == "Stiinta"
    assert without_diacritics("traduïció", "\N{COMBINING ACUTE ACCENT}") == "traduïcio"


def test_a_hunspell_dictionary_gives_forms_and_refuses_to_list_endings_with_conditions(tmp_path):
    (tmp_path / "x.aff").write_text("FORBIDDENWORD Z\nSFX S Y 2\nSFX S y ies y\nSFX S 0 s [^y]\n")
    (tmp_path / "x.dic").write_text("3\ncity/S\ntown/S\ncitys/Z\n")
    dictionary = Dictionary(tmp_path / "x")
    forms = [dictionary.forms(entry) for entry in dictionary.entries]
    assert forms == [{"city", "cities"}, {"town", "towns"}]
    assert dictionary.headwords() == {"city", "town", "citys"}
    with pytest.raises(SystemExit, match="depends on its stem"):
        dictionary.accepts("towns")


def test_corrections_drop_and_change_only_the_rows_that_they_name(sources):
    write(
        sources, "corrections.tsv", "lemmas | action | lexicons | pos",
        "il.* | drop |  | noun", "casa | changes class | one two", "casa | takes | Small",
    )  # fmt: skip
    rows = [("illa", "noun", "one"), ("illa", "verb", "one"), ("casa", "noun", "one")]
    rows += [("casa", "noun", "three"), ("casal", "noun", "one")]
    assert list(Corrections(sources).apply(Lemma(*row) for row in rows)) == [
        Lemma("illa", "verb", "one"),
        Lemma("casa", "noun", "two", takes="Small"),
        Lemma("casa", "noun", "three", takes="Small"),
        Lemma("casal", "noun", "one"),
    ]


def test_an_unknown_correction_is_refused(sources):
    write(sources, "corrections.tsv", "lemmas | action", "casa | dorp")
    with pytest.raises(GrammarError, match=r"corrections\.tsv:2: cannot do 'dorp'"):
        list(Corrections(sources).apply([Lemma("casa", "noun", "one")]))


def test_the_prior_of_a_word_overrules_that_of_its_kind(sources):
    write(sources, "priors.tsv", "lemma | share | at worst", r"a\[N\] | 0.5 | 20")
    write(sources, "word-priors.tsv", "lemmas | pos | share", "illa | noun | 0.1")
    priors = {key.partition("[")[0]: prior for key, prior in read_priors(sources).items()}
    assert (priors["casa"], priors["illa"]) == (Prior(0.5, at_worst=20), Prior(0.1, at_worst=20))


def test_a_prior_for_a_word_that_has_no_row_is_refused(sources):
    write(sources, "word-priors.tsv", "lemmas | pos | share", "illa | verb | 0.1")
    with pytest.raises(GrammarError, match="no lemma table has such a row for 'illa'"):
        read_priors(sources)


def test_a_piece_goes_back_to_listed_words_or_to_the_hosts_that_it_can_join(sources, little_pack):
    write(sources, "frequencies.toml", 'repairs = ["pieces"]')
    write(
        sources, "pieces.tsv", "piece | share | written | hosts",
        "l | 0.5 | l'* | .", "d | 0.8 | d'illa d'illas",
    )  # fmt: skip
    listed = {"l": 40, "d": 10, "illa": 60, "illas": 20, "zzz": 7}
    assert Repairs(sources, Reader(str(little_pack)), listed).repaired() == {
        "l": 20, "l'illa": 15, "l'illas": 5, "illa": 45, "illas": 15,
        "d": 2, "d'illa": 4, "d'illas": 4, "zzz": 7,
    }  # fmt: skip


def test_a_trial_row_inflects_by_the_catalan_grammar(monkeypatch, tmp_path):
    monkeypatch.setattr(trial, "_WORKSHOP", tmp_path)
    language = robust_morph.load(trial.compile_trial("one", [Lemma("blorga", "noun", "casa")]))
    assert [language.is_correct(x) for x in ("blorgues", "blorgas")] == [True, False]
