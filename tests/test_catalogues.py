"""Catalogues of translations: which files are, what is prose in them, and how it is written."""

import json
from xml.dom import minidom

import pytest
import yaml
from fluent.syntax import parse
from hypothesis import given
from hypothesis import strategies as st
from reading import OFF, ON, corrected, languages, words

from robust_morph.documents.formats import format_of, known_format, read_source
from robust_morph.errors import InputError


def android(text):
    return f'<resources><string name="no">{text}</string></resources>'


def xliff(text, attributes=""):
    unit = f"<trans-unit><source>no</source><target{attributes}>{text}</target></trans-unit>"
    return f'<xliff><file target-language="ca-es"><body>{unit}</body></file></xliff>'


def xliff2(text):
    segment = f"<segment><source>no</source><target>{text}</target></segment>"
    notes = "<mtc:matches><target>no</target></mtc:matches><notes><note>no</note></notes>"
    return f'<xliff trgLang="ro"><file><unit>{notes}{segment}</unit></file></xliff>'


def qt(text, attributes=""):
    message = f"<source>no</source><comment>no</comment><translation{attributes}>{text}"
    return f'<!DOCTYPE TS><TS language="eu_ES"><message>{message}</translation></message></TS>'


@pytest.mark.parametrize(
    ("path", "content", "format"),
    [
        ("res/values-ca/a.xml", "<?xml version='1.0'?>\n<!-- a -->\n" + android("a"), "android"),
        ("a.xml", xliff("a"), "xliff"),
        ("a.xml", "<book/>", "xml"),
        ("pom.xml", "<project/>", None),
        ("app_eu.ts", qt("a"), "qt"),
        ("locales/eu.ts", "export default <const>{a: 'Kaixo mundua'}", None),
        ("a.ftl", "# a\nb = c", "fluent"),
        ("a.ftl", "<#if a>${b}</#if>", None),
        ("locales/ca.json", '{"a": "b"}', "json"),
        ("public/locales/ca/settings/menu.json", '{"a": "b"}', "json"),
        ("_locales/pt_BR/messages.json", "{}", "json"),
        ("app.arb", "{}", "json"),
        ("ca.json", '{"a": "Obre el fitxer"}', "json"),
        ("ca.json", '{"a": "Obre", "b": "", "c": ""}', "json"),
        ("ca.json", '{"CN": "example.org", "algo": "rsa"}', None),
        ("locales/package.json", '{"description": "Our translations"}', None),
        ("data/ro/cities.json", '{"a": "Baia Mare"}', None),
        ("config/locales/devise.ca.yml", "a: b", "yaml"),
        ("texts.yml", "---\nca:\n  a: Obre el fitxer\n", "yaml"),
        ("regions.yml", "eu:\n  zone: eu-west-1\n", None),
        ("deploy/eu/values.yaml", "name: Our service\n", None),
        ("messages_ca.properties", "a=b", "properties"),
        ("Editor_ro_RO.properties", "a=Deschide", "properties"),
        ("application-eu.properties", "server.port=80", None),
        ("gradle.properties", "org.gradle.jvmargs=-Xmx2g", None),
        ("requirements-dev.txt", "", None),
        ("README", "", "text"),
        ("deploy", "", None),
    ],
)
@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16"])
def test_the_path_and_the_content_tell_a_catalogue(tmp_path, path, content, format, encoding):
    file = tmp_path / path
    file.parent.mkdir(parents=True, exist_ok=True)
    file.write_text(content, encoding)
    assert known_format(str(file)) == format
    assert format_of(str(file)) == (format or ("xml" if file.suffix == ".xml" else "text"))


@pytest.mark.parametrize(
    ("format", "source", "expected"),
    [
        ("android", android(r"l\'u\nbat %1$s-ko \u00f1u \"bi\" etx<b>ean</b>"),
         "l'u bat ñu bi etxean"),
        ("android", android('"l\'u" <xliff:g id="no">no</xliff:g>ren bat'), "l'u bat"),
        ("android", android("<![CDATA[<a href=\\\"no\\\">bat</a>]]> &lt;b>bi&lt;/b>"), "bat bi"),
        ("android", android("@string/no"), ""),
        ("android", '<resources><string translatable="false">no</string><color>no</color>'
         "<plurals><item>bat</item><item>bi</item></plurals><style><item>no</item></style>"
         "<string-array><item>hiru</item></string-array></resources>", "bat bi hiru"),
        ("xliff", xliff('<g id="1">bat</g> <x id="2"/>ren <ph>no</ph> <bpt>no</bpt>bi'), "bat bi"),
        ("xliff", xliff('<x id="START_TAG"/>bat<x ctype="lb"/>bi<ph>&lt;no/></ph>hiru'),
         "bat bi hiru"),
        ("xliff", xliff("no", ' state="new"'), ""),
        ("xliff", xliff("bat", ' state="new"'), "bat"),
        ("xliff", xliff2('<pc id="1">bat</pc> <ph id="2"/> <mrk translate="no">no</mrk>'), "bat"),
        ("qt", qt("Ir&amp;eki %1 %n &lt;b&gt;bat&lt;/b&gt;"), "Ireki bat"),
        ("qt", qt("<numerusform>bat</numerusform><numerusform>bi</numerusform>"), "bat bi"),
        ("qt", qt("no", ' type="vanished"'), ""),
        ("fluent", "# no\nno = bat { $no }ren { NO($no) }\n  bi\n  .no = hiru\n  .accesskey = no\n"
         "-no = lau\n  .gender = no", "bat bi hiru lau"),
        ("fluent", 'a = { $n ->\n [one] bat\n *[other] <a data-l10n-name="no">bi</a>\n }',
         "bat bi"),
        ("properties", "# no\n! no\nno\\ no = bat\\nbi\nno:etx\\\n   ean\nno Iru\\u00f1ean\nno",
         "bat bi etxean Iruñean"),
        ("properties", "a=l''u {0,number,no} bat\na.accesskey=no", "l'u bat"),
        ("json", '{"no": {"no": ["bat {{no}}", 1, "Iru\\u00f1ean\\nbi"]}} // no', "bat Iruñean bi"),
        ("json", '{"@@locale": "eu", "a": "bat", "@a": {"description": "no"}}', "bat"),
        ("json", '{"a": {"message": "bat $NO$", "description": "no", "placeholders": '
         '{"no": {"content": "no"}}}}', "bat"),
        ("json", '{"a": {"title": "bat", "message": "bi", "description": "hiru"}}', "bat bi hiru"),
        ("json", '[{"id": "no", "translation": {"one": "bat", "other": "bi"}}]', "bat bi"),
        ("json", '{"": {"domain": "no"}, "pluralForm": "no", "No no": "bat"}', "bat"),
        ("yaml", "eu: # no\n  no: &no bat %{no}\n  b: *no\n  c: [bi, true]\n  d: !!str 'l''u'\n"
         '  e: "Iru\\xf1e\\\n    an"\n  f: >- # no\n    hiru\n    lau\n',
         "bat bi l'u Iruñean hiru lau"),
        ("yaml", "- id: no\n  translation: bat", "bat"),
        ("yaml", "😀: bat\n? [no, no]\n: bi\n---\n- hiru", "bat bi hiru"),
    ],
)  # fmt: skip
def test_only_the_messages_are_read(format, source, expected):
    assert words(source, format) == expected


@pytest.mark.parametrize(
    ("format", "entry", "comment", "frame"),
    [
        ("android", "<string>@</string>", "<!-- @ -->", "<resources>@</resources>"),
        ("xliff", "<target>@</target>", "<!-- @ -->", "<xliff>@</xliff>"),
        ("qt", "<translation>@</translation>", "<!-- @ -->", "<TS>@</TS>"),
        ("fluent", "a = @\n", "# @\n", "@"),
        ("properties", "a = @\n", "# @\n", "@"),
        ("json", '"@",', "// @\n", "[@1]"),
        ("yaml", "- @\n", "# @\n", "@"),
    ],
)
def test_comments_turn_checking_off_and_on(format, entry, comment, frame):
    parts = [(entry, "bat"), (comment, OFF), (entry, "no"), (comment, ON), (entry, "bi")]
    body = "".join(form.replace("@", text) for form, text in parts)
    assert words(frame.replace("@", body), format) == "bat bi"


@pytest.mark.parametrize(
    ("format", "path", "source", "expected"),
    [
        ("android", "res/values-ca/strings.xml", android("a"), ["ca"]),
        ("android", "res/values-b+ca+valencia/strings.xml", android("a"), ["ca-valencia"]),
        ("android", "res/values-ro-rMD-v21/strings.xml", android("a"), ["ro-MD"]),
        ("android", "res/values-night/strings.xml", android("a"), [""]),
        ("xliff", "a.eu.xlf", xliff("a"), ["ca-ES"]),
        ("xliff", "", xliff2("a"), ["ro"]),
        ("qt", "", qt("a"), ["eu-ES"]),
        ("fluent", "locales/eu/user_id.ftl", "a = a", ["eu"]),
        ("properties", "messages_ca_ES.properties", "a = a", ["ca-ES"]),
        ("json", "locales/ca@valencia.json", '["a"]', ["ca-valencia"]),
        ("json", "app_eu.arb", '{"a": "a", "@@locale": "ro"}', ["ro"]),
        ("yaml", "", "ca:\n  a: a\nes:\n  a: a\n", ["ca", "es"]),
        ("yaml", "eu.yml", "id: a\nit: a\n", ["eu", "eu"]),
    ],
)
def test_the_declared_language(format, path, source, expected):
    assert languages(source, format, path) == expected


@pytest.mark.parametrize(
    ("format", "source", "written"),
    [
        ("android", android("@"), r"d\'ús"),
        ("android", android("<![CDATA[@]]>"), r"d\'ús"),
        ("xliff", xliff("@"), "d'ús"),
        ("qt", qt("@ l&apos;u"), "d&apos;ús"),
        ("fluent", "a = @\r\n  b\r\n", "d'ús"),
        ("properties", "a=@ {0}", r"d''\u00fas"),
        ("properties", "a=@\nb=l''\\u00C0", r"d''\u00FAs"),
        ("properties", "a=@\nb=l''à {0}", "d'ús"),
        ("json", '["@"]', "d'ús"),
        ("json", '["@", "\\u00e0"]', r"d'\u00fas"),
        ("yaml", "a: '@'", "d''ús"),
        ("yaml", "a: @", "d'ús"),
        ("yaml", 'a: "@"\nb: "\\u00e0"', r"d'\u00fas"),
    ],
)
def test_a_correction_is_written_by_the_rules_of_the_format(format, source, written):
    result = corrected(source.replace("@", "de us"), format, ("de us", "d'ús"))
    assert result == source.replace("@", written)


@pytest.mark.parametrize(
    ("format", "source"),
    [
        ("android", android("de <b>us</b>")),
        ("android", android(r"de\tus")),
        ("xliff", xliff("de <bpt>a</bpt>us")),
        ("json", '["de <a href=\\"u\\">us</a>"]'),
        ("json", '["de {n, plural, other {us}}"]'),
        ("json", '["de", "us"]'),
    ],
)
def test_no_join_crosses_markup(format, source):
    text = read_source(source, format).text
    assert corrected(source, format, (text[: text.index("us") + 2], "d'ús")) == source


def test_what_a_plain_scalar_cannot_hold_is_not_written():
    assert corrected("a: bat\n", "yaml", ("bat", "b: #c")) == "a: bat\n"


def xml_text(source):
    return "".join(
        x.data for x in minidom.parseString(source).getElementsByTagName("target")[0].childNodes
    )


@pytest.mark.parametrize(
    ("format", "source", "value"),
    [
        ("json", '["bat", "\\u00e0"]', lambda source: json.loads(source)[0]),
        ("yaml", 'a: "bat"', lambda source: yaml.safe_load(source)["a"]),
        ("yaml", "a: 'bat'", lambda source: yaml.safe_load(source)["a"]),
        ("xliff", xliff("bat"), xml_text),
    ],
)
@given(st.text("añ😀'\"\\<>&#:{ ", min_size=1))
def test_another_parser_reads_what_was_written(format, source, value, new):
    assert value(read_source(source, format).rewritten([(0, 3, new)])) == new


def test_a_brace_is_written_as_a_literal_of_fluent():
    [message] = parse(read_source("a = bat", "fluent").rewritten([(0, 3, "a{")])).body
    assert message.value.elements[1].expression.value == "{"


@pytest.mark.parametrize(
    ("format", "source", "cause"),
    [
        ("android", "<resources>\n<string></resources>", "damaged XML at line 2"),
        ("fluent", "a = b\nc = { $d\n", "damaged Fluent at line [23]"),
        ("fluent", "a = " + "{" * 2000, "nested"),
        ("properties", "a=b\nc=\\u00g1", "damaged properties at line 2"),
        ("json", '{"a":\n"b}', "damaged JSON at line 2"),
        ("json", "[" * 2000, "nested over the limit"),
        ("yaml", "a: b\nc: d: e", "damaged YAML at line 2"),
        ("yaml", "a: b\nc: \x01", "damaged YAML at line 2"),
        ("yaml", "[" * 2000, "nest"),
    ],
)
def test_a_damaged_catalogue_gets_one_line(format, source, cause):
    with pytest.raises(InputError, match=cause) as error:
        read_source(source, format)
    assert "\n" not in str(error.value)


def test_a_folder_is_fixed_and_its_data_left_alone(run, tmp_path):
    files = {
        "res/values-ca/strings.xml": android(r"S\'ha begut un got de aigua"),
        "locales/ca.json": '{"informacio": "Mostra la informacio\\nAra"}',
        "package.json": '{"description": "Mostra la informacio"}',
    }
    for name, text in files.items():
        (tmp_path / name).parent.mkdir(parents=True, exist_ok=True)
        (tmp_path / name).write_text(text)
    run("fix", "--write", "-l", "ca", ".")
    assert [(tmp_path / name).read_text() for name in files] == [
        android(r"S\'ha begut un got d\'aigua"),
        '{"informacio": "Mostra la informació\\nAra"}',
        files["package.json"],
    ]
