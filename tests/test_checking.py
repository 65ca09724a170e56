"""Which unknown words are reported: not names, terms, foreign words or optional endings."""

import pytest

import robust_morph

NAMES = "Gaur Kowalczykekin egon naiz Donsotiako zuaitz baten azpian."


@pytest.fixture
def language(request, code):
    return request.getfixturevalue(code)


def flagged(language, text, **options):
    return [found.word for found in language.check(text, **options)]


@pytest.mark.parametrize(
    ("code", "text", "name", "slip", "meant"),
    [
        ("eu", "Gaur {} egon naiz {} liburutegian.", "Kowalczykekin", "Donsotiako", "Donostiako"),
        ("ca", "Ahir vam parlar amb {} a {}.", "Wojciechowski", "Barcleona", "Barcelona"),
        ("ro", "Am vorbit cu {} la {}.", "Wojciechowski", "Bucuerști", "București"),
        ("eu", "{} etorri da. {} itxita dago.", "Wojciechowski", "Liburtuegia", "Liburutegia"),
        ("ca", "{} ho sap. {} i arxiu són tancats.", "Wojciechowski", "Bibiloteca", "Biblioteca"),
        ("ro", "{} a venit. {} este închisă.", "Wojciechowski", "Bibiloteca", "Biblioteca"),
    ],
)
def test_a_name_passes_and_a_slip_with_a_capital_does_not(language, text, name, slip, meant):
    text = text.format(name, slip)
    assert [(x.word, x.suggestions[0]) for x in language.check(text)] == [(slip, meant)]
    assert flagged(language, text, names="flag") == [name, slip]


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("ro", "Au venit doamna Sîrbu și Patricia de la Tampa."),
        ("eu", "Atzo Zuaitz jaunarekin hitz egin nuen."),
        ("ca", "Ahir vam parlar amb la senyora Musica i amb Maria Jose."),
    ],
)
def test_no_name_is_rewritten(language, text):
    assert language.normalise(text) == text


@pytest.mark.parametrize(
    ("names", "mistakes", "apart"),
    [
        (None, ["Donsotiako", "zuaitz"], []),
        ("auto", ["Donsotiako", "zuaitz"], []),
        ("flag", ["Kowalczykekin", "Donsotiako", "zuaitz"], []),
        ("apart", ["zuaitz"], ["Kowalczykekin", "Donsotiako"]),
        ("mute", ["zuaitz"], []),
    ],
)
@pytest.mark.parametrize("is_setting", [False, True])
def test_each_choice_of_names(call, tmp_path, names, mistakes, apart, is_setting):
    (tmp_path / "a.txt").write_text(NAMES)
    if names and is_setting:
        (tmp_path / "robust-morph.toml").write_text(f'names = "{names}"')
    options = ["--names", names] if names and not is_setting else []
    found = call("check", "--format", "jsonl", *options, "a.txt").records
    assert [x["word"] for x in found if not x.get("name")] == mistakes
    assert [x["word"] for x in found if x.get("name")] == apart


def test_the_api_takes_the_same_choices(eu):
    assert flagged(eu, NAMES) == flagged(eu, NAMES, names="auto") == ["Donsotiako", "zuaitz"]
    assert flagged(eu, NAMES, names="mute") == ["zuaitz"]
    with pytest.raises(robust_morph.InputError, match="one of auto, flag, apart, mute"):
        eu.check(NAMES, names="off")


def test_a_list_has_every_unknown_word_unless_names_are_chosen(call, tmp_path):
    (tmp_path / "a.txt").write_text("Gaur Kowalczykekin browser berria eta zuaitz bat ikusi ditut.")
    every = ["Kowalczykekin", "browser", "zuaitz"]
    assert call("check", "--format", "list", "a.txt").lines == every
    assert call("-l", "a.txt").lines == every
    assert call("check", "--format", "list", "--names", "auto", "a.txt").lines == ["zuaitz"]


@pytest.mark.parametrize(
    ("code", "text", "word"),
    [
        ("eu", "Gure {} berria oso azkarra da.", "browser"),
        ("ca", "Hem canviat el {} de casa.", "browser"),
        ("ro", "Am făcut un {} aseară.", "screenshot"),
        ("ro", "Am șters {} de aseară.", "screenshotul"),
        ("eu", "Gure {} berria oso azkarra da.", "browserra"),
        ("ca", "El programa busca un {} a la xarxa.", "subgraf"),
        ("ro", "Programul caută două {} în rețea.", "subgrafuri"),
        ("eu", "Programak {} bat bilatzen du sarean.", "azpigrafo"),
        ("ca", "Fem servir {} a casa.", "utf8"),
    ],
)
def test_a_foreign_word_or_a_term_is_neither_reported_nor_changed(language, text, word):
    text = text.format(word)
    assert flagged(language, text, names="flag") == [word]
    assert (language.check(text), language.changes(text)) == ([], [])


@pytest.mark.parametrize(
    ("code", "text", "word", "meant"),
    [
        ("eu", "Hau da gure {} txikia.", "mundo", "mundu"),
        ("ca", "Aquesta {} viu a casa.", "familia", "família"),
        ("ca", "Tenim molts {} a casa.", "problemas", "problemes"),
    ],
)
def test_a_foreign_word_that_is_likelier_a_mistake_is_only_reported(language, text, word, meant):
    text = text.format(word)
    assert [(x.word, x.suggestions[0]) for x in language.check(text)] == [(word, meant)]
    assert language.changes(text) == []


@pytest.mark.parametrize(
    ("code", "text", "word"),
    [
        ("ro", "Am citit un {} nou.", "subcapitl"),
        ("ca", "Hem comprat un {} nou.", "microondess"),
        ("ca", "Tornem a {} aviat.", "ca3sa"),
    ],
)
def test_a_prefix_or_a_digit_hides_no_slip(language, text, word):
    assert flagged(language, text.format(word)) == [word]


def test_a_word_of_the_documents_own_code_is_a_term(call, tmp_path):
    (tmp_path / "a.md").write_text("Hem instal·lat el zorblint a casa.\n")
    (tmp_path / "b.md").write_text("Hem instal·lat el zorblint a casa.\n\n    zorblint .\n")
    found = call("check", "-l", "ca", "--format", "jsonl", "a.md", "b.md").records
    assert [(x["path"], x["word"]) for x in found] == [("a.md", "zorblint")]


@pytest.mark.parametrize(
    ("code", "text", "wrong"),
    [
        ("ro", "Subsemnatul(a), născut(ă) și domiciliat/ă aici", []),
        ("ro", "casa(xyzzy)", ["xyzzy"]),
        ("ca", "Benvolgut/da alumne/a: cal (re)fer la feina. [I]nstal·la", []),
        ("ca", "amic/qqq [Z]nstal·la", ["qqq", "nstal·la"]),
        ("ca", "Les cures pre- i postoperatòries, i les zzq- i postoperatòries", ["zzq"]),
        ("eu", "Fitxategia(k) ezabatu d(ir)a, eta zuaitza(k) ere bai", ["zuaitza"]),
    ],
)
def test_an_optional_part_passes_if_it_makes_a_word(language, text, wrong):
    assert flagged(language, text, names="flag") == wrong


@pytest.mark.parametrize(
    ("text", "old", "new"),
    [
        ("L’home vol un got {}.", "de aigua", "d’aigua"),
        ("L'home vol un got {}.", "de aigua", "d'aigua"),
        ("Vull un got {}.", "de aigua", "d'aigua"),
        ("L’home d’avui ve {} mateix.", "d'aqui", "d'aquí"),
        ("L'home d'avui ve {} mateix.", "d’aqui", "d’aquí"),
    ],
)
def test_a_correction_has_the_writers_apostrophe(ca, text, old, new):
    assert [x.suggestions[0] for x in ca.check(text.format(old))] == [new]
    assert ca.normalise(text.format(old)) == text.format(new)


@pytest.mark.parametrize(
    ("code", "text"),
    [
        ("eu", "Lagunagaz etorri naz, eta mendixa ikusi dot. Hainbatetik espeziko bat dago."),
        ("ca", "La informacio és bona, i el cami de aigua també. Ho ha dit ell mateixx."),
        ("ro", "Acesta este cuvantul nostru. Lucrarea contină mâine, cînd salveză totul."),
    ],
)
def test_a_change_is_sure_and_is_the_first_suggestion(language, text):
    first = {found.start: found.suggestions[:1] for found in language.check(text)}
    changes = language.changes(text)
    assert 0 < len(changes) < len(first)
    assert [first[x.start] for x in changes] == [(x.normal,) for x in changes]
    assert all(0.9 <= x.confidence <= 1 for x in changes)


def test_a_variant_is_left_if_a_slip_explains_it_as_well(ro):
    text = "Lucrarea contină mâine."
    assert {"continuă", "conțină"} <= set(ro.check(text)[0].suggestions)
    assert ro.normalise(text) == text


def test_an_acronym_that_has_no_correction_is_a_name(eu):
    text = "Gaur EKKI elkartean egon naiz. FDSEA sindikatua da, eta VTEra bidali du."
    assert not any(map(eu.suggest, ("EKKI", "FDSEA", "VTEra")))
    assert flagged(eu, text) == []
