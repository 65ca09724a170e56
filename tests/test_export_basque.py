"""The Basque export in Hunspell, Nuspell and LibreOffice."""

import json
import os
import pwd
import subprocess
import zipfile
from pathlib import Path
from tempfile import TemporaryDirectory

import pytest
from conftest import ROOT
from nuspell_client import accepted_by_nuspell

from robust_morph.hunspell.export.dictionary import DEPTH, export
from robust_morph.hunspell.export.packages import About, oxt
from robust_morph.hunspell.export.verify import compare, load, word_sets
from robust_morph.project.engine import Engine

RIGHT = """
    zuhaitzetik amaren zakurrak ikusten egindakoarekin etxekoarenarekin dudala baitut baikara balitz
    badator birsortzen antimilitaristak baratzegintzetan irundarrei Bilbora EAJren GKEak BZKren
    2011n 2021ean 1999ko 2015eko Xurbelkotik kultur-etxea etxe- ez-ohikoa 2.a XX.ean L.S.B.
    ETXEAN Irun\u0303ean etxe\xadan
""".split()  # noqa: SIM905
WRONG = """
    zuhaitztik amaaren zakurak baitudala baitdut litz bersortu am antiam gintz bilbora 2011an
    2021n 2015ko 2etxe Xurbelkodik tentelkeria
""".split()  # noqa: SIM905


@pytest.fixture(scope="module")
def engine(tmp_path_factory):
    words = tmp_path_factory.mktemp("personal") / "words.txt"
    words.write_text("Xurbelko/Bilbo\n*tentelkeria\n")
    return Engine("eu", [str(words)])


@pytest.fixture(scope="module")
def files(engine):
    return export(engine.analyser)


@pytest.fixture(scope="module")
def checker(files):
    return load(files)


@pytest.fixture(scope="module")
def samples(engine, files):
    return word_sets(engine.analyser, files, DEPTH)


@pytest.fixture(params=["Hunspell", "Nuspell"])
def library(request):
    return request.param


@pytest.fixture
def accepted(library, files, checker):
    """Gives those of some words that the library accepts."""
    if library == "Nuspell":
        return lambda words: accepted_by_nuspell(files, words)
    return lambda words: list(filter(checker.spell, words))


def agreement(engine, accepted, words):
    return compare(words, engine.lexicon.accepts, set(accepted(words)).__contains__)


def test_each_kind_of_word_is_judged_as_we_judge_it(engine, accepted):
    assert list(filter(engine.lexicon.accepts, RIGHT + WRONG)) == RIGHT
    assert accepted(RIGHT + WRONG) == RIGHT


@pytest.mark.parametrize("kind", ["forms of the grammar", "forms of the dictionary"])
def test_generated_forms_are_accepted(engine, library, accepted, samples, kind):
    words = samples[kind]
    if library == "Nuspell":  # It gives a number only one level of suffixes.
        words = [word for word in words if not any(map(str.isdigit, word))]
    found = agreement(engine, accepted, words)
    assert found.accepted > 5000
    assert found.missing.total() <= 0.003 * found.accepted


def test_the_dictionary_describes_only_standard_words(engine, samples):
    assert [x for x in samples["forms of the dictionary"] if not engine.lexicon.accepts(x)] == []


def test_near_misses_are_rejected(engine, accepted, samples):
    found = agreement(engine, accepted, samples["near misses"])
    assert found.rejected > 20_000
    assert found.extra.total() <= 0.001 * found.rejected


def test_hunspell_gives_numbers_both_levels_of_suffixes(engine, checker):
    endings = ["rako", "erako", "koa", "ekoa", "n", "an", "ean", "etarako"]
    starts = [*map(str, range(2200)), "19:00", "%38,9", "10.000", "3.000.000", "2018-2021"]
    words = [start + ending for start in starts for ending in endings]
    found = compare(words, engine.lexicon.accepts, checker.spell)
    assert min(found.accepted, found.rejected) > 5000
    assert (found.missing, found.extra) == ({}, {})


@pytest.mark.parametrize(
    ("word", "lemma"),
    [("zuhaitzetik", "zuhaitz"), ("amen", "ama"), ("ikusten", "ikusi"), ("baitut", "edun"),
     ("birsortzen", "birsortu"), ("baratzegintzetan", "baratzegintza"), ("2011n", "2011"),
     ("mugiarazten", "mugiarazi"), ("irunarra", "irunar"), ("Xurbelkotik", "Xurbelko")],
)  # fmt: skip
def test_the_stemmer_gives_the_lemma(checker, word, lemma):
    assert lemma.encode() in checker.stem(word)


@pytest.mark.parametrize(
    ("word", "first"),
    [("zuaitzetik", "zuhaitzetik"), ("etxetikan", "etxetik"), ("leixoetan", "leihoetan"),
     ("eztakit", "ez dakit")],
)  # fmt: skip
def test_variants_get_their_standard_form_first(checker, word, first):
    assert checker.suggest(word)[0] == first


def test_an_offensive_word_is_accepted_but_not_offered(checker):
    assert checker.spell("putakumea")
    assert "putakumea" not in checker.suggest("putakumae")


def test_common_forms_are_entries_that_keep_their_lemma(files, checker):
    words = {line.partition("\t")[0].partition("/")[0] for line in files.dic.decode().split("\n")}
    assert {"etxean", "Eta"} <= words
    assert set(checker.stem("etxean")) == {b"etxe"}
    assert "Eta" not in checker.suggest("etq")


def test_it_is_smaller_than_debians(files):
    peer = sum(Path(f"/usr/share/hunspell/eu.{x}").stat().st_size for x in ("aff", "dic"))
    assert sum(map(len, files)) <= peer


@pytest.fixture
def desktop():
    """The home folder of an ordinary user, and a way to run commands as that user.

    LibreOffice installs an extension in a profile only for such a user, and not for root.
    """
    with TemporaryDirectory() as home:
        account = {}
        if os.geteuid() == 0:
            nobody = pwd.getpwnam("nobody")
            account = {"user": nobody.pw_uid, "group": nobody.pw_gid, "extra_groups": []}
            os.chown(home, nobody.pw_uid, nobody.pw_gid)

        def run(*command, stdin=b""):
            env = {"HOME": home, "PATH": os.defpath, "LANG": "C.UTF-8"}
            options = {"cwd": home, "env": env, "stdout": subprocess.PIPE, **account}
            return subprocess.run(command, input=stdin, check=True, **options).stdout

        yield Path(home), run


def test_libreoffice_installs_and_uses_the_extension(engine, files, desktop):
    home, run = desktop
    extension, profile = home / "eu.oxt", home / "profile"
    extension.write_bytes(oxt(About.of(engine.pack), files)["eu.oxt"])
    extension.chmod(0o644)
    with zipfile.ZipFile(extension) as archive:
        for name in ("COPYING", "COPYING.LESSER"):
            assert archive.read(name) == (ROOT / name).read_bytes()
        assert b"Xuxen" in archive.read("README.txt")

    def verdicts(*words):
        client = (ROOT / "tests" / "libreoffice_client.py").read_bytes()
        return json.loads(run("/usr/bin/python3", "-", profile, "eu", "ES", *words, stdin=client))

    # Debian's Basque dictionary is there too, so the proof is a word that only ours has.
    assert verdicts("Xurbelkotik")["Xurbelkotik"] is not None
    run("unopkg", "add", f"-env:UserInstallation={profile.as_uri()}", extension)
    after = verdicts("Xurbelkotik", "zuhaitzetik", "Xurbelkodik")
    assert (after["Xurbelkotik"], after["zuhaitzetik"]) == (None, None)
    assert "Xurbelkotik" in after["Xurbelkodik"]
