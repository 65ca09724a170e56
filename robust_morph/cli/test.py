"""`robust-morph test`: compiles a language if it has changed, and runs its examples."""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from robust_morph.cli.compile import add_source_arguments, default_pack, open_sources
from robust_morph.cli.output import write_lines
from robust_morph.compiler.examples import failures, read_examples
from robust_morph.errors import InputError
from robust_morph.output.encoding import printable
from robust_morph.project.engine import Engine


def add_arguments(parser: ArgumentParser) -> None:
    add_source_arguments(parser)


def run(args: Namespace) -> int:
    from robust_morph.compiler.build import build_pack  # needs HFST, and --help does not

    sources = open_sources(args)
    examples = read_examples(sources)
    if not examples:
        raise InputError(f"{sources.standard / 'examples.tsv'}: no examples to run")
    build_pack(sources, default_pack(sources))
    engine = Engine(str(default_pack(sources)))
    failed = [(row, said) for row in examples if (said := list(failures(engine, row)))]
    write_lines(printable(f"{row.place}: {line}") for row, said in failed for line in said)
    write_lines([f"{len(examples) - len(failed)} passed, {len(failed)} failed"])
    return int(bool(failed))
