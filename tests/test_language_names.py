"""What -l and -d may name, and the cache of imported dictionaries."""

import os
import shlex
import shutil
import subprocess
import sys

import pytest
from conftest import COMMAND, ROOT

import robust_morph
from robust_morph.project.names import resolved


@pytest.fixture(autouse=True)
def dictionaries(tmp_path, monkeypatch):
    folder = shutil.copytree(ROOT / "tests" / "dictionaries", tmp_path / "dictionaries")
    monkeypatch.setenv("DICPATH", f"/nowhere{os.pathsep}{folder}")
    monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
    monkeypatch.setenv("HOME", str(tmp_path))
    return folder


def packs(tmp_path):
    return list((tmp_path / "cache").rglob("*.pack"))


@pytest.mark.parametrize(
    ("names", "language"),
    [("CA ca_ES ca-es catalan Català ca_ES-valencia ca_ES.UTF-8@valencia", "ca"),
     ("eu_ES eu_FR BASQUE euskara", "eu"), ("zz ZZ zz-zz zz_ZZ.UTF-8", "zz_ZZ"),
     ("es es_es Spanish", "es_ES"), ("klingon", "klingon"), ("zz_YY", "zz_YY")],
)  # fmt: skip
def test_names(names, language):
    assert set(map(resolved, names.split())) == {language}


def test_settings_take_the_same_names(call, tmp_path):
    (tmp_path / "robust-morph.toml").write_text('language = "Catalan"')
    assert call("check", "--format", "list", "--text", "aigua etxea").lines == ["etxea"]


def test_a_dictionary_is_imported_once_and_again_when_it_changes(dictionaries, tmp_path):
    assert not robust_morph.load("zz").is_correct("blorfs")
    (first,) = packs(tmp_path)
    inode = first.stat().st_ino
    assert robust_morph.load(dictionaries / "zz_ZZ.dic").is_correct("cats")
    assert [x.stat().st_ino for x in packs(tmp_path)] == [inode]
    with (dictionaries / "zz_ZZ.dic").open("a") as file:
        file.write("blorf/S\n")
    assert robust_morph.load("zz").is_correct("blorfs")
    (second,) = packs(tmp_path)
    second.write_bytes(second.read_bytes()[:500])
    assert robust_morph.load("zz").is_correct("blorfs")


def test_two_processes_at_once(tmp_path):
    command = [*COMMAND, "check", "-l", "zz", "--format", "list", "--text", "cats catz"]
    both = [subprocess.Popen(command, stdout=subprocess.PIPE, cwd=tmp_path) for _ in range(2)]
    assert [x.communicate()[0] for x in both] == [b"catz\n"] * 2
    assert len(packs(tmp_path)) == 1


def test_a_cache_that_cannot_be_written(run, tmp_path, monkeypatch):
    (tmp_path / "cache").touch()
    (tmp_path / "scratch").mkdir()
    monkeypatch.setenv("TMPDIR", str(tmp_path / "scratch"))
    result = run("check", "-l", "zz", "--format", "list", stdin="cats catz")
    assert (result.out, result.err) == ("catz\n", "")
    assert not list((tmp_path / "scratch").iterdir())


def test_each_sentence_in_its_language(call, dictionaries):
    for file in list(dictionaries.iterdir()):
        file.rename(file.with_stem("en_ZZ"))
    text = "Gure etxeko zuaitz handia hor dago. Ladies unlocked citeis ponies dogs cats."
    found = call("check", "-l", "eu,en_ZZ", "--format", "jsonl", "--text", text).records
    assert [x["suggestions"][0] for x in found] == ["zuhaitz", "cities"]


def test_languages(call, dictionaries):
    rows = {x.split()[0]: x for x in call("languages").lines}
    assert rows["eu"].split() == ["eu", "Basque", "built", "in"]
    assert rows["zz_ZZ"].endswith(str(dictionaries / "zz_ZZ.dic"))
    assert "eu_ES" not in rows


TEXT = "cats qqq drank\ndog\tzzz\nhouse\n"
FLAT_DOCUMENT = """<?xml version="1.0"?>
<office:document xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0"
  xmlns:text="urn:oasis:names:tc:opendocument:xmlns:text:1.0">
<office:meta>zzz</office:meta><office:body><office:text>
<text:p>ci<text:span>ties</text:span> qqq</text:p><text:p>dog</text:p>
</office:text></office:body></office:document>"""


@pytest.mark.parametrize(
    ("flags", "text", "output"),
    [("-G", TEXT, "cats|drank|dog|house"), ("-L", TEXT, "cats qqq drank|dog\tzzz"),
     ("-G -L", TEXT, "house"), ("-w", "cats\nqqq\n", "qqq"), ("-l -1", TEXT, "qqq"),
     ("-s", "drank qqq", "drank drink||qqq|"),
     ("-m", "cats", "cats  st:cat po:NOUN is:cat[noun]+s[plural]|"),
     ("-l -n", '.TH cats\n\\fBdog\\fR qqq \\" zzz\n', "qqq"),
     ("-l -X", "<zzz>dog qqq</zzz>", "qqq"),
     ("-l", "cot www.qqq.cat/dog", ""), ("-l -r", "cat cot cots", "cot|cots"),
     ("-l --check-url", "cat@qqq.dog /house/zzz cat", "qqq|zzz"),
     ("-l -d ca --check-apostrophe", "l'aigua l’aire", "l'aigua"),
     ("-l -O", FLAT_DOCUMENT, "qqq"),
     ("-l -d zz_ZZ,eu,more", "cats etxea blorf qqq", "qqq")],
)  # fmt: skip
def test_hunspells_flags(call, tmp_path, dictionaries, flags, text, output):
    (tmp_path / "in").write_text(text)
    (dictionaries / "more.dic").write_text("1\nblorf/S\n")
    assert "|".join(call("-d", "zz_ZZ", *flags.split(), "in").lines) == output


def test_the_pipe_refuses_a_rare_word_and_a_straight_apostrophe(run):
    rare, verbose = run("-a", "-r", "-d", "zz_ZZ", stdin="`\ncots drank\n").lines[1:3]
    assert (rare.split()[1], verbose) == ("cots", "* drank")
    straight = run("-a", "--check-apostrophe", "-d", "ca", stdin="l'aigua\n").lines[1]
    assert straight.partition(": ")[2].split(", ")[0] == "l’aigua"


def test_pyspelling(tmp_path):
    program = tmp_path / "speller"
    program.write_text(f'#!/bin/sh\nexec {shlex.join(COMMAND)} "$@"\n')
    program.chmod(0o755)
    (tmp_path / "words.txt").write_text("blorf\n")
    (tmp_path / ".pyspelling.yml").write_text(
        "matrix: [{name: docs, sources: [a.md], hunspell: {d: zz_ZZ}, default_encoding: utf-8,"
        " dictionary: {wordlists: [words.txt], output: words.dic},"
        " pipeline: [pyspelling.filters.markdown, pyspelling.filters.html]}]"
    )
    for text, wrong in [("# Cafés\n\n*blorf* cities", []), ("cats **citys**", ["citys"])]:
        (tmp_path / "a.md").write_text(text)
        argv = [sys.executable, "-m", "pyspelling", "-s", "hunspell", "-b", program]
        done = subprocess.run(argv, cwd=tmp_path, capture_output=True, text=True)
        assert done.returncode == len(wrong), done.stdout + done.stderr
        assert [x for x in done.stdout.splitlines() if x.isalpha()] == wrong


def test_the_environment_names_the_language_if_it_can(call, tmp_path, monkeypatch):
    (tmp_path / "in").write_text("cats etxea aigua")
    for name, value, correct in [
        ("LC_ALL", "xx_XX.UTF-8", "etxea"), ("LC_ALL", "zz_YY.UTF-8", "cats"),
        ("DICTIONARY", "xx", "cats"), ("DICTIONARY", "ro_RO", ""),
    ]:  # fmt: skip
        monkeypatch.setenv(name, value)
        assert call("-G", "in").out.strip() == correct


def test_hunspells_personal_lists_are_read_as_they_are(call, tmp_path):
    (tmp_path / ".hunspell_eu_ES").write_text("Xurbelko/etxeak\nblorf/abcdef\nzrint/30\t1\na[b]\n")
    (tmp_path / "words").write_text("dăbălăzat/Qo po:adj\nXurbelko/etxeak\n")
    (tmp_path / "in").write_text("Xurbelkoren blorf zrint dăbălăzat qqq")
    assert call("-d", "eu_ES", "-l", "-p", "words", "in").lines == ["qqq"]
