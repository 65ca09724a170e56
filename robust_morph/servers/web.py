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
from dataclasses import asdict
from itertools import islice
from typing import Any
from urllib.parse import urlsplit

import waitress
from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from robust_morph.documents.passages import Passage
from robust_morph.errors import InputError
from robust_morph.project.engine import Engine
from robust_morph.results import Reading
from robust_morph.servers.glosses import glosses
from robust_morph.speller.changes import apply_changes
from robust_morph.speller.check import findings, mistakes
from robust_morph.speller.dialects import AUTO, detect_dialect
from robust_morph.text.tokens import Word, find_words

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
    def refuse(error: HTTPException) -> tuple[_Json, int]:
        return {"error": error.description}, error.code or 500

    @app.errorhandler(InputError)
    def refuse_input(error: InputError) -> tuple[_Json, int]:
        return {"error": str(error)}, 400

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


def _fields(required: str, *optional: str) -> _Json:
    """The request's object. Its fields are strings, and an optional one may be null."""
    if not request.is_json:
        abort(415, "send JSON, with Content-Type: application/json")
    try:
        fields = json.loads(request.get_data())
    except (ValueError, RecursionError):
        raise InputError("the request is not valid JSON in UTF-8") from None
    if not isinstance(fields, dict) or fields.get(required) is None:
        raise InputError(f"send an object with the field {required!r}")
    for name, value in fields.items():
        if name != required and name not in optional:
            raise InputError(f"unknown field {name[:40]!r}")
        if not isinstance(value, str | None):
            raise InputError(f"{name!r} must be a string")
        if len(value or "") > MAX_CHARACTERS:
            abort(413, f"{name!r} has more than {MAX_CHARACTERS:,} characters")
    return fields


class _Api:
    def __init__(self, engine: Engine) -> None:
        self._engine = engine

    def language(self) -> _Json:
        about = self._engine.pack.table("language")
        return {
            "code": about["code"], "name": about["name"], "max_characters": MAX_CHARACTERS,
            "dialects": self._engine.analyser.variants.dialects,
        }  # fmt: skip

    def check(self) -> _Json:
        text = _fields("text")["text"]
        wrong = mistakes(self._engine, text)
        found = list(findings(self._engine, Passage(text, text), islice(wrong, MAX_FINDINGS)))
        return {"findings": list(map(asdict, found)), "truncated": next(wrong, None) is not None}

    def analyse(self) -> _Json:
        words = find_words(_fields("text")["text"], self._engine.pack.inside)
        return {"words": list(map(self._word, words))}

    def _word(self, word: Word) -> _Json:
        analysis = self._engine.analyser.analyse(word.text)
        return {
            "word": word.text, "start": word.start, "end": word.end, "stage": analysis.stage,
            "normal": analysis.normal, "readings": list(map(self._reading, analysis.readings)),
        }  # fmt: skip

    def _reading(self, reading: Reading) -> _Json:
        return {
            "lemma": reading.lemma, "upos": reading.upos, "feats": dict(reading.feats),
            "morphemes": reading.morphemes, "cost": reading.cost, "rules": reading.rules,
            "dialects": reading.dialects,
            "glosses": [gloss._asdict() for gloss in glosses(self._engine, reading)],
        }  # fmt: skip

    def normalise(self) -> _Json:
        fields = _fields("text", "dialect")
        text, dialect = fields["text"], fields.get("dialect")
        if dialect == AUTO:
            dialect = detect_dialect(self._engine.analyser, text)
        changes = self._engine.normaliser.changes(text, dialect)
        normal = apply_changes(text, changes)
        return {"text": normal, "dialect": dialect, "changes": list(map(asdict, changes))}

    def paradigm(self) -> _Json:
        tables = []
        for table in self._engine.generator.paradigm(_fields("lemma")["lemma"]):
            grid = [[table.cells.get((row, x), ()) for x in table.columns] for row in table.rows]
            cells = [[list(dict.fromkeys(x.word for x in cell)) for cell in row] for row in grid]
            tables.append(
                {"title": table.title, "rows": table.rows, "columns": table.columns, "cells": cells}
            )
        return {"tables": tables}
