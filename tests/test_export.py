"""The export of small languages, and the command. test_export_basque.py has the real one."""

import json
import os
import shutil
import sys
import zipfile
from itertools import product
from xml.etree import ElementTree

import hunspell
import pytest
from conftest import TOY
from nuspell_client import accepted_by_nuspell

from robust_morph.cli.main import main
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.sources import Sources
from robust_morph.errors import GrammarError, PackError
from robust_morph.fst.container import join_sections, map_sections
from robust_morph.hunspell.export.dictionary import export
from robust_morph.hunspell.export.syntax import Files
from robust_morph.hunspell.export.verify import load, verify
from robust_morph.pack.automata import read_automaton
from robust_morph.pack.pack import Pack
from robust_morph.project.engine import Engine

# On top of the toy: a prefix that bans a suffix, one that a stem needs, a derivation, a cycle of
# suffixes, compounds, and numbers whose last two digits choose the ending.
MORE_GRAMMAR = """
LEXICON Root
  re[PRE]+:re+ verb ;
  a[CL]+:a^A+ verb ;
  a[CL]+:a+ Bound ;
  < (%%) [ %0 | 1 | 2 ]+ [ %. [ %0 | 1 | 2 ]+ ]* - [ ?* 1 ] > Th ;
  < (%%) [ %0 | 1 | 2 ]+ [ %. [ %0 | 1 | 2 ]+ ]* & [ ?* 1 1 ] > Th ;
  < (%%) [ %0 | 1 | 2 ]+ [ %. [ %0 | 1 | 2 ]+ ]* & [ ?* 1 ] - [ ?* 1 1 ] > St ;
LEXICON Bound
  fly[V]{=walk}:fly # ;
LEXICON Th
  [N]{=2}:0 Ordinal2 ;
LEXICON St
  [N]{=1}:0 Ordinal1 ;
LEXICON Ordinal2
  +th[ORD]:+th cat ;
LEXICON Ordinal1
  +st[ORD]:+st cat ;
LEXICON walk
  +er[DER][N]:+er cat ;
LEXICON cat
  +ish[DER][N]:+ish cat ;
  +-[JOIN]:+- Second ;
LEXICON Second
  +:0 noun ;
"""
MORE_TAGS = """PRE\tprefix\t\t\tprefix
CL\tclitic
DER\tderivation\t\t\tderivation
JOIN\tcompound\t\t\tcompound
ORD\tordinal
"""


def edit(path, old, new):
    assert old in path.read_text()
    path.write_text(path.read_text().replace(old, new, 1))


@pytest.fixture(scope="module")
def rich_pack(tmp_path_factory):
    root = shutil.copytree(TOY, tmp_path_factory.mktemp("rich") / "toy")
    standard = root / "standard" / "toy"
    (standard / "more.lexc").write_text(MORE_GRAMMAR)
    edit(standard / "tags.tsv", "feats\n", "feats\trole\n" + MORE_TAGS)
    edit(standard / "rules.twolc", "%^D:0", "%^D:0 %^A:0 %-")
    edit(standard / "rules.twolc", "Rules\n", 'Rules\n"No past"\n%+:0 /<= %^A: ?* _ e d ;\n')
    edit(standard / "language.toml", '"A little English"', "'<A> & \"B\"'")
    with (standard / "language.toml").open("a") as file:
        file.write('[export]\nlocales = ["en-GB", "en-IE"]\nlicence = "MIT"\ncredits = "By us."\n')
    (root / "variants" / "toy" / "not-offered.tsv").write_text("lemmas\nbox\n")
    build_pack(Sources(root, "toy"), root / "toy.pack")
    return root / "toy.pack"


@pytest.fixture(scope="module")
def rich_files(rich_pack):
    return export(Engine(str(rich_pack)).analyser)


@pytest.fixture(scope="module")
def rich(rich_files):
    return load(rich_files)


@pytest.fixture
def run_export(run, toy_pack):
    def run_export(*arguments, pack=toy_pack):
        return run("export", "hunspell", "--isolated", "-l", pack, "-o", "out", *arguments)

    return run_export


def opened(folder):
    return hunspell.HunSpell(str(folder / "toy.dic"), str(folder / "toy.aff"))


def test_the_command_writes_classes_and_not_forms(run_export, tmp_path):
    result = run_export()
    assert (result.status, result.err) == (0, "")
    assert sorted(os.listdir(tmp_path / "out")) == ["toy.aff", "toy.dic"]
    slots, *lines = (tmp_path / "out" / "toy.dic").read_text().splitlines()
    lemmas = ["box", "cat", "city", "colour", "stop", "try", "walk"]
    # Beside the lemmas, the likeliest form may be listed.
    assert [line.partition("/")[0] for line in lines if "/" in line] == lemmas
    assert len(lines) <= len(lemmas) + 1 < int(slots)
    checker = opened(tmp_path / "out")
    words = ["cities", "boxes", "stopped", "trying", "citys", "stoped", "walkin", "cat-box"]
    assert list(filter(checker.spell, words)) == words[:4]
    assert checker.analyze("tried")[0].split()[:2] == [b"st:try", b"po:VERB"]


def test_both_libraries_agree_on_every_join_of_the_morphemes(rich_pack, rich_files, rich):
    stems = ["box", "cat", "city", "citi", "stop", "stopp", "try", "tri", "walk", "fly"]
    suffixes = ["", "s", "es", "ed", "ing", "er", "ish", "in"]
    joins = product(["", "re", "a", "rea"], stems, suffixes, suffixes, suffixes)
    words = sorted({"".join(parts) for parts in joins})
    expected = list(filter(Engine(str(rich_pack)).lexicon.accepts, words))
    assert {"afly", "awalking", "restopped", "retrierish"} <= set(expected)
    assert {"fly", "awalked", "astopped"}.isdisjoint(expected)
    assert list(filter(rich.spell, words)) == expected
    assert accepted_by_nuspell(rich_files, words) == expected


def test_numbers_of_any_length_take_the_ending_that_fits(rich_pack, rich):
    numbers = ["".join(x) for size in range(1, 6) for x in product("012%", repeat=size)]
    numbers += ["2.1", "20.11", "%1.21", "1..1", "2" * 30 + "1"]
    words = [number + ending for number in numbers for ending in ("st", "th", "ths", "cat")]
    expected = list(filter(Engine(str(rich_pack)).lexicon.accepts, words))
    assert {"21st", "211th", "%1.21st", "102ths"} <= set(expected)
    assert list(filter(rich.spell, words)) == expected


@pytest.mark.parametrize("depth", [1, 2, 4])
def test_the_depth_bounds_a_cycle_of_suffixes(rich_pack, depth):
    checker = load(export(Engine(str(rich_pack)).analyser, depth))
    assert [n for n in range(7) if checker.spell("cat" + "ish" * n)] == [*range(depth + 1)]


def test_compounds_break_at_the_grammars_joiner(rich):
    assert rich.spell("cat-boxes")
    assert not rich.spell("cat-boxs")


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("cities", "city"), ("restopped", "restop"), ("awalking", "walk"), ("afly", "fly"),
     ("stoppers", "stopper")],
)  # fmt: skip
def test_the_stemmer_gives_the_lemma(rich, word, lemma):
    assert set(rich.stem(word)) == {lemma.encode()}


def test_the_variants_become_suggestions(rich):
    firsts = [rich.suggest(word)[0] for word in ("colors", "citys", "walkin")]
    assert firsts == ["colours", "cities", "walking"]
    assert rich.spell("boxes")
    assert "boxes" not in rich.suggest("boxas")


def test_personal_words_inflect_and_forbid(run_export, tmp_path):
    (tmp_path / "mine.txt").write_text("zorpy/noun\nblick/walk\n*cat\n*boxes\nR2&<D>\n#x\n")
    assert run_export("-p", "mine.txt").status == 0
    checker = opened(tmp_path / "out")
    words = ["zorpies", "blicked", "cats", "box", "R2&<D>", "zorpys", "blicks", "cat", "Boxes"]
    assert list(filter(checker.spell, words)) == words[:5]
    assert checker.stem("zorpies") == [b"zorpy"]


@pytest.mark.parametrize("line", ["*cat dog", "*cat\\", "é" * 200])
def test_a_personal_word_that_the_format_cannot_hold_is_refused(run_export, tmp_path, line):
    (tmp_path / "mine.txt").write_text(line)
    result = run_export("-p", "mine.txt")
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert "cannot be written" in result.err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize("form", ["plain", "oxt", "xpi"])
def test_the_bytes_are_the_same_on_every_run(run_export, rich_pack, tmp_path, monkeypatch, form):
    results = []
    for seed, zone in (("1", "UTC"), ("2", "Asia/Tokyo")):
        monkeypatch.setenv("PYTHONHASHSEED", seed)
        monkeypatch.setenv("TZ", zone)
        assert run_export("--format", form, pack=rich_pack).status == 0
        results.append({path.name: path.read_bytes() for path in (tmp_path / "out").iterdir()})
    assert results[0] == results[1] != {}


def test_the_packages_describe_a_users_own_language(run_export, rich_pack, tmp_path):
    for form in ("oxt", "xpi"):
        assert run_export("--format", form, pack=rich_pack).status == 0
    with zipfile.ZipFile(tmp_path / "out" / "toy.xpi") as xpi:
        manifest = json.loads(xpi.read("manifest.json"))
        assert manifest["dictionaries"] == {"en-GB": "dictionaries/toy.dic"}
        assert manifest["name"].startswith('<A> & "B"')
        assert xpi.read("README.txt").endswith(b"Licence: MIT\n\nBy us.\n")
        assert "COPYING" not in xpi.namelist()
        files = Files(xpi.read("dictionaries/toy.aff"), xpi.read("dictionaries/toy.dic"))
        assert load(files).spell("cities")
    with zipfile.ZipFile(tmp_path / "out" / "toy.oxt") as oxt:
        description = ElementTree.fromstring(oxt.read("description.xml"))
        assert description.findtext(".//{*}name").startswith('<A> & "B"')
        assert "en-GB en-IE" in ElementTree.fromstring(oxt.read("dictionaries.xcu")).itertext()


def test_verify_reports_on_a_text(run_export, tmp_path):
    (tmp_path / "text.txt").write_text("cats stopped; citys walk, cats walk.")
    result = run_export("--verify", "text.txt")
    at = result.lines.index("words of the text:")
    assert result.lines[at + 1 : at + 3] == [
        "  we accept 5, and Hunspell 5 of them (100.00%)",
        "  we reject 1, and Hunspell 1 of them (100.00%)",
    ]
    assert (result.status, "not:" in result.out) == (0, False)


def test_verify_finds_faults_in_both_directions(toy_pack):
    engine = Engine(str(toy_pack))
    files = export(engine.analyser)
    wrong = Files(files.aff, files.dic.replace(b"walk/", b"talk/"))
    report = list(verify(engine.analyser, wrong, 5, []))
    assert "walk" in report[report.index("forms of the grammar:") + 1].partition("not:")[2]
    assert "talk" in report[report.index("forms of the dictionary:") + 2].partition("not:")[2]


def test_verify_without_the_library_says_what_to_install(toy_pack, tmp_path, monkeypatch, capsys):
    monkeypatch.setitem(sys.modules, "hunspell", None)
    out = tmp_path / "out"
    assert main(["export", "hunspell", "-l", str(toy_pack), "-o", str(out), "--verify"]) == 2
    assert "[verify] extra" in capsys.readouterr().err
    assert not out.exists()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [(["--depth", "0"], "--depth"), (["--format", "zip"], "--format"),
     (["--verify", "none.txt"], "none.txt"), (["-o", "file"], "file: not a folder"),
     (["-o", "file/below"], "file/below"), (["-l", "xx"], "unknown language")],
)  # fmt: skip
def test_bad_input_gets_one_line(run_export, tmp_path, arguments, message):
    (tmp_path / "file").touch()
    result = run_export(*arguments)
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert message in result.err
    assert os.listdir(tmp_path) == ["file"]


def test_a_failed_write_leaves_the_old_pair(toy_pack, tmp_path, monkeypatch, capsys):
    for name in ("toy.aff", "toy.dic"):
        (tmp_path / name).write_text("old")
    written = []

    def fill_the_disk(descriptor):
        written.append(descriptor)
        if len(written) == 2:
            raise OSError(28, "No space left on device")

    monkeypatch.setattr(os, "fsync", fill_the_disk)
    assert main(["export", "hunspell", "--isolated", "-l", str(toy_pack), "-o", str(tmp_path)]) == 2
    assert f"{tmp_path}: No space left" in capsys.readouterr().err
    assert {x.name: x.read_text() for x in tmp_path.iterdir()} == {
        "toy.aff": "old",
        "toy.dic": "old",
    }


def test_a_wrong_export_table_does_not_compile(toy_sources):
    with (toy_sources / "standard" / "toy" / "language.toml").open("a") as file:
        file.write('[export]\nlocales = "en GB"\n')
    with pytest.raises(GrammarError, match=r"language.toml: \[export\]"):
        build_pack(Sources(toy_sources, "toy"), toy_sources / "toy.pack")


def test_the_reader_refuses_a_short_automaton(toy_pack, tmp_path):
    sections = {name: bytes(data) for name, data in map_sections(str(toy_pack))[1].items()}
    sections["readings"] = sections["readings"][:40]
    (tmp_path / "cut.pack").write_bytes(join_sections(sections))
    with pytest.raises(PackError, match="cut short"):
        read_automaton(Pack(str(tmp_path / "cut.pack")), "readings")
