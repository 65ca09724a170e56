"""Romanian: readings, hyphens, the paradigm tables of the SILEX paper, and normalising."""

from __future__ import annotations

import pytest

from robust_morph import Language, load

# Singular, then plural: indefinite, definite, definite genitive-dative.
NOMINALS = {
    ("cască", "NOUN", ""): "cască casca căștii căști căștile căștilor",
    ("copil", "NOUN", ""): "copil copilul copilului copii copiii copiilor",
    ("canton", "NOUN", ""): "canton cantonul cantonului cantoane cantoanele cantoanelor",
    ("auriu", "ADJ", "Masc"): "auriu auriul auriului aurii auriii auriilor",
    ("auriu", "ADJ", "Fem"): "aurie auria auriei aurii auriile auriilor",
    ("negru", "ADJ", "Masc"): "negru negrul negrului negri negrii negrilor",
    ("negru", "ADJ", "Fem"): "neagră neagra negrei negre negrele negrelor",
}
TENSES = ("Ind Pres", "Ind Past", "Ind Imp", "Ind Pqp", "Sub Pres")
# The five tenses; the imperative; the infinitive, long infinitive, participle and gerund.
VERBS = {
    "turna": """
        torn torni toarnă turnăm turnați toarnă
        turnai turnași turnă turnarăm turnarăți turnară
        turnam turnai turna turnam turnați turnau
        turnasem turnaseși turnase turnaserăm turnaserăți turnaseră
        torn torni toarne turnăm turnați toarne
        toarnă turnați
        turna turnare turnat turnând""",
    "merge": """
        merg mergi merge mergem mergeți merg
        mersei merseși merse merserăm merserăți merseră
        mergeam mergeai mergea mergeam mergeați mergeau
        mersesem merseseși mersese merseserăm merseserăți merseseră
        merg mergi meargă mergem mergeți meargă
        mergi mergeți
        merge mergere mers mergând""",
    "vedea": """
        văd vezi vede vedem vedeți văd
        văzui văzuși văzu văzurăm văzurăți văzură
        vedeam vedeai vedea vedeam vedeați vedeau
        văzusem văzuseși văzuse văzuserăm văzuserăți văzuseră
        văd vezi vadă vedem vedeți vadă
        vezi vedeți
        vedea vedere văzut văzând""",
    "ști": """
        știu știi știe știm știți știu
        știui știuși știu știurăm știurăți știură
        știam știai știa știam știați știau
        știusem știuseși știuse știuserăm știuserăți știuseră
        știu știi știe știm știți știe
        știi știți
        ști știre știut știind""",
}


def forms(ro: Language, lemma: str, upos: str, homograph: bool = False, **feats: str) -> list[str]:
    """The forms of a lemma's first or second paradigm that have these features."""
    found = [
        form.word
        for form in ro.paradigm(lemma)
        if form.reading.upos == upos
        and ("[H2]" in form.reading.morphemes) == homograph
        and all(form.reading.feats.get(name, "") == value for name, value in feats.items())
    ]
    return list(dict.fromkeys(found))


@pytest.mark.parametrize(("lemma", "upos", "gender"), NOMINALS)
def test_declension(ro: Language, lemma: str, upos: str, gender: str) -> None:
    agreement = {"Gender": gender} if gender else {}
    found = []
    for number in ("Sing", "Plur"):
        direct = forms(ro, lemma, upos, Number=number, Definite="Ind", Case="Acc,Nom", **agreement)
        found += direct or forms(ro, lemma, upos, Number=number, Definite="Ind", **agreement)
        for case in ("Acc,Nom", "Dat,Gen"):
            found += forms(ro, lemma, upos, Number=number, Definite="Def", Case=case, **agreement)
    assert found == NOMINALS[lemma, upos, gender].split()


@pytest.mark.parametrize(
    ("lemma", "upos", "form"),
    [("cască", "NOUN", "căști"), ("auriu", "ADJ", "aurii"), ("negru", "ADJ", "negre")],
)
def test_a_feminine_has_an_indefinite_genitive(
    ro: Language, lemma: str, upos: str, form: str
) -> None:
    assert forms(ro, lemma, upos, Number="Sing", Definite="Ind", Case="Dat,Gen") == [form]


@pytest.mark.parametrize("lemma", VERBS)
def test_conjugation(ro: Language, lemma: str) -> None:
    found = [
        word
        for mood, tense in map(str.split, TENSES)
        for number in ("Sing", "Plur")
        for person in "123"
        for word in forms(ro, lemma, "VERB", Mood=mood, Tense=tense, Number=number, Person=person)
    ]
    for feats in (
        {"Mood": "Imp", "Number": "Sing"},
        {"Mood": "Imp", "Number": "Plur"},
        {"VerbForm": "Inf", "Variant": ""},
        {"VerbForm": "Inf", "Variant": "Long"},
        {"VerbForm": "Part", "Gender": "Masc", "Number": "Sing"},
        {"VerbForm": "Ger"},
    ):
        found += forms(ro, lemma, "VERB", False, **feats)
    assert found == VERBS[lemma].split()


def test_each_homograph_has_its_paradigm(ro: Language) -> None:
    first = {"Mood": "Ind", "Tense": "Pres", "Number": "Sing", "Person": "1"}
    assert forms(ro, "turna", "VERB", True, **first) == ["turnez"]
    plurals = [forms(ro, "masă", "NOUN", x, Number="Plur", Definite="Ind") for x in (False, True)]
    assert plurals == [["mese"], ["mase"]]


@pytest.mark.parametrize(
    ("lemma", "feature", "values"),
    [
        ("curaj", "Number", {"Sing"}),
        ("ochelari", "Number", {"Plur"}),
        ("ploua", "Person", {"3", None}),
        ("trebui", "Person", {"3", None}),
    ],
)
def test_defective_words(ro: Language, lemma: str, feature: str, values: set[str | None]) -> None:
    assert {form.reading.feats.get(feature) for form in ro.paradigm(lemma)} == values


def test_a_form_has_all_its_lemmas(ro: Language) -> None:
    assert {(x.lemma, x.upos) for x in ro.analyse("pară").readings} == {
        ("pară", "NOUN"),
        ("par", "ADJ"),
        ("părea", "VERB"),
        ("para", "VERB"),
    }


@pytest.mark.parametrize(
    ("word", "lemma", "start"),
    [
        ("turnării", "turnare", "turna[V]+are"),
        ("văzutele", "văzut", "vedea[V]+ut"),
        ("zâmbitoare", "zâmbitor", "zâmbi[V]+itor"),
        ("reîncalță", "reîncălța", "re[PFX]+încălța[V]"),
        ("nemaiturnată", "nemaiturnat", "nemai[PFX]+turna[V]"),
    ],
)
def test_words_come_from_their_verbs(ro: Language, word: str, lemma: str, start: str) -> None:
    assert any(
        x.lemma == lemma and x.morphemes.startswith(start) for x in ro.analyse(word).readings
    )


@pytest.mark.parametrize(
    ("word", "parts"),
    [
        ("pe-nnoptat", "pe/pe înnoptat/înnopta"),
        ("s-aprinde", "se/sine aprinde/aprinde"),
        ("într-o", "întru/întru o/un"),
        ("dându-i-se", "dând/da îi/el se/sine"),
        ("n-am", "nu/nu am/avea"),
        ("mi-l", "mi/eu îl/el"),
        ("care-l", "care/care îl/el"),
        ("las-o", "lasă/lăsa o/el"),
    ],
)
def test_a_hyphen_gives_back_the_lost_letter(ro: Language, word: str, parts: str) -> None:
    components = ro.analyse(word).readings[0].components
    assert [f"{x.word}/{x.lemma}" for x in components] == parts.split()


@pytest.mark.parametrize(
    ("text", "dialect", "normal"),
    [
        ("Copiii invata in Bucuresti si la Iasi.", None, "Copiii invata în București și la Iași."),
        ("Ştiinţa şi învăţământul", None, "Știința și învățământul"),
        ("Sînt cîteva cărți într-un dulap.", None, "Sunt câteva cărți într-un dulap."),
        ("Fata are o masa mare.", None, "Fata are o masa mare."),
        ("Vreau sa cumpar o masa buna.", "unaccented", "Vreau să cumpăr o masă bună."),
        ("Amu mănânc pâne.", "moldavian", "Acum mănânc pâine."),
    ],
)
def test_normalising(ro: Language, text: str, dialect: str | None, normal: str) -> None:
    assert ro.normalise(text, dialect=dialect) == normal


@pytest.mark.parametrize(
    ("word", "first"),
    [("ştiinţă", "știință"), ("Ţară", "Țară"), ("ºtiinþã", "știință"), ("intrun", "într-un")],
)
def test_first_suggestion(ro: Language, word: str, first: str) -> None:
    assert [found.suggestions[0] for found in ro.check(f"„{word}”")] == [first]


@pytest.mark.parametrize("encoding", ["iso-8859-2", "iso-8859-16", "cp1250"])
def test_an_older_file_is_read_and_written_back(run, encoding: str) -> None:
    def saved(text: str) -> bytes:
        cedillas = str.maketrans("șțȘȚ", "şţŞŢ")
        return (text if encoding == "iso-8859-16" else text.translate(cedillas)).encode(encoding)

    data = saved("Știința învață în Țară, în oras.")
    assert run("check", "-l", "ro", "--format", "list", stdin=data).lines == ["oras"]
    assert run("normalise", "-l", "ro", stdin=data).data == saved(
        "Știința învață în Țară, în oraș."
    )


def test_a_personal_word_gets_the_usual_class_of_its_ending(ro: Language, tmp_path) -> None:
    (tmp_path / "words").write_text("blorgație\nZarconia\nşârbuţ\nblorgare\nblorgos\n")
    forms = "blorgația Zarconiei șârbuțul blorgării blorgoasă"
    assert len(ro.check(forms, names="flag")) == 5
    assert load("ro", personal=tmp_path / "words").check(forms, names="flag") == []


def test_generation_takes_one_value_of_several_and_a_cedilla(ro: Language) -> None:
    assert ro.generate("faţă Case=Gen|Definite=Def|Number=Plur") == ["fețelor"]
