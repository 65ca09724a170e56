"""`robust-morph compile` and `robust-morph test`, for a user's own language or changed grammar."""

from __future__ import annotations

from argparse import Namespace
from pathlib import Path

from robust_morph.cli.output import printable, write_lines
from robust_morph.compiler.build import build_pack
from robust_morph.compiler.examples import failures, read_examples
from robust_morph.compiler.sources import Sources, languages
from robust_morph.engine import Engine
from robust_morph.errors import InputError


def _sources(args: Namespace) -> Sources:
    root = Path(args.folder)
    codes = languages(root)
    if not codes:
        raise InputError(f"{root}: no language here: expected standard/LANG/language.toml")
    if args.language not in codes and (args.language or len(codes) > 1):
        raise InputError(f"{root}: give --language with one of: {', '.join(codes)}")
    return Sources(root, args.language or codes[0])


def _default_pack(sources: Sources) -> Path:
    return sources.root / "build" / f"{sources.code}.pack"


def compile(args: Namespace) -> int:
    sources = _sources(args)
    target = Path(args.output) if args.output else _default_pack(sources)
    built = build_pack(sources, target)
    write_lines([printable(f"{target}: {'compiled' if built else 'up to date'}")])
    return 0


def test(args: Namespace) -> int:
    sources = _sources(args)
    examples = read_examples(sources)
    if not examples:
        raise InputError(f"{sources.standard / 'examples.tsv'}: no examples to run")
    build_pack(sources, _default_pack(sources))
    engine = Engine(str(_default_pack(sources)))
    failed = [(row, said) for row in examples if (said := list(failures(engine, row)))]
    write_lines(printable(f"{row.place}: {line}") for row, said in failed for line in said)
    write_lines([f"{len(examples) - len(failed)} passed, {len(failed)} failed"])
    return int(bool(failed))
