"""Look-alikes of a language's letters, and the code pages of its older files."""

import pytest


@pytest.mark.parametrize(
    ("word", "normal"),
    [("cel.las", "cel·las"), ("Cel•la", "Cel·la"), ("şal", "șal"), ("È™als", "șals")],
)
def test_a_look_alike_stays_in_its_word(little, word, normal):
    [found] = little.check(f"({word}).")
    assert (found.word, found.kind, found.suggestions) == (word, "variant", (normal,))
    assert little.normalise(f"casa {word}.") == f"casa {normal}."


def test_a_name_gets_only_the_changes_that_are_meant_for_names(little):
    assert little.normalise("casa Aşi Asi Asy") == "casa Ași Ași Asy"


@pytest.mark.parametrize("named", [True, False])
@pytest.mark.parametrize(
    ("encoding", "text"),
    [("iso-8859-16", "„șal” sals"), ("iso-8859-2", "şal sals"), ("cp1250", "„şal” … sals")],
)
def test_a_code_page_is_read_and_written_back(run, little_pack, tmp_path, encoding, text, named):
    (tmp_path / "a.txt").write_bytes(text.encode(encoding))
    options = ["-l", little_pack, *["--encoding", encoding] * named, "a.txt"]
    assert run("check", "--format", "list", *options).lines == ["sals"]
    assert run("normalise", *options).data == text.encode(encoding).replace(b"sal", b"\xbaal")


def test_a_code_page_may_show_late(run, little_pack):
    start = b"casa aigua\n" * 60_000
    for jobs in ("1", "2"):
        done = run("normalise", "-l", little_pack, "--jobs", jobs, stdin=start + b"\xbaal sals")
        assert done.data == start + b"\xbaal \xbaals"


@pytest.mark.parametrize("data", ["привет casa".encode("cp1251"), "șal șal ".encode() + b"\xff"])
def test_other_bytes_are_refused(run, little_pack, data):
    done = run("check", "-l", little_pack, stdin=data)
    assert (done.status, "--encoding" in done.err) == (2, True)
