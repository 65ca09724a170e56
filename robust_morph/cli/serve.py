"""`robust-morph serve`"""

from __future__ import annotations

import ipaddress
import os
import socket
from argparse import ArgumentParser, Namespace

from robust_morph.cli.inputs import add_language_arguments, choices_of
from robust_morph.cli.output import report, write_lines
from robust_morph.errors import InputError
from robust_morph.project.projects import Project
from robust_morph.servers.extras import needs_extra

_LAST_PORT = 65535


def add_arguments(parser: ArgumentParser) -> None:
    add_language_arguments(parser)
    parser.add_argument(
        "--host", default="127.0.0.1", help="the address to listen on (default: %(default)s)"
    )
    parser.add_argument(
        "--port", type=int, default=8642, help="0 takes any free port (default: %(default)s)"
    )


def run(args: Namespace) -> int:
    with needs_extra("web"):
        from robust_morph.servers.desk import Desk
        from robust_morph.servers.web import serve

    choices = choices_of(args)
    _ = Project(os.curdir, choices).engines  # A wrong language or list is told at once.
    with _listen(args.host, args.port) as listener:
        address, port = listener.getsockname()[:2]
        if not (is_private := ipaddress.ip_address(address).is_loopback):
            report("other machines can reach this server, and it asks for no password")
        shown = f"[{address}]" if listener.family == socket.AF_INET6 else address
        write_lines([f"Serving http://{shown}:{port}/ (Ctrl+C stops it)"])
        serve(Desk(choices, is_private), listener, args.host)
    return 0


def _listen(host: str, port: int) -> socket.socket:
    if not 0 <= port <= _LAST_PORT:
        raise InputError(f"--port must be from 0 to {_LAST_PORT}, not {port}")
    try:
        family, *_, address = socket.getaddrinfo(host, port, type=socket.SOCK_STREAM)[0]
        return socket.create_server(address, family=family)
    except (socket.gaierror, UnicodeError):
        raise InputError(f"--host: no address has the name {host!r}") from None
    except OSError as error:
        cause = os.strerror(error.errno or 0)
        raise InputError(f"cannot listen on {host}, port {port}: {cause}") from None
