"""Personal words inflect in all three stages and in suggestions."""

import pytest

import robust_morph


@pytest.fixture
def load(tmp_path):
    def load(text, encoding="utf-8"):
        path = tmp_path / "words.txt"
        path.write_bytes(text.encode(encoding))
        return robust_morph.load("eu", personal=path)

    return load


@pytest.mark.parametrize("line", ["Xurbelko/place", "Xurbelko/Bilbo", "Xurbelko\tplace\tBilbo"])
def test_a_place(eu, load, line):
    mine = load(line)
    assert not eu.is_correct("Xurbelkotik")
    assert all(map(mine.is_correct, ["Xurbelko", "Xurbelkotik", "XURBELKON", "Xurbelkokoarentzat"]))
    assert not any(map(mine.is_correct, ["xurbelkotik", "Xurbelkoan", "Xurbelkk"]))
    best = mine.analyse("Xurbelkotik").readings[0]
    assert (best.lemma, best.upos, best.feats["Case"]) == ("Xurbelko", "PROPN", "Abl")
    assert mine.generate(best.morphemes) == ["Xurbelkotik"]
    variant = mine.analyse("Xurbelkotikan")
    assert (variant.stage, variant.normal) == ("variant", "Xurbelkotik")
    assert mine.suggest("Xurbelkotk")[0] == mine.suggest("Xrubelkotik")[0] == "Xurbelkotik"
    assert "Xurbelkora" in [form.word for form in mine.paradigm("Xurbelko")]
    assert mine.check("Xurbelkotik nator") == []


@pytest.mark.parametrize(
    ("line", "right", "wrong"),
    [
        ("blorkur/zakur", "blorkurra", "blorkura"),
        ("blorkur/plater", "blorkura", "blorkurra"),
        ("glimpatu/sartu", "glimpatzeko", "glimpateko"),
        ("blorfa/noun", "blorfetan", "blorfaetan"),
        ("blorfotiko", "blorfotikoarekin", "blorfotikorrekin"),
        ("Wałęsa/Mikel", "Wałęsarekin", "Wałąsarekin"),
        ("iTresna/noun", "iTresnaren", "itresnaren"),
        ("OPEXO", "OPEXOren", "Opexoren"),
        ("Xurbelko/Bilbo\nYorbelko/Xurbelko", "Yorbelkon", "Yorbelkoan"),
        ("C++", "C++", "C+++"),
    ],
)
def test_a_word_inflects_by_its_class(load, line, right, wrong):
    mine = load(line)
    assert mine.is_correct(right)
    assert not mine.is_correct(wrong)


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_a_hunspell_list(load, encoding):
    mine = load("3\r\nblorfo/10,1\r\nMuñorbel\r\n*etxeok\r\n", encoding)
    assert mine.is_correct("blorfoak")
    assert mine.is_correct("Muñorbel")
    assert [finding.word for finding in mine.check("etxeak etxeok")] == ["etxeok"]
    assert "etxeok" not in mine.suggest("etxeokk")


@pytest.mark.parametrize(
    ("line", "cause"),
    [("blorf/nosuchword", "neither a known lemma"), ("blorf/sartu", "does not fit"),
     ("blorf\tnoun\tnosuch", "cannot be"), ("a[b]", "brackets")],
)  # fmt: skip
def test_a_bad_line_is_named(load, line, cause):
    with pytest.raises(robust_morph.InputError, match=rf"words.txt:2: .*{cause}"):
        load(f"# mine\n{line}\n")


def test_the_rows_that_analyse_lists_can_be_used_as_they_are(run, tmp_path):
    text = "Zorkakek Zorkaki glimpatzen glimpatzeko glimpatuko blorkelaria etxea"
    listed = run("analyse", "--unknown", stdin=text)
    rows = [line.split("\t")[:2] for line in listed.lines[1:] if not line.startswith("#")]
    assert rows[:2] == [["glimpatu", "verb"], ["Zorkak", "person"]]
    assert len(rows) == 3
    (tmp_path / "new.tsv").write_text(listed.out)
    assert run("check", "-p", "new.tsv", stdin=text).status == 0
