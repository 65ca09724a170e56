"""The commands that take words as arguments: `suggest`, `generate` and `paradigm`."""

from __future__ import annotations

from argparse import Namespace
from collections.abc import Iterator
from typing import TYPE_CHECKING

from robust_morph.cli.inputs import argument_batches, open_engine
from robust_morph.cli.output import json_line, printable, report, write_lines
from robust_morph.errors import InputError

if TYPE_CHECKING:
    from robust_morph.analysis.generation import Table


def suggest(args: Namespace) -> int:
    engine = open_engine(args)

    def answer(word: str) -> str:
        correct = engine.lexicon.accepts(word)
        found = [] if correct else [x.word for x in engine.speller.suggestions(word)]
        if args.format == "jsonl":
            return json_line({"word": word, "correct": correct, "suggestions": found})
        advice = ", ".join(found) or "(no suggestion)"
        return printable(f"{word} is correct" if correct else f"{word} -> {advice}")

    for words in argument_batches(args):
        write_lines(map(answer, words))
    return 0


def generate(args: Namespace) -> int:
    """One line for each reading, with a tab between its forms; an empty one if it has none."""
    generator, status = open_engine(args).generator, 0
    for readings in argument_batches(args):
        for reading in readings:
            try:
                words = generator.generate(reading)
                if not words:
                    raise InputError("no standard word has this reading")
            except InputError as error:
                report(f"{reading}: {error}")
                words, status = [], 2
            write_lines(["\t".join(words)])
    return status


def paradigm(args: Namespace) -> int:
    generator, status = open_engine(args).generator, 0
    for lemmas in argument_batches(args):
        for lemma in filter(None, lemmas):
            tables = generator.paradigm(lemma)
            write_lines(line for table in tables for line in _table_lines(table))
            if not tables:
                report(f"{lemma}: no lemma that inflects has this spelling")
                status = 2
    return status


def _table_lines(table: Table) -> Iterator[str]:
    def cell(row: str, column: str) -> str:
        return ", ".join(dict.fromkeys(x.word for x in table.cells.get((row, column), ()))) or "-"

    grid = [["", *table.columns]] * any(table.columns)
    grid += [[row, *(cell(row, column) for column in table.columns)] for row in table.rows]
    widths = [max(map(len, column)) for column in zip(*grid, strict=True)]
    yield table.title
    for cells in grid:
        yield "  ".join(["", *map(str.ljust, cells, widths)]).rstrip()
    yield ""
