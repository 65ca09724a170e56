"""The web page's files and the JSON API behind them, as a WSGI application.

Any site that the user visits can make the browser send requests here. So a request must name this
server in its Host header, which defeats DNS rebinding, and must be JSON, which a browser does not
send across origins unasked.
"""

from __future__ import annotations

import ipaddress
import json
import logging
import mimetypes
import socket
from itertools import chain, islice
from typing import Any
from urllib.parse import urlsplit

import waitress
from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.language import Language
from robust_morph.output.encoding import json_line
from robust_morph.output.records import (
    Record,
    change_record,
    finding_record,
    table_record,
    word_record,
)
from robust_morph.project.engine import Engine
from robust_morph.speller.changes import apply_changes
from robust_morph.speller.dialects import AUTO

MAX_CHARACTERS = 200_000
# Room for the longest text even if each character is written as two \uXXXX escapes.
MAX_BYTES = 4 << 20
# Suggestions are the slow part of a check, and this bounds their number.
MAX_FINDINGS = 5_000
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
}

_Json = dict[str, Any]


def serve(engine: Engine, listener: socket.socket, host: str) -> None:
    """Answer on a listening socket until interrupted."""
    # A queue of requests is no fault here, and waitress would warn of each.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    waitress.serve(create_app(engine, host), sockets=[listener], max_request_body_size=MAX_BYTES)


def create_app(engine: Engine, host: str) -> Flask:
    """`host` is the one name, besides localhost, under which the server answers."""
    # Windows may register another type for scripts, and a browser would then refuse them.
    mimetypes.add_type("text/javascript", ".js")
    app = Flask(__name__)

    @app.before_request
    def check_host() -> None:
        if not _is_own(request.headers.get("Host", ""), host):
            abort(403, "the Host header must be localhost, an IP address or the name in --host")

    @app.after_request
    def add_headers(response: Response) -> Response:
        response.headers.update(_HEADERS)
        return response

    @app.errorhandler(HTTPException)
    def refuse(error: HTTPException) -> Response:
        return _answer({"error": error.description}, error.code or 500)

    @app.errorhandler(InputError)
    def refuse_input(error: InputError) -> Response:
        return _answer({"error": str(error)}, 400)

    api = _Api(engine)
    app.get("/", endpoint="page")(lambda: app.send_static_file("index.html"))
    app.get("/api/language")(api.language)
    for verb in (api.check, api.analyse, api.normalise, api.paradigm):
        app.post(f"/api/{verb.__name__}")(verb)
    return app


def _is_own(header: str, host: str) -> bool:
    try:
        name = urlsplit(f"//{header}").hostname or ""
        if name not in ("localhost", host.lower()):
            ipaddress.ip_address(name)
    except ValueError:
        return False
    return True


def _fields(required: str, *optional: str, switch: str = "") -> _Json:
    """The request's object. Its fields are strings, but for the `switch`, which is true or false.
    An optional one may be null."""
    if not request.is_json:
        abort(415, "send JSON, with Content-Type: application/json")
    try:
        fields = json.loads(request.get_data())
    except (ValueError, RecursionError):
        raise InputError("the request is not valid JSON in UTF-8") from None
    if not isinstance(fields, dict) or fields.get(required) is None:
        raise InputError(f"send an object with the field {required!r}")
    for name, value in fields.items():
        if switch and name == switch:
            if not isinstance(value, bool | None):
                raise InputError(f"{name!r} must be true or false")
            continue
        if name != required and name not in optional:
            raise InputError(f"unknown field {name[:40]!r}")
        if not isinstance(value, str | None):
            raise InputError(f"{name!r} must be a string")
        if len(value or "") > MAX_CHARACTERS:
            abort(413, f"{name!r} has more than {MAX_CHARACTERS:,} characters")
    return fields


def _answer(record: Record, status: int = 200) -> Response:
    # A request may hold half a surrogate pair, which goes back as the same escape.
    body = json_line(record).encode("utf-8", "backslashreplace")
    return Response(body, status, mimetype="application/json")


class _Api:
    def __init__(self, engine: Engine) -> None:
        self._engine, self._language = engine, Language(engine)

    def language(self) -> Response:
        grammar = self._engine.pack.grammar
        return _answer({
            "code": grammar.code, "name": grammar.name, "max_characters": MAX_CHARACTERS,
            "dialects": self._language.dialects,
        })  # fmt: skip

    def check(self) -> Response:
        fields = _fields("text", switch="context")
        text = fields["text"]
        proof = self._engine.proofreader.read(Passage(text, text))
        wrong = proof.flagged("auto", context=bool(fields.get("context")))
        records = list(map(finding_record, proof.findings(islice(wrong, MAX_FINDINGS))))
        is_cut = next(wrong, None) is not None
        return _answer({"findings": records, "truncated": is_cut, "note": proof.left_alone()})

    def analyse(self) -> Response:
        sentences = self._language.analyse_text(_fields("text")["text"])
        tags, tokens = self._engine.pack.grammar.tags, chain.from_iterable(sentences)
        return _answer({
            "words": [word_record(x, x.analysis, tags) for x in tokens if x.analysis],
            "sentences": [{"start": x.start, "end": x.end} for x in sentences],
        })  # fmt: skip

    def normalise(self) -> Response:
        fields = _fields("text", "dialect")
        text, dialect = fields["text"], fields.get("dialect")
        if dialect == AUTO:
            dialect = self._language.detect_dialect(text)
        changes = self._language.changes(text, dialect)
        records = list(map(change_record, changes))
        return _answer(
            {"text": apply_changes(text, changes), "dialect": dialect, "changes": records}
        )

    def paradigm(self) -> Response:
        tables = self._engine.generator.paradigms_of(_fields("lemma")["lemma"])
        return _answer({"tables": list(map(table_record, tables))})
