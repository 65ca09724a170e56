"""Reasons in the language of the text."""

import re

import pytest
from conftest import ROOT

from robust_morph.compiler.tables import read_table
from robust_morph.output.wording import Wording
from robust_morph.project.engine import Engine

# What is quoted is letters or a wrong form, and a slot is no word.
NO_WORDS = re.compile(r"«.*?»|„.*?”|\{\w+\}")


@pytest.mark.parametrize(
    ("language", "text", "reasons"),
    [
        ("eu", "zuaitz liburtegian", ["«h» falta da", "letra bat falta da"]),
        ("ca", "telefon de aigua", ["hi falta l'accent", "cal apostrofar"]),
        ("ro", "prietenii nostri", ["lipsește un semn diacritic"]),
    ],
)
def test_the_flag_and_the_setting(call, tmp_path, language, text, reasons):
    def told(*flags):
        found = call("check", "-l", language, "--format", "jsonl", "--text", text, *flags).records
        return [x["reason"] for x in found]

    english = told()
    assert told("--reasons", "native") == reasons != english
    (tmp_path / "robust-morph.toml").write_text('reasons = "native"')
    assert (told(), told("--reasons", "english")) == (reasons, english)


@pytest.mark.parametrize(
    ("english", "expected"),
    [
        ("a, b or c, lost", "ABC, LOST"),
        ("new rule, lost", "new rule, LOST"),
        ("north or north-east a, b or c", "N/NE: ABC"),
        ("north form of {word} x, lost", "N < {word} x, LOST"),
        ("north new rule", "north new rule"),
        ("north-east form", "NE form"),
    ],
)
def test_a_reason_is_translated_phrase_by_phrase(english, expected):
    phrases = {
        "a, b or c": "ABC", "lost": "LOST", "north": "N", "north-east": "NE",
        "{one} or {other}": "{one}/{other}", "{dialect} {reason}": "{dialect}: {reason}",
        "{dialect} form of {word}": "{dialect} < {word}",
    }  # fmt: skip
    assert Wording(phrases, ["north", "north-east"]).reason(english) == expected


@pytest.mark.parametrize("code", ["eu", "ca", "ro"])
def test_every_grammatical_term_has_a_translation(code):
    pack = Engine(code).pack
    titles = read_table(ROOT / "standard" / code / "paradigms.tsv", ("title",))
    terms = {tag.meaning for tag in pack.grammar.tags.values()} | {x["title"] for x in titles}
    assert terms - set(pack.variants.translations) == set()


@pytest.mark.parametrize("code", ["eu", "ca", "ro"])
def test_the_translations_pass_our_own_check_and_keep_their_slots(request, code):
    folder, language = ROOT / "variants" / code, request.getfixturevalue(code)
    phrases = list(read_table(folder / "phrases.tsv", ("english", "translation")))
    for row in phrases:
        slots = [set(re.findall(r"\{\w+\}", row[x])) for x in ("english", "translation")]
        assert slots[0] == slots[1]
    rows = [*phrases, *read_table(folder / "reasons.tsv", ("rule", "translation"))]
    text = ".\n".join(NO_WORDS.sub("1", row["translation"]) for row in rows)
    assert {x.word for x in language.check(text, names="flag")} == set()
