"""Reads and validates the TOML of a project's settings."""

from __future__ import annotations

import os
import re
import tomllib
from collections.abc import Iterator
from typing import Any

from robust_morph.documents.decoding import TextFile, is_encoding
from robust_morph.documents.formats import FORMATS
from robust_morph.errors import InputError
from robust_morph.project.settings import REASON_CHOICES, SETTINGS_FILE, Settings
from robust_morph.speller.check import NAME_CHOICES

_KEYS = Settings._fields[1:]


def read_settings(path: str) -> Settings | None:
    """The settings in a file. A pyproject.toml may have none."""
    text = "".join(TextFile(path, advice="save the settings as UTF-8").pieces())
    try:
        whole = tomllib.loads(re.sub(r"\r(?!\n)", "\n", text))
        tool = whole.get("tool")
        table = tool.get("robust-morph") if isinstance(tool, dict) else None
        if table is None and os.path.basename(path) == SETTINGS_FILE:
            table = whole
        if table is None:
            return None
        if not isinstance(table, dict):
            raise InputError("tool.robust-morph must be a table")
        root = os.path.dirname(path)
        return Settings(root, **{key: _value(key, value, root) for key, value in table.items()})
    except (tomllib.TOMLDecodeError, InputError) as error:
        raise InputError(f"{path}: {error}") from None
    except RecursionError:
        raise InputError(f"{path}: values are nested too deep") from None


def _value(key: str, value: object, root: str) -> Any:
    if key not in _KEYS:
        raise InputError(f"unknown setting {key!r}; there are {', '.join(_KEYS)}")
    if key == "formats":
        if not isinstance(value, dict):
            raise InputError('formats must be a table, such as { "*.page" = "xml" }')
        return tuple((_on_disk(x), _choice(key, name, FORMATS)) for x, name in value.items())
    if key == "latex":
        return tuple(_latex_shapes(value))
    if key in ("words", "exclude"):
        items = [_text(key, item) for item in (value if isinstance(value, list) else [value])]
        return tuple(_path(root, item) if key == "words" else _on_disk(item) for item in items)
    if key == "context":
        if not isinstance(value, bool):
            raise InputError(f"context takes true or false, not {value!r}")
        return value
    if key in ("names", "reasons"):
        return _choice(key, value, NAME_CHOICES if key == "names" else REASON_CHOICES)
    text = _text(key, value)
    if key == "encoding" and not is_encoding(text):
        raise InputError(f"unknown encoding {text!r}")
    return _languages(root, text) if key == "language" else text


def _languages(root: str, text: str) -> str:
    """The same names, with each pack's path made whole."""
    is_one = text.endswith(".pack") and os.path.isfile(_path(root, text))
    names = [text] if is_one else [name.strip() for name in text.split(",")]
    return ",".join(_path(root, x) if x.endswith((".pack", ".dic")) else x for x in names)


def _latex_shapes(value: object) -> Iterator[tuple[str, str]]:
    """A command's name gets its backslash. A shape has a word for each argument."""
    tables = value if isinstance(value, dict) else {"": None}
    for kind, table in tables.items():
        if kind not in ("commands", "environments") or not isinstance(table, dict):
            raise InputError(
                'latex takes the tables commands, such as { see = ["text", "code"] }, '
                'and environments, such as { console = "code" }'
            )
        for name, shape in table.items():
            roles = shape if isinstance(shape, list) else [shape]
            words = " ".join(_choice(f"latex.{kind}.{name}", x, ("text", "code")) for x in roles)
            yield ("\\" + name.removeprefix("\\") if kind == "commands" else name), words


def _text(key: str, value: object) -> str:
    if not isinstance(value, str) or not value.strip() or "\0" in value:
        raise InputError(f"{key} takes text in quotes, not {value!r}")
    return value.strip()


def _choice(key: str, value: object, choices: tuple[str, ...]) -> str:
    if (text := _text(key, value)) not in choices:
        raise InputError(f"{key} takes one of {', '.join(choices)}, not {value!r}")
    return text


def _path(root: str, path: str) -> str:
    return os.path.normpath(os.path.join(root, os.path.expanduser(_on_disk(path))))


def _on_disk(name: str) -> str:
    """A name that the locale cannot hold is taken to be in UTF-8 on the disk."""
    try:
        os.fsencode(name)
    except UnicodeEncodeError:
        return os.fsdecode(name.encode())
    return name
