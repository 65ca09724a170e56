"""The language server, message by message."""

import json
import queue
import subprocess
import threading
from itertools import count

import pytest
from conftest import COMMAND
from hypothesis import given
from hypothesis import strategies as st
from lsprotocol.types import Position
from serving import at_home, without

from robust_morph.servers.lsp_document import MAX_FINDINGS
from robust_morph.servers.lsp_positions import Lines


class Client:
    def __init__(self, home, capabilities, **more):
        self.server = subprocess.Popen(
            [*COMMAND, "lsp", "--stdio"], cwd=home, env=at_home(home),
            stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=subprocess.PIPE,
        )  # fmt: skip
        self.home, self.inbox, self.ids = home, queue.Queue(), count(1)
        threading.Thread(target=self._read, daemon=True).start()
        answer = self.ask(
            "initialize", processId=None, rootUri=None, capabilities=capabilities, **more
        )
        self.capabilities = answer["result"]["capabilities"]
        self.tell("initialized")

    def _read(self):
        for line in self.server.stdout:
            if line.startswith(b"Content-Length"):
                size = int(line.split()[1])
            elif not line.strip():
                self.inbox.put(json.loads(self.server.stdout.read(size)))

    def send(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def tell(self, method, id=None, **params):
        message = {"jsonrpc": "2.0", "method": method, "params": params or None}
        self.send(json.dumps(message | ({"id": id} if id else {})).encode())

    def wait(self, wanted):
        while not wanted(message := self.inbox.get(timeout=60)):
            pass
        return message

    def ask(self, method, **params):
        self.tell(method, id := next(self.ids), **params)
        return self.wait(lambda message: message.get("id") == id)

    def diagnostics(self, uri):
        message = self.wait(lambda x: x.get("params", {}).get("uri") == uri)
        return message["params"]["diagnostics"]

    def open(self, uri, text, language="plaintext"):
        document = {"uri": uri, "text": text, "languageId": language, "version": 1}
        self.tell("textDocument/didOpen", textDocument=document)
        return self.diagnostics(uri)

    def actions(self, uri, place, **context):
        params = {"range": place, "context": {"diagnostics": [], **context}}
        return self.ask("textDocument/codeAction", textDocument={"uri": uri}, **params)["result"]

    def hover(self, uri, line, character):
        position = {"line": line, "character": character}
        return self.ask("textDocument/hover", textDocument={"uri": uri}, position=position)[
            "result"
        ]

    def __enter__(self):
        return self

    def __exit__(self, *_):
        try:
            self.ask("shutdown")
            self.tell("exit")
            assert (self.server.wait(60), self.server.stderr.read()) == (0, b"")
        finally:
            self.server.kill()


@pytest.fixture(scope="module")
def client(tmp_path_factory):
    with Client(tmp_path_factory.mktemp("home"), {}) as client:
        yield client


@pytest.fixture
def uri(client, tmp_path):
    """Names files in a new folder, and closes them afterwards."""
    made = []

    def uri(name):
        made.append((tmp_path / name).as_uri())
        return made[-1]

    yield uri
    for name in made:
        client.tell("textDocument/didClose", textDocument={"uri": name})


def span(item):
    start, end = item["range"]["start"], item["range"]["end"]
    return start["line"], start["character"], end["character"]


def words(diagnostics):
    return [x["message"].split()[0] for x in diagnostics]


def test_positions_are_utf16_and_lines_are_the_protocols(client, uri):
    found = client.open(uri("a.txt"), "😀 Iruñean zuaitz\r\netxe\fbat\u2028eta\rliburtegian")
    assert [(span(x), x["code"], x["severity"]) for x in found] == [
        ((0, 11, 17), "variant", 3),
        ((2, 0, 11), "unknown", 2),
    ]
    assert found[0]["message"].startswith("zuaitz -> zuhaitz")


def test_a_client_may_choose_utf8(tmp_path):
    with Client(tmp_path, {"general": {"positionEncodings": ["utf-8"]}}) as client:
        assert client.capabilities["positionEncoding"] == "utf-8"
        found = client.open("untitled:1", "😀 `qqq` zuaitz", "markdown")
        assert list(map(span, found)) == [(0, 11, 17)]


@given(st.text("añ😀\n\r\f"), st.sampled_from(["utf-8", "utf-16", "utf-32"]))
def test_positions_lead_back_to_their_offsets(text, encoding):
    lines = Lines(text, encoding)
    for at in range(len(text) + 1):
        if text[max(0, at - 1) : at + 1] != "\r\n":
            assert lines.offset(lines.range(at, at).start) == at
    assert lines.offset(Position(len(text) + 1, 0)) == len(text)


def test_a_fix_keeps_the_markup_inside_a_word(client, uri):
    name = uri("a.html")
    [found] = client.open(name, "<p class=qqq>zuai<b>tz</b>")
    best = client.actions(name, found["range"])[0]
    assert best["isPreferred"]
    assert [(span(x), x["newText"]) for x in best["edit"]["changes"][name]] == [
        ((0, 13, 17), "zuhai")
    ]
    assert client.actions(name, found["range"], only=["refactor"]) == []


def test_a_request_sees_the_change_before_it(client, uri):
    name = uri("a.txt")
    [found] = client.open(name, "zuaitz")
    for version, text in enumerate(["qqq", "batzutan"], 2):
        document = {"uri": name, "version": version}
        client.tell(
            "textDocument/didChange", textDocument=document, contentChanges=[{"text": text}]
        )
    assert client.actions(name, found["range"])[0]["title"] == "Change “batzutan” to “batzuetan”"
    client.tell("textDocument/didClose", textDocument={"uri": name})
    assert client.diagnostics(name) == []
    assert client.hover(name, 0, 1) is None


def test_hover(client, uri):
    name = uri("a.md")
    client.open(name, "😀 **zuaitze**tikan `etxe` etxean\n")
    hover = client.hover(name, 0, 15)
    assert (span(hover), hover["contents"]["kind"]) == ((0, 5, 19), "plaintext")
    for part in ("non-standard form of zuhaitzetik", "Case=Abl", "tik (ablative", "h missing"):
        assert part in hover["contents"]["value"]
    assert client.hover(name, 0, 999)["contents"]["value"].startswith("etxean: standard")
    assert [client.hover(name, *at) for at in [(0, 0), (0, 23), (9, 0)]] == [None] * 3


@pytest.mark.parametrize(("choice", "word"), [(-2, "Xurbelko"), (-1, "Zrintxa")])
def test_adding_a_word_clears_its_forms_in_every_document(client, uri, tmp_path, choice, word):
    first, second = uri("a.txt"), uri("b.txt")
    (tmp_path / "robust-morph.toml").write_text('names = "flag"')
    [found] = client.open(first, word)
    assert len(client.open(second, f"{word}ren")) == 1
    command = client.actions(first, found["range"])[choice]["command"]
    del command["title"]
    assert "error" not in client.ask("workspace/executeCommand", **command)
    assert client.diagnostics(second) == []
    lists = [tmp_path / ".robust-morph-words", client.home / ".config/robust-morph/eu.words"]
    assert lists[choice].read_text() == f"{word}\n"


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [(["a\nb", "project"], "cannot"), (["1/2qq", "project"], "cannot"), (["a", "b"], "personal")],
)
def test_bad_commands_write_nothing(client, uri, tmp_path, arguments, cause):
    command = {"command": "robust-morph.addWord", "arguments": [uri("a.txt"), *arguments]}
    assert cause in client.ask("workspace/executeCommand", **command)["error"]["message"]
    assert list(tmp_path.iterdir()) == []


def test_settings_are_read_again_on_saving(client, uri, tmp_path):
    name, settings = uri("a.txt"), tmp_path / "robust-morph.toml"

    def saved(text):
        settings.write_text(text)
        client.tell("textDocument/didSave", textDocument={"uri": name})
        return client.diagnostics(name)

    assert words(client.open(name, "Kwarzenberg zuaitz")) == ["zuaitz"]
    assert words(saved('names = "flag"')) == ["Kwarzenberg", "zuaitz"]
    assert [x["code"] for x in saved('names = "apart"')] == ["name", "variant"]
    assert words(saved('names = "mute"')) == ["zuaitz"]
    assert saved('exclude = ["a.*"]') == []
    [problem] = saved("names = ")
    assert problem["message"].startswith(f"Not checked: {settings}")


def test_too_many_findings(client, uri):
    found = client.open(uri("a.txt"), "zuaitz\n" * (MAX_FINDINGS + 9))
    assert (len(found), span(found[-1])) == (MAX_FINDINGS + 1, (MAX_FINDINGS, 0, 6))
    assert found[-1]["message"].startswith("Not checked from here on")


def test_the_server_outlives_bad_messages(client, uri):
    client.send(b"{not json")
    assert client.ask("no/such")["error"]["code"] == -32601
    assert words(client.open(uri("a.txt"), "\ud800\0 zuaitz")) == ["zuaitz"]


def test_what_stops_it_from_starting(run):
    result = run("lsp", "-l", "xx")
    assert (result.status, result.err.count("\n")) == (2, 1)
    done = without("pygls", "lsp")
    assert (done.returncode, done.stderr.count("\n")) == (2, 1)
    assert "'lsp' extra" in done.stderr
    assert "--stdio" in without("pygls", "lsp", "--help").stdout


def test_two_words_that_should_be_one_get_one_fix(client, uri, tmp_path):
    (tmp_path / "robust-morph.toml").write_text('language = "ca"')
    name = uri("a.md")
    [found] = client.open(name, "Un got de *aigua*.")
    assert span(found) == (0, 7, 16)
    [action] = client.actions(name, found["range"])
    assert [(span(x), x["newText"]) for x in action["edit"]["changes"][name]] == [
        ((0, 7, 10), "d'")
    ]


@pytest.mark.parametrize(
    ("identifier", "text"),
    [
        ("tex", r"\label{qqq} zuaitz"), ("plaintex", "$qqq$ zuaitz"), ("gfm", "`qqq` zuaitz"),
        ("markdown.pandoc", "`qqq` zuaitz"), ("reStructuredText", "``qqq`` zuaitz"),
        ("adoc", "// qqq\nzuaitz"), ("xhtml", "<p qqq='a'>zuaitz</p>"), ("docx", "zuaitz"),
    ],
)  # fmt: skip
def test_what_editors_call_the_formats(client, uri, identifier, text):
    assert words(client.open(uri("draft"), text, identifier)) == ["zuaitz"]


def test_each_document_has_its_own_language(client, uri):
    for name, text, fix in [
        ("a.txt", "Avui anirem a la platja amb els nostres amics tambe.", "tambe -> també"),
        ("b.txt", "Astăzi mergem la mare cu prietenii nostri din oraș.", "nostri -> noștri"),
    ]:
        [found] = client.open(uri(name), text)
        assert found["message"].startswith(fix)


def test_files_that_change_on_disk_are_noticed(client, uri, tmp_path):
    name = uri("a.txt")
    assert words(client.open(name, "Kwarzenberg zuaitz")) == ["zuaitz"]
    for file, text, expected in [
        ("robust-morph.toml", 'names = "flag"', ["Kwarzenberg", "zuaitz"]),
        (".robust-morph-words", "Kwarzenberg", ["zuaitz"]),
    ]:
        (tmp_path / "new").write_text(text)
        (tmp_path / "new").rename(tmp_path / file)
        assert words(client.diagnostics(name)) == expected


def test_fix_all_makes_the_sure_corrections_and_no_others(client, uri):
    name = uri("a.md")
    text = "El telefon de aigua és a la bibloteca amb el el\n[tambe]\n\n[també]: a.html"
    found = client.open(name, text)
    assert {"unknown", "context"} < {x["code"] for x in found}
    [action] = client.actions(name, found[2]["range"], only=["source.fixAll"])
    assert [x["newText"] for x in action["edit"]["changes"][name]] == ["telèfon", "d'aigua"]
    assert client.actions(name, found[0]["range"])[-1] == action
    assert action not in client.actions(name, found[0]["range"], only=["quickfix"])


def test_an_editor_in_the_language_of_the_text_is_answered_in_it(tmp_path):
    with Client(tmp_path, {}, locale="eu-ES") as client:
        [found] = client.open("untitled:1", "zuaitz")
        assert "«h» falta da" in found["message"]
        assert client.actions("untitled:1", found["range"])[0]["title"].startswith("Aldatu")
        hover = client.hover("untitled:1", 0, 1)["contents"]["value"]
        for part in ("batuan «zuhaitz» da", "zuhaitz (izena, izen arrunta)", "«h» falta da"):
            assert part in hover
        [found] = client.open("untitled:2", "Avui anirem a la platja amb els nostres amics tambe.")
        assert "non-standard form of també" in found["message"]
