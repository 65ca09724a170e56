"""Checking a project: its files, settings, word lists and reports."""

import fcntl
import json
import os
import pty
import struct
import subprocess
import sys
import termios
from contextlib import suppress

import pytest
from conftest import COMMAND, ROOT

from robust_morph.errors import InputError
from robust_morph.project.roots import load_settings
from robust_morph.project.word_lists import add_word


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / ".config"))
    monkeypatch.delenv("NO_COLOR", raising=False)
    monkeypatch.setenv("TERM", "xterm")


@pytest.fixture
def write(tmp_path):
    def write(files):
        for name, text in files.items():
            (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
            (tmp_path / name).write_text(text)

    return write


def checked(run, *arguments):
    found = run("check", "--format", "jsonl", *arguments).records
    return sorted({os.path.normpath(record["path"]) for record in found})


def git(folder, *arguments):
    argv = ["git", "-c", "core.excludesFile=", *arguments]
    return subprocess.run(argv, cwd=folder, check=True, capture_output=True, text=True).stdout


def test_a_folder_has_the_files_that_git_sees(run, write, tmp_path):
    git(tmp_path, "init")
    names = (
        "a.txt top.md d/top.md build/a.md build/keep.md d/x.tmp.md d/keep.tmp.md d/e/a.md own.md"
    )
    write(dict.fromkeys(names.split(), "zuaitz"))
    write({
        ".gitignore": "\ufeff/top.md\r\nbuild/\r\n!build/keep.md\r\n*.tmp.md\r\n[\r\n!\r\n",
        "d/.gitignore": "!keep.tmp.md\ne", ".git/info/exclude": "own.md",
    })  # fmt: skip
    seen = git(tmp_path, "ls-files", "--others", "--exclude-standard", "*.md", "*.txt").split()
    assert checked(run, ".") == sorted(seen) == ["a.txt", "d/keep.tmp.md", "d/top.md"]
    assert checked(run, "d/") == ["d/keep.tmp.md", "d/top.md"]
    assert checked(run, "top.md") == ["top.md"]


def test_a_folder_stands_for_its_documents(run, write, tmp_path):
    write({"README": "zuaitz", "a.py": "zuaitz", ".hidden.md": "zuaitz", "program": "zuaitz\0"})
    os.mkfifo(tmp_path / "pipe.txt")
    assert checked(run, ".") == ["README"]
    assert checked(run, ".", "--input-format", "text") == ["README", "a.py"]


@pytest.mark.parametrize(
    ("name", "heading"), [("robust-morph.toml", ""), ("pyproject.toml", "[tool.robust-morph]\n")]
)
def test_settings_apply_to_the_files_below_them(run, write, name, heading):
    settings = 'words = ["w.txt"]\nexclude = ["old/"]\nformats = {"*.page" = "html"}'
    write({
        f"p/{name}": heading + settings, "p/w.txt": "Xurbelko/place\n*etxea", "p/old/a.txt": "xxqq",
        "p/d/a.page": "<xxqq>Xurbelkotik etxea", "p/d/pyproject.toml": "[project]",
        "outside.txt": "Xurbelkotik etxea",
    })  # fmt: skip
    assert run("check", "--format", "list", ".").lines == ["Xurbelkotik", "etxea"]
    assert checked(run, "p/old/a.txt") == ["p/old/a.txt"]
    assert checked(run, "--force-exclude", "p/old/a.txt", "p/w.txt") == []


def test_the_language_comes_from_the_settings_unless_a_flag_gives_it(run, write):
    write({"robust-morph.toml": 'language = "zz"'})
    assert "unknown language 'zz'" in run("check", stdin="etxea").err
    assert run("check", "-l", "eu", stdin="etxea").status == 0


def test_the_default_lists_are_used_unless_the_run_is_isolated(run, write):
    write({".robust-morph-words": "Xurbelko/place", ".config/robust-morph/eu.words": "Zarpelko"})
    text = "Xurbelkotik Zarpelko"
    assert run("check", stdin=text).status == 0
    assert run("check", "--isolated", "--format", "list", stdin=text).lines == text.split()


def test_settings_above_a_repository_do_not_reach_into_it(write, tmp_path):
    write({"robust-morph.toml": 'names = "mute"', "r/.git/HEAD": "", "r/d/a": "", "d/a": ""})
    assert load_settings(tmp_path / "d").names == "mute"
    inner = load_settings(tmp_path / "r" / "d")
    assert (inner.names, inner.root) == ("flag", str(tmp_path / "r"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("language = ", "Invalid value"),
        ('langauge = "eu"', "unknown setting 'langauge'"),
        ("words = [1]", "words takes text"),
        ('names = "off"', "one of flag, apart, mute"),
        ('encoding = "klingon"', "unknown encoding"),
        ('formats = {"*.a" = "doc"}', "formats takes one of"),
    ],
)
def test_bad_settings_are_named(write, tmp_path, text, cause):
    write({"robust-morph.toml": text})
    with pytest.raises(InputError, match=rf"robust-morph\.toml: .*{cause}"):
        load_settings(tmp_path)


def test_adding_a_word_keeps_the_list_as_it_was_saved(tmp_path):
    path = tmp_path / "words"
    path.write_bytes("bat\r\nbi".encode("utf-16"))
    for word in ("Iruñe", "Iruñe", "bi"):
        add_word(path, word)
    assert path.read_bytes() == "bat\r\nbi\r\nIruñe\r\n".encode("utf-16")


@pytest.mark.parametrize("word", ["", "a\nb", "a[b]", "a" * 500])
def test_what_would_spoil_a_list_is_not_added(tmp_path, word):
    with pytest.raises(InputError, match="cannot be an entry"):
        add_word(tmp_path / "words", word)
    assert not (tmp_path / "words").exists()


def test_names_are_shown_apart_or_muted(run):
    text = "Kowalczykek Zuaitz xxqq Kowalczykek"
    assert run("check", "--format", "list", "--names", "mute", stdin=text).lines == [
        "Zuaitz",
        "xxqq",
    ]
    apart = run("check", "--names", "apart", stdin=text).lines
    assert apart[2:] == [
        "",
        "Unknown names, each where it first stands:",
        "<stdin>:1:1: Kowalczykek",
    ]
    alone = run("check", "--names", "apart", "--format", "jsonl", stdin="Kowalczykek")
    assert alone.status == 0 and alone.records[0]["name"] is True


def test_github_annotations_escape_the_path_and_the_word(run, write):
    write({"a,b:\n::error.txt": "bat %4,75eann"})
    [line] = run("check", "--format", "github", ".").lines
    assert line.startswith(
        "::warning file=a%2Cb%3A%0A%3A%3Aerror.txt,line=1,endLine=1,col=5,endColumn=13,"
    )
    assert "::%254,75eann -> " in line


def test_sarif_is_one_log_whatever_is_found(run, write):
    write({"ñ b.html": "<p>😀 zu<b\n>aitz</b>", "good.txt": "etxea"})
    [log] = json.loads(run("check", "--format", "sarif", ".", "missing").out)["runs"]
    [result] = log["results"]
    assert result["ruleId"] in [rule["id"] for rule in log["tool"]["driver"]["rules"]]
    assert result["locations"][0]["physicalLocation"] == {
        "artifactLocation": {"uri": "%C3%B1%20b.html"},
        "region": {"startLine": 1, "startColumn": 6, "endLine": 2, "endColumn": 6},
    }
    assert log["invocations"] == [{"executionSuccessful": False}]
    assert json.loads(run("check", "--format", "sarif", "good.txt").out)["runs"][0]["results"] == []


def on_terminal(argv, folder):
    ours, theirs = pty.openpty()
    fcntl.ioctl(ours, termios.TIOCSWINSZ, struct.pack("4H", 24, 80, 0, 0))
    output = b""
    with subprocess.Popen(argv, stdout=theirs, stderr=theirs, cwd=folder):
        os.close(theirs)
        with suppress(OSError):
            while data := os.read(ours, 4096):
                output += data
    os.close(ours)
    return output.decode()


def test_a_terminal_gets_colour_and_context_but_no_escapes_from_the_text(write, tmp_path):
    write({"a.txt": "bat \x1b]0;\x07 zuaitz bi"})
    output = on_terminal([*COMMAND, "check", "a.txt"], tmp_path)
    assert "\x1b[1;33mzuaitz\x1b[0m" in output and "^^^^^^" in output
    assert "bat \\u001b]0;\\u0007 " in output and "\x1b]" not in output


def test_the_progress_bar_is_for_terminals_only(write, tmp_path):
    write({"a.txt": "etxea\n" * 100_000})
    script = "from robust_morph.cli import main, progress; progress._DELAY = -1; main.run()"
    argv = [sys.executable, "-c", script, "check", "a.txt"]
    assert "%|" in on_terminal(argv, tmp_path)
    assert subprocess.run(argv, capture_output=True, cwd=tmp_path, check=True).stderr == b""


def test_pre_commit_runs_the_hooks(write, tmp_path, monkeypatch):
    """The hooks as they are defined, but with this installation in place of a new one."""
    monkeypatch.setenv("PRE_COMMIT_HOME", str(tmp_path / ".cache"))
    monkeypatch.setenv("PATH", os.path.dirname(sys.executable), prepend=os.pathsep)
    hooks = (ROOT / ".pre-commit-hooks.yaml").read_text().replace(": python", ": system")
    config = "repos:\n- repo: local\n  hooks:\n" + "".join(f"  {x}\n" for x in hooks.splitlines())
    write({".pre-commit-config.yaml": config, "a.md": "zuaitz", "b.py": "zuaitz"})
    git(tmp_path, "init")
    git(tmp_path, "add", ".")
    argv = [sys.executable, "-m", "pre_commit", "run", "--all-files"]
    done = subprocess.run(argv, cwd=tmp_path, capture_output=True, text=True)
    assert done.returncode == 1 and "a.md:1:1: zuaitz -> zuhaitz" in done.stdout
    assert [(tmp_path / name).read_text() for name in ("a.md", "b.py")] == ["zuhaitz", "zuaitz"]
