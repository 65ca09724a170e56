"""Packs made with no source folder, and what a language may be like."""

import logging

import pytest

import robust_morph
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources
from robust_morph.errors import GrammarError
from robust_morph.fst.symbols import Kind, Symbol
from robust_morph.fst.writer import Graph
from robust_morph.pack.builder import Contents, PairCosts, build, letters_of
from robust_morph.pack.notation import read_symbol
from robust_morph.pack.schema import Deviation, Grammar, Rewrite, Tag, Variants
from robust_morph.pack.tables import decode, encode
from robust_morph.pack.writing import Rule

NOUN = Symbol(Kind.TAG, tags=("N",))
GRAMMAR = Grammar("zz", "Made up", {"N": Tag("noun", "NOUN"), "X": Tag("suffix")})


def language(tmp_path, stems, suffixes=(), capitals=None, variants=None, **more):
    """Each stem is a noun, and may take one suffix."""
    words = Graph.of_words([stem + x for stem in stems for x in ("", *suffixes)])
    readings = Graph.of_words(stems)
    tagged, end = len(readings.arcs), len(readings.arcs) + 1
    for state in readings.final:
        readings.arcs[state].append(("", NOUN, tagged))
    symbols = [Symbol(Kind.SUFFIX, x, ("X",)) for x in suffixes]
    readings.arcs += [[(x.form, x, end) for x in symbols], []]
    readings.final = {tagged: 1, end: 1}
    letters = letters_of([readings], capitals=capitals or {})
    variants = variants or Variants("".join(x for x in letters.letters if not x.isupper()))
    labels = {x: x for x in (NOUN, *symbols)}
    data = build(Contents(letters, labels, words, readings, GRAMMAR, variants, **more))
    (tmp_path / "zz.pack").write_bytes(data)
    return robust_morph.load(tmp_path / "zz.pack")


def test_a_pack_needs_no_sources_and_its_lemmas_may_look_like_notation(tmp_path):
    stems = ["cat", "c++", "a[b]", "x=y", "{~1}"]
    zz = language(tmp_path, stems, "s")
    found = [zz.analyse(f"{stem}s").readings[0] for stem in stems]
    assert [(x.lemma, x.upos, x.components) for x in found] == [(x, "NOUN", ()) for x in stems]
    assert (zz.suggest("cta")[0], zz.generate("cat[N]+s[X]")) == ("cat", ["cats"])


def test_a_language_may_have_thousands_of_letters(tmp_path):
    signs = [chr(0x4E00 + n) for n in range(3000)] + ["\U00020000"]
    stems = [x + signs[at * 7 % 3000] + signs[at * 13 % 3000] for at, x in enumerate(signs)]
    rewrite = Rewrite(signs[2900], signs[2901], " ", None, 0)
    variants = Variants("".join(signs), deviations=[Deviation(20, (), Rule("old", "old sign"))])
    zz = language(tmp_path, stems, variants=variants._replace(rewrites=[rewrite]))
    assert [zz.analyse(stem).readings[0].lemma for stem in stems] == stems
    assert zz.check(" ".join(stems)) == []
    assert not any(zz.is_correct(stem[:2]) for stem in stems)
    assert zz.suggest(stems[2999][:2])[0] == stems[2999]
    assert zz.analyse(signs[2900] + stems[2901][1:]).readings[0].rules == ("old sign",)


def test_the_pair_costs_grow_with_the_pairs_that_are_given(tmp_path):
    suffixes = [chr(0x4E00 + n) for n in range(5000)]
    one, two, three = (f"+{x}[X]" for x in suffixes[:3])
    pairs = PairCosts({"": {one: 7}, two: {"": 5}}, {"": 100, two: 900}, {two: 30}, any_affix=40)
    zz = language(tmp_path, ["a"], suffixes, pairs=pairs)
    assert [zz.analyse(f"a{x}").readings[0].cost for x in suffixes[:3]] == [0.7, 13.5, 14]
    assert zz.analyse(f"a{suffixes[2]}").readings[0].morphemes == f"a[N]{three}"
    assert (tmp_path / "zz.pack").stat().st_size < 100 * len(suffixes)


def test_a_language_has_its_own_capitals(tmp_path):
    zz = language(tmp_path, ["iki", "ılık"], capitals={"i": "İ", "ı": "I"})
    found = zz.check("İki İKİ Ilık ILIK Iki İlık", names="flag")
    assert [x.word for x in found] == ["Iki", "İlık"]
    assert [zz.suggest(x)[0] for x in ("İkii", "İKKİ", "ILK")] == ["İki", "İKİ", "ILIK"]


def test_a_table_is_held_against_its_schema():
    assert decode(Rule, encode(["id", "why"])) == Rule("id", "why", False, False)
    for wrong in (["id"], ["id", 3], ["id", "why", "yes"], 7):
        with pytest.raises(TypeError):
            decode(Rule, encode(wrong))


@pytest.mark.parametrize(
    "text", ["[N]", "+s[PL][X]", "+[SG]", "re[P]+", "=hi[P]", "de[P]=", "+", "=", "{=cat}", "{@3}",
             "{~100}", "{?}", "{f15}", "{other}"],
)  # fmt: skip
def test_a_symbol_writes_the_notation_that_it_was_read_from(text):
    assert read_symbol(text) == text
    assert read_symbol(text).kind is not Kind.LETTER


def rebuilt(folder):
    build_pack(Sources(folder, "toy"), folder / "toy.pack")
    return robust_morph.load(folder / "toy.pack")


def test_rewording_a_reason_changes_only_the_message(toy_sources):
    rules = toy_sources / "variants/toy/rules.tsv"
    assert rebuilt(toy_sources).normalise("citys") == "cities"
    rules.write_text(rules.read_text().replace("y kept before the plural", "reworded\tunsure"))
    toy = rebuilt(toy_sources)
    assert (toy.check("citys")[0].reason, toy.normalise("citys")) == ("reworded", "citys")
    rules.write_text(rules.read_text().replace("reworded", "and again"))
    toy = rebuilt(toy_sources)
    assert (toy.check("citys")[0].reason, toy.normalise("citys")) == ("and again", "citys")


def test_an_unknown_rule_is_an_error(toy_sources):
    (toy_sources / "variants/toy/rules.tsv").write_text("rule\treason\nother\tx\n")
    with pytest.raises(GrammarError, match=r"\.tsv:2: rules.tsv has no rule"):
        rebuilt(toy_sources)


def test_a_listed_reason_that_no_row_has_is_told(toy_sources, caplog):
    settings = toy_sources / "variants/toy/settings.toml"
    settings.write_text(f'unsure = ["since reworded"]\n{settings.read_text()}')
    with caplog.at_level(logging.WARNING):
        rebuilt(toy_sources)
    assert "unsure lists 'since reworded', but no row has that reason" in caplog.text


@pytest.mark.parametrize("line", ["ordinal-stop = 3", "closing = [1]", "colour = true"])
def test_wrong_habits_are_an_error(toy_sources, line):
    with (toy_sources / "standard/toy/language.toml").open("a") as file:
        file.write(f"{line}\n")
    with pytest.raises(GrammarError, match=r"language.toml: \[text\]"):
        rebuilt(toy_sources)
