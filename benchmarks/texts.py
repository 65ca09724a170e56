"""Reads the benchmarks' input, which may be gzipped."""

import gzip
from pathlib import Path


def read_text(path: Path) -> str:
    data = path.read_bytes()
    return (gzip.decompress(data) if path.suffix == ".gz" else data).decode()
