"""Personal words inflect in all three stages and in suggestions."""

import os
import shutil
from itertools import pairwise, product

import pytest

import robust_morph
from robust_morph.analysis.personal_automata import Tree
from robust_morph.analysis.personal_entries import EntryReader
from robust_morph.fst.kernel import Acceptor, Alphabet
from robust_morph.project.engine import Engine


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


def engine_with(tmp_path, language, lines):
    (tmp_path / "list").write_text("\n".join(lines), encoding="utf-8")
    return Engine(language, [str(tmp_path / "list")])


# Short lemmas, and those whose last letters change.
CHANGING_WORDS = {
    "eu": "tu/verb ar/zakur ata blorfa/noun glizpu glimpoztu/verb EHX Xa/place Wałęsa Zirbel iTres",
    "ca": "ar/verb bloç/noun xicó/noun trenga/noun bloquejar/verb blorut/adjective Xà ñó",
    "ro": "ască/noun blască\tnoun\tcască bloasă/noun blos/adjective zbura/verb blea/noun Xa ăl",
}


@pytest.mark.parametrize("language", CHANGING_WORDS)
def test_the_indexes_lose_no_form(tmp_path, language):
    lines = CHANGING_WORDS[language].split(" ")
    engine = engine_with(tmp_path, language, lines)
    personal, pack = engine.lexicon.personal, engine.pack
    for lemma in personal.by_lemma:
        forms = {form.word for form in personal.generate(lemma, pack.standard, 2)}
        assert lemma in forms
        for form in sorted(forms)[:: len(forms) // 40 + 1]:
            assert lemma in [x.path.start for x in personal.lookup(form, pack.standard)], form
            if form.startswith(lemma[:2]) and set(form) <= set(pack.letters):
                assert any(
                    words.accepts(form) and readings.lookup(form, pack.standard)
                    for words, readings in personal.automata_near(form, 1)
                ), form


@pytest.mark.parametrize("stem", ["", "a", "abc", "cab", "bx"])
@pytest.mark.parametrize("numbers", [(1, 2, 3), (29, 30, 254), (255, 7, 300)])
def test_a_tree_after_a_stem_has_just_its_words(stem, numbers):
    letters = [chr(0x4E00 + at) for at in range(300)]
    for letter, at in zip("abc", numbers, strict=True):
        letters[at - 1] = letter
    alphabet = Alphabet("".join(letters), str.lower, str.upper)
    tree = Tree("\na\nbc\nx\n", {x: at for at, x in enumerate(["", *letters])})
    words = Acceptor(tree.after(stem)[0], alphabet)
    every = ("".join(x) for size in range(1, 6) for x in product("abc", repeat=size))
    wanted = {stem + ending for ending in ("", "a", "bc") if "x" not in stem} - {""}
    assert set(filter(words.accepts, every)) == wanted


def test_a_slip_at_the_start_of_a_short_word_is_mended(load):
    mine = load("Zxo/place\nBlor/person\n")
    assert mine.suggest("Xzotik")[0] == "Zxotik"
    assert "Blorrekin" in mine.suggest("Bolrrekin")


def test_only_the_words_that_are_asked_about_get_a_class(tmp_path, monkeypatch):
    asked, classify = [], EntryReader._word
    monkeypatch.setattr(EntryReader, "_word", lambda *x: asked.append(x[1]) or classify(*x))
    lemmas = ["".join(x) + "lko" for x in product("XYZ", "aeiou", "bdgz", "aeiou")]
    engine = engine_with(tmp_path, "eu", ["EHX", *lemmas])
    personal = engine.lexicon.personal
    assert not personal.lookup("mendiko", engine.pack.standard)
    assert not personal.automata_near("mendiko", 2)
    assert engine.lexicon.accepts("Xabelkoren")
    assert asked == [1 + lemmas.index("Xabelko")]


def test_a_model_is_a_word_before_it_however_long_the_chain(load):
    names = ["X" + "".join(x) + "lko" for x in product("abdefgiklmno", repeat=3)]
    mine = load("\n".join(f"{x}/{model}" for model, x in pairwise(["Bilbo", *names])))
    assert mine.is_correct(names[-1] + "n") and not mine.is_correct(names[-1] + "an")
    with pytest.raises(robust_morph.InputError, match=r"words\.txt:1: .*neither a known"):
        load("Yorbelko/Xurbelko\nXurbelko/Bilbo")


@pytest.mark.parametrize("others", [0, 30])
def test_a_forbidden_word_is_found_wherever_it_stands(tmp_path, others):
    lines = ["*aigua", "*l'home", *(f"*zz{n}" for n in range(others))]
    text = "«Aigua»,\taiguat l’home\nAIGUA (aigua). aigua/vi, home aigua"
    found = engine_with(tmp_path, "ca", lines).checker.wrong_words(text)
    wanted = ["Aigua", "l’home", "AIGUA", "aigua", "aigua", "aigua"]
    assert [x.text for x in found] == wanted


class TestALongListWithModels:
    LINES = "".join(f"Xur{a}{b}lko/place\n" for a, b in product("bdgzklmnt", "aeiou"))

    @pytest.fixture(autouse=True)
    def verified(self, tmp_path, monkeypatch):
        monkeypatch.setenv("XDG_CACHE_HOME", str(tmp_path / "cache"))
        calls, verify = [], EntryReader.verify
        monkeypatch.setattr(
            EntryReader, "verify", lambda *x, **y: calls.append(1) or verify(*x, **y)
        )
        return calls

    def test_is_verified_once_until_it_changes(self, load, verified):
        assert all(load(self.LINES).is_correct("Xurbelkon") for _ in range(2))
        assert len(verified) == 1
        for _ in range(2):
            with pytest.raises(robust_morph.InputError, match=r"words\.txt:45: .*does not fit"):
                load(self.LINES.replace("Xurtulko/place", "Xurtulko/sartu"))

    def test_is_verified_again_for_another_pack(self, tmp_path, toy_pack, verified):
        (tmp_path / "list").write_text("".join(f"blor{'k' * n}/cat\n" for n in range(50)))
        for _ in range(2):
            os.replace(shutil.copy(toy_pack, tmp_path / "new"), tmp_path / "toy.pack")
            robust_morph.load(tmp_path / "toy.pack", personal=tmp_path / "list")
        assert len(verified) == 2

    def test_needs_no_sound_cache(self, load, tmp_path, verified):
        load(self.LINES)
        (receipt,) = (tmp_path / "cache").glob("*/*/*")
        receipt.write_bytes(b"\xff")
        assert load(self.LINES).is_correct("Xurbelkon")
        shutil.rmtree(tmp_path / "cache")
        (tmp_path / "cache").write_text("a file where the folder should be")
        assert load(self.LINES).is_correct("Xurbelkon")
        assert len(verified) == 3
