"""The kinds of Basque dialect word, and telling the dialects apart. All are model-labelled."""

import pytest

WEST, CENTRE, NAVARRE = "western", "central", "navarrese"
NORTH, SOULE = "navarrese-lapurdian", "souletin"


def pairs(table):
    """For each dialect, `written>standard` with _ for a space."""
    return [
        (dialect, *pair.replace("_", " ").split(">"))
        for dialect, cell in table
        for pair in cell.split()
    ]


ALONE = pairs([
    # The article
    (WEST, "herridxen>herrian demokrazixiaz>demokraziaz bestiai>besteari gehixau>gehiago"),
    (CENTRE, "informaziyua>informazioa lagunakin>lagunarekin haundigoa>handiagoa"),
    (NORTH, "mundian>munduan gizonain>gizonaren haurraikin>haurrarekin"),
    # Loans
    (WEST, "administraziñoak>administrazioak inbitaziñoi>inbitazioa realidadie>errealitatea"),
    (WEST, "gustako>gustatuko pentsetan>pentsatzen existiduten>existitzen"),
    (NORTH, "organizazionia>organizazioa kontinent>kontinente"),
    # Joined words
    (WEST, "eingot>egingo_dut ikusiot>ikusi_dut esangotsut>esango_dizut etxat>ez_zait"),
    (CENTRE, "emateu>ematen_du esatezu>esaten_duzu ingoet>egingo_dut bateze>batez_ere"),
    (NORTH, "usteut>uste_dut behauzu>behar_duzu ztakit>ez_dakit etzakien>ez_zekien"),
    # Lost sounds
    (NAVARRE, "karri>ekarri abrats>aberats yendia>jendea"),
    (NORTH, "kusten>ikusten iteko>egiteko beiratu>begiratu uzu>duzu"),
    # Finite forms
    (WEST, "dotsagu>diogu jataz>zaizkit ebizela>zebiltzala dotela>dudala dittudaz>ditut"),
    (CENTRE, "zizaion>zitzaion diazu>didazu zeuren>zeuden"),
    (NORTH, "ginitien>genituen nakien>nekien nizala>naizela dutala>dudala"),
    (SOULE, "düzie>duzue deizüt>dizut"),
])  # fmt: skip

# These are correct words too, so only their sentence can tell.
IN_DOUBT = pairs([
    (WEST, "urrian>urriaren argazkik>argazkiak etxea>etxera metalaz>metalarekin"),
    (WEST, "baten>batean lagunak>lagunek errekupera>errekuperatu"),
    (CENTRE, "lanen>lanean sarek>sareak al>ahal ezta>ez_da egoeran>egoeraren"),
    (NORTH, "atea>atera dien>duen"),
])  # fmt: skip


@pytest.mark.parametrize(("dialect", "written", "standard"), ALONE)
def test_a_word_alone_has_its_standard_form(eu, dialect, written, standard):
    assert [x.normal for x in eu._engine.normaliser.line_changes(written, dialect)] == [standard]


@pytest.mark.parametrize(("dialect", "written", "standard"), IN_DOUBT)
def test_a_correct_word_has_its_dialect_reading_too(eu, dialect, written, standard):
    variants = eu._engine.analyser.variants
    found = variants.of_correct(written, dialect, variants.ceiling(written), ())
    assert eu.is_correct(written)
    assert standard in [x.word for x in found]


@pytest.mark.parametrize("dialect", [WEST, CENTRE, NAVARRE, NORTH, SOULE])
def test_standard_words_that_look_like_a_rule_stay(eu, dialect):
    text = "Kasino berria ikusia dugu, eta ezin dute dantza egin."
    assert eu.normalise(text, dialect) == text


@pytest.mark.parametrize("word", ["dukezue", "baditzat", "esazkidazu", "gabiltzake", "dakarna"])
def test_a_regular_finite_form_is_correct_though_xuxen_lacks_it(eu, word):
    assert eu.is_correct(word)


@pytest.mark.parametrize("word", ["nakizu", "dakarn", "niozu"])
def test_a_defective_paradigm_keeps_its_gaps(eu, word):
    assert not eu.is_correct(word)


@pytest.mark.parametrize(
    ("dialect", "text"),
    [
        (WEST, "Nik eztot uste hori egixa danik, beste zeozer esan gura eban."),
        (CENTRE, "Nik eztet uste hoi egiya danik, beste zeoze esan nahi zun."),
        (NAVARRE, "Gure herrien yende aunitz bizi de, baño gaztiak Iruñerat gaten dire."),
        (NORTH, "Erran daut ez zila deus ikusi, bena jendia kanporat joaiten zen."),
        (SOULE, "Erran deit etziala deüsere ikhusi, bena eztüt sinhesten."),
        (None, "Batzordeak txostena aurkeztu du, eta kusi duen guztia azaldu du bertan."),
        (None, "San Juan eta Arratiko taldeek «Historia de la novia» antzeztu dute."),
        (None, ""),
    ],
)
def test_each_dialect_is_told_from_its_neighbours(eu, dialect, text):
    assert eu.detect_dialect(text) == dialect


def test_romanian_with_no_diacritics_is_told_too(ro):
    assert ro.detect_dialect("Si in tara noastra se gasesc paduri batrane.") == "unaccented"
    assert ro.detect_dialect("Și în țara noastră se găsesc păduri bătrâne.") is None


def test_a_writer_with_no_habits_keeps_a_correct_word_that_is_far_likelier(eu):
    text = "Abenduaren 17an Barakaldoko BECen jokatu zen finala."
    assert eu.normalise(text, CENTRE) == text
