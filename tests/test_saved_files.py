"""Files as people save them, and files of any size."""

import subprocess
import sys

import pytest
from conftest import COMMAND

from robust_morph.documents.declarations import declared_encoding
from robust_morph.documents.document import open_document

TEXT = "Iruñean “etxea”\nbi\xa0zuaitz\n"
NORMAL = TEXT.replace("zuaitz", "zuhaitz")


@pytest.mark.parametrize(
    ("mark", "encoding", "end", "options"),
    [
        ("", "utf-8", "\r", []),
        ("\ufeff", "utf-8", "\r\n", []),
        ("\ufeff", "utf-16-le", "\r\n", []),
        ("\ufeff", "utf-16-be", "\n", []),
        ("", "utf-16-le", "\n", ["--encoding", "utf-16-le"]),
        ("", "utf-8", "\n", ["--encoding", "utf-8-sig"]),
        ("", "cp1252", "\r\n", ["--encoding", "cp1252"]),
    ],
)
@pytest.mark.parametrize("name", ["a.txt", "a.md"])
def test_the_result_is_the_same_and_the_form_is_kept(
    run, tmp_path, name, mark, encoding, end, options
):
    (tmp_path / name).write_bytes((mark + TEXT.replace("\n", end)).encode(encoding))
    [line] = run("check", name, *options).lines
    assert line.startswith(f"{name}:2:4: zuaitz -> zuhaitz")
    expected = (mark + NORMAL.replace("\n", end)).encode(encoding)
    assert run("normalise", name, *options).data == expected


@pytest.mark.parametrize("text", [TEXT, "Iruñean", "“etxea”"])
@pytest.mark.parametrize("encoding", ["mac-roman", "utf-16-le"])
@pytest.mark.parametrize("name", ["a.txt", "a.html"])
def test_an_unmarked_encoding_is_not_guessed(call, tmp_path, name, encoding, text):
    (tmp_path / name).write_bytes(text.encode(encoding))
    result = call("check", name)
    assert result.status == 2
    assert name in result.err and "--encoding" in result.err


@pytest.mark.parametrize("encoding", ["latin-1", "utf-8"])
@pytest.mark.parametrize(
    ("name", "frame"),
    [
        ("a.html", '<meta charset="ISO-8859-1">@'),
        ("a.xml", '<?xml version="1.0" encoding="ISO-8859-15"?><r>@</r>'),
        ("a.tex", "\\usepackage[latin1]{inputenc}\n@"),
        ("a.po", 'msgid ""\nmsgstr "Content-Type: a; charset=ISO-8859-1"\nmsgid "a"\nmsgstr "@"'),
    ],
)
def test_a_declared_encoding_holds_unless_the_bytes_are_utf8(tmp_path, name, frame, encoding):
    data = frame.replace("@", "Iruñean").encode(encoding)
    (tmp_path / name).write_bytes(data)
    document = open_document(str(tmp_path / name), name[2:].replace("tex", "latex"))
    [passage] = document.passages()
    assert "Iruñean" in passage.text
    assert b"".join(document.written([passage.source])) == data


@pytest.mark.parametrize(
    ("format", "head"),
    [
        ("html", '<!-- <meta charset="koi8-r"> --><meta charset=iso-8859-15>'),
        ("html", '<meta name=a content="charset=koi8-r"><meta content="a; charset=iso-8859-15">'),
        ("latex", "%\\usepackage[koi8]{inputenc}\n\\relax\\usepackage[iso-8859-15]{inputenc}"),
        ("latex", "% !TeX encoding = ISO-8859-15"),
        ("po", '#~ "Content-Type: a; charset=KOI8-R"\n"Content-Type: a; charset=ISO-8859-15"'),
    ],
)
def test_a_declaration_that_is_commented_out_is_none(format, head):
    assert declared_encoding(format, head.encode()) == "iso-8859-15"


def test_a_letter_that_the_encoding_lacks_is_not_written(run, tmp_path):
    (tmp_path / "a.txt").write_text("zuaitz")
    result = run("fix", "a.txt", "--encoding", "ascii", stdin="t ñ\n1\n")
    assert "ascii cannot hold ñ" in result.err
    assert (tmp_path / "a.txt").read_text() == "zuhaitz"


@pytest.mark.parametrize(("name", "size"), [("a.md", 65), ("a.docx", 513), ("a.pdf", 513)])
def test_a_file_over_the_limit_is_refused(run, tmp_path, name, size):
    with (tmp_path / name).open("wb") as file:
        file.truncate(size << 20)
    result = run("check", name)
    assert result.status == 2
    assert f"{name}: the file is over the limit of {size - 1} MB" in result.err


def test_a_list_of_words_has_no_endless_line(run):
    result = run("check", "--words", stdin="a" * (5 << 20))
    assert result.status == 2 and "a line is over the limit" in result.err


def test_places_and_comments_carry_over_from_piece_to_piece(run, tmp_path):
    filler = "etxea " * 100_000
    text = f"bat\n{filler}robust-morph: off {filler}xxqq robust-morph: on zuaitz"
    (tmp_path / "a.txt").write_text(text)
    [found] = run("check", "a.txt", "--format", "jsonl").records
    assert (found["line"], found["column"]) == (2, text.index("zuaitz") - 3)


@pytest.mark.parametrize("unit", ["etxea\xa0", "etxea,", "a", "-\r\n"])
def test_a_text_with_no_blanks_still_comes_in_pieces(tmp_path, unit):
    text = unit * (2_000_000 // len(unit))
    (tmp_path / "a.txt").write_bytes(text.encode())
    pieces = [x.source for x in open_document(str(tmp_path / "a.txt"), "text").passages()]
    assert "".join(pieces) == text
    assert all(len(piece) < 800_000 and piece.endswith(unit) for piece in pieces)


def peak_memory(path):
    """In kilobytes, of `check` alone."""
    script = (
        "import resource, subprocess, sys; subprocess.run(sys.argv[1:], check=True); "
        "print(resource.getrusage(resource.RUSAGE_CHILDREN).ru_maxrss)"
    )
    argv = [sys.executable, "-c", script, *COMMAND, "check", "--format", "list", path]
    return int(subprocess.run(argv, capture_output=True, check=True).stdout)


def test_one_long_line_takes_no_more_memory(tmp_path):
    (tmp_path / "short.txt").write_text("etxea " * 500_000)
    (tmp_path / "long.txt").write_text("etxea " * 5_000_000)
    assert peak_memory(tmp_path / "long.txt") < 1.2 * peak_memory(tmp_path / "short.txt")


def test_plain_text_loads_nothing_heavy(tmp_path):
    argv = [sys.executable, "-X", "importtime", *COMMAND[1:], "check"]
    done = subprocess.run(argv, input=b"etxea", capture_output=True, cwd=tmp_path, check=True)
    loaded = {line.rpartition("|")[2].strip() for line in done.stderr.decode().splitlines()}
    assert "robust_morph.speller.check" in loaded
    assert not loaded & {
        "regex",
        "inspect",
        "tomllib",
        "dataclasses",
        "pathspec",
        "tqdm",
        "zipfile",
    }


def test_settings_name_accented_files_in_an_ascii_locale(run, tmp_path, monkeypatch):
    for name, text in [
        ("robust-morph.toml", 'words = "hitzák.words"\nexclude = "kopiá*"'),
        ("hitzák.words", "zorblinta"), ("kopiá.md", "eztakit"), ("a.md", "zorblintarekin zuaitz"),
    ]:  # fmt: skip
        (tmp_path / name).write_text(text)
    for name, value in {"LC_ALL": "C", "PYTHONUTF8": "0", "PYTHONCOERCECLOCALE": "0"}.items():
        monkeypatch.setenv(name, value)
    assert run("check", "--format", "list", ".").lines == ["zuaitz"]
