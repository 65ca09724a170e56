"""The languages' sources: their examples, their size, and that derived tables are up to date."""

from functools import cache

import pytest
from conftest import ROOT

from robust_morph.compiler.examples import failures, read_examples
from robust_morph.compiler.sources import Sources, languages
from robust_morph.compiler.tables import Lemma, lemma_rows, read_table
from robust_morph.project.engine import Engine
from tools.basque import conjugate, derive_lemmas
from tools.catalan import derive_errors
from tools.hunspell_dictionary import XUXEN, Dictionary

LANGUAGES = {code: Sources(ROOT, code) for code in languages(ROOT)}
SOURCES = LANGUAGES["eu"]
DERIVED = SOURCES.standard / "lemmas" / "derived"
TABLES = sorted(ROOT.glob("standard/*/lemmas/**/*.tsv"))
EXAMPLES = [(code, row) for code, sources in LANGUAGES.items() for row in read_examples(sources)]


engine = cache(Engine)


@pytest.fixture(scope="module")
def xuxen():
    return Dictionary(XUXEN)


def without_frequency(paths):
    return {Lemma.of(row)._replace(frequency="") for path in paths for row in lemma_rows(path)}


@pytest.mark.parametrize("code", LANGUAGES)
def test_the_installed_pack_is_built_from_these_sources(code):
    assert bytes(engine(code).pack.section("digest")).decode() == LANGUAGES[code].digest()


@pytest.mark.parametrize(
    ("code", "example"), EXAMPLES, ids=[f"{x}-{row['word']}" for x, row in EXAMPLES]
)
def test_example(code, example):
    assert list(failures(engine(code), example)) == []


@pytest.mark.parametrize("path", TABLES, ids=lambda path: str(path.relative_to(ROOT)))
def test_a_lemma_table_is_sorted_and_has_no_row_twice(path):
    rows = [Lemma.of(row) for row in lemma_rows(path)]
    assert rows == sorted(set(rows))


@pytest.mark.parametrize(("code", "least"), [("ca", 70_000), ("ro", 50_000)])
def test_a_lexicon_is_full_size_without_its_names(code, least):
    assert len({row["lemma"] for row in LANGUAGES[code].lemmas if row["lemma"].islower()}) >= least


def test_deriving_the_catalan_errors_again_gives_the_same_rows():
    rows = read_table(LANGUAGES["ca"].variants / "stems" / "errors.tsv")
    assert derive_errors.derive() == {
        tuple(map(x.__getitem__, derive_errors.COLUMNS)) for x in rows
    }


def test_the_basque_lexicon_is_full_size_and_has_lemmas_not_cut_stems():
    rows = {(row["lemma"], row["pos"]): row for row in SOURCES.lemmas}
    assert len({lemma for lemma, _ in rows}) >= 75_000
    assert rows["zakur", "noun"]["marks"] == "hard-r"
    assert rows["ama", "noun"]["marks"] == "organic-a"
    assert not {("zakurr", "noun"), ("am", "noun"), ("ikus", "verb")} & set(rows)
    assert int(rows["etxe", "noun"]["frequency"]) < int(rows["zakur", "noun"]["frequency"])


def test_each_dialect_has_its_stems():
    rows = [row for path in SOURCES.variants.glob("stems/*.tsv") for row in read_table(path)]
    assert len({row["written"] for row in rows}) >= 1500
    for letter in "WCNLS":
        assert sum(letter in row["dialects"] for row in rows) >= 200


def test_deriving_again_gives_the_same_lemmas(xuxen):
    paths = set(DERIVED.glob("*.tsv")) - {DERIVED / "finite.tsv", DERIVED / "foreign-names.tsv"}
    assert set(derive_lemmas.derive(xuxen)) == without_frequency(paths)


def test_conjugating_again_gives_the_same_forms(xuxen):
    lemmas = set(conjugate.conjugate(xuxen))
    assert lemmas == without_frequency([DERIVED / "finite.tsv"])
    rows = read_table(SOURCES.variants / "stems" / "finite.tsv")
    written = {tuple(row[column] for column in conjugate.DIALECT_COLUMNS) for row in rows}
    assert set(conjugate.dialect_rows(lemmas)) == written
