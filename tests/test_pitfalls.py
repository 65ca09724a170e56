"""The places where spell checkers are known to fail their users."""

import pytest

import robust_morph


@pytest.mark.parametrize(
    "text",
    [
        "etxeetakoarentzakoak",
        "'etxea' «etxea» ‘etxea’ “etxea”",
        '"Berria"-n «Berria»n “Berria”-ren',
        "ETXEAN Etxean",
        "Irun\u0303ean",
        "etxe\xadan etxe\u200ban",
        "\x1b[1;32metxean\x1b[0m",
        "etxe- eta lan-orduak",
        "liburute-\ngian liburute-\r\n  gian",
        "1999ko %4,75ean 10:00etan XX. mendean",
        "https://xxqq.eus/zz?q=1 xxqq@zzkk.eus /usr/xxqq C:\\xxqq 0xfa3b 3fa9c0de @xxqq #xxqq",
    ],
)
def test_accepted(eu, text):
    assert eu.check(text) == []


@pytest.mark.parametrize(
    ("word", "first"),
    [
        ("EtXean", "Etxean"),
        ("ZUAITZ", "ZUHAITZ"),
        ("bilbon", "Bilbon"),
        ("2001ko", "2001eko"),
        ("hitzegiten", "hitz egiten"),
        ("eztakit", "ez dakit"),
        ("batzutan", "batzuetan"),
    ],
)
def test_first_suggestion(eu, word, first):
    [found] = eu.check(f"«{word}»")
    assert (found.word, found.suggestions[0]) == (word, first)


def test_nonsense_gets_the_same_answer_on_every_run(run):
    first, second = (run("check", stdin="zkrtaeiobx" * 6) for _ in range(2))
    assert first.status == 1 and first.out == second.out


def test_columns_count_the_characters_as_written(eu):
    [found] = eu.check("Irun\u0303ean etxe\xadan zuaitz")
    assert found.column == 18


@pytest.mark.parametrize("text", ["lan-ordduak", "etxxe- eta", "lan--orduakk"])
def test_no_suggestion_doubles_a_hyphen(eu, text):
    [found] = eu.check(text)
    results = [text[: found.start] + new + text[found.end :] for new in found.suggestions]
    assert results and all(x.count("--") == text.count("--") for x in results)


@pytest.mark.parametrize("entry", ["Xurbelko/place", "Xurbelko/Bilbo"])
def test_a_personal_word_inflects_and_is_suggested(tmp_path, entry):
    (tmp_path / "words").write_text(entry)
    eu = robust_morph.load("eu", personal=tmp_path / "words")
    assert eu.is_correct("Xurbelkotik")
    assert "Xurbelkotik" in eu.suggest("Xurbelkotk")


def test_exit_statuses_for_ci(run, tmp_path):
    (tmp_path / "good.txt").write_text("etxea")
    (tmp_path / "typo.txt").write_text("bat\nbi zuaitz")
    assert run("check", "good.txt").status == 0
    typo = run("check", "typo.txt")
    assert typo.status == 1 and typo.out.startswith("typo.txt:2:4: zuaitz -> ")
    assert run("check", "typo.txt", "--exit-zero").status == 0
    missing = run("check", "missing.txt", "typo.txt")
    assert (missing.status, missing.out) == (2, typo.out)
    assert missing.err == "robust-morph: missing.txt: No such file or directory\n"
