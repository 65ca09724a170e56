"""The ispell pipe protocol and Hunspell's flags."""

import re
import subprocess
from pathlib import Path

import pytest
from conftest import COMMAND
from serving import program

from robust_morph.documents.limits import LONGEST_RUN


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    for name in ("CONFIG", "CACHE"):
        monkeypatch.setenv(f"XDG_{name}_HOME", str(tmp_path / name.lower()))


def outline(lines):
    """The answers after the banner, without their suggestions."""
    assert lines[0].startswith("@(#) International Ispell Version 3.2.06 (but really Hunspell 1.")
    return [re.sub(r"^[&#] (\S+)(?: \d+)? (\d+)(:.*)?$", r"\1@\2", line) for line in lines[1:]]


@pytest.fixture
def pipe(run):
    def pipe(*lines, flags=()):
        result = run("-a", *flags, stdin="".join(f"{line}\n" for line in lines))
        assert (result.status, result.err) == (0, "")
        return outline(result.lines)

    return pipe


def test_agrees_with_hunspell(pipe, tmp_path):
    lines = [
        "^Iruñean zuaitz etxe", "zuaitz qqqqqqqqqqxxxxxxxxxx", "", "^", "!", "^etxe zuaitz", "%",
        "^*etxe", "@zuaitz", "^zuaitz Zuaitz ZUAITZ", "*Xurbel", "^Xurbel xurbel", "+",
        r"^\cite{qqq} etxe qqq", "-", "^😀 «zuaitzz»",
    ]  # fmt: skip
    flags = ["-d", "eu_ES", "-i", "UTF-8", "-p", str(tmp_path / "words")]
    theirs = subprocess.run(
        [program("hunspell"), "-a", *flags],
        input="\n".join(lines) + "\n", capture_output=True, encoding="utf-8", check=True,
        env={"LC_ALL": "C.UTF-8", "HOME": str(tmp_path)},
    )  # fmt: skip
    assert pipe(*lines, flags=flags) == outline(theirs.stdout.splitlines())


def test_each_line_is_answered_before_the_next_is_sent(eu, tmp_path):
    with subprocess.Popen(
        [*COMMAND, "-a"], stdin=subprocess.PIPE, stdout=subprocess.PIPE, encoding="utf-8",
        cwd=tmp_path,
    ) as speller:  # fmt: skip
        assert speller.stdout.readline().startswith("@(#) ")
        print("^Iruñean zuaitz qqqqqqqqxxxxxxxx", file=speller.stdin, flush=True)
        offers = eu.suggest("zuaitz")
        assert [speller.stdout.readline() for _ in range(4)] == [
            "*\n", f"& zuaitz {len(offers)} 9: {', '.join(offers)}\n", "# qqqqqqqqxxxxxxxx 16\n",
            "\n",
        ]  # fmt: skip
    assert speller.returncode == 0


def test_other_commands_of_ispell_get_no_answer(pipe):
    assert pipe("~tex", "+nroff", "^$ qqq $") == ["qqq@3", ""]


def test_odd_bytes_get_one_answer_a_line(run):
    result = run("-a", stdin=b"!\n^\xff\0 zuaitz\retxe\x0cqqq\r\n^zuaitz")
    assert outline(result.lines) == ["zuaitz@4", "qqq@16", "", "zuaitz@1", ""]


def test_added_words_are_saved_on_request_and_then_inflect(pipe, tmp_path):
    words = tmp_path / "new" / "words"
    flags = ["-p", words]
    assert pipe("*Xurbelko", "^Xurbelko", flags=flags) == ["*", ""]
    assert not words.exists()
    lines = ["*Xurbelko", "&Zrintxa", "@qqq", "*", "#", "#", "^Xurbelkoren zrintxarekin"]
    assert pipe(*lines, flags=flags) == ["*", "*", ""]
    assert words.read_text() == "Xurbelko\nzrintxa\n"
    assert pipe("^Xurbelko qqq", flags=flags) == ["*", "qqq@10", ""]


def test_words_go_to_the_personal_list_by_default(pipe, run):
    assert run("check", "--names", "flag", stdin="Xurbelko").status == 1
    pipe("*Xurbelko", "#")
    assert run("check", "--names", "flag", stdin="Xurbelko").status == 0


@pytest.mark.parametrize("word", ["1/2qq", "*etxe", "a[b"])
def test_a_word_that_would_spoil_the_list_is_refused(run, tmp_path, word):
    result = run("-a", "-p", "words", stdin=f"*{word}\n*Xurbelko\n#\n^etxe\n")
    assert (result.status, result.err.count("\n"), outline(result.lines)) == (2, 1, ["*", ""])
    assert word in result.err
    assert (tmp_path / "words").read_text() == "Xurbelko\n"


def test_a_list_that_cannot_be_written(run, tmp_path):
    (tmp_path / "file").touch()
    result = run("-a", "-p", "file/words", stdin="*Xurbelko\n#\n^Xurbelko\n")
    assert (result.status, outline(result.lines)) == (2, ["*", ""])
    assert result.err.startswith("robust-morph: file/words: ")


def test_markup_is_kept_in_words_and_suggestions(run):
    lines = [r"^Iru\~nean $x_i$ Iru\~nen", r"^zua\textbf {itz}", r"^\begin{verbatim}", "^etxe"]
    result = run("-a", "-t", stdin="\n".join(["!", *lines]))
    assert re.match(r"& Iru\\~nen \d+ 17: .*Iru\\~nean", result.lines[1])
    assert result.lines[3] == r"# zua\textbf 1"
    assert result.lines.count("") == len(lines)


def test_another_encoding(run):
    result = run("-a", "-i", "ISO8859-1", stdin="^Iruñean Iruñen\n".encode("latin-1"))
    assert re.search(r"\n\*\n& Iruñen \d+ 9: .*Iruñean", result.data.decode("latin-1"))


def test_list(run, tmp_path):
    (tmp_path / "a.txt").write_bytes("etxe Iruñen\nzuaitz".encode("latin-1"))
    result = run("-l", "-d", "eu", "a.txt", "-i", "latin-1")
    assert (result.status, result.data) == (0, "Iruñen\nzuaitz\n".encode("latin-1"))
    assert run("-l", "-H", stdin="<p class=qqq>etx<b>ean</b> zuaitz").lines == ["zuaitz"]
    (tmp_path / "b.md").write_text("`qqq` zuaitz")
    result = run("-l", "a.txt", "b.md")
    assert (result.status, result.lines) == (2, ["zuaitz"])
    assert "--encoding" in result.err


def test_version_and_dictionaries(run):
    assert outline(run("-vv").lines) == []
    result = run("-D")
    assert (result.status, result.out) == (0, "")
    *available, label, loaded = result.err.splitlines()[3:]
    assert {"eu", "eu_ES"} <= {Path(path).name for path in available}
    assert label == "LOADED DICTIONARY:"
    assert "WORDCHARS" in Path(loaded).read_text()
    assert run("-l", "-d", loaded.removesuffix(".aff"), stdin="etxe qqq").lines == ["qqq"]


def test_a_pack_by_its_path(run, toy_pack):
    assert run("-l", "-d", toy_pack, stdin="zuhaitzetik").lines == ["zuhaitzetik"]


@pytest.mark.parametrize(
    ("flags", "cause"),
    [
        (["-a", "-d", "xx_XX"], "unknown language"),
        (["-a", "-i", "martian"], "martian"),
        (["-a", "-i", "utf-16"], "ASCII"),
        (["-a", "-Z"], "-Z"),
        (["-a", "-l"], "not allowed"),
        (["-d", "eu"], "give -a"),
        (["-l", "missing.txt"], "missing.txt"),
    ],
)
def test_errors_come_with_no_banner(run, flags, cause):
    result = run(*flags)
    assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
    assert cause in result.err


def test_too_long_a_line(run):
    result = run("-a", stdin="a" * (LONGEST_RUN + 1))
    assert (result.status, result.err.count("\n")) == (2, 1)
    assert "a line has over" in result.err
