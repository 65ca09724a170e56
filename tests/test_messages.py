"""The markup that the messages of all catalogues share."""

import pytest
from words import find_words

from robust_morph.documents.prose import Prose
from robust_morph.documents.readers.messages import Syntax, add_message
from robust_morph.errors import InputError

LABELS = Syntax(accelerators="_&~")


def read(text, syntax=LABELS, original=""):
    prose, message = Prose(text), Prose(text)
    message.copy(0, len(text))
    add_message(prose, message, syntax, original)
    return prose.passage()


def words(*arguments):
    return " ".join(word.text for word in find_words(read(*arguments).text))


@pytest.mark.parametrize(
    "placeholder",
    ["%s", "%1$s", "%(no)s", "%-5.2lf", "%lld", "%@", "%#@no@", "%1", "%L1", "%Ln", "%no%", "%NO",
     "%<no>d", "%{no}", "{no}", "{0,number,no}", "{{no}}", "{{- no, no}}", "{{{no}}}", "${no}",
     "$no", "$NO$", "$(no)", '$t(no, {"no": 1})', ":no", "@:no.no", "__no__", "--no=no", "(_N)",
     "`no no`", "[[no]]", "<no>", "<no/>", '<img src="no">', "&no.no;",
     "[NO]", "*.no", "<!DOCTYPE no>", "<%= no %>", "<code>no <b>no</b></code>"],
)  # fmt: skip
def test_a_placeholder_and_its_suffix_are_no_words(placeholder):
    assert words(f"bat {placeholder} bi {placeholder}-ren hiru") == "bat bi hiru"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("{n, plural, offset:1 =0 {bat} one {#ko bi} other {{n} hiru {no}}} a", "bat bi hiru a"),
        ("{g, select, no {{n, plural, one {bat} other {bi}}} other {hiru}}ren", "bat bi hiru"),
        ("bat no{g, select, f {no} other {no bi}}", "bat bi"),
        ("{0,choice,0#bat|1#bi|1<{0} hiru} lau", "bat bi hiru lau"),
        ("{{PLURAL:$1|bat|5=bi|$1 hiru}} [[no|lau]] [bost](no)", "bat bi hiru lau bost"),
        ("{n, plural, one {bat", "bat"),
        ('etx<b>ean</b> <a href="no">bat</a><br>bi<p>hiru <0>lau</0>', "etxean bat bi hiru lau"),
        ("<b>Berria</b>-ko <izenik %s gabe>", "Berria-ko izenik gabe"),
        ("Iru&ntilde;ean&nbsp;bat &amp; bi\\nhiru", "Iruñean bat bi hiru"),
        ("_Gorde Ir&eki It~xi &&Ikusi no_id AT&T", "Gorde Ireki Itxi Ikusi AT T"),
        ("l''aigua al 100% de", "l'aigua al 100 de"),
    ],
)  # fmt: skip
def test_the_prose_of_a_message(text, expected):
    assert words(text) == expected


@pytest.mark.parametrize("text", ["ltr", "no-no.no-no", "dd/MM/yyyy", "EEEE, d 'no' MMMM HH:mm"])
def test_a_setting_is_no_message(text):
    assert words(text) == ""


def test_the_original_tells_a_name_from_a_label():
    assert words("doku_mentua", LABELS, "_Document") == "dokumentua"
    assert words("fitxategi_izena", LABELS, "file_name") == ""
    assert words("a_b", LABELS, "a_b") == ""


@pytest.mark.parametrize(
    ("text", "syntax", "expected"),
    [
        ("a {0}", Syntax(doubles_apostrophes=True), "d''a {0}"),
        ("a l''u", Syntax(), "d''a l''u"),
        ("a l'u", Syntax(), "d'a l'u"),
    ],
)
def test_an_apostrophe_is_written_as_the_message_needs(text, syntax, expected):
    assert read(text, syntax).rewritten([(0, 1, "d'a")]) == expected


def test_selectors_nest_up_to_the_limit():
    with pytest.raises(InputError, match="nested"):
        read("{n, select, a {" * 2000)
