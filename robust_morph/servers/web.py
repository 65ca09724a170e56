"""The web page's files, the JSON API behind them and LanguageTool's API, as a WSGI application.

Any site that the user visits can make the browser send requests here. So a request must name this
server in its Host header, which defeats DNS rebinding, and must be JSON, which a browser does not
send across origins unasked. LanguageTool's clients send forms, so there the Origin is checked.
"""

from __future__ import annotations

import inspect
import ipaddress
import json
import logging
import mimetypes
import socket
from collections.abc import Callable
from functools import partial
from typing import Any
from urllib.parse import urlsplit

import waitress
from flask import Flask, Response, abort, request
from werkzeug.exceptions import HTTPException

from robust_morph.errors import Error, InputError
from robust_morph.output.encoding import json_line
from robust_morph.output.records import Record
from robust_morph.servers import languagetool
from robust_morph.servers.desk import MAX_CHARACTERS, Desk
from robust_morph.servers.uploads import Refusal
from robust_morph.servers.web_api import Api

# Room for the largest file in Base64, beside its text.
MAX_BYTES = 16 << 20
_LANGUAGETOOL = "/v2/"
_HEADERS = {
    "Content-Security-Policy": (
        "default-src 'self'; base-uri 'none'; form-action 'none'; frame-ancestors 'none'"
    ),
    "X-Content-Type-Options": "nosniff",
}


def serve(desk: Desk, listener: socket.socket, host: str) -> None:
    """Answer on a listening socket until interrupted."""
    # A queue of requests is no fault here, and waitress would warn of each.
    logging.getLogger("waitress.queue").setLevel(logging.ERROR)
    # A larger body than `inbuf_overflow` would be written to a temporary file.
    waitress.serve(
        create_app(desk, host),
        sockets=[listener],
        max_request_body_size=MAX_BYTES,
        inbuf_overflow=MAX_BYTES,
    )


def create_app(desk: Desk, host: str) -> Flask:
    """`host` is the one name, besides localhost, under which the server answers."""
    # Windows may register another type for scripts, and a browser would then refuse them.
    mimetypes.add_type("text/javascript", ".js")
    app, api = Flask(__name__), Api(desk)
    app.config["MAX_FORM_MEMORY_SIZE"] = MAX_BYTES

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
        return _refusal(error.description, error.code or 500)

    @app.errorhandler(Error)
    def refuse_input(error: Error) -> Response:
        if isinstance(error, Refusal):
            return _answer({"error": str(error), "string": error.string}, 400)
        return _refusal(str(error), 400 if isinstance(error, InputError) else 500)

    @app.post(f"{_LANGUAGETOOL}check")
    def check_as_languagetool() -> Response:
        origin = request.headers.get("Origin", "")
        # A browser's add-on has an origin too, but of another scheme.
        if origin.startswith(("http", "null")) and origin.partition("//")[2] != request.host:
            abort(403, "other sites may not use this server")
        form = languagetool.unescaped_form(request.get_data()) or request.values
        return _answer(languagetool.answer(desk, form))

    @app.post("/api/add")
    def add() -> Response:
        if not desk.can_add:
            abort(403, "this server adds no words: it is --isolated, or open to other machines")
        return _call(api.add)

    app.get("/", endpoint="page")(lambda: app.send_static_file("index.html"))
    app.get("/api/language", endpoint="language")(lambda: _answer(api.language()))
    app.get(f"{_LANGUAGETOOL}languages")(lambda: _answer(languagetool.languages(desk)))
    for verb in (api.check, api.analyse, api.normalise, api.paradigm, api.open, api.save):
        app.post(f"/api/{verb.__name__}", endpoint=verb.__name__)(partial(_call, verb))
    return app


def _is_own(header: str, host: str) -> bool:
    try:
        name = urlsplit(f"//{header}").hostname or ""
        if name not in ("localhost", host.lower()):
            ipaddress.ip_address(name)
    except ValueError:
        return False
    return True


def _call(verb: Callable[..., Record]) -> Response:
    return _answer(verb(**_fields(verb)))


def _fields(verb: Callable[..., Record]) -> dict[str, Any]:
    """The request's object, held against the verb's parameters. They are strings or switches, and
    an optional one may be null."""
    if not request.is_json:
        abort(415, "send JSON, with Content-Type: application/json")
    try:
        fields = json.loads(request.get_data())
    except (ValueError, RecursionError):
        raise InputError("the request is not valid JSON in UTF-8") from None
    defaults = {x.name: x.default for x in inspect.signature(verb).parameters.values()}
    for name in (name for name, default in defaults.items() if default is inspect.Parameter.empty):
        if not isinstance(fields, dict) or fields.get(name) is None:
            raise InputError(f"send an object with the field {name!r}")
    for name, value in fields.items():
        if name not in defaults:
            raise InputError(f"unknown field {name[:40]!r}")
        if isinstance(defaults[name], bool):
            if not isinstance(value, bool | None):
                raise InputError(f"{name!r} must be true or false")
        elif not isinstance(value, str | None):
            raise InputError(f"{name!r} must be a string")
        elif name != "data" and len(value or "") > MAX_CHARACTERS:
            abort(413, f"{name!r} has more than {MAX_CHARACTERS:,} characters")
    return {name: value for name, value in fields.items() if value is not None}


def _refusal(cause: str | None, status: int) -> Response:
    if request.path.startswith(_LANGUAGETOOL):
        body = f"Error: {cause}".encode("utf-8", "backslashreplace")
        return Response(body, status, mimetype="text/plain")
    return _answer({"error": cause}, status)


def _answer(record: Record | list[Record], status: int = 200) -> Response:
    # A request may hold half a surrogate pair, which goes back as the same escape.
    body = json_line(record).encode("utf-8", "backslashreplace")
    return Response(body, status, mimetype="application/json")
