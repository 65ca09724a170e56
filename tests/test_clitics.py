"""Words that are written as one, and pairs that should have been, on a made-up language."""

import conllu
import pytest

import robust_morph
from robust_morph.hunspell.export.dictionary import export
from robust_morph.hunspell.export.verify import load
from robust_morph.project.engine import Engine


def parts(language, word):
    return [(x.word, x.lemma, x.upos) for x in language.analyse(word).readings[0].components]


@pytest.mark.parametrize(
    ("word", "lemma", "expected"),
    [
        ("l'aigua", "aigua", [("lo", "el", "DET"), ("aigua", "aigua", "NOUN")]),
        ("D’Anna", "Anna", [("de", "de", "ADP"), ("Anna", "Anna", "PROPN")]),
        ("L'Aigua", "aigua", [("lo", "el", "DET"), ("aigua", "aigua", "NOUN")]),
        ("del", "de", [("de", "de", "ADP"), ("lo", "el", "DET")]),
        ("cantar-lo", "cantar", [("cantar", "cantar", "VERB"), ("lo", "ell", "PRON")]),
        ("cantar-llas", "illa", [("cantar", "cantar", "VERB"), ("illas", "illa", "NOUN")]),
        ("l'anticasa", None, None),
        ("d'anticasas", "anticasa", [("de", "de", "ADP"), ("anticasas", "anticasa", "NOUN")]),
        ("d'iode", None, None),
        ("d'casa", None, None),
    ],
)
def test_each_part_has_its_reading(little, word, lemma, expected):
    assert little.is_correct(word) == bool(lemma)
    if lemma:
        reading = little.analyse(word).readings[0]
        assert (reading.lemma, parts(little, word)) == (lemma, expected)
        assert [x.lower() for x in little.generate(reading.morphemes)] == [
            word.lower().replace("’", "'")
        ]


@pytest.mark.parametrize(
    ("word", "lemma"),
    [
        ("d'Urrutia", "Urrutia"),
        ("D'Urrütia", "Urrütia"),
        ("l'orkles", "orkle"),
        ("O'Neil", "O'Neil"),
    ],
)
def test_the_guesser_looks_past_a_proclitic(little, word, lemma):
    analysis = little.analyse(word)
    assert (analysis.stage, analysis.readings[0].lemma) == ("guess", lemma)


def test_a_personal_word_takes_the_clitics_that_fit_it(little_pack, tmp_path):
    (tmp_path / "words").write_text("Urrutia\norkle/noun\nblorp/noun\nzumar/verb\n")
    language = robust_morph.load(little_pack, personal=tmp_path / "words")
    words = ["d'Urrutia", "L'orkles", "zumar-lo", "s-zumi", "d'blorp", "l'Urrutia", "d'orkl"]
    assert [language.is_correct(word) for word in words] == [True] * 4 + [False] * 3
    assert language.analyse("d'Urrutia").readings[0].lemma == "Urrutia"


def test_a_paradigm_has_no_clitics(little):
    assert [form.word for form in little.paradigm("cantar")] == ["cantar", "canti"]


def test_the_formats_show_the_parts(run, little_pack):
    def analysed(form):
        return run("analyse", "-l", little_pack, "--format", form, stdin="del l'aigua.")

    [sentence] = conllu.parse(analysed("conllu").out)
    assert [(x["id"], x["form"], x["lemma"]) for x in sentence] == [
        ((1, "-", 2), "del", "_"), (1, "de", "de"), (2, "lo", "el"),
        ((3, "-", 4), "l'aigua", "_"), (3, "lo", "el"), (4, "aigua", "aigua"), (5, ".", "."),
    ]  # fmt: skip
    for record in analysed("jsonl").records:
        assert "lo" in [part["word"] for part in record["readings"][0]["components"]]
    assert '\t\t"el" DET Definite=Def' in analysed("cg").lines
    assert "\t\tlo\tel\tDET\tDefinite=Def" in analysed("text").lines


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("casa de aigua", [("de aigua", "d'aigua")]),
        ("(De Anna)", [("De Anna", "D'Anna")]),
        ("DE AIGUA", [("DE AIGUA", "D'AIGUA")]),
        ("de lo casa", [("de lo", "del")]),
        ("de lo aigua", [("lo aigua", "l'aigua")]),
        ("del aigua, zzz", [("del aigua", "de l'aigua"), ("zzz", None)]),
        ("casa de\n  aigua", [("de\n  aigua", "d'aigua")]),
        ("casa de\n\naigua", []),
        ("de iode, de a, de Lo, de casa, cantar-lo aigua, de, aigua, de «aigua»", []),
    ],
)
def test_checking_across_the_space(little, text, expected):
    found = little.check(text, names="flag")
    assert [(x.word, next(iter(x.suggestions), None)) for x in found] == expected
    assert [text[x.start : x.end] for x in found] == [word for word, _ in expected]


@pytest.mark.parametrize(
    ("text", "normal"),
    [
        ("ylla de aygua, de lo ylla ylla", "illa d'aigua, de l'illa illa"),
        ("casa de\naigua de\tilla", "casa de\naigua de\tilla"),
        ("casa De aigua de Anna", "casa De aigua de Anna"),
    ],
)
def test_normalising_joins_once_and_for_all(little, text, normal):
    assert little.normalise(text) == normal == little.normalise(normal)


@pytest.mark.parametrize(
    ("name", "source", "fixed"),
    [
        ("a.md", "> casa de\n> aigua de *illa*\n", "> casa de\n> aigua d'*illa*\n"),
        ("a.html", "<p>casa de<br>aigua</p>", "<p>casa<br>d'aigua</p>"),
        ("b.html", "<td>casa de</td><td>aigua</td>", "<td>casa de</td><td>aigua</td>"),
    ],
)
def test_a_join_keeps_the_markup(run, little_pack, tmp_path, name, source, fixed):
    (tmp_path / name).write_text(source)
    assert run("fix", "--write", "-l", little_pack, name).status == 0
    assert (tmp_path / name).read_text() == fixed


def test_the_export_has_the_clitics_of_listed_and_personal_words(little_pack, tmp_path):
    (tmp_path / "words").write_text("Urrütia\norkle/noun\nblorp/noun\nzumar/verb\n")
    engine = Engine(str(little_pack), [str(tmp_path / "words")])
    spell = load(export(engine.analyser)).spell
    right = "l'aigua l'Aigua L'Aigua L'AIGUA D'Anna d’illas d'anticasa del cantar-lo s-lo-canti "
    right += "cante d'Urrütia l'orkles s-zumi zumar-lo"
    wrong = "l'casa d'iode l'Anna d'anna plorable d'blorp l'Urrütia cantiga"
    words = [*right.split(), *wrong.split()]
    assert [word for word in words if engine.lexicon.accepts(word)] == right.split()
    assert [word for word in words if spell(word)] == right.split()


def test_the_dialogue_joins_over_a_line_end_and_adds_no_clitic(run, little_pack, tmp_path):
    (tmp_path / "a.md").write_text("> casa de\n> aigua l'orkle orkle\n")
    done = run("fix", "-l", little_pack, "a.md", stdin="a\n1\na\n")
    assert ("de aigua (elision)" in done.out, "two correct words" in done.err) == (True, True)
    assert (tmp_path / "a.md").read_text() == "> casa\n> d'aigua l'orkle orkle\n"
    assert (tmp_path / ".robust-morph-words").read_text() == "orkle\n"
