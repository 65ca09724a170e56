"""A typed table as the bytes of a section: JSON, compressed by zlib.

A table is a `NamedTuple`, stored as a list of its values. Reading holds each value against its
annotation, so no later code meets a wrong type. A new field goes last and has a default: then
older packs still open, and the format's version stays.
"""

from __future__ import annotations

import json
import zlib
from collections.abc import Callable, Mapping, Sequence
from functools import cache
from types import MappingProxyType, NoneType, UnionType
from typing import Any, TypeVar, cast, get_args, get_origin

_Table = TypeVar("_Table")
# The default of a field that is a mapping.
NOTHING: Mapping[Any, Any] = MappingProxyType({})


def encode(table: object) -> bytes:
    text = json.dumps(table, ensure_ascii=False, separators=(",", ":"), default=dict)
    return zlib.compress(text.encode())


def plain(data: bytes | memoryview) -> Any:
    return json.loads(zlib.decompress(data))


def decode(kind: type[_Table], data: bytes | memoryview) -> _Table:
    """Raises `ValueError`, `TypeError` or `zlib.error` if the bytes are no such table."""
    return cast("_Table", _reader(cast("Any", kind))(plain(data)))


def _checked(kind: type, value: Any) -> Any:
    if type(value) is not kind:
        raise TypeError(f"a table has {type(value).__name__} in place of {kind.__name__}")
    return value


@cache
def _reader(kind: Any) -> Callable[[Any], Any]:
    origin, arguments = get_origin(kind), get_args(kind)
    inner = [_reader(x) for x in arguments if x not in (NoneType, ...)]
    if origin is UnionType:
        return lambda value: None if value is None else inner[0](value)
    if origin is Mapping:
        return lambda value: {key: inner[1](x) for key, x in _checked(dict, value).items()}
    if origin is Sequence or ... in arguments:
        return lambda value: tuple(map(inner[0], _checked(list, value)))
    if origin is tuple:
        return lambda value: tuple([f(x) for f, x in zip(inner, value, strict=True)])
    if issubclass(kind, tuple):
        fields = [_reader(x) for x in kind.__annotations__.values()]
        return lambda value: kind(*[f(x) for f, x in zip(fields, value, strict=False)])
    return lambda value: value if type(value) is kind else _checked(kind, value)
