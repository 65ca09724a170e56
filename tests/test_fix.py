"""`fix`: the dialogue, the confident corrections, and that nothing is lost."""

import os
import pty
import signal
import subprocess

import pytest
from conftest import COMMAND


@pytest.fixture(autouse=True)
def home(tmp_path, monkeypatch):
    monkeypatch.setenv("XDG_CONFIG_HOME", str(tmp_path / ".config"))


@pytest.fixture
def file(tmp_path):
    return tmp_path / "a.md"


@pytest.mark.parametrize(
    ("answers", "expected"),
    [
        ("1\n\n1\n", "zuhaitz *zuaitz* ez dakit"),
        ("1!\n\n", "zuhaitz *zuhaitz* eztakit"),
        ("i\n1\n", "zuaitz *zuaitz* ez dakit"),
        ("t bi  arbola\nt\nbat\n", "bi arbola *bat* eztakit"),
        ("99\nwhat\nt \x1b\n1\nq\n1\n", "zuhaitz *zuaitz* eztakit"),
        ("u\n1!\nu\n\ni\nu\n1\n\n", "zuaitz *zuhaitz* eztakit"),
        ("1\n1\nu\nu\nq\n", "zuaitz *zuaitz* eztakit"),
        ("", "zuaitz *zuaitz* eztakit"),
    ],
)
def test_answers(run, file, answers, expected):
    file.write_text("zuaitz *zuaitz* eztakit")
    result = run("fix", file.name, stdin=answers)
    assert result.status == 0 and "1) zuhaitz" in result.out
    assert file.read_text() == expected


@pytest.mark.parametrize(
    ("key", "path"), [("a", ".robust-morph-words"), ("p", ".config/robust-morph/eu.words")]
)
def test_an_added_word_is_known_at_once_in_all_its_forms(run, file, tmp_path, key, path):
    file.write_text("Xurbelkon Xurbelkotik zuaitz")
    answers = f"{key} Xurbelko/xxqq\n{key} Xurbelko/place\n1\n"
    result = run("fix", "--names", "flag", file.name, stdin=answers)
    assert result.err.startswith("robust-morph: 'xxqq' is neither")
    assert (tmp_path / path).read_text() == "Xurbelko/place\n"
    assert run("check", "--names", "flag", file.name).status == 0


def test_an_answer_for_the_whole_run_follows_the_capitals(run, file):
    file.write_text("Zuaitzetikan dator, zuaitzetikan. ZUAITZETIKAN")
    run("fix", "--names", "flag", file.name, stdin="1!\n")
    assert file.read_text() == "Zuhaitzetik dator, zuhaitzetik. ZUHAITZETIK"


@pytest.mark.parametrize("before", [None, "# ours\r\nZrintxa\r\n"])
def test_undo_takes_a_word_off_the_list_again(run, file, tmp_path, before):
    words = tmp_path / ".robust-morph-words"
    if before:
        words.write_bytes(before.encode())
    file.write_text("zuaitz zuaitzak eztakit")
    run("fix", file.name, stdin="a\nu\n1\n1\n")
    assert file.read_text() == "zuhaitz zuhaitzak eztakit"
    assert (words.read_bytes().decode() if words.exists() else None) == before


def test_a_terminal_has_the_word_ready_to_edit(file):
    file.write_text("zuaitz")
    ours, theirs = pty.openpty()
    with subprocess.Popen([*COMMAND, "fix", file], stdin=theirs, stdout=theirs) as process:
        os.close(theirs)
        for prompt, keys in [(b"? > ", b"t\n"), (b"replacement > zuaitz", b"\x02" * 4 + b"h\n")]:
            seen = b""
            while prompt not in seen:
                seen += os.read(ours, 4096)
            os.write(ours, keys)
        assert process.wait(60) == 0
    os.close(ours)
    assert file.read_text() == "zuhaitz"


def test_write_makes_only_the_confident_corrections(run, file):
    file.write_text("zuaitzetikan `zuaitz` xxqq etxeq eta Kowalczyk\n")
    result = run("fix", "--write", ".")
    assert (result.status, result.lines) == (0, ["./a.md:1:1: zuaitzetikan -> zuhaitzetik"])
    assert file.read_text() == "zuhaitzetik `zuaitz` xxqq etxeq eta Kowalczyk\n"
    inode = file.stat().st_ino
    assert run("fix", "--write", ".").out == ""
    assert file.stat().st_ino == inode


def test_permissions_links_and_encoding_are_kept(run, file, tmp_path):
    file.write_bytes("ñ\r\nzuaitz".encode("utf-16"))
    file.chmod(0o640)
    (tmp_path / "link.md").symlink_to(file.name)
    assert run("fix", "--write", "link.md").status == 0
    assert file.read_bytes() == "ñ\r\nzuhaitz".encode("utf-16")
    assert file.stat().st_mode & 0o777 == 0o640 and (tmp_path / "link.md").is_symlink()
    assert sorted(path.name for path in tmp_path.iterdir()) == ["a.md", "link.md"]


@pytest.mark.parametrize("links", [[], ["b.md"]])
def test_hard_links_and_extended_attributes_are_kept(run, file, tmp_path, links):
    file.write_text("zuaitzetikan")
    os.setxattr(file, "user.origin", b"mail")
    for name in links:
        os.link(file, tmp_path / name)
    assert run("fix", "--write", file.name).status == 0
    assert {x.name: x.read_text() for x in tmp_path.iterdir()} == dict.fromkeys(
        ["a.md", *links], "zuhaitzetik"
    )
    assert os.getxattr(file, "user.origin") == b"mail"


@pytest.mark.parametrize("command", ["fix", "normalise"])
@pytest.mark.parametrize("name", ["a.py", "notes", "a.typ"])
def test_a_file_of_unknown_format_is_written_only_if_its_format_is_given(
    run, tmp_path, command, name
):
    for path in (name, "README", "a.txt"):
        (tmp_path / path).write_text("zuaitz")
    result = run(command, "--write", name, "README", "a.txt")
    assert result.status == 2 and f"{name}: not changed: its format is not known" in result.err
    assert [x.name for x in tmp_path.iterdir() if x.read_text() == "zuaitz"] == [name]
    assert run(command, "--write", "--input-format", "text", name).status == 0
    assert (tmp_path / name).read_text() == "zuhaitz"


def test_in_a_folder_a_file_of_unknown_format_is_named_and_left(run, tmp_path):
    (tmp_path / "notes").write_text("zuaitz")
    result = run("fix", "--write", ".")
    assert result.status == 0 and "notes: passed over: its format is not known" in result.err
    assert (tmp_path / "notes").read_text() == "zuaitz"


@pytest.mark.parametrize(
    "command", [["fix", "--write"], ["normalise", "-o", "a.md"], ["normalise"]]
)
def test_a_change_that_would_make_markup_is_dropped_and_told(run, file, command):
    """With `zuhaitz` in it, the bracket would be a link to the address below."""
    text = "zuaitzetikan\n[zuaitz] eztakit\n\n[zuhaitz]: a.html\n"
    file.write_text(text)
    result = run(*command, file.name)
    written = result.out if command == ["normalise"] else file.read_text()
    assert written == "zuhaitzetik\n[zuaitz] ez dakit\n\n[zuhaitz]: a.html\n"
    assert "a.md:2:2: zuaitz stays, as zuhaitz would change the markup" in result.err
    assert "zuaitz ->" not in result.out


def test_a_heading_keeps_the_words_that_a_link_names_it_by(run, file):
    file.write_text("# Bi zuaitz\n\n# Lau zuaitz {#lau-zuaitz}\n\n[a](#bi-zuaitz) [b](#lau-zuaitz)")
    assert "a.md:1:6: zuaitz stays" in run("fix", "--write", file.name).err
    assert file.read_text().startswith("# Bi zuaitz\n\n# Lau zuhaitz {#lau-zuaitz}")


def test_an_answer_that_would_make_markup_is_asked_again(run, file):
    file.write_text("[zuaitz]\n\n[zuhaitz]: a.html")
    result = run("fix", file.name, stdin="1\nt arbola\n")
    assert "would change the markup" in result.err
    assert file.read_text() == "[arbola]\n\n[zuhaitz]: a.html"


def at_second_question(file):
    file.write_text("zuaitz eztakit")
    pipe = subprocess.PIPE
    process = subprocess.Popen([*COMMAND, "fix", file], stdin=pipe, stdout=pipe, stderr=pipe)
    process.stdin.write(b"1\n")
    process.stdin.flush()
    assert any(b"1) ez dakit" in line for line in process.stdout)
    return process


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGHUP])
def test_an_interrupt_keeps_the_answers(file, number):
    with at_second_question(file) as process:
        process.send_signal(number)
        assert process.wait() == 130
    assert file.read_text() == "zuhaitz eztakit"


def test_a_file_changed_meanwhile_is_not_overwritten(file):
    process = at_second_question(file)
    file.write_text("zuaitz eztakik")
    _, err = process.communicate(b"1\n")
    assert process.returncode == 2 and b"a.fixed.md" in err
    assert file.read_text() == "zuaitz eztakik"
    assert file.with_name("a.fixed.md").read_text() == "zuhaitz ez dakit"


def test_standard_input_cannot_be_fixed(run):
    result = run("fix", "--write", "-", stdin="zuaitz")
    assert result.status == 2 and "only a file" in result.err
