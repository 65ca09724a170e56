"""`compile` and `test`, on the worked language."""

import pytest


def edit(folder, name, old, new):
    path = folder / name
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


def test_a_compiled_pack_serves_every_command(run, toy_sources):
    assert run("compile", toy_sources, "-o", "toy.pack").out == "toy.pack: compiled\n"
    assert run("compile", toy_sources, "-o", "toy.pack").out == "toy.pack: up to date\n"
    toy = ("-l", "toy.pack")
    assert run("check", *toy, "--format", "list", stdin="cities stoped").lines == ["stoped"]
    assert run("normalise", *toy, "--dialect", "american", stdin="Colors!").out == "Colours!"
    assert run("generate", *toy, "try Tense=Past").lines == ["tried"]
    assert "stopping" in run("paradigm", *toy, "stop").out
    edit(toy_sources, "standard/toy/lemmas/words.tsv", "box\t", "fox\t")
    assert run("compile", toy_sources, "-o", "toy.pack").out == "toy.pack: compiled\n"
    assert run("suggest", *toy, "foxs").lines == ["foxs -> foxes, fox"]


def test_a_language_needs_only_its_standard_folder(run, toy_sources):
    for folder in ("variants", "guesser"):
        (toy_sources / folder).rename(toy_sources / f"no-{folder}")
    assert run("compile", toy_sources, "-o", "toy.pack").status == 0
    found = run("analyse", "-l", "toy.pack", "--format", "jsonl", stdin="cats zorps").records
    assert [(x["stage"], x["readings"][0]["upos"]) for x in found] == [
        ("standard", "NOUN"),
        ("guess", "X"),
    ]


def test_examples_pass_and_a_failure_names_its_line(run, toy_sources):
    passed = run("test", toy_sources)
    assert (passed.status, passed.lines) == (0, ["9 passed, 0 failed"])
    edit(toy_sources, "standard/toy/rules.twolc", "[ s | x | z | y:i ]", "[ s | z | y:i ]")
    failed = run("test", toy_sources)
    assert (failed.status, failed.lines[-1]) == (1, "8 passed, 1 failed")
    assert "examples.tsv:3: boxes should be standard" in failed.lines[0]


@pytest.mark.parametrize(
    ("name", "old", "new", "message"),
    [
        (
            "standard/toy/grammar.lexc",
            "+[SG]:0 # ;",
            "+[SG]:0 Nowhere ;",
            "grammar.lexc:6: there is no LEXICON Nowhere",
        ),
        ("standard/toy/grammar.lexc", "+[SG]:0 # ;", "+[SG]:0 #", "grammar.lexc:6: expected one"),
        ("standard/toy/grammar.lexc", "  verb ;", "  < [ a | > verb ;", "grammar.lexc:3: "),
        (
            "standard/toy/grammar.lexc",
            "[SG]",
            "[DUAL]",
            "tags.tsv: the grammar uses the tag [DUAL]",
        ),
        ("standard/toy/rules.twolc", "p _ %+: ;", "p _ [ %+: ;", "rules.twolc:16: the rule"),
        (
            "standard/toy/rules.twolc",
            '"p doubles',
            '"y to e"\ny:e <= r _ %+: ;\n\n"p doubles',
            'rules.twolc:16: the rules "y becomes i: cities, tried" and "y to e" conflict',
        ),
        (
            "standard/toy/lemmas/words.tsv",
            "cat\tnoun\tcat",
            "cat\tnoun\tdog",
            "words.tsv:3: there is no LEXICON dog",
        ),
        (
            "standard/toy/lemmas/words.tsv",
            "cat\tnoun",
            "cat\tthing",
            "words.tsv:3: language.toml has no",
        ),
        (
            "standard/toy/lemmas/words.tsv",
            "doubles",
            "trebles",
            "words.tsv:6: language.toml has no mark",
        ),
        (
            "standard/toy/lemmas/words.tsv",
            "\t12",
            "\toften",
            "words.tsv:2: frequency must be a number",
        ),
        ("standard/toy/language.toml", "[marks]", "[marks", "language.toml: "),
        ("variants/toy/stems/words.tsv", "colour", "flavour", "words.tsv:2: no noun is spelled"),
        (
            "variants/toy/affixes.tsv",
            "\tC\t",
            "\tQ\t",
            "affixes.tsv:2: settings.toml has no dialect",
        ),
        ("guesser/toy/stems.tsv", "small", "round", "stems.tsv:2: the shape must be"),
    ],
)
def test_an_error_names_file_and_line(run, toy_sources, name, old, new, message):
    edit(toy_sources, name, old, new)
    result = run("compile", toy_sources)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert message in result.err
    assert not (toy_sources / "build").exists()


def test_a_table_as_a_spreadsheet_saves_it(run, toy_sources):
    path = toy_sources / "standard/toy/lemmas/words.tsv"
    rows = [line.split("\t") for line in path.read_text().replace("lemma", "Lemma").splitlines()]
    text = "".join("\t".join(f'"{cell}"' for cell in row) + "\r\n" for row in rows)
    path.write_bytes(text.encode("utf-16"))
    assert run("test", toy_sources).lines == ["9 passed, 0 failed"]


def test_a_folder_with_no_language(run, tmp_path):
    result = run("compile", tmp_path)
    assert (result.status, "language.toml" in result.err) == (2, True)
