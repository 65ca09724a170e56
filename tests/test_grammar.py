"""The Basque sources: their examples, their size, and that the derived tables are up to date."""

import pytest
from conftest import ROOT

from robust_morph.compiler.examples import failures, read_examples
from robust_morph.compiler.sources import Sources
from robust_morph.compiler.tables import Lemma, lemma_rows, read_table
from robust_morph.engine import Engine
from tools import conjugate, derive_lemmas
from tools.hunspell_dictionary import XUXEN, Dictionary

SOURCES = Sources(ROOT, "eu")
DERIVED = SOURCES.standard / "lemmas" / "derived"
TABLES = sorted(SOURCES.standard.glob("lemmas/**/*.tsv"))


@pytest.fixture(scope="module")
def engine():
    return Engine("eu")


@pytest.fixture(scope="module")
def xuxen():
    return Dictionary(XUXEN)


def without_frequency(paths):
    return {Lemma.of(row)._replace(frequency="") for path in paths for row in lemma_rows(path)}


def test_the_installed_pack_is_built_from_these_sources(engine):
    assert bytes(engine.pack.section("digest")).decode() == SOURCES.digest()


@pytest.mark.parametrize("example", read_examples(SOURCES), ids=lambda row: row["word"])
def test_example(engine, example):
    assert list(failures(engine, example)) == []


@pytest.mark.parametrize("path", TABLES, ids=lambda path: path.name)
def test_a_lemma_table_is_sorted_and_has_no_row_twice(path):
    rows = [Lemma.of(row) for row in lemma_rows(path)]
    assert rows == sorted(set(rows))


def test_the_lexicon_is_full_size_and_has_lemmas_not_cut_stems():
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
    assert set(derive_lemmas.derive(xuxen, SOURCES.standard)) == without_frequency(paths)


def test_conjugating_again_gives_the_same_forms(xuxen):
    lemmas = set(conjugate.conjugate(xuxen))
    assert lemmas == without_frequency([DERIVED / "finite.tsv"])
    rows = read_table(SOURCES.variants / "stems" / "finite.tsv")
    written = {tuple(row[column] for column in conjugate.DIALECT_COLUMNS) for row in rows}
    assert set(conjugate.dialect_rows(lemmas)) == written
