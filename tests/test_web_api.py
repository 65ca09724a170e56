"""`robust-morph serve`, through HTTP."""

import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from serving import send, web_server, without

from robust_morph.servers.desk import MAX_CHARACTERS, MAX_FINDINGS
from robust_morph.servers.web import MAX_BYTES


@pytest.fixture(scope="module")
def port(tmp_path_factory):
    with web_server(tmp_path_factory.mktemp("web")) as port:
        yield port


def call(port, verb, status=200, **fields):
    response, body = send(port, "POST", f"/api/{verb}", json.dumps(fields))
    assert response.status == status, body
    return json.loads(body)


def test_language(port, eu):
    about = json.loads(send(port, "GET", "/api/language")[1])
    assert (about["code"], about["name"]) == ("eu", "Basque")
    assert tuple(about["dialects"]) == eu.dialects


def test_check_counts_characters(port):
    answer = call(port, "check", text="😀 Iruñean zuaitz\nliburtegian")
    places = [
        (x["word"], x["start"], x["end"], x["line"], x["column"], x["kind"], x["suggestions"][0])
        for x in answer["findings"]
    ]
    assert places == [
        ("zuaitz", 10, 16, 1, 11, "variant", "zuhaitz"),
        ("liburtegian", 17, 28, 2, 1, "unknown", "liburutegian"),
    ]
    assert not answer["truncated"]


def test_analyse_explains_each_morpheme(port):
    [word] = call(port, "analyse", text="«zuaitzetikan»")["words"]
    assert (word["start"], word["stage"], word["normal"]) == (1, "variant", "zuhaitzetik")
    best = word["readings"][0]
    assert (best["lemma"], best["feats"]["Case"]) == ("zuhaitz", "Abl")
    assert [gloss["form"] for gloss in best["glosses"]] == ["zuhaitz", "", "tik"]
    assert "ablative" in best["glosses"][-1]["meaning"]


@pytest.mark.parametrize("dialect", ["western", "auto"])
def test_normalise(port, dialect):
    answer = call(port, "normalise", text="Lagunakaz egon naz, ikusi dot.", dialect=dialect)
    assert (answer["text"], answer["dialect"]) == ("Lagunekin egon naiz, ikusi dut.", "western")
    assert [change["word"] for change in answer["changes"]] == ["Lagunakaz", "naz", "dot"]


def test_paradigm(port, eu):
    [table] = call(port, "paradigm", lemma="etxe")["tables"]
    assert len(table["cells"]) == len(table["rows"])
    assert {len(row) for row in table["cells"]} == {len(table["columns"])}
    words = {word for row in table["cells"] for cell in row for word in cell}
    assert words == {form.word for form in eu.paradigm("etxe")}
    assert call(port, "paradigm", lemma="qqq") == {"tables": []}


@pytest.mark.parametrize("text", ["", "a\0b", "a\ud800b", "[{", "x" * 5000])
def test_odd_text_is_answered(port, text):
    assert call(port, "normalise", text=text, dialect=None)["text"] == text
    for verb, key in [("check", "findings"), ("analyse", "words")]:
        assert all(
            text[x["start"] : x["end"]] == x["word"] for x in call(port, verb, text=text)[key]
        )
    assert call(port, "paradigm", lemma=text) == {"tables": []}


@pytest.mark.parametrize(
    ("body", "cause"),
    [
        (b"", "not valid JSON"),
        (b'{"text": "\xf1"}', "UTF-8"),
        (b"[" * 100_000, "not valid JSON"),
        (b"[]", "'text'"),
        (b'{"text": null}', "'text'"),
        (b'{"text": 1}', "must be a string"),
        (b'{"text": "", "dialekt": "western"}', "unknown field 'dialekt'"),
        (b'{"text": "", "dialect": "martian"}', "souletin"),
    ],
    ids=range(8),
)
def test_bad_requests_are_told_why(port, body, cause):
    response, answer = send(port, "POST", "/api/normalise", body)
    assert response.status == 400
    assert cause in json.loads(answer)["error"]


def test_wrong_route_method_or_type(port):
    for status, (response, body) in {
        404: send(port, "GET", "/static/../web.py"),
        405: send(port, "GET", "/api/check"),
        415: send(port, "POST", "/api/check", '{"text": ""}', Content_Type="text/plain"),
    }.items():
        assert response.status == status
        assert json.loads(body)["error"]


def test_limits(port):
    assert call(port, "check", text="😀" * MAX_CHARACTERS)["findings"] == []
    assert "200,000" in call(port, "check", 413, text="a" * (MAX_CHARACTERS + 1))["error"]
    # The refusal comes before any of the body is sent.
    assert send(port, "POST", "/api/check", Content_Length=str(MAX_BYTES + 1))[0].status == 413
    for extra in (0, 1):
        answer = call(port, "check", text="zuaitz " * (MAX_FINDINGS + extra))
        assert (len(answer["findings"]), answer["truncated"]) == (MAX_FINDINGS, bool(extra))


@pytest.mark.parametrize(
    ("host", "status"),
    [
        ("localhost:1", 200), ("LOCALHOST", 200), ("[::1]:1", 200), ("site.test", 403),
        ("127.0.0.1.site.test", 403), ("localhost.site.test:1", 403), ("[", 403), ("", 403),
    ],
)  # fmt: skip
def test_host_header(port, host, status):
    for path in ("/", "/api/language"):
        assert send(port, "GET", path, Host=host)[0].status == status


def test_other_sites_get_no_access(port):
    response, _ = send(port, "OPTIONS", "/api/check", Origin="http://site.test")
    assert response.getheader("Access-Control-Allow-Origin") is None
    assert "default-src 'self'" in send(port, "GET", "/")[0].getheader("Content-Security-Policy")


def test_requests_at_once(port, eu):
    words = [f"{stem}{end}" for stem in ("zuaitz", "etxx", "mendii") for end in "aeiou"]
    with ThreadPoolExecutor(4) as pool:
        answers = pool.map(lambda word: call(port, "check", text=word)["findings"], words)
    expected = [[list(x.suggestions) for x in eu.check(word)] for word in words]
    assert [[x["suggestions"] for x in answer] for answer in answers] == expected


def test_personal_words(tmp_path):
    (tmp_path / "words.txt").write_text("Xurbelko/Bilbo\n")
    with web_server(tmp_path, "-p", "words.txt") as port:
        assert call(port, "check", text="Xurbelkotik")["findings"] == []
        assert call(port, "check", text="aigua", language="ca")["findings"] == []


def test_a_request_chooses_its_language_by_code_only(port, toy_pack):
    text = "Astăzi mergem la mare cu prietenii nostri din oraș."
    for language in ("ro", "auto"):
        answer = call(port, "check", text=text, language=language, sure=True, reasons="native")
        assert answer["language"] == "ro"
        assert answer["findings"][0]["reason"] == "lipsește un semn diacritic"
        assert [(x["start"], x["normal"]) for x in answer["sure"]] == [(35, "noștri")]
    assert "unknown language" in call(port, "check", 400, text="", language=str(toy_pack))["error"]


def test_an_isolated_server_adds_no_words(tmp_path):
    with web_server(tmp_path, "--isolated") as port:
        assert "adds no words" in call(port, "add", 403, word="Xurbelko")["error"]
    assert list(tmp_path.iterdir()) == []


@pytest.mark.parametrize("word", ["a b", "a/b", "*etxe", "#a", ""])
def test_only_a_word_can_be_added(port, word):
    assert call(port, "add", 400, word=word)["error"]


def test_a_port_that_cannot_be_used(run, port):
    for number, cause in [(port, "already in use"), (70000, "65535")]:
        result = run("serve", "--port", number)
        assert (result.status, result.out, result.err.count("\n")) == (2, "", 1)
        assert cause in result.err


def test_without_the_extra():
    done = without("flask", "serve")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "'web' extra" in done.stderr
    assert "--port" in without("flask", "serve", "--help").stdout
