"""Bringing the checker to a repository that has findings already: `baseline` and `unknown`."""

import pytest

BASELINE = ".robust-morph-baseline"


@pytest.fixture
def docs(tmp_path):
    (tmp_path / "docs").mkdir()
    (tmp_path / "docs/a.md").write_text("Zuhaitz bat eta zuaitz bi.\n\nBatzutan eztakit.\n")
    (tmp_path / "#ñ b.txt").write_text("zuaitz")
    return tmp_path / "docs"


def flagged(result):
    return [(x["line"], x["word"]) for x in result.records]


def rows(folder):
    return (folder / BASELINE).read_text().splitlines()[2:]


def test_only_new_findings_fail(call, docs, monkeypatch):
    assert call("baseline", ".").out == f"{BASELINE}: findings: 4, files: 2\n"
    result = call("check", ".")
    assert (result.status, result.out) == (0, "") and "in the baseline: 4" in result.err
    for flag in ("--no-baseline", "--isolated"):
        assert len(call("check", flag, ".").lines) == 4
    monkeypatch.chdir(docs)
    (docs / "a.md").write_text("Batzutan eztakit.\n\nBi zuaitz eta liburtegian.\n\neztakit")
    result = call("check", "--format", "jsonl", "a.md")
    assert result.status == 1
    assert flagged(result) == [(1, "eztakit"), (3, "liburtegian"), (5, "eztakit")]


def test_a_word_of_one_file_is_new_in_another(call, docs):
    call("baseline", ".")
    (docs / "new.md").write_text("zuaitz")
    assert flagged(call("check", "--format", "jsonl", ".")) == [(1, "zuaitz")]


def test_recording_again_touches_only_what_is_named(call, docs, tmp_path):
    call("baseline", ".")
    (docs / "a.md").rename(docs / "c.md")
    (docs / "c.md").write_text("eztakit eztakit")
    (tmp_path / "#ñ b.txt").write_text("zuhaitz")
    call("baseline", "docs")
    assert rows(tmp_path) == ["./#ñ b.txt\tzuaitz\t1", "docs/c.md\teztakit\t2"]
    assert not (docs / BASELINE).exists()


def test_a_repository_inside_has_its_own(call, docs, tmp_path):
    (docs / ".git").mkdir()
    call("baseline", "docs/a.md", "#ñ b.txt")
    assert (len(rows(docs)), len(rows(tmp_path))) == (3, 1)
    assert call("check", "docs/a.md", "#ñ b.txt").status == 0


def test_a_pair_is_the_same_wherever_its_line_breaks(call, tmp_path):
    (tmp_path / "a.txt").write_text("Vull un got de aigua.")
    call("baseline", "-l", "ca", "a.txt")
    (tmp_path / "a.txt").write_text("Vull un got de\naigua.")
    assert call("check", "-l", "ca", "a.txt").status == 0


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16"])
def test_a_baseline_saved_on_windows(call, docs, tmp_path, encoding):
    call("baseline", ".")
    file = tmp_path / BASELINE
    file.write_text(file.read_text(), encoding, newline="\r\n")
    assert call("check", ".").status == 0


@pytest.mark.parametrize("line", ["<<<<<<< HEAD", "a.md\tzuaitz", "a.md\tzuaitz\t-1"])
def test_a_damaged_baseline_ends_the_run(call, docs, tmp_path, line):
    (tmp_path / BASELINE).write_text(f"\n{line}\n")
    for command in ("check", "baseline"):
        result = call(command, ".")
        assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
        assert f"{BASELINE}:2: " in result.err


TERMS = "Gaur xurbelkoak eta xurbelkoen zuaitz bat.\nGero xurbelkoarekin eta liburtegian.\n"


def test_unknown_words_come_by_lemma_as_a_word_list(call, tmp_path):
    (tmp_path / "a.md").write_text(TERMS)
    result = call("unknown", "--names", "flag", ".")
    assert result.lines[0] == "# 3: xurbelkoak xurbelkoen xurbelkoarekin"
    assert result.lines[2] == "# 1: liburtegian" and len(result.lines) == 4
    (tmp_path / ".robust-morph-words").write_text(result.out)
    assert call("check", "--format", "list", ".").lines == ["zuaitz"]


def test_approving(run, call, tmp_path):
    (tmp_path / "a.md").write_text(TERMS)
    assert run("unknown", "--names", "flag", "--approve", ".", stdin="what\ny\n\n").status == 0
    assert call("check", "--format", "list", ".").lines == ["zuaitz", "liburtegian"]
