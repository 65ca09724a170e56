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
from unittest import mock

import pytest
from conftest import COMMAND, ROOT
from hypothesis import example, given, settings
from hypothesis import strategies as st

from robust_morph.errors import InputError
from robust_morph.project.discovery import entries_in
from robust_morph.project.roots import load_settings
from robust_morph.project.settings import Settings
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


@pytest.mark.parametrize("has_git", [True, False])
def test_a_file_can_be_brought_back_from_under_two_stars(run, write, tmp_path, has_git):
    if has_git:
        git(tmp_path, "init")
    write(dict.fromkeys(["docs/kept.md", "docs/other.md", "docs/d/kept.md"], "zuaitz"))
    write({".gitignore": "docs/**\n!docs/kept.md\n!docs/d/kept.md"})
    assert checked(run, ".") == ["docs/kept.md"]


def test_git_knows_what_is_tracked_and_what_its_user_ignores(run, write, tmp_path):
    git(tmp_path, "init")
    write(dict.fromkeys(["out/a.md", "out/b.md", "mine.md", "in/a.md", "in/b.md"], "zuaitz"))
    write({".gitignore": "out/\nb.md", ".config/git/ignore": "mine.md", "in/.gitignore": "a.md"})
    git(tmp_path, "add", "--force", "out/a.md")
    git(tmp_path / "in", "init")
    assert checked(run, ".") == ["in/b.md", "out/a.md"]


def test_an_ignored_folder_is_read_if_it_is_named(run, write, tmp_path):
    git(tmp_path, "init")
    write({".gitignore": "out/", "out/d/a.md": "zuaitz"})
    assert checked(run, "out") == checked(run, "out/d") == ["out/d/a.md"]


TREE = ["a.md", "b.md", "A b.md", "#a.md", "d/a.md", "d/b.md", "d/d/a.md", "d/e/b.md", "e/d/a.md"]
GLOBS = [
    *"ab/ de!*?\\#",
    "**",
    "/**/",
    ".md",
    "a.md",
    "d/",
    "[ab]",
    "[!a]",
    "[[:upper:]]",
    "[a-d",
    "[]a]",
]
ignore_files = st.lists(st.lists(st.sampled_from(GLOBS), max_size=4).map("".join), max_size=4)


@pytest.fixture(scope="module")
def tree(tmp_path_factory):
    top = tmp_path_factory.mktemp("tree")
    git(top, "init")
    for name in TREE:
        (top / name).parent.mkdir(parents=True, exist_ok=True)
        (top / name).write_text("bat")
    return top


@settings(max_examples=200)
@given(ignore_files, ignore_files)
@example(["*", "!*/", "!a.md"], [])
@example(["d/*", "!d/d/"], ["!b.md"])
@example(["*.md", "!d/"], ["/a.md"])
@example(["**/d/**", "!**/a.md"], [])
def test_ignore_files_are_read_as_git_reads_them(tree, outer, inner):
    (tree / ".gitignore").write_text("\n".join(outer))
    (tree / "d/.gitignore").write_text("\n".join(inner))
    seen = git(tree, "ls-files", "-z", "--others", "--exclude-standard", "*.md").split("\0")[:-1]
    for programs in (os.environ["PATH"], ""):
        with mock.patch.dict(os.environ, PATH=programs):
            entries = entries_in(str(tree), Settings, False, pytest.fail)
            found = [os.path.relpath(path, tree) for path, why in entries if not why]
        assert sorted(found) == sorted(seen)


NO_PROSE = {
    "Makefile": "a build file", "CMakeLists.txt": "a build file", "deploy": "a script",
    "run.txt": "a script", "yarn.lock": "a lock file", "~$a.docx": "an office program's lock file",
    "a.rtf": "RTF", "requirements.txt": "a file for a program",
}  # fmt: skip


@pytest.fixture
def no_prose(write):
    script = "#!/bin/sh\nzuaitz"
    write(dict.fromkeys(NO_PROSE, "zuaitz") | {"deploy": script, "run.txt": script})
    write({"a.rtf": r"{\rtf1 zuaitz}"})


def test_a_folder_run_counts_its_files_and_can_list_the_rest(run, write, tmp_path, no_prose):
    write({
        "IRAKURRI": "Hau (zuaitz) bat da.", "a.md": "bat", "rules": "all: $(zuaitz) a.o",
        "a.py": "", ".gitignore": "out", "out/a.md": "zuaitz", "b.md": "",
        "robust-morph.toml": 'exclude = "b.md"',
    })  # fmt: skip
    (tmp_path / "link").symlink_to("out")
    result = run("check", "--format", "list", ".")
    assert result.lines == ["zuaitz"]
    assert (
        result.err == "robust-morph: 2 files checked, 15 passed over (--show-skipped lists them)\n"
    )
    told = run("check", "--show-skipped", ".").err
    reasons = NO_PROSE | {
        "rules": "looks like code", "a.py": "not a document", ".gitignore": "hidden",
        "out/": "ignored by Git", "b.md": "excluded by the settings", "link/": "a link",
    }  # fmt: skip
    assert [x for x, why in reasons.items() if f"./{x}: passed over: {why}" not in told] == []


def test_a_named_file_that_is_no_prose_is_passed_over_aloud(run, no_prose):
    result = run("check", *NO_PROSE)
    assert (result.status, result.out) == (0, "")
    for line, (name, why) in zip(result.err.splitlines(), NO_PROSE.items(), strict=True):
        assert f"{name}: passed over: {why}" in line
    assert run("check", "--input-format", "text", "deploy").status == 1


def test_a_word_list_may_be_in_the_languages_code_page(run, tmp_path):
    words = tmp_path / ".robust-morph-words"
    words.write_bytes("Xurbelçó\r\n".encode("cp1252"))
    (tmp_path / "a.txt").write_text("Xurbelçó Zarpelçà")
    assert run("check", "-l", "ca", "--format", "list", "a.txt").lines == ["Zarpelçà"]
    result = run("fix", "-l", "ca", "--names", "flag", "a.txt", stdin="a Șurb\na\n")
    assert "cp1252 cannot hold Șurb" in result.err
    assert words.read_bytes() == "Xurbelçó\r\nZarpelçà\r\n".encode("cp1252")


def test_a_folder_stands_for_its_documents(run, write, tmp_path):
    write({"README": "zuaitz", "a.py": "zuaitz", ".hidden.md": "zuaitz", "program": "zuaitz\0"})
    os.mkfifo(tmp_path / "pipe.txt")
    assert checked(run, ".") == ["README"]
    assert checked(run, ".", "--input-format", "text") == ["README", "a.py"]


@pytest.mark.parametrize(
    ("name", "heading"), [("robust-morph.toml", ""), ("pyproject.toml", "[tool.robust-morph]\n")]
)
def test_settings_apply_to_the_files_below_them(run, write, name, heading):
    table = 'words = ["w.txt"]\nexclude = ["old/"]\nformats = {"*.page" = "html"}'
    write({
        f"p/{name}": heading + table, "p/w.txt": "Xurbelko/place\n*etxea", "p/old/a.txt": "xxqq",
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
    assert (inner.names, inner.root) == (None, str(tmp_path / "r"))


@pytest.mark.parametrize(
    ("text", "cause"),
    [
        ("language = ", "Invalid value"),
        ('langauge = "eu"', "unknown setting 'langauge'"),
        ("words = [1]", "words takes text"),
        ('names = "off"', "one of auto, flag, apart, mute"),
        ('encoding = "klingon"', "unknown encoding"),
        ('formats = {"*.a" = "doc"}', "formats takes one of"),
        ('latex = ["a"]', "latex takes the tables"),
        ('latex.commands.see = ["key"]', "latex.commands.see takes one of text, code"),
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
    [line] = run("check", "--names", "flag", "--format", "github", ".").lines
    assert line.startswith(
        "::warning file=a%2Cb%3A%0A%3A%3Aerror.txt,line=1,endLine=1,col=5,endColumn=13,"
    )
    assert "::%254,75eann -> " in line


def test_sarif_is_one_log_whatever_is_found(run, write):
    write({"ñ b.html": "<p>😀 zu<b\n>aitz</b>", "good.txt": "etxea"})
    [log] = json.loads(run("check", "--format", "sarif", ".", "missing").out)["runs"]
    [result] = log["results"]
    assert result["ruleId"] in [rule["id"] for rule in log["tool"]["driver"]["rules"]]
    for rule in log["tool"]["driver"]["rules"]:
        assert all(rule[x]["text"] for x in ("shortDescription", "fullDescription", "help"))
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


@pytest.mark.parametrize("jobs", ["1", "2"])
def test_the_progress_bar_is_for_terminals_only(write, tmp_path, jobs):
    write({"a.txt": "etxea\n" * 100_000})
    script = (
        "from robust_morph.cli import progress; progress._DELAY = -1; "
        "from robust_morph.__main__ import run; run()"
    )
    argv = [sys.executable, "-c", script, "check", "--jobs", jobs, "a.txt"]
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
