"""`robust-morph generate`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace

from robust_morph.cli.inputs import add_input_arguments, argument_batches, open_engine
from robust_morph.cli.output import report, write_lines
from robust_morph.errors import InputError


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "READING")


def run(args: Namespace) -> int:
    """One line for each reading, with a tab between its forms; an empty one if it has none."""
    engine, status = open_engine(args), 0
    for readings in argument_batches(args, engine):
        for reading in readings:
            try:
                words = engine.generator.generate(reading)
                if not words:
                    raise InputError("no standard word has this reading")
            except InputError as error:
                report(f"{reading}: {error}")
                words, status = [], 2
            write_lines(["\t".join(words)])
    return status
