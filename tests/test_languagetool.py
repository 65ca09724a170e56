"""The server as LanguageTool's clients see it."""

import json
import subprocess
from urllib.parse import urlencode

import pytest
from conftest import ROOT
from serving import at_home, send, web_server

FORM = "application/x-www-form-urlencoded"
CATALAN = "Ahir vam anar a la bibloteca amb el el meu germà per un got de aigua."


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    with web_server(tmp_path_factory.mktemp("languagetool")) as port:
        yield port


def check(port, **form):
    response, body = send(port, "POST", "/v2/check", urlencode(form), Content_Type=FORM)
    assert response.status == 200, body
    return json.loads(body)


def places(answer):
    return [
        (x["offset"], x["length"], [y["value"] for y in x["replacements"][:1]])
        for x in answer["matches"]
    ]


def test_libreoffice_underlines_what_we_find(port, tmp_path):
    """It sends the text with no escapes, and counts in UTF-16."""
    text = "😀 I+G & %20 zuaitz bat liburtegian."
    argv = [
        "/usr/bin/python3",
        "-B",
        ROOT / "tests" / "libreoffice_proofreader.py",
        tmp_path / "profile",
    ]
    argv += [f"http://127.0.0.1:{port}/v2", "eu", "ES", text]
    environment = at_home(tmp_path) | {"no_proxy": "127.0.0.1"}
    done = subprocess.run(argv, env=environment, capture_output=True, timeout=180)
    assert done.returncode == 0, done.stderr
    found = [(start, size, why, offers[0]) for start, size, why, offers in json.loads(done.stdout)]
    assert found == [
        (13, 6, "«h» falta da", "zuhaitz"), (24, 11, "letra bat falta da", "liburutegian"),
    ]  # fmt: skip


def test_languages(port):
    listed = json.loads(send(port, "GET", "/v2/languages")[1])
    assert {"name": "Catalan", "code": "ca", "longCode": "ca-ES"} in listed
    for language in listed:
        assert check(port, text="", language=language["longCode"])["matches"] == []


def test_a_match_has_what_the_api_requires(port):
    answer = check(port, text=f"😀 {CATALAN}", language="auto", preferredVariants="ca-ES")
    assert answer["language"]["detectedLanguage"]["code"] == "ca"
    assert {"name", "version", "buildDate", "apiVersion"} <= set(answer["software"])
    assert places(answer) == [(22, 9, ["biblioteca"]), (36, 5, ["el"]), (63, 8, ["d'aigua"])]
    match = answer["matches"][0]
    assert {"message", "shortMessage", "sentence"} <= set(match)
    assert (match["context"]["offset"], match["rule"]["category"]["id"]) == (22, "TYPOS")


@pytest.mark.parametrize(
    ("form", "kinds"),
    [
        ({"disabledRules": "X,ROBUST_MORPH_UNKNOWN"}, ["CONTEXT", "VARIANT"]),
        ({"disabledCategories": "TYPOS"}, ["CONTEXT"]),
        ({"enabledRules": "ROBUST_MORPH_VARIANT", "enabledOnly": "true"}, ["VARIANT"]),
    ],
)
def test_rules_can_be_turned_off(port, form, kinds):
    matches = check(port, text=CATALAN, language="ca-ES-valencia", **form)["matches"]
    assert [x["rule"]["id"].removeprefix("ROBUST_MORPH_") for x in matches] == kinds


def test_markup_is_counted_but_neither_checked_nor_replaced(port):
    parts = [
        {"markup": "<qqq😀>", "interpretAs": "\n\n"}, {"text": "Bi "}, {"markup": "<b>"},
        {"text": "zuaitz"}, {"markup": "</b>"}, {"text": " eta zuai"}, {"markup": "<i>"},
        {"text": "tz"},
    ]  # fmt: skip
    answer = check(port, data=json.dumps({"annotation": parts}), language="eu")
    assert places(answer) == [(13, 6, ["zuhaitz"]), (28, 9, [])]
    assert "zuhaitz" in answer["matches"][1]["message"]


@pytest.mark.parametrize(
    ("form", "cause"),
    [
        ({"text": "a"}, "'language'"),
        ({"language": "eu"}, "'text' or 'data'"),
        ({"text": "a", "language": "en-US"}, "there are eu, ca, ro"),
        ({"text": "a", "language": "./eu.pack"}, "unknown language"),
        ({"text": "a" * 600_000, "language": "eu"}, "200,000"),
        ({"data": "[1]", "language": "eu"}, "annotation"),
        ({"data": '{"annotation": [{"text": 1}]}', "language": "eu"}, "annotation"),
    ],
    ids=range(7),
)
def test_a_bad_request_is_told_why(port, form, cause):
    response, body = send(port, "POST", "/v2/check", urlencode(form), Content_Type=FORM)
    assert response.status == 400 and cause in body.decode()


@pytest.mark.parametrize(
    ("origin", "status"), [("http://site.test", 403), ("null", 403), ("moz-extension://a", 200)]
)
def test_a_form_on_another_site_is_refused(port, origin, status):
    headers = {"Content_Type": FORM, "Origin": origin}
    assert send(port, "POST", "/v2/check", "text=a&language=eu", **headers)[0].status == status
