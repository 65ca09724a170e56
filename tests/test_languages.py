"""Which language a file, a sentence or a quotation is checked in."""

import pytest

# Each has one mistake, which fix --write mends.
TEXTS = {
    "eu": ("Gure etxearen ondoan {} eder bat dago, eta egunero ikusten dugu.", "zuaitz", "zuhaitz"),
    "ca": ("Ahir vaig anar al museu, i la {} era molt bona.", "informacio", "informació"),
    "ro": ("Acesta este {} pe care îl căutăm în dosar.", "cuvantul", "cuvântul"),
}
WRONG = {code: text.format(old) for code, (text, old, _) in TEXTS.items()}
RIGHT = {code: text.format(new) for code, (text, _, new) in TEXTS.items()}
FOREIGN = {
    "English": "The files are kept in this folder, and you can print them.",
    "Spanish": "La historia de esta familia tiene mucha importancia para todos nosotros.",
    "French": "Les fichiers sont dans ce dossier, et vous pouvez les imprimer.",
    "German": "Die Kinder sind heute nicht in der Schule, weil es zu kalt ist.",
    "another language": "Это очень хорошая книга.",
}


@pytest.fixture
def check(call, tmp_path):
    """The flagged words of a text, and what is said on standard error."""

    def check(text, *options, name="a.txt"):
        (tmp_path / name).write_text(text, encoding="utf-8")
        done = call("check", "--format", "jsonl", *options, name)
        assert done.status == bool(done.records)
        return [found["word"] for found in done.records], done.err

    return check


def test_each_file_is_checked_and_fixed_in_its_own_language(call, tmp_path):
    for number, text in enumerate(WRONG.values()):
        (tmp_path / f"{number}.txt").write_text(text, encoding="utf-8")
    found = call("check", "--format", "jsonl", ".").records
    assert [(x["word"], x["suggestions"][0]) for x in found] == [x[1:] for x in TEXTS.values()]
    call("fix", "--write", ".")
    assert [x.read_text("utf-8") for x in sorted(tmp_path.iterdir())] == list(RIGHT.values())


def test_a_text_that_tells_nothing_is_basque(check):
    assert check("zuaitz") == (["zuaitz"], "")


@pytest.mark.parametrize("code", TEXTS)
@pytest.mark.parametrize("name", FOREIGN)
def test_a_file_in_another_language_is_passed_over_aloud(check, call, tmp_path, code, name):
    notice = f"robust-morph: a.txt: passed over: it is in {name}\n"
    assert check(FOREIGN[name], "-l", code) == ([], notice)
    assert call("fix", "--write", "-l", code, "a.txt").err == notice
    assert (tmp_path / "a.txt").read_text("utf-8") == FOREIGN[name]


def test_one_of_our_languages_is_foreign_if_another_was_asked_for(check):
    notice = "robust-morph: a.txt: passed over: it is in Catalan\n"
    assert check(WRONG["ca"], "-l", "eu") == ([], notice)


def test_a_file_that_is_mostly_foreign_is_named_and_its_rest_is_checked(check):
    words, notice = check("\n\n".join([FOREIGN["English"]] * 3 + [WRONG["ro"]]), "-l", "ro")
    assert words == ["cuvantul"]
    assert notice == "robust-morph: a.txt: mostly passed over: most of it is in English\n"


def test_flagging_every_word_leaves_no_language_alone(check):
    words, notice = check(FOREIGN["English"], "-l", "eu", "--names", "flag")
    assert {"files", "folder"} <= set(words) and not notice


@pytest.mark.parametrize("code", TEXTS)
@pytest.mark.parametrize("name", FOREIGN)
def test_a_foreign_sentence_is_left_alone(request, code, name):
    language = request.getfixturevalue(code)
    text = f"{WRONG[code]} {FOREIGN[name]} {WRONG[code]}"
    assert [found.word for found in language.check(text)] == [TEXTS[code][1]] * 2
    assert language.normalise(text) == f"{RIGHT[code]} {FOREIGN[name]} {RIGHT[code]}"


def test_a_quotation_is_left_alone_inside_its_sentence(ca):
    text = "Diu que «the house is very small and old» i que la informacio és bona."
    assert [found.word for found in ca.check(text)] == ["informacio"]


@pytest.mark.parametrize(
    ("code", "text", "words"),
    [
        ("eu", "Lagunagaz etorri naz, eta mendixa ikusi dot.", "Lagunagaz naz mendixa dot"),
        ("eu", "Etxetikan ekarri dittu, ta eztakit zer ein degun.", "dittu eztakit ein degun"),
        ("ro", "Amu mănânc pâne cu brânză.", "pâne"),
        ("ro", "Vreau sa cumpar o masa buna si un scaun.", "cumpar si"),
    ],
)
def test_a_dialect_is_no_other_language(check, code, text, words):
    found, notice = check(text, "-l", code)
    assert set(words.split()) <= set(found) and not notice


@pytest.mark.parametrize("options", [["-l", "eu,ca"], ["-l", "ca, eu"], []])
def test_with_two_languages_each_sentence_is_checked_in_its_own(call, check, tmp_path, options):
    if not options:
        (tmp_path / "robust-morph.toml").write_text('language = "eu,ca"')
    text = "{eu} {ca}\n\n" + FOREIGN["English"]
    assert check(text.format(**WRONG), *options) == (["zuaitz", "informacio"], "")
    call("fix", "--write", *options, "a.txt")
    assert (tmp_path / "a.txt").read_text("utf-8") == text.format(**RIGHT)


def test_a_command_for_single_words_takes_one_language(call):
    done = call("suggest", "-l", "eu,ca", "zuaitz")
    assert (done.status, done.err) == (2, "robust-morph: this command takes one language\n")


@pytest.mark.parametrize(("declared", "words"), [("ca", ["familia"]), ("es", [])])
def test_a_declaration_decides_a_short_text(check, declared, words):
    text = f'<p>{RIGHT["ca"]}</p><h1 lang="{declared}">La familia</h1>'
    assert check(text, "-l", "ca", name="a.html") == (words, "")


@pytest.mark.parametrize("declared", ["es", "en-US"])
@pytest.mark.parametrize("code", TEXTS)
def test_a_sentence_overrules_a_wrong_declaration(check, code, declared):
    text = f'<html lang="{declared}"><p>{WRONG[code]}</p></html>'
    assert check(text, name="a.html") == ([TEXTS[code][1]], "")
