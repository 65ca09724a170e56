"""`robust-morph paradigm`"""

from __future__ import annotations

from argparse import ArgumentParser, Namespace
from collections.abc import Iterator

from robust_morph.analysis.generation import Table
from robust_morph.cli.inputs import add_input_arguments, argument_batches, open_engine
from robust_morph.cli.output import report, write_lines


def add_arguments(parser: ArgumentParser) -> None:
    add_input_arguments(parser, "WORD")


def run(args: Namespace) -> int:
    engine, status = open_engine(args), 0
    for lemmas in argument_batches(args, engine):
        for lemma in filter(None, lemmas):
            tables = engine.generator.paradigms_of(lemma)
            write_lines(line for table in tables for line in _table_lines(table))
            if not tables:
                hint = f" in {engine.pack.grammar.name}; -l names another language"
                hint *= not args.language
                report(f"{lemma}: no word that inflects has this spelling{hint}")
                status = 2
    return status


def _table_lines(table: Table) -> Iterator[str]:
    def cell(row: str, column: str) -> str:
        return ", ".join(table.words(row, column)) or "-"

    grid = [["", *table.columns]] * any(table.columns)
    grid += [[row, *(cell(row, column) for column in table.columns)] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    yield table.title
    for cells in grid:
        yield "  ".join(["", *map(str.ljust, cells, widths)]).rstrip()
    yield ""
