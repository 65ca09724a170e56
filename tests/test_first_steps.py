"""What a newcomer types first."""

import shlex
import subprocess

import pytest
from serving import at_home, program

from robust_morph.cli.help import _EXAMPLES


@pytest.mark.parametrize(
    ("typed", "advice"),
    [
        (["a b.txt", "-l", "ca"], "try: robust-morph check 'a b.txt' -l ca"),
        (["."], "try: robust-morph check ."),
        (["chek", "a.txt"], "try: robust-morph check a.txt"),
        (["etxean"], "there are check, analyse"),
        (["paradigm", "vedea"], "in Basque; -l names another language"),
        (["analyse", "etxean"], "give --text etxean"),
        (["check", "Ez dakit."], "give --text 'Ez dakit.'"),
        (["check", "--text", "ez", "dakit"], "in quotes"),
        (["normalise", "--write", "--text", "zuaitz"], "only a file"),
    ],
)
def test_a_wrong_start_is_told_the_right_one(call, typed, advice):
    result = call(*typed)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert advice in result.err


def test_options_may_come_before_the_command(call, tmp_path):
    (tmp_path / "f.txt").write_text("un got de aigua")
    expected = call("check", "-l", "ca", "f.txt").out
    assert "d'aigua" in expected
    for before in (["-l", "ca"], ["--isolated", "--language=ca"]):
        assert call(*before, "check", "f.txt").out == expected
    (tmp_path / "check").write_text("zuaitz")
    (tmp_path / "ca").write_text("etxea qqq")
    assert call("-l", "ca", "check").lines == ["qqq", "zuaitz"]


def test_text_on_the_command_line(call):
    assert call("check", "--text", "ñ zuaitz").out.startswith("<text>:1:3: zuaitz -> zuhaitz")
    assert call("normalise", "--text", "zuaitz bat").out == "zuhaitz bat\n"
    [record] = call("analyse", "--format", "jsonl", "--text", "etxean").records
    assert record["readings"][0]["lemma"] == "etxe"
    marked = call("check", "--input-format", "markdown", "--text", "`qqq` etxea")
    assert (marked.status, marked.out, call("check", "--text", "").status) == (0, "", 0)


@pytest.mark.parametrize(
    ("language", "word", "lemma"),
    [
        ("eu", "etxeetatik", "etxe"), ("eu", "zuaitzetikan", "zuhaitz"), ("ca", "l'aigua", "aigua"),
        ("ro", "a vedea", "vedea"), ("ro", "a se duce", "duce"), ("ro", "văzusem", "vedea"),
    ],
)  # fmt: skip
def test_a_paradigm_is_found_by_any_form(call, language, word, lemma):
    assert call("paradigm", "-l", language, word).out.startswith(f"{lemma}: ")


def test_help_names_the_languages_and_its_examples_run(call, run, tmp_path):
    for arguments in (["--help"], ["check", "--help"], ["help", "check"]):
        text = run(*arguments).out
        assert "ca (Catalan), eu (Basque), ro (Romanian)" in text and "examples:" in text
    for example in (x for examples in _EXAMPLES.values() for x in examples):
        if "--text" in example or example.startswith(("suggest", "generate", "paradigm")):
            result = call(*shlex.split(example))
            assert result.status < 2 and result.out, example


def shell(name, script, folder):
    argv = [program(name), "-c", script]
    done = subprocess.run(argv, cwd=folder, env=at_home(folder), capture_output=True, text=True)
    assert (done.returncode, done.stderr) == (0, "")
    return done.stdout


@pytest.mark.parametrize("name", ["bash", "fish"])
def test_completion(call, tmp_path, name):
    (tmp_path / "script").write_text(call("completion", name).out)
    (tmp_path / "notes.md").touch()
    for typed, expected in [
        ("para", "paradigm"), ("check --for", "--format"), ("check --format sa", "sarif"),
        ("check -l r", "ro"), ("fix no", "notes.md"),
    ]:  # fmt: skip
        script = f"source script; complete -C 'robust-morph {typed}'"
        if name == "bash":
            script = (
                f". ./script; COMP_WORDS=(robust-morph {typed}); COMP_CWORD={len(typed.split())}"
                '; _shtab_robust_morph 2>/dev/null; echo "${COMPREPLY[@]}"'
            )
        assert expected in shell(name, script, tmp_path).split()


def test_zsh_takes_its_completion(call, tmp_path):
    (tmp_path / "_robust-morph").write_text(call("completion", "zsh").out)
    script = (
        "fpath=($PWD $fpath); autoload compinit; compinit -u -D; _arguments() { :; }; "
        "$_comps[robust-morph]; print $_shtab_robust_morph_check_options"
    )
    assert "(text jsonl list github sarif)" in shell("zsh", script, tmp_path)
